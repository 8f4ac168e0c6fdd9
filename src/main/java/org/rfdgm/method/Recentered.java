package org.rfdgm.method;

import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/** RFDGM whose regularizer follows the iterates, which removes its bias. */
@Internal
public final class Recentered implements Method {
  public static final String NAME = "rfdgm-recentered";

  private static final double ALPHA = 0.9;

  public static Recentered from(Options options) {
    return new Recentered();
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Plan plan(Setting setting) {
    return new Plan() {
      @Override
      public double weight(int i, int degreeI, int j, int degreeJ, double given) {
        return 1.0 / Math.max(degreeI, degreeJ); // (30) divided by γ
      }

      @Override
      public Supervisor supervisor() {
        return new RecenteredRule(setting.problem().size() * setting.problem().dimension());
      }
    };
  }

  @Override
  public NodeState start(Site site) {
    return new Node(site);
  }

  private static final class Node implements NodeState {
    private final Site site;
    private final double[] w;
    private final double[] x;
    private final double[] z;
    private final double[] shifted;
    private double gamma = 1;
    private double @Nullable [] message;

    Node(Site site) {
      this.site = site;
      w = new double[site.dimension()];
      x = new double[w.length];
      z = new double[w.length];
      shifted = new double[w.length];
      solve();
    }

    private void solve() {
      for (int k = 0; k < w.length; k++) {
        shifted[k] = w[k] + gamma * z[k];
      }
      site.argmax(shifted, gamma, x);
      message = null;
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
      solve();
    }

    @Override
    public void steer(Steer steer) {
      for (int k = 0; k < w.length; k++) {
        z[k] = steer.flag() ? x[k] : x[k] - (x[k] - z[k]) / steer.factor();
      }
      gamma *= steer.factor();
      solve();
    }

    @Override
    public double[] x() {
      return x;
    }

    @Override
    public boolean subgradient(double[] into) {
      for (int k = 0; k < x.length; k++) {
        into[k] = w[k] - gamma * (x[k] - z[k]);
      }
      return true;
    }

    @Override
    public double[] extras() {
      return z;
    }

    @Override
    public void save(Encoder out) {
      out.writeDouble(gamma);
      out.writeDoubles(w);
      out.writeDoubles(x);
      out.writeDoubles(z);
    }

    @Override
    public void restore(Decoder in) {
      gamma = in.readDouble();
      in.readDoubles(w);
      in.readDoubles(x);
      in.readDoubles(z);
    }
  }
}
