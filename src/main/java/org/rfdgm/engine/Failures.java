package org.rfdgm.engine;

import java.io.UncheckedIOException;
import java.time.Duration;
import org.rfdgm.run.Run;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.HeapWatch;
import org.rfdgm.util.Text;

/** The words in which every engine reports a failure. */
@Internal
public final class Failures {
  private Failures() {}

  public static String ofNode(Run run, int node, int round, String cause) {
    return "node " + run.name(node) + " failed in round " + round + ": " + cause;
  }

  public static String ofStall(Run run, int node, int round, Duration stall) {
    return "the run stalled at node "
        + run.name(node)
        + " in round "
        + round
        + ": nothing moved for "
        + Text.number((double) stall.toMillis() / 1000)
        + " s; if its solves take that long, raise engine.stall";
  }

  public static String describe(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      return HeapWatch.advice();
    }
    boolean ownWords = cause instanceof BadInputException || cause instanceof UncheckedIOException;
    return Text.inert(ownWords ? String.valueOf(cause.getMessage()) : cause.toString());
  }
}
