package org.rfdgm.run.named;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Options;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** A method's keys as a Java program gives them. */
@Internal
public final class MapOptions implements Options {
  private final Map<String, ?> values;
  private final Set<String> known = new TreeSet<>();

  public MapOptions(Map<String, ?> values) {
    this.values = values;
  }

  @Override
  public boolean has(String key) {
    return get(key) != null;
  }

  @Override
  public double number(String key, double fallback) {
    Object value = get(key);
    if (value == null) {
      return fallback;
    }
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw refuse(key, "must be a finite number");
  }

  @Override
  public double[] numbers(String key, double fallback) {
    if (get(key) instanceof double[] list && Vectors.isFinite(list)) {
      return list.clone();
    }
    return new double[] {number(key, fallback)};
  }

  @Override
  public String word(String key, String fallback, List<String> choices) {
    Object value = get(key);
    if (value == null) {
      return fallback;
    }
    if (value instanceof String word && choices.contains(word)) {
      return word;
    }
    throw refuse(key, "must be one of " + String.join(", ", choices));
  }

  @Override
  public boolean flag(String key, boolean fallback) {
    return Boolean.parseBoolean(
        get(key) instanceof Boolean flag
            ? flag.toString()
            : word(key, Boolean.toString(fallback), List.of("true", "false")));
  }

  @Override
  public String text(String key, String fallback) {
    Object value = get(key);
    if (value == null) {
      return fallback;
    }
    if (value instanceof String text) {
      return text;
    }
    throw refuse(key, "must be text");
  }

  @Override
  public BadInputException refuse(String key, String cause) {
    return new BadInputException("method." + Text.inert(key) + ": " + cause);
  }

  public void refuseUnknownKeys() {
    for (String key : new TreeSet<>(values.keySet())) {
      if (!known.contains(key)) {
        throw refuse(key, "unknown key; this method takes " + (known.isEmpty() ? "none" : known));
      }
    }
  }

  private @Nullable Object get(String key) {
    known.add(key);
    return values.get(key);
  }
}
