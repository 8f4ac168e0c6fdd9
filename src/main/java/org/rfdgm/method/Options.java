package org.rfdgm.method;

import java.util.List;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/**
 * The keys that a user gave a method. A method's constructor asks for every key it knows, each
 * time; the keys that were not asked for are then refused.
 */
public interface Options {
  /** Returns whether the key was given. */
  boolean has(String key);

  /** Returns a finite number, or {@code fallback} if the key is absent. */
  double number(String key, double fallback);

  /** Returns a list of finite numbers; one number, or the fallback, gives a list of one. */
  double[] numbers(String key, double fallback);

  /** Returns one of {@code choices}, or {@code fallback} if the key is absent. */
  String word(String key, String fallback, List<String> choices);

  /** Returns true or false, or {@code fallback} if the key is absent. */
  boolean flag(String key, boolean fallback);

  /** Returns any text, or {@code fallback} if the key is absent. */
  String text(String key, String fallback);

  /** Returns an error that names the key's place. */
  BadInputException refuse(String key, String cause);

  /** Returns a number above 0, or {@code fallback} if the key is absent. */
  default double positive(String key, double fallback) {
    double value = number(key, fallback);
    if (has(key) && !(value > 0)) {
      throw refuse(key, "must be above 0, but is " + Text.number(value));
    }
    return value;
  }

  /** Returns a whole number above 0, or {@code fallback} if the key is absent. */
  default int count(String key, int fallback) {
    double value = positive(key, fallback);
    if (value != (int) value) {
      throw refuse(key, "must be a whole number below 2^31, but is " + Text.number(value));
    }
    return (int) value;
  }
}
