package org.rfdgm.method.rfdgm;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rfdgm.method.LinkRule;
import org.rfdgm.method.Setting;
import org.rfdgm.method.supervision.SupervisedPlan;
import org.rfdgm.method.supervision.Supervisor;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** RFDGM's parameters on one problem, checked against (4) and (11). */
@Internal
public final class RfdgmPlan implements SupervisedPlan {
  /** The default α is this share of the bound 2/δ. */
  private static final double STEP_SHARE = 0.9;

  private final double[] gamma;
  private final double[] kappa;
  private final double[] c;
  private final Weights weights;
  private final double delta;
  private final double step;
  private final boolean perfectLinks;

  /** The arguments are those of {@link Rfdgm#Rfdgm}. */
  public RfdgmPlan(Setting setting, double[] gamma, double[] kappa, double step, Weights weights) {
    int n = setting.problem().size();
    this.gamma = perNode("gamma", gamma, n);
    this.kappa = perNode("kappa", kappa, n);
    this.weights = weights;
    perfectLinks = setting.schedule().transmission().perfect() && setting.schedule().punctual();
    c = new double[n];
    for (int i = 0; i < n; i++) {
      LocalProblem node = setting.problem().nodes().get(i);
      c[i] = 1 / (this.gamma[i] + node.theta()) + this.kappa[i];
      if (!Double.isFinite(c[i])) {
        throw new BadInputException(
            "node "
                + Text.quote(node.id())
                + ": gamma + theta = 0, since its objective is not strongly convex, so its argmax"
                + " has no unique solution; set method.gamma above 0, or use rfdgm-recentered");
      }
    }
    delta = weights.delta(setting, c);
    this.step = Double.isNaN(step) ? defaultStep(delta) : step;
  }

  public static double defaultStep(double delta) {
    return STEP_SHARE * 2 / delta;
  }

  private static double[] perNode(String key, double[] values, int nodes) {
    if (values.length != 1 && values.length != nodes) {
      throw new BadInputException(
          "method."
              + key
              + " lists "
              + Text.count(values.length, "value")
              + " for "
              + Text.count(nodes, "node")
              + "; give one number, or one for each node");
    }
    double[] all = new double[nodes];
    Arrays.setAll(all, i -> values[values.length == 1 ? 0 : i]);
    return all;
  }

  public double gamma(int node) {
    return gamma[node];
  }

  public double kappa(int node) {
    return kappa[node];
  }

  /** Returns L of (5). */
  public double smoothness() {
    return Arrays.stream(c).max().orElseThrow();
  }

  /** Returns δ of (10). */
  public double delta() {
    return delta;
  }

  /** Returns α. */
  public double step() {
    return step;
  }

  @Override
  public double[] parameters(int node) {
    return new double[] {gamma[node], kappa[node], step};
  }

  @Override
  public double weight(int i, int degreeI, int j, int degreeJ, double given) {
    return weights.of(c[i], degreeI, c[j], degreeJ, given);
  }

  @Override
  public Optional<LinkRule> linkRule() {
    return Optional.of(new Weights.Rule(weights, c));
  }

  @Override
  public Map<String, Double> settings() {
    Map<String, Double> settings = new LinkedHashMap<>();
    putIfShared(settings, "gamma", gamma);
    putIfShared(settings, "kappa", kappa);
    settings.put("step", step);
    return settings;
  }

  private static void putIfShared(Map<String, Double> settings, String key, double[] values) {
    if (Arrays.stream(values).allMatch(value -> value == values[0])) {
      settings.put(key, values[0]);
    }
  }

  @Override
  public List<String> warnings() {
    return step < 2 / delta
        ? List.of()
        : List.of(
            "step = "
                + Text.number(step)
                + " is not below 2/delta = "
                + Text.number(2 / delta)
                + ", so convergence is not guaranteed");
  }

  @Override
  public Supervisor supervisor() {
    return new Supervisor() {
      /** On other links the w_i stop summing to 0, and settle away from the regularized optimum. */
      @Override
      public boolean regularizes() {
        return perfectLinks;
      }
    };
  }
}
