package org.rfdgm.run;

/**
 * The decision to end a run.
 *
 * @param reason words that can follow "stopped because"
 */
record Verdict(Status status, String reason) {
  Verdict(Status status) {
    this(status, status.reason());
  }
}
