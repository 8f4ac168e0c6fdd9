package org.rfdgm.theory;

import java.util.Locale;
import org.rfdgm.support.Internal;

/** Whether one of the paper's Assumptions 1 to 6 holds, and how that is known. */
@Internal
public record Finding(int number, String name, Status status, String evidence) {
  /** The answer. */
  public enum Status {
    HOLDS,
    /** It holds in the rounds examined, of a schedule that does not repeat. */
    OBSERVED,
    FAILS,
    UNKNOWN;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  boolean fails() {
    return status == Status.FAILS;
  }
}
