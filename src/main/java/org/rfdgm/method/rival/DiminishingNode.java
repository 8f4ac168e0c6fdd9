package org.rfdgm.method.rival;

import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * A node that averages x with its neighbors, if it has any, and then takes a local step of length
 * c/(k + 1) in round k. It starts at the point of its set nearest to the starting point.
 */
abstract class DiminishingNode implements NodeState {
  /** The default c times the curvature. Below about 1 the steps die out before x arrives. */
  private static final double RELATIVE_STEP = 5;

  final Site site;

  /** What the last step learnt about the subdifferential at x; 0 before the first. */
  final double[] multiplier;

  private final double c;

  /** Replaced and never changed, as it is also the message. */
  private double[] x;

  DiminishingNode(Site site) {
    this.site = site;
    c = site.parameters()[0];
    multiplier = new double[site.dimension()];
    x = site.start();
    site.project(x, x);
  }

  static double defaultStep(Setting setting) {
    return RELATIVE_STEP / StepScale.curvature(setting.problem());
  }

  /** Writes the next x, given the average v, and updates {@link #multiplier}. */
  abstract void step(double[] v, double length, double[] next);

  @Override
  public final double[] x() {
    return x;
  }

  @Override
  public final double[] send(Neighbors neighbors, int k) {
    return x;
  }

  @Override
  public final void receive(Neighbors neighbors) {
    advance(Averaging.of(x, neighbors), neighbors.round());
  }

  @Override
  public final void idle(int from, int to) {
    for (int round = from; round < to; round++) {
      advance(x, round);
    }
  }

  private void advance(double[] v, int round) {
    double[] next = new double[v.length];
    step(v, c / (round + 1.0), next);
    x = next;
  }

  @Override
  public void save(Encoder out) {
    out.writeDoubles(x);
    out.writeDoubles(multiplier);
  }

  @Override
  public void restore(Decoder in) {
    in.readDoubles(x);
    in.readDoubles(multiplier);
  }
}
