package org.rfdgm.method;

import java.util.List;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Text;

/**
 * The keys that a user gave a method. A method asks for every key it knows, each time; whoever
 * supplies the options then refuses the keys that were not asked for.
 */
@Internal
public interface Options {
  boolean has(String key);

  /** Returns a finite number, or {@code fallback} if the key is absent. */
  double number(String key, double fallback);

  /** Returns a list of finite numbers; one number, or the fallback, gives a list of one. */
  double[] numbers(String key, double fallback);

  /** Returns one of {@code choices}, or {@code fallback} if the key is absent. */
  String word(String key, String fallback, List<String> choices);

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
}
