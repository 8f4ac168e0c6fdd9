package org.rfdgm.method.recentered;

import org.rfdgm.method.Reading;
import org.rfdgm.method.supervision.Query;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * Asks for the sums of the nodes' {@link NodeEpoch} reports, and for how far apart the nodes are.
 *
 * @param center a point near the nodes' y
 * @param framed whether y stands before the report, in place of being the reading's x
 * @param decides whether this is the check that decides about an epoch
 */
record EpochSums(double[] center, boolean framed, boolean decides) implements Query {
  private static final int NOW = NodeEpoch.DECIDING_FIGURES;

  EpochSums(Decoder in) {
    this(in.readDoubles(), in.readBoolean(), in.readBoolean());
  }

  @Override
  public int sums() {
    return NOW + (decides ? 2 : 1) * (1 + center.length);
  }

  @Override
  public void add(Reading reading, LocalProblem problem, double[] answer) {
    int report = framed ? center.length : 0;
    for (int k = 0; k < (decides ? NodeEpoch.DECIDING_FIGURES : NodeEpoch.FIGURES); k++) {
      answer[k] += reading.extra(report + k);
    }
    for (int k = 0; k < center.length; k++) {
      addStep(framed ? reading.extra(k) : reading.x(k), k, NOW, answer);
    }
    for (int k = 0; decides && k < center.length; k++) {
      addStep(reading.extra(report + NodeEpoch.DECIDING_FIGURES + k), k, ofMeans(), answer);
    }
  }

  private int ofMeans() {
    return NOW + 1 + center.length;
  }

  private void addStep(double value, int k, int place, double[] answer) {
    double step = value - center[k];
    answer[place] += step * step;
    answer[place + 1 + k] += step;
  }

  /** Returns ‖y − ȳ‖, with all nodes' entries stacked. */
  double disagreement(double[] answer, int nodes) {
    return deviation(answer, NOW, nodes);
  }

  /** Returns the same for the nodes' means over the epoch. */
  double lastingDisagreement(double[] answer, int nodes) {
    return deviation(answer, ofMeans(), nodes);
  }

  private double deviation(double[] answer, int place, int nodes) {
    double squares = answer[place];
    for (int k = 1; k <= center.length; k++) {
      squares -= answer[place + k] * answer[place + k] / nodes;
    }
    return Math.sqrt(Math.max(0, squares));
  }

  @Override
  public void write(Encoder out) {
    out.writeDoubles(center);
    out.writeBoolean(framed);
    out.writeBoolean(decides);
  }
}
