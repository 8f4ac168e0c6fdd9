package org.rfdgm.method.recentered;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.method.Steer;
import org.rfdgm.method.Supervisor;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * A node of {@link Recentered}: Algorithm 1 with κ = 0 around a center z, which moves part of the
 * way to x in every exchange.
 *
 * <p>The steps hold in the site's metric M. The field w is the dual variable divided by M, so M
 * shows only in the argmax and the subgradient.
 *
 * <p>An answer that arrives at the end of an epoch scales γ, and its flag sends z and w back to
 * their means over the epoch. Any other answer scales the center's pace.
 */
final class RecenteredNode implements NodeState {
  /** The first and largest share of the way to x that a center moves in one exchange. */
  static final double FULL_PACE = 1.0 / 3;

  private static final double ALPHA = 0.9;

  private final Site site;
  private final double inertia;
  private final boolean alone;
  private final double[] x;
  private final double[] w;
  private final double[] z;
  private final double[] sumW;
  private final double[] sumZ;
  private final double[] shifted;
  private double gamma;
  private double pace = FULL_PACE;
  private int epochEnd = RecenteredEpoch.endAfter(0);
  private int checks;
  private int round;
  private double @Nullable [] message;

  /**
   * The regularizer weighs {@code inertia} times γ. A node that is {@code alone} is the whole
   * network, and steps without neighbors.
   */
  RecenteredNode(Site site, double gamma, double inertia, boolean alone) {
    this.site = site;
    this.gamma = gamma;
    this.inertia = inertia;
    this.alone = alone;
    x = new double[site.dimension()];
    w = new double[x.length];
    z = new double[x.length];
    sumW = new double[x.length];
    sumZ = new double[x.length];
    shifted = new double[x.length];
    solve();
  }

  @Override
  public double[] send(Neighbors neighbors, int k) {
    if (message == null) {
      message = x.clone();
    }
    return message;
  }

  @Override
  public void receive(Neighbors neighbors) {
    for (int j = 0; j < neighbors.size(); j++) {
      double rate = ALPHA * gamma * neighbors.weight(j);
      double[] theirs = neighbors.heard(j);
      for (int k = 0; k < w.length; k++) {
        w[k] -= rate * (x[k] - theirs[k]);
      }
    }
    recenter();
    passTo(neighbors.round() + 1);
  }

  /** The center rests: moving with no word from others, it would run off to the node's optimum. */
  @Override
  public void idle(int from, int to) {
    for (int done = from + 1; alone && done <= to; done++) {
      recenter();
      passTo(done);
    }
    passTo(to);
  }

  @Override
  public void steer(Steer steer) {
    if (round != epochEnd) {
      pace *= steer.factor();
      return;
    }
    if (steer.flag()) {
      // All nodes average over the same rounds, so Σ w_i stays 0.
      for (int k = 0; k < w.length; k++) {
        w[k] = sumW[k] / checks;
        z[k] = sumZ[k] / checks;
      }
    }
    gamma *= steer.factor();
    solve();
  }

  private void recenter() {
    for (int k = 0; k < z.length; k++) {
      z[k] += pace * (x[k] - z[k]);
    }
    solve();
  }

  private void solve() {
    double rho = gamma * inertia;
    for (int k = 0; k < w.length; k++) {
      shifted[k] = w[k] + rho * z[k];
    }
    site.applyMetric(shifted);
    site.argmax(shifted, rho, x);
    message = null;
  }

  /** Adds the present state to the epoch's sums, once for each check up to a round. */
  private void passTo(int to) {
    for (int check = round / Supervisor.PERIOD + 1; check <= to / Supervisor.PERIOD; check++) {
      if (check * Supervisor.PERIOD > epochEnd) {
        epochEnd = RecenteredEpoch.endAfter(epochEnd);
        checks = 0;
        Arrays.fill(sumW, 0);
        Arrays.fill(sumZ, 0);
      }
      checks++;
      Vectors.add(1, w, sumW);
      Vectors.add(1, z, sumZ);
    }
    round = to;
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public boolean subgradient(double[] into) {
    for (int k = 0; k < x.length; k++) {
      into[k] = w[k] - gamma * inertia * (x[k] - z[k]);
    }
    site.applyMetric(into);
    return true;
  }

  @Override
  public double[] extras() {
    return z;
  }

  @Override
  public void save(Encoder out) {
    out.writeDouble(gamma);
    out.writeDouble(pace);
    out.writeInt(epochEnd);
    out.writeInt(checks);
    out.writeInt(round);
    for (double[] vector : new double[][] {x, w, z, sumW, sumZ}) {
      out.writeDoubles(vector);
    }
  }

  @Override
  public void restore(Decoder in) {
    gamma = in.readDouble();
    pace = in.readDouble();
    epochEnd = in.readInt();
    checks = in.readInt();
    round = in.readInt();
    for (double[] vector : new double[][] {x, w, z, sumW, sumZ}) {
      in.readDoubles(vector);
    }
  }
}
