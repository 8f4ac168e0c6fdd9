package org.rfdgm.run;

import org.rfdgm.support.Internal;

/**
 * The decision to end a run.
 *
 * @param reason words that can follow "stopped because"
 */
@Internal
public record Verdict(Status status, String reason) {
  public Verdict(Status status) {
    this(status, status.reason());
  }
}
