package org.rfdgm.report;

import java.util.List;
import java.util.stream.Stream;
import org.rfdgm.run.Sample;

/** A figure of the trace that gets a panel. */
enum Measure {
  OPTIMALITY("Optimality error"),
  OBJECTIVE("Objective"),
  CONSENSUS("Consensus error");

  private final String label;

  Measure(String label) {
    this.label = label;
  }

  /** Returns both errors, but the objective for the first where F* is not known. */
  static List<Measure> shownFor(Stream<Sample> samples) {
    boolean known = samples.anyMatch(sample -> !Double.isNaN(sample.optimalityError()));
    return List.of(known ? OPTIMALITY : OBJECTIVE, CONSENSUS);
  }

  double of(Sample sample) {
    return switch (this) {
      case OPTIMALITY -> sample.optimalityError();
      case OBJECTIVE -> sample.objective();
      case CONSENSUS -> sample.consensusError();
    };
  }

  Panel panel(String title, List<Curve> curves) {
    return new Panel(title, label, this != OBJECTIVE, curves);
  }
}
