package org.rfdgm.input.numpy;

import org.rfdgm.support.Internal;

/** An array seen as nested lists. A record of a structured array is the list of its fields. */
@Internal
public interface NumpyArray {
  int size();

  /** Returns a Double, Long, Boolean, String or NumpyArray. */
  Object get(int k);

  /** Returns the k-th item if it is a number, a Boolean as 0 or 1, and otherwise NaN. */
  default double number(int k) {
    Object item = get(k);
    if (item instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    return item instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
