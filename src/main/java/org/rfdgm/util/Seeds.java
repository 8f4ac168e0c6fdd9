package org.rfdgm.util;

import java.util.Random;
import org.rfdgm.support.Internal;

/**
 * Random numbers derived from (seed, purpose, index), so that no draw depends on the order of other
 * draws. {@link Random} is used because its algorithms are fixed by the Java specification: a
 * stored configuration draws the same instance on every JDK. For the same reason, never change what
 * these methods return, nor a purpose that is in use.
 */
@Internal
public final class Seeds {
  private Seeds() {}

  /** Returns the stream for one node or round. */
  public static Random stream(long seed, String purpose, long index) {
    return new Random(hash(seed, purpose, index, 0));
  }

  /** Returns a number in [0, 1) that depends on the arguments alone. */
  public static double uniform(long seed, String purpose, long first, long second) {
    return (double) (hash(seed, purpose, first, second) >>> 11) * 0x1p-53;
  }

  private static long hash(long seed, String purpose, long first, long second) {
    return mix(mix(mix(mix(seed) + purpose.hashCode()) + first) + second);
  }

  /** One step of SplitMix64 (Steele, Lea and Flood, 2014). */
  private static long mix(long value) {
    long z = value + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
