package org.rfdgm.run;

import java.util.function.ToDoubleFunction;
import org.rfdgm.support.Internal;

/** A figure of the trace that says what a run has spent, and so can be an x axis. */
@Internal
public enum Cost implements Column {
  ROUNDS("Rounds", true, at -> at.readings().round()),
  MESSAGES("Messages", true, at -> (double) at.readings().messages()),
  BYTES("Bytes", true, at -> (double) at.readings().bytes()),
  SOLVES("Local solves", true, at -> (double) at.readings().solves()),
  SECONDS("Seconds", false, Observation::seconds),
  GRADIENTS("Gradients", true, at -> at.readings().gradients()),
  EPOCHS("Epochs", false, Observation::epochs),
  SIMULATED_SECONDS("Simulated seconds", false, Observation::simulatedSeconds);

  private final String label;
  private final boolean whole;

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final ToDoubleFunction<Observation> gauge;

  /** The gauge gives NaN in a run that has no such cost. */
  Cost(String label, boolean whole, ToDoubleFunction<Observation> gauge) {
    this.label = label;
    this.whole = whole;
    this.gauge = gauge;
  }

  @Override
  public String header() {
    return this == ROUNDS ? "round" : Column.super.header();
  }

  @Override
  public String label() {
    return label;
  }

  /** Whether it is a count. */
  public boolean isWhole() {
    return whole;
  }

  @Override
  public double of(Sample sample) {
    return sample.cost(this);
  }

  double at(Observation observation) {
    return gauge.applyAsDouble(observation);
  }
}
