package org.rfdgm.input;

import com.typesafe.config.ConfigFactory;
import java.util.List;
import org.rfdgm.input.config.Section;
import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.run.Methods;
import org.rfdgm.support.BadInputException;

/** Shows a configuration's {@code method} block to a method, which knows nothing of files. */
record MethodOptions(Section keys) implements Options {
  /** Returns the method that a block names, and refuses the keys that it does not take. */
  static Method read(Section block) {
    String name = block.get("name").choice(Methods.names());
    Method method = Methods.create(name, new MethodOptions(block));
    for (String key : block.strangers()) {
      List<String> takers = Methods.names().stream().filter(other -> takes(other, key)).toList();
      if (!takers.isEmpty()) {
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
    return has(key) ? keys.get(key).number() : fallback;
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

  public boolean flag(String key, boolean fallback) {
    return has(key) ? keys.get(key).flag() : fallback;
  }

  public String text(String key, String fallback) {
    return has(key) ? keys.get(key).text() : fallback;
  }

  @Override
  public BadInputException refuse(String key, String cause) {
    return has(key) ? keys.get(key).error(cause) : keys.error(key + " " + cause);
  }
}
