package org.rfdgm.compare;

import java.util.Locale;
import org.rfdgm.run.Sample;
import org.rfdgm.support.Internal;

/** A figure of the trace that says what a run has spent. */
@Internal
public enum Cost {
  ROUNDS("Rounds"),
  MESSAGES("Messages"),
  BYTES("Bytes"),
  SOLVES("Local solves"),
  SECONDS("Seconds");

  private final String label;

  Cost(String label) {
    this.label = label;
  }

  /** Returns the name in a configuration and in a CSV file. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String label() {
    return label;
  }

  public double of(Sample sample) {
    return switch (this) {
      case ROUNDS -> sample.round();
      case MESSAGES -> (double) sample.messages();
      case BYTES -> (double) sample.bytes();
      case SOLVES -> (double) sample.solves();
      case SECONDS -> sample.seconds();
    };
  }
}
