package org.rfdgm.input.problem;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rfdgm.input.config.Section;
import org.rfdgm.method.Options;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/** Shows a block of a configuration to a method or a loss, which knows nothing of files. */
@Internal
public final class SectionOptions implements Options {
  private final Section keys;
  private final Map<String, Double> numbers = new LinkedHashMap<>();
  private final Set<String> counts = new HashSet<>();

  public SectionOptions(Section keys) {
    this.keys = keys;
  }

  /** Returns each key that was read as a number, with the value that it or its fallback had. */
  public Map<String, Double> numbersRead() {
    return numbers;
  }

  public boolean wasCounted(String key) {
    return counts.contains(key);
  }

  @Override
  public int count(String key, int fallback) {
    counts.add(key);
    return Options.super.count(key, fallback);
  }

  @Override
  public boolean has(String key) {
    return keys.has(key);
  }

  @Override
  public double number(String key, double fallback) {
    double value = has(key) ? keys.get(key).number() : fallback;
    numbers.put(key, value);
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
