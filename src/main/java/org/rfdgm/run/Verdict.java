package org.rfdgm.run;

import org.rfdgm.support.Internal;

/**
 * The decision to end a run.
 *
 * @param reason words that can follow "stopped because"
 * @param advice one line on what to do next, or nothing
 */
@Internal
public record Verdict(Status status, String reason, String advice) {
  public Verdict(Status status, String reason) {
    this(status, reason, status.advice());
  }

  public Verdict(Status status) {
    this(status, status.reason());
  }
}
