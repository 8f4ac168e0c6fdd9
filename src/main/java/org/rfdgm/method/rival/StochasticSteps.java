package org.rfdgm.method.rival;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.rfdgm.method.Options;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.StepPlan;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.util.Seeds;
import org.rfdgm.util.Text;

/**
 * Steps step/(1 + decay · k) along gradients from {@code batch} rows. Until {@link #completed}, a
 * number that the user did not give is NaN.
 *
 * @param root whether the divisor is its square root, as suits objectives without strong convexity
 * @param batch 0 for exact gradients
 */
record StochasticSteps(double step, double decay, boolean root, int batch, long seed) {
  static final String BATCH = "batch";
  static final String DECAY = "decay";

  /** The length of {@link #plan}'s own parameters. */
  static final int PARAMETERS = 6;

  private static final double DECAY_UNDER_ROOT = 0.01;

  static StochasticSteps given(Options options) {
    double decay = options.number(DECAY, Double.NaN);
    if (decay < 0) {
      throw options.refuse(DECAY, "must be at least 0, but is " + Text.number(decay));
    }
    return new StochasticSteps(StepPlan.given(options), decay, false, options.count(BATCH, 0), 0);
  }

  static StochasticSteps read(double[] parameters) {
    long seed = (long) parameters[3] << Integer.SIZE | Integer.toUnsignedLong((int) parameters[4]);
    return new StochasticSteps(
        parameters[0], parameters[1], parameters[5] > 0, (int) parameters[2], seed);
  }

  Optional<String> obstacle(Problem problem) {
    if (batch == 0) {
      return Optional.empty();
    }
    return problem.nodes().stream().allMatch(node -> node.rows() == 0)
        ? Optional.of("cannot draw a batch, since no node has rows of data under a smooth loss")
        : Optional.empty();
  }

  /**
   * Fills in the defaults. With them the steps are 1/(μk + L/relativeStep), or shorter where a
   * single row is steep.
   */
  StochasticSteps completed(Setting setting, double relativeStep, boolean shrinks) {
    Problem problem = setting.problem();
    double first = step;
    if (Double.isNaN(first)) {
      first = relativeStep / StepScale.largestCurvature(problem);
      for (LocalProblem node : batch > 0 ? problem.nodes() : List.<LocalProblem>of()) {
        first = Math.min(first, batch / node.rowSmoothness());
      }
    }
    double mu = StepScale.convexity(problem);
    double usual = !shrinks ? 0 : mu > 0 ? mu * first : DECAY_UNDER_ROOT;
    return new StochasticSteps(
        first, Double.isNaN(decay) ? usual : decay, mu == 0, batch, setting.seed());
  }

  /** Returns a plan whose parameters are these, and then the method's own. */
  ListedPlan plan(double... own) {
    double[] parameters = new double[PARAMETERS + own.length];
    double[] these = {step, decay, batch, (int) (seed >> Integer.SIZE), (int) seed, root ? 1 : 0};
    System.arraycopy(these, 0, parameters, 0, PARAMETERS);
    System.arraycopy(own, 0, parameters, PARAMETERS, own.length);
    ListedPlan plan = new ListedPlan(parameters).showing(StepPlan.STEP, step);
    if (decay > 0) {
      plan.showing(DECAY, decay);
    }
    return batch > 0 ? plan.showing(BATCH, batch) : plan;
  }

  double length(int iteration) {
    double divisor = 1 + decay * iteration;
    return step / (root ? Math.sqrt(divisor) : divisor);
  }

  /** Returns a node's gradient of the smooth part. Each {@code draw} has its own rows. */
  double[] gradient(Site site, double[] x, int draw) {
    double[] gradient = new double[x.length];
    if (batch == 0) {
      site.problem().smoothGradient(x, gradient);
    } else {
      Random rows = Seeds.stream(seed, BATCH, (long) site.index() << Integer.SIZE | draw);
      site.problem().sampledGradient(x, batch, rows, gradient);
    }
    return gradient;
  }
}
