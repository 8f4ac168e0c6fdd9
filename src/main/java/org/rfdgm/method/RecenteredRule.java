package org.rfdgm.method;

import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** When {@link Recentered} moves its centers, and how it scales γ. */
final class RecenteredRule implements Supervisor {
  private final double[] lastX;
  private final double[] lastG;
  private double gamma = 1;
  private int rebalancings;
  private int nextRebalancing = 50;

  RecenteredRule(int numbers) {
    lastX = new double[numbers];
    lastG = new double[numbers];
  }

  @Override
  public boolean steers() {
    return true;
  }

  @Override
  public Steer steer(Readings readings) {
    double[] mean = readings.mean();
    double spread = 0;
    double drift = 0;
    for (int k = 0; k < mean.length; k++) {
      double center = 0;
      for (int i = 0; i < readings.nodes(); i++) {
        double gap = readings.x(i, k) - mean[k];
        spread += gap * gap;
        center += readings.extra(i, k);
      }
      double gap = mean[k] - center / readings.nodes();
      drift += readings.nodes() * gap * gap;
    }
    boolean due = readings.round() == 0 || readings.round() == nextRebalancing;
    return new Steer(spread <= 9 * drift, due ? rebalance(readings) : 1);
  }

  private double rebalance(Readings readings) {
    double dx = 0;
    double dg = 0;
    for (int i = 0, at = 0; i < readings.nodes(); i++) {
      for (int k = 0; k < readings.dimension(); k++, at++) {
        dx += (readings.x(i, k) - lastX[at]) * (readings.x(i, k) - lastX[at]);
        dg += (readings.g(i, k) - lastG[at]) * (readings.g(i, k) - lastG[at]);
        lastX[at] = readings.x(i, k);
        lastG[at] = readings.g(i, k);
      }
    }
    if (readings.round() == 0) {
      return 1;
    }
    rebalancings++;
    nextRebalancing += PERIOD * (5 + rebalancings);
    double factor = dg == 0 ? 1 : Math.sqrt(Math.sqrt(dg / dx) / gamma);
    factor = Math.max(0.25, Math.min(4, factor));
    gamma *= factor;
    return factor;
  }

  @Override
  public void save(Encoder out) {
    out.writeDouble(gamma);
    out.writeInt(rebalancings);
    out.writeInt(nextRebalancing);
    out.writeDoubles(lastX);
    out.writeDoubles(lastG);
  }

  @Override
  public void restore(Decoder in) {
    gamma = in.readDouble();
    rebalancings = in.readInt();
    nextRebalancing = in.readInt();
    in.readDoubles(lastX);
    in.readDoubles(lastG);
  }
}
