package org.rfdgm.method.recentered;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Frame;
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
 * <p>The steps hold in the coordinates of a frame, where the point x is called y.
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
  private final Frame frame;
  private final double[] y;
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

  /** Found when it is asked for, which is only at readings. */
  private double @Nullable [] x;

  /**
   * The regularizer weighs {@code inertia} times γ. A node that is {@code alone} is the whole
   * network, and steps without neighbors.
   */
  RecenteredNode(Site site, Frame frame, double gamma, double inertia, boolean alone) {
    site.useFrame(frame);
    this.site = site;
    this.frame = frame;
    this.gamma = gamma;
    this.inertia = inertia;
    this.alone = alone;
    y = new double[site.dimension()];
    w = new double[y.length];
    z = site.startInFrame();
    sumW = new double[y.length];
    sumZ = new double[y.length];
    shifted = new double[y.length];
    solve();
  }

  @Override
  public double[] send(Neighbors neighbors, int k) {
    if (message == null) {
      message = y.clone();
    }
    return message;
  }

  @Override
  public void receive(Neighbors neighbors) {
    for (int j = 0; j < neighbors.size(); j++) {
      double rate = ALPHA * gamma * neighbors.weight(j);
      double[] theirs = neighbors.heard(j);
      for (int k = 0; k < w.length; k++) {
        w[k] -= rate * (y[k] - theirs[k]);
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
      z[k] += pace * (y[k] - z[k]);
    }
    solve();
  }

  private void solve() {
    double rho = gamma * inertia;
    for (int k = 0; k < w.length; k++) {
      shifted[k] = w[k] + rho * z[k];
    }
    site.argmax(shifted, rho, y);
    x = null;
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
    if (x == null) {
      x = site.point(y);
    }
    return x;
  }

  @Override
  public boolean subgradient(double[] into) {
    subgradientInFrame(into);
    frame.metric().unwhitenGradient(into);
    return true;
  }

  private void subgradientInFrame(double[] into) {
    for (int k = 0; k < y.length; k++) {
      into[k] = w[k] - gamma * inertia * (y[k] - z[k]);
    }
  }

  /** Returns z, and before it y and the subgradient in y unless those are the reading's own. */
  @Override
  public double[] extras() {
    if (frame.isPlain()) {
      return z;
    }
    double[] all = Arrays.copyOf(y, 3 * y.length);
    subgradientInFrame(shifted);
    System.arraycopy(shifted, 0, all, y.length, y.length);
    System.arraycopy(z, 0, all, 2 * y.length, y.length);
    return all;
  }

  @Override
  public void save(Encoder out) {
    out.writeDouble(gamma);
    out.writeDouble(pace);
    out.writeInt(epochEnd);
    out.writeInt(checks);
    out.writeInt(round);
    for (double[] vector : new double[][] {x(), w, z, sumW, sumZ, y}) {
      out.writeDoubles(vector);
    }
  }

  @Override
  public void restore(Decoder in) {
    if (in.format() == 1) {
      in.skipAllBut(
          2 * Double.BYTES + 3 * Integer.BYTES + 5 * (Integer.BYTES + y.length * Double.BYTES));
    }
    double savedGamma = in.readDouble();
    pace = in.readDouble();
    epochEnd = in.readInt();
    checks = in.readInt();
    round = in.readInt();
    double[] point = new double[y.length];
    for (double[] vector : new double[][] {point, w, z, sumW, sumZ}) {
      in.readDoubles(vector);
    }
    if (in.format() == 1) {
      enterFrame(point);
    } else {
      gamma = savedGamma;
      in.readDoubles(y);
    }
    x = point;
  }

  /**
   * Format 1 held plain coordinates, and a γ for a metric that it did not hold. The points and the
   * dual variable carry over; γ, the pace and the epoch's sums start afresh, as the rule's do.
   */
  private void enterFrame(double[] point) {
    System.arraycopy(frame.coordinates(point), 0, y, 0, y.length);
    System.arraycopy(frame.coordinates(z), 0, z, 0, y.length);
    frame.metric().whitenGradient(w);
    pace = FULL_PACE;
    System.arraycopy(w, 0, sumW, 0, y.length);
    System.arraycopy(z, 0, sumZ, 0, y.length);
    checks = 1;
  }
}
