package org.rfdgm.method.recentered;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Frame;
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
  private final double[] scratch;
  private final NodeEpoch epoch;
  private double gamma;
  private double pace = FULL_PACE;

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
    scratch = new double[y.length];
    epoch = new NodeEpoch(y.length);
    solve();
    epoch.begin(epoch.end(), z, w, subgradientInFrame(scratch));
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
    if (round != epoch.end()) {
      pace *= steer.factor();
      return;
    }
    if (steer.flag()) {
      epoch.returnToMean(z, w);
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
      scratch[k] = w[k] + rho * z[k];
    }
    site.argmax(scratch, rho, y);
    x = null;
    message = null;
  }

  /** Shows the epoch the present state, once for each check up to a round. */
  private void passTo(int to) {
    for (int check = round / Supervisor.PERIOD + 1; check <= to / Supervisor.PERIOD; check++) {
      epoch.add(check * Supervisor.PERIOD, y, z, w, subgradientInFrame(scratch));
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
    frame.metric().unwhitenGradient(subgradientInFrame(into));
    return true;
  }

  private double[] subgradientInFrame(double[] into) {
    for (int k = 0; k < y.length; k++) {
      into[k] = w[k] - gamma * inertia * (y[k] - z[k]);
    }
    return into;
  }

  /** Returns y, unless that is x, and the epoch's report. */
  @Override
  public double[] extras() {
    int own = frame.isPlain() ? 0 : y.length;
    double[] extras = epoch.report(round, own);
    System.arraycopy(y, 0, extras, 0, own);
    return extras;
  }

  @Override
  public void save(Encoder out) {
    out.writeDouble(gamma);
    out.writeDouble(pace);
    out.writeInt(round);
    Stream.of(x(), y, w, z).forEach(out::writeDoubles);
    epoch.save(out);
  }

  @Override
  public void restore(Decoder in) {
    if (in.format() == 1) {
      restoreFormat1(in);
      return;
    }
    gamma = in.readDouble();
    pace = in.readDouble();
    round = in.readInt();
    x = new double[y.length];
    Stream.of(x, y, w, z).forEach(in::readDoubles);
    epoch.restore(in);
  }

  /**
   * Format 1 held the site's warm starts, γ, the pace, three counts, x, w, z and two sums, in plain
   * coordinates and for a metric that it did not hold. Only the points and w carry over.
   */
  private void restoreFormat1(Decoder in) {
    in.skipAllBut(3 * Integer.BYTES + 5 * (Integer.BYTES + y.length * Double.BYTES));
    int epochEnd = in.readInt();
    in.readInt();
    round = in.readInt();
    double[] point = new double[y.length];
    Stream.of(point, w, z, scratch, scratch).forEach(in::readDoubles);
    System.arraycopy(frame.coordinates(point), 0, y, 0, y.length);
    System.arraycopy(frame.coordinates(z), 0, z, 0, y.length);
    frame.metric().whitenGradient(w);
    x = point;
    epoch.begin(epochEnd, z, w, subgradientInFrame(scratch));
  }
}
