package org.rfdgm.compare;

import java.util.Locale;
import org.rfdgm.run.Sample;
import org.rfdgm.support.Internal;

/** A figure of the trace that says how good the estimates are. */
@Internal
public enum Measure {
  OPTIMALITY("Optimality error", "Relative optimality error"),
  CONSENSUS("Consensus error", "Relative consensus error"),
  DISTANCE("Distance to x*", "Relative distance to x*"),
  OBJECTIVE("Objective", "Objective");

  private final String label;
  private final String relativeLabel;

  Measure(String label, String relativeLabel) {
    this.label = label;
    this.relativeLabel = relativeLabel;
  }

  /** Returns the name in a configuration. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String label(boolean relative) {
    return relative ? relativeLabel : label;
  }

  /** Returns a definition for the reader of a figure. */
  public String meaning(boolean relative) {
    String plain =
        switch (this) {
          case OPTIMALITY ->
              "|F − F*|, where F = Σ fᵢ(xᵢ) takes each node at its own estimate xᵢ, and F* is the optimum from a central solver";
          case CONSENSUS -> "the mean distance of the nodes' estimates from their mean";
          case DISTANCE ->
              "the largest distance of a node's estimate from x*, the central solver's minimizer";
          case OBJECTIVE -> "F = Σ fᵢ(xᵢ), with each node at its own estimate xᵢ";
        };
    return plain + (relative && isError() ? ", relative to the start." : ".");
  }

  /** Whether it falls towards 0, and so belongs on a logarithmic axis. */
  public boolean isError() {
    return this != OBJECTIVE;
  }

  public double of(Sample sample, Scale scale) {
    return switch (this) {
      case OPTIMALITY -> sample.optimalityError() / scale.objective();
      case CONSENSUS -> sample.consensusError() / scale.distance();
      case DISTANCE -> sample.distance() / scale.distance();
      case OBJECTIVE -> sample.objective();
    };
  }
}
