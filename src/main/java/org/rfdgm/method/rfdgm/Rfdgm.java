package org.rfdgm.method.rfdgm;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * Algorithm 1 of Wu, Sou and Lu, "A Regularized Fenchel Dual Gradient Method for Nonsmooth
 * Optimization over Time-varying Networks". It converges linearly to the optimum of the regularized
 * problem (7). A round costs a node one message per neighbor and one argmax. On a partitioned
 * problem line 4 runs variable by variable, over the neighbors that hold each.
 */
@Internal
public final class Rfdgm implements Method {
  public static final String NAME = "rfdgm";

  // The values of Section VI.
  private static final double DEFAULT_GAMMA = 0.1;
  private static final double DEFAULT_KAPPA = 1e-4;

  private final double[] gamma;
  private final double[] kappa;
  private final double step;
  private final Weights weights;

  /**
   * @param gamma one value for all nodes, or one for each
   * @param kappa likewise
   * @param step α, or NaN for nine tenths of the bound in (11)
   */
  public Rfdgm(double[] gamma, double[] kappa, double step, Weights weights) {
    this.gamma = gamma.clone();
    this.kappa = kappa.clone();
    this.step = step;
    this.weights = weights;
  }

  public static Rfdgm from(Options options) {
    return new Rfdgm(
        atLeastZero(options, "gamma", DEFAULT_GAMMA),
        atLeastZero(options, "kappa", DEFAULT_KAPPA),
        options.positive("step", Double.NaN),
        Weights.from(options));
  }

  private static double[] atLeastZero(Options options, String key, double fallback) {
    double[] values = options.numbers(key, fallback);
    double least = Arrays.stream(values).min().orElse(0);
    if (least < 0) {
      throw options.refuse(key, "must be at least 0, but holds " + Text.number(least));
    }
    return values;
  }

  @Override
  public String name() {
    return NAME;
  }

  /** Refuses a starting point, for a method whose x follows from its multipliers. */
  public static Optional<String> startObstacle(Setting setting) {
    return setting.problem().start() == null
        ? Optional.empty()
        : Optional.of(
            "cannot start from a given point, since its x follows from multipliers that start at 0;"
                + " remove problem.start");
  }

  @Override
  public Optional<String> obstacle(Setting setting) {
    return startObstacle(setting);
  }

  @Override
  public boolean takesPartitionedProblems() {
    return true;
  }

  @Override
  public RfdgmPlan plan(Setting setting) {
    return new RfdgmPlan(setting, gamma, kappa, step, weights);
  }

  @Override
  public Set<LinkCondition> bears() {
    return Set.of(LinkCondition.NODES_OFF);
  }

  @Override
  public NodeState start(Site site) {
    double[] parameters = site.parameters();
    return new Node(site, parameters[0], parameters[1], parameters[2]);
  }

  /** Line 6 is the default {@link NodeState#idle}: a node without neighbors does nothing. */
  public static final class Node implements NodeState {
    private final Site site;
    private final double gamma;
    private final double kappa;
    private final double alpha;
    private final double[] w;
    private final double[] x;
    private double @Nullable [] gradient;

    /** Line 1, with w = 0. */
    public Node(Site site, double gamma, double kappa, double alpha) {
      this.site = site;
      this.gamma = gamma;
      this.kappa = kappa;
      this.alpha = alpha;
      w = new double[site.dimension()];
      x = new double[site.dimension()];
      site.argmax(w, gamma, x);
    }

    /** Line 3. */
    @Override
    public double[] send(Neighbors neighbors, int k) {
      return site.problem().holdsAll()
          ? gradient()
          : site.entriesFor(neighbors.index(k), gradient());
    }

    @Override
    public void receive(Neighbors neighbors) {
      double[] own = gradient();
      for (int j = 0; j < neighbors.size(); j++) { // line 4, the third equation of (8)
        double rate = alpha * neighbors.weight(j);
        double[] theirs = neighbors.heard(j);
        int[] at = site.shared(neighbors.index(j));
        for (int k = 0; k < at.length; k++) {
          w[at[k]] -= rate * (own[at[k]] - theirs[k]);
        }
      }
      site.argmax(w, gamma, x); // line 5, the second equation of (8)
      gradient = null;
    }

    /** This node's block of (6): x + κw. */
    private double[] gradient() {
      if (gradient == null) {
        gradient = new double[x.length];
        for (int k = 0; k < x.length; k++) {
          gradient[k] = x[k] + kappa * w[k];
        }
      }
      return gradient;
    }

    @Override
    public double[] x() {
      return x;
    }

    /** The optimality condition of line 5. */
    @Override
    public boolean subgradient(double[] into) {
      for (int k = 0; k < x.length; k++) {
        into[k] = w[k] - gamma * x[k];
      }
      return true;
    }

    @Override
    public double[] extras() {
      // The monitor adds κw to x, so in a frame w goes back as a step does.
      double[] step = w.clone();
      site.problem().frame().metric().unwhitenStep(step);
      double[] extras = Arrays.copyOf(step, w.length + 1);
      extras[w.length] = kappa;
      return extras;
    }

    @Override
    public void save(Encoder out) {
      out.writeDoubles(w);
      out.writeDoubles(x);
    }

    @Override
    public void restore(Decoder in) {
      in.readDoubles(w);
      in.readDoubles(x);
    }
  }
}
