package org.rfdgm.run.named;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rfdgm.method.Options;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** Notes the keys that a method reads, so that they can be shown to it again on a worker. */
final class RecordedOptions implements Options {
  private final Options source;

  /** Each a {@code double[]} or a {@link String}. */
  private final Map<String, Object> values = new TreeMap<>();

  RecordedOptions(Options source) {
    this.source = source;
  }

  /** Returns options that give the answers in {@link #toBytes}. */
  static Options replay(byte[] bytes) {
    Map<String, Object> values = new HashMap<>();
    for (Decoder in = new Decoder(bytes); in.hasMore(); ) {
      String key = in.readString();
      if (in.readBoolean()) {
        double[] numbers = in.readDoubles();
        values.put(key, numbers.length == 1 ? Double.valueOf(numbers[0]) : numbers);
      } else {
        values.put(key, in.readString());
      }
    }
    return new MapOptions(values);
  }

  byte[] toBytes() {
    Encoder out = new Encoder();
    values.forEach(
        (key, value) -> {
          out.writeString(key);
          out.writeBoolean(value instanceof double[]);
          if (value instanceof double[] numbers) {
            out.writeDoubles(numbers);
          } else {
            out.writeString(value.toString());
          }
        });
    return out.toBytes();
  }

  @Override
  public boolean has(String key) {
    boolean present = source.has(key);
    if (present) {
      values.putIfAbsent(key, "");
    }
    return present;
  }

  @Override
  public double number(String key, double fallback) {
    double number = source.number(key, fallback);
    note(key, new double[] {number});
    return number;
  }

  @Override
  public double[] numbers(String key, double fallback) {
    double[] numbers = source.numbers(key, fallback);
    note(key, numbers.clone());
    return numbers;
  }

  @Override
  public String word(String key, String fallback, List<String> choices) {
    String word = source.word(key, fallback, choices);
    note(key, word);
    return word;
  }

  @Override
  public boolean flag(String key, boolean fallback) {
    boolean flag = source.flag(key, fallback);
    note(key, Boolean.toString(flag));
    return flag;
  }

  @Override
  public String text(String key, String fallback) {
    String text = source.text(key, fallback);
    note(key, text);
    return text;
  }

  @Override
  public BadInputException refuse(String key, String cause) {
    return source.refuse(key, cause);
  }

  private void note(String key, Object value) {
    if (source.has(key)) {
      values.put(key, value);
    }
  }
}
