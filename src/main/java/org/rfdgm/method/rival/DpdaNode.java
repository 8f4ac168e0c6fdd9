package org.rfdgm.method.rival;

import java.util.List;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Site;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * What DPDA-D and DPDA-TV share: iterations k = 1, 2, ... that each spend a growing number of
 * rounds on averaging one vector, a proximal gradient step, and a running average of the iterates.
 * The estimate changes only when an iteration ends.
 *
 * <p>mix(o) applies W in each of those rounds, and then shortens the result to at most twice the
 * largest norm in any node's set.
 */
abstract class DpdaNode implements NodeState {
  /** The current iterate. */
  final double[] x;

  /** The multiplier of the consensus constraint. */
  final double[] mu;

  private final Site site;
  private final double radius;
  private final boolean reportsAverage;
  private final double[] average;

  /** A subgradient at x of the nonsmooth part plus the set's indicator. */
  private final double[] normal;

  private final double[] offered;

  /** Replaced and never changed, as it is also the message. */
  private double[] mixed;

  private double totalWeight;
  private int iteration = 1;
  private int roundsLeft;

  /** Reads the {@code iterate} key as the parameter that the constructor takes. */
  static double iterate(Options options) {
    return options.word("iterate", "last", List.of("last", "average")).equals("last") ? 0 : 1;
  }

  /** The averaged vector is cut back to {@code radius}, which exceeds ‖x*‖. */
  DpdaNode(Site site, double radius, double iterate) {
    this.site = site;
    this.radius = radius;
    reportsAverage = iterate != 0;
    x = site.start();
    site.project(x, x);
    average = x.clone();
    mu = new double[x.length];
    normal = new double[x.length];
    offered = new double[x.length];
    mixed = new double[x.length];
  }

  /** Returns the number of rounds, at least 1, in iteration k. */
  abstract int rounds(int k);

  /** Begins an iteration by writing the vector o that is to be averaged. */
  abstract void begin(double[] o);

  /** Ends an iteration, given o minus its average. */
  abstract void end(double[] disagreement);

  /** Writes the proximal gradient step from x, and the subgradient that it certifies. */
  final void descend(double tau, double[] next, double[] certified) {
    site.problem().smoothGradient(x, certified);
    for (int k = 0; k < x.length; k++) {
      certified[k] = x[k] - tau * (certified[k] + mu[k]);
    }
    site.prox(certified, tau, next);
    for (int k = 0; k < x.length; k++) {
      certified[k] = (certified[k] - next[k]) / tau;
    }
  }

  /** Moves to what {@link #descend} wrote, which enters the average with a weight. */
  final void moveTo(double[] next, double[] certified, double weight) {
    totalWeight += weight;
    for (int k = 0; k < x.length; k++) {
      x[k] = next[k];
      normal[k] = certified[k];
      average[k] += weight / totalWeight * (x[k] - average[k]);
    }
  }

  @Override
  public final double[] send(Neighbors neighbors, int k) {
    beginIfDue();
    return mixed;
  }

  @Override
  public final void receive(Neighbors neighbors) {
    beginIfDue();
    mixed = Averaging.of(mixed, neighbors);
    pass(1);
  }

  @Override
  public final void idle(int from, int to) {
    for (int left = to - from; left > 0; ) {
      beginIfDue();
      int rounds = Math.min(left, roundsLeft);
      pass(rounds);
      left -= rounds;
    }
  }

  private void beginIfDue() {
    if (roundsLeft == 0) {
      begin(offered);
      mixed = offered.clone();
      roundsLeft = rounds(iteration);
    }
  }

  private void pass(int rounds) {
    roundsLeft -= rounds;
    if (roundsLeft == 0) {
      double norm = Vectors.norm(mixed);
      Vectors.add(norm > radius ? -radius / norm : -1, mixed, offered);
      end(offered);
      iteration++;
    }
  }

  @Override
  public final double[] x() {
    return reportsAverage ? average : x;
  }

  /** None is known at the start, nor at an average. */
  @Override
  public final boolean subgradient(double[] into) {
    if (reportsAverage || iteration == 1) {
      return false;
    }
    site.problem().smoothGradient(x, into);
    Vectors.add(1, normal, into);
    return true;
  }

  @Override
  public void save(Encoder out) {
    out.writeInt(iteration);
    out.writeInt(roundsLeft);
    out.writeDouble(totalWeight);
    vectors().forEach(out::writeDoubles);
  }

  @Override
  public void restore(Decoder in) {
    iteration = in.readInt();
    roundsLeft = in.readInt();
    totalWeight = in.readDouble();
    vectors().forEach(in::readDoubles);
  }

  private List<double[]> vectors() {
    return List.of(x, mu, average, normal, offered, mixed);
  }
}
