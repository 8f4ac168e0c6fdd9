package org.rfdgm.method.rival;

import org.rfdgm.method.Neighbors;
import org.rfdgm.method.Site;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Cancellation;

/**
 * A node whose iteration offers a vector, averages it with the neighbors' for a fixed number of
 * rounds, and then takes a step. Without neighbors it still steps.
 */
abstract class AveragingNode extends GradientNode {
  private static final double[] NONE = {};

  private final int rounds;

  /** Empty between iterations. Both are replaced and never changed, as they are also messages. */
  private double[] offered = NONE;

  private double[] averaged = NONE;

  AveragingNode(Site site, int roundsPerIteration) {
    super(site);
    rounds = roundsPerIteration;
  }

  /** Begins an iteration, counted from 0, and returns a new array that is to be averaged. */
  abstract double[] offer(int iteration);

  /** Ends an iteration. It changes neither array. */
  abstract void advance(int iteration, double[] offered, double[] averaged);

  double[] average(double[] own, Neighbors neighbors) {
    return Averaging.of(own, neighbors);
  }

  /** Averages in a round in which no message has arrived. */
  double[] averageAlone(double[] own) {
    return own;
  }

  @Override
  public final double[] send(Neighbors neighbors, int k) {
    return current(neighbors.round());
  }

  @Override
  public final void receive(Neighbors neighbors) {
    averaged = average(current(neighbors.round()), neighbors);
    finish(neighbors.round());
  }

  @Override
  public final void idle(int from, int to) {
    for (int round = from; round < to; round++) {
      Cancellation.check();
      averaged = averageAlone(current(round));
      finish(round);
    }
  }

  private double[] current(int round) {
    if (offered.length == 0) {
      offered = offer(round / rounds);
      averaged = offered;
    }
    return averaged;
  }

  private void finish(int round) {
    if ((round + 1) % rounds == 0) {
      advance(round / rounds, offered, averaged);
      offered = NONE;
      averaged = NONE;
    }
  }

  @Override
  public void save(Encoder out) {
    super.save(out);
    out.writeDoubles(offered);
    out.writeDoubles(averaged);
  }

  @Override
  public void restore(Decoder in) {
    super.restore(in);
    offered = in.readDoubles();
    averaged = in.readDoubles();
  }
}
