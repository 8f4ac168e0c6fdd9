package org.rfdgm.cli;

import org.rfdgm.run.Status;

/** The exit codes. After a signal the JVM sets its own: 130 or 143. */
final class Exit {
  static final int OK = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int MISSED = 3;
  static final int INTERRUPTED = 130;

  private Exit() {}

  static int of(Status status) {
    return switch (status) {
      case CONVERGED, COMPLETED -> OK;
      case FAILED -> FAILED;
      case INTERRUPTED -> INTERRUPTED;
      case ROUND_LIMIT, TIME_LIMIT, FLOOR, DIVERGED, INFEASIBLE, UNBOUNDED -> MISSED;
    };
  }
}
