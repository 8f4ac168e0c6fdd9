package org.rfdgm.input;

import java.util.List;
import org.rfdgm.method.Options;
import org.rfdgm.support.BadInputException;

/** Shows a configuration's {@code method} block to a method, which knows nothing of files. */
record MethodOptions(Section keys) implements Options {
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

  @Override
  public BadInputException refuse(String key, String cause) {
    return has(key) ? keys.get(key).error(cause) : keys.error(key + " " + cause);
  }
}
