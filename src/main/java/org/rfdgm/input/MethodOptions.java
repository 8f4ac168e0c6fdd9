package org.rfdgm.input;

import com.typesafe.config.ConfigFactory;
import java.util.List;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.problem.SectionOptions;
import org.rfdgm.method.Method;
import org.rfdgm.run.Methods;
import org.rfdgm.util.Plugins;

/** Reads a configuration's {@code method} block. */
final class MethodOptions {
  private MethodOptions() {}

  /** Returns the method that a block names, and refuses the keys that it does not take. */
  static Method read(Section block) {
    String name = name(block);
    if (Methods.isClassName(name)) {
      block.get("name").check(() -> Plugins.load(name, Method.class));
    }
    Method method = Methods.create(name, new SectionOptions(block));
    for (String key : block.strangers()) {
      List<String> takers = Methods.names().stream().filter(other -> takes(other, key)).toList();
      if (!takers.isEmpty() && !Methods.isClassName(name)) {
        throw block
            .get(key)
            .error(
                "unknown key for "
                    + name
                    + "; remove it, or set `name` to a method that takes it: "
                    + String.join(", ", takers));
      }
    }
    block.allow();
    return method;
  }

  /** Returns the name of a built-in method, or that of a user's class. */
  static String name(Section block) {
    ConfigEntry name = block.get("name");
    return Methods.isClassName(name.text()) ? name.text() : name.choice(Methods.names());
  }

  /** Returns the block as the method has read it. */
  static SectionOptions readBy(Section block) {
    SectionOptions options = new SectionOptions(block);
    Methods.create(name(block), options);
    return options;
  }

  private static boolean takes(String method, String key) {
    Section blank = Section.root(ConfigFactory.empty().root()).section("method");
    Methods.create(method, new SectionOptions(blank));
    return blank.wasAskedFor(key);
  }
}
