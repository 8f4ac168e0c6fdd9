package org.rfdgm.util;

import java.util.Locale;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/** The sizes past which input is refused at once, rather than after the heap has filled. */
@Internal
public final class Limits {
  public static final int NODES = 10_000_000;
  public static final int EDGES = 100_000_000;

  /** Of a problem that needs full matrices: all but row losses with l1, l2 and boxes. */
  public static final int DIMENSION = 5_000;

  /** Of a table. */
  public static final int FEATURES = 1_000_000;

  /** Of any problem. Softmax has one variable for each class and feature. */
  public static final int VARIABLES = 50_000_000;

  public static final int ROUNDS = 2_000_000_000;

  /** Of a data file, after unzipping. */
  public static final long FILE_BYTES = 2L << 30;

  /** Of a data file. A row of the most features fits, with all the digits of each. */
  public static final int LINE_CHARACTERS = 50_000_000;

  /** Of a configuration file, whose parser needs far more memory per byte. */
  public static final long CONFIGURATION_BYTES = 128L << 20;

  /** Of brackets, elements and includes. */
  public static final int NESTING = 50;

  private Limits() {}

  /** Refuses a count above its limit; {@code what} is a plural noun. */
  public static void require(String what, long count, long limit) {
    if (count > limit) {
      throw new BadInputException(
          String.format(Locale.ROOT, "%,d %s are past the limit of %,d", count, what, limit));
    }
  }

  /** Refuses work whose estimated memory exceeds the heap, and says how much it needs. */
  public static void requireHeap(String what, double bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > (double) heap) {
      long megabytes = (long) Math.ceil(bytes / (1 << 20));
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s needs about %,d MB of memory and the Java heap holds %,d MB; raise it with"
                  + " JAVA_OPTS=-Xmx%dm",
              what,
              megabytes,
              heap >> 20,
              megabytes + megabytes / 2));
    }
  }
}
