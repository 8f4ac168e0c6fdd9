package org.rfdgm.input;

import com.typesafe.config.ConfigFactory;
import java.util.List;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.run.Methods;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Plugins;

/** Shows a configuration's {@code method} block to a method, which knows nothing of files. */
final class MethodOptions implements Options {
  private final Section keys;
  private double step = Double.NaN;

  private MethodOptions(Section keys) {
    this.keys = keys;
  }

  /** Returns the method that a block names, and refuses the keys that it does not take. */
  static Method read(Section block) {
    String name = name(block);
    if (Methods.isClassName(name)) {
      block.get("name").check(() -> Plugins.load(name, Method.class));
    }
    Method method = Methods.create(name, new MethodOptions(block));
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

  /** Returns the step that a method takes from a block, or NaN if it takes none. */
  static double step(Section block) {
    MethodOptions options = new MethodOptions(block);
    Methods.create(name(block), options);
    return options.step;
  }

  private static boolean takes(String method, String key) {
    Section blank = Section.root(ConfigFactory.empty().root()).section("method");
    Methods.create(method, new MethodOptions(blank));
    return blank.wasAskedFor(key);
  }

  @Override
  public boolean has(String key) {
    return keys.has(key);
  }

  @Override
  public double number(String key, double fallback) {
    double value = has(key) ? keys.get(key).number() : fallback;
    step = key.equals("step") ? value : step;
    return value;
  }

  @Override
  public double[] numbers(String key, double fallback) {
    return has(key) && keys.get(key).isList()
        ? keys.get(key).numbers()
        : new double[] {number(key, fallback)};
  }

  @Override
  public String word(String key, String fallback, List<String> choices) {
    return has(key) ? keys.get(key).choice(choices) : fallback;
  }

  @Override
  public boolean flag(String key, boolean fallback) {
    return has(key) ? keys.get(key).flag() : fallback;
  }

  @Override
  public String text(String key, String fallback) {
    return has(key) ? keys.get(key).text() : fallback;
  }

  @Override
  public BadInputException refuse(String key, String cause) {
    return has(key) ? keys.get(key).error(cause) : keys.error(key + " " + cause);
  }
}
