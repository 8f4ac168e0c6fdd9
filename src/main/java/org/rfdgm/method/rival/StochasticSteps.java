package org.rfdgm.method.rival;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.steps.StepPlan;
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
 * @param saga whether the rows' last slopes are kept to take the variance out of the estimate
 */
record StochasticSteps(
    double step, double decay, boolean root, int batch, boolean saga, long seed) {
  static final String BATCH = "batch";
  static final String DECAY = "decay";

  /** The length of {@link #plan}'s own parameters. */
  static final int PARAMETERS = 6;

  private static final String VARIANCE_REDUCTION = "variance-reduction";

  /** Stands in place of the step before all of these numbers, in a {@link #briefPlan}. */
  private static final double SAMPLED = -1;

  /** SAGA is proved for a third of the step that one row bears. */
  private static final double SAGA_SHARE = 1.0 / 3;

  private static final double DECAY_UNDER_ROOT = 0.01;

  static StochasticSteps given(Options options) {
    double decay = options.number(DECAY, Double.NaN);
    if (decay < 0) {
      throw options.refuse(DECAY, "must be at least 0, but is " + Text.number(decay));
    }
    int batch = options.count(BATCH, 0);
    boolean saga = options.word(VARIANCE_REDUCTION, "none", List.of("none", "saga")).equals("saga");
    if (saga && batch == 0) {
      throw options.refuse(VARIANCE_REDUCTION, "has no effect without batch");
    }
    return new StochasticSteps(StepPlan.given(options), decay, false, batch, saga, 0);
  }

  /** Reads the keys of a method whose step is constant unless it draws rows. */
  static StochasticSteps givenForConstantStep(Options options) {
    StochasticSteps given = given(options);
    if (given.batch == 0 && options.has(DECAY)) {
      throw options.refuse(DECAY, "has no effect without batch");
    }
    return given;
  }

  static StochasticSteps read(double[] parameters) {
    long seed = (long) parameters[3] << Integer.SIZE | Integer.toUnsignedLong((int) parameters[4]);
    return new StochasticSteps(
        parameters[0],
        parameters[1],
        parameters[5] % 2 == 1,
        (int) parameters[2],
        parameters[5] >= 2,
        seed);
  }

  /** Returns the steps that {@link #briefPlan} told a node. */
  static StochasticSteps at(Site site) {
    double[] parameters = site.parameters();
    return parameters[0] == SAMPLED
        ? read(Arrays.copyOfRange(parameters, 1, parameters.length))
        : new StochasticSteps(parameters[0], 0, false, 0, false, 0);
  }

  /** Returns what {@link #briefPlan} told it besides. */
  static double[] ownParameters(Site site) {
    double[] parameters = site.parameters();
    return Arrays.copyOfRange(
        parameters, parameters[0] == SAMPLED ? 1 + PARAMETERS : 1, parameters.length);
  }

  private StochasticSteps constant(double length) {
    return new StochasticSteps(length, 0, false, batch, saga, seed);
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
      first = Math.min(relativeStep / StepScale.largestCurvature(problem), longest(problem));
    }
    double mu = StepScale.convexity(problem);
    double usual = !shrinks || saga ? 0 : mu > 0 ? mu * first : DECAY_UNDER_ROOT;
    return new StochasticSteps(
        first, Double.isNaN(decay) ? usual : decay, mu == 0, batch, saga, setting.seed());
  }

  /** Returns the longest default step that the steepest rows bear. */
  double longest(Problem problem) {
    double longest = Double.POSITIVE_INFINITY;
    for (LocalProblem node : batch > 0 ? problem.nodes() : List.<LocalProblem>of()) {
      longest = Math.min(longest, (saga ? SAGA_SHARE : 1) * batch / node.rowSmoothness());
    }
    return longest;
  }

  /**
   * Fills in the defaults for a method whose step is constant unless it draws rows, and returns its
   * plan. A {@link StepTrial} finds the default step, which is at most {@code largest}/L.
   */
  Plan afterTrial(
      Rival method, Setting setting, double largest, Function<StochasticSteps, Plan> plans) {
    double relative =
        Double.isNaN(step)
            ? StepTrial.safeStep(method, setting, largest, a -> plans.apply(constant(a)))
            : largest;
    return plans.apply(completedIfSampled(setting, relative));
  }

  StochasticSteps completedIfSampled(Setting setting, double relativeStep) {
    if (batch > 0) {
      return completed(setting, relativeStep, true);
    }
    return constant(
        Double.isNaN(step) ? relativeStep / StepScale.largestCurvature(setting.problem()) : step);
  }

  /** Returns a plan whose parameters are these, and then the method's own. */
  ListedPlan plan(double... own) {
    return plan(numbers(), node -> own);
  }

  /** Does the same, but with exact gradients the step alone stands for these. */
  ListedPlan briefPlan(IntFunction<double[]> own) {
    return plan(
        batch > 0
            ? DoubleStream.concat(DoubleStream.of(SAMPLED), Arrays.stream(numbers())).toArray()
            : new double[] {step},
        own);
  }

  ListedPlan briefPlan(double... own) {
    return briefPlan(node -> own);
  }

  private double[] numbers() {
    int flags = (root ? 1 : 0) + (saga ? 2 : 0);
    return new double[] {step, decay, batch, (int) (seed >> Integer.SIZE), (int) seed, flags};
  }

  private ListedPlan plan(double[] these, IntFunction<double[]> own) {
    ListedPlan plan =
        new ListedPlan(
                node ->
                    DoubleStream.concat(Arrays.stream(these), Arrays.stream(own.apply(node)))
                        .toArray())
            .showing(StepPlan.STEP, step);
    if (decay > 0) {
      plan.showing(DECAY, decay);
    }
    return batch > 0 ? plan.showing(BATCH, batch) : plan;
  }

  double length(int iteration) {
    double divisor = 1 + decay * iteration;
    return step / (root ? Math.sqrt(divisor) : divisor);
  }

  /** Returns the draws of a node's rows for one gradient. */
  Random draws(int node, int draw) {
    return Seeds.stream(seed, BATCH, (long) node << Integer.SIZE | draw);
  }
}
