package org.rfdgm.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.rfdgm.coupled.Allocation;
import org.rfdgm.formulation.Answer;
import org.rfdgm.formulation.Certificate;
import org.rfdgm.formulation.Proof;
import org.rfdgm.grid.DcOpf;
import org.rfdgm.grid.PowerFlow;
import org.rfdgm.linalg.Dense;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Holders;
import org.rfdgm.util.Text;

/**
 * The state at the round that ended a run, in the user's units. Look at {@link #status()} first: a
 * run that missed its tolerance has a solution too. If the problem changes, all of this belongs to
 * the stage in which the run ended.
 */
public final class Result {
  private static final int LEAST_DIGITS = 6;
  private static final int MOST_DIGITS = 17;

  private final Run run;
  private final Verdict verdict;
  private final @Nullable Evidence evidence;
  private final @Nullable Throwable failure;

  private @Nullable Allocation allocation;
  private @Nullable PowerFlow powerFlow;

  /**
   * What a run knew when it ended.
   *
   * @param readings those of the nodes that are present
   * @param all those of the absent nodes too, if they are at hand
   */
  @Internal
  public record Evidence(
      Readings readings,
      Readings all,
      List<Trace.Row> rows,
      StageTrace stages,
      Answer answer,
      @Nullable Certificate certificate) {}

  /** There is no evidence only if the run ended before its first sample. */
  @Internal
  public Result(
      Run run, Verdict verdict, @Nullable Evidence evidence, @Nullable Throwable failure) {
    this.run = run;
    this.verdict = verdict;
    this.evidence = evidence;
    this.failure = failure;
  }

  /** Returns why the run ended. */
  public Status status() {
    return verdict.status();
  }

  /** Returns why the run ended, in words and with the evidence. */
  public String reason() {
    return verdict.reason();
  }

  /** Returns the number of rounds behind the solution. */
  public int rounds() {
    return last().round();
  }

  /** Returns the variables' names, in the solution's order. */
  public List<String> variables() {
    return run.problem().variables();
  }

  /**
   * Returns the mean of the nodes' estimates. If the run converged, an entry within the tolerance
   * of a bound, or of the 0 of an l1 norm, is exactly there. An infeasible or unbounded problem has
   * only NaNs.
   */
  public double[] solution() {
    return evidence == null || hasNoOptimum() ? unknown() : inUserUnits(evidence.answer().point());
  }

  /** Whether the problem is proved to have no answer, so that no point may pass for one. */
  @Internal
  public boolean hasNoOptimum() {
    return status() == Status.INFEASIBLE || status() == Status.UNBOUNDED;
  }

  /**
   * Returns the estimate x_i of the node at a position in the problem's order; NaNs if it is
   * absent. On a partitioned problem it holds the node's own variables, in its own order.
   */
  public double[] estimate(int node) {
    int position = run.position(node);
    return position < 0 && run.stage() != null ? unknown() : estimateAt(position);
  }

  /** Returns the estimate of the node at a position in the problem of {@link #run()}. */
  @Internal
  public double[] estimateAt(int position) {
    LocalProblem node = run.problem().nodes().get(position);
    if (evidence == null) {
      return Dense.filled(node.dimension(), Double.NaN);
    }
    double[] x = evidence.readings().of(position).x();
    run.problem().units().toUser(x, node::variable);
    return x;
  }

  /** Returns for each variable the least value that a node holds, and then the greatest. */
  @Internal
  public List<double[]> range() {
    double[] least = Dense.filled(run.problem().dimension(), Double.POSITIVE_INFINITY);
    double[] greatest = Dense.filled(least.length, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < run.nodes(); i++) {
      double[] x = estimateAt(i);
      for (int k = 0; k < x.length; k++) {
        int variable = run.problem().nodes().get(i).variable(k);
        least[variable] = Math.min(least[variable], x[k]);
        greatest[variable] = Math.max(greatest[variable], x[k]);
      }
    }
    return List.of(least, greatest);
  }

  /**
   * Returns null unless the problem is a power flow, and the run has values that mean something.
   */
  @Internal
  public synchronized @Nullable PowerFlow powerFlow() {
    if (powerFlow == null
        && evidence != null
        && !hasNoOptimum()
        && run.problem().provenance() instanceof DcOpf opf) {
      powerFlow = new PowerFlow(opf, run.problem(), evidence.answer().point(), evidence.readings());
    }
    return powerFlow;
  }

  /**
   * Returns the values of a node's own variables in a coupled problem, which are NaNs where {@link
   * #solution()} has them; else no values.
   */
  public double[] allocation(int node) {
    Allocation all = allocation();
    return all == null || run.position(node) < 0 ? new double[0] : allocationAt(run.position(node));
  }

  /** Does the same for a position in the coupled problem of {@link #run()}. */
  @Internal
  public double[] allocationAt(int position) {
    double[] values = Objects.requireNonNull(allocation()).values(position);
    return hasNoOptimum() ? Dense.filled(values.length, Double.NaN) : values;
  }

  /** Returns null unless the problem is coupled and the run has readings. */
  @Internal
  public synchronized @Nullable Allocation allocation() {
    if (allocation == null && evidence != null) {
      allocation = run.formulation().allocation(evidence.readings());
    }
    return allocation;
  }

  /** Returns the objective, the errors and the costs at the last round. */
  public Sample last() {
    return rows().isEmpty()
        ? new Sample(0, Double.NaN, Double.NaN, Double.NaN, 0, 0, 0, 0)
        : rows().get(rows().size() - 1).sample();
  }

  /** Returns the samples kept: dense early, thinning out, and ending with {@link #last()}. */
  public List<Sample> trace() {
    return rows().stream().map(Trace.Row::sample).toList();
  }

  /** Returns the stages that were run, or none if the problem has no changes. */
  public List<StageResult> stages() {
    return stageTrace().rows().stream().map(StageTrace.Row::figures).toList();
  }

  /** Returns the mean of {@link StageResult#distance} over the stages whose optimum is known. */
  public OptionalDouble trackingError() {
    return ifKnown(Measure.TRACKING_ERROR);
  }

  /** Returns the sum of {@link StageResult#regret} over those stages. */
  public OptionalDouble regret() {
    return ifKnown(Measure.REGRET);
  }

  private OptionalDouble ifKnown(Measure measure) {
    double value = measure.of(last());
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  @Internal
  public StageTrace stageTrace() {
    return evidence == null ? StageTrace.NONE : evidence.stages();
  }

  /** Returns F* from the centralized solver, if it was asked for and found. */
  public OptionalDouble referenceObjective() {
    return ifFinite(run.optimum());
  }

  /** Returns the minimizer that the centralized solver found. There may be others. */
  public Optional<double[]> referenceSolution() {
    return Optional.ofNullable(run.minimizer());
  }

  /** Returns F at {@link #solution()}. */
  public double solutionObjective() {
    if (evidence == null || hasNoOptimum()) {
      return Double.NaN;
    }
    try {
      return run.formulation().objective(evidence.readings(), evidence.answer().point());
    } catch (Holders.Away away) {
      return Double.NaN;
    }
  }

  /** Returns |F − F*| / |F*| at {@link #solution()}, if F* is known and clear of 0. */
  public OptionalDouble relativeError() {
    Certificate certificate = certificate();
    if (certificate != null && certificate.optimumIsZero()) {
      return OptionalDouble.empty();
    }
    return ifFinite(Math.abs((solutionObjective() - run.optimum()) / run.optimum()));
  }

  /** Returns what a reader of this result should know before relying on it, a sentence each. */
  public List<String> warnings() {
    List<String> all = new ArrayList<>(run.warnings());
    if (evidence != null) {
      all.addAll(evidence.answer().warnings());
    }
    all.addAll(stageTrace().warnings(run));
    return List.copyOf(all);
  }

  /** Returns one line on what to do next, empty if there is nothing to say. */
  @Internal
  public String advice() {
    return verdict.advice();
  }

  /**
   * Returns some entries of {@link #solution()} as text, with the digits that the run has earned.
   */
  @Internal
  public List<String> solutionText(List<Integer> variables) {
    double[] x = solution();
    double[] accuracy = evidence == null ? unknown() : inUserUnits(evidence.answer().accuracy());
    double[] spread = new double[x.length];
    for (double[] own : range()) {
      Arrays.setAll(spread, k -> Math.max(spread[k], Math.abs(own[k] - x[k])));
    }
    List<String> texts = new ArrayList<>();
    for (int k : variables) {
      double error = Double.isFinite(accuracy[k]) ? Math.abs(accuracy[k]) : 0;
      double earned =
          StrictMath.log10(Math.abs(x[k]) / Math.max(Math.max(error, spread[k]), Math.ulp(x[k])));
      texts.add(
          Text.number(x[k], (int) Dense.clamp(earned > 0 ? earned : 0, LEAST_DIGITS, MOST_DIGITS)));
    }
    return texts;
  }

  /** Returns a bound that F* cannot lie below, where convexity certifies one. */
  public OptionalDouble lowerBound() {
    Certificate certificate = certificate();
    return ifFinite(certificate == null ? Double.NaN : certificate.lowerBound());
  }

  /** Returns a certified bound on {@link #solutionObjective()} − F*, if there is a lower bound. */
  public OptionalDouble gap() {
    Certificate certificate = certificate();
    return ifFinite(certificate == null ? Double.NaN : certificate.gap());
  }

  /**
   * Returns the strongest evidence behind {@link Status#CONVERGED}: "gap", "reference" or
   * "residuals". A run with another status has none.
   */
  public Optional<String> confirmedBy() {
    return proof().map(Proof::word);
  }

  /** Returns one sentence on how it is known that the run has converged; else nothing. */
  @Internal
  public String confirmation() {
    return proof().map(this::sentence).orElse("");
  }

  private String sentence(Proof proof) {
    return switch (proof) {
      case GAP ->
          "Confirmed by the lower bound: F is at most "
              + Text.number(gap().orElseThrow(), 2)
              + " above the optimum.";
      case REFERENCE -> "Confirmed by the central solver: F agrees with its F*.";
      case RESIDUALS ->
          "Only the residuals vouch for this: "
              + (referenceObjective().isPresent()
                  ? "F agrees with F* to no better than rounding allows."
                  : "there is no F*, and no lower bound that is close enough.");
    };
  }

  private Optional<Proof> proof() {
    return Optional.ofNullable(status() == Status.CONVERGED ? certificate() : null)
        .map(Certificate::confirmedBy);
  }

  private @Nullable Certificate certificate() {
    return evidence == null ? null : evidence.certificate();
  }

  /**
   * Returns the most by which {@link #solution()} breaks any node's constraints, or by which the
   * allocation breaks the coupling.
   */
  public double constraintViolation() {
    return evidence == null
        ? Double.NaN
        : run.formulation().violation(evidence.readings(), evidence.answer().point());
  }

  /** Returns the run, which is only the stage in which it ended if the problem changes. */
  @Internal
  public Run run() {
    return run;
  }

  @Internal
  public List<Trace.Row> rows() {
    return evidence == null ? List.of() : evidence.rows();
  }

  /** Returns the last readings, in the coordinates that the nodes work in. */
  @Internal
  public @Nullable Readings readings() {
    return evidence == null ? null : evidence.readings();
  }

  /** Returns the same with those of the absent nodes, unless a cluster has failed. */
  @Internal
  public @Nullable Readings allReadings() {
    return evidence == null ? null : evidence.all();
  }

  /** Returns the exception behind {@link Status#FAILED}, if there was one. */
  @Internal
  public @Nullable Throwable failure() {
    return failure;
  }

  private double[] inUserUnits(double[] x) {
    double[] converted = new double[x.length];
    run.problem().units().toUser(x, converted);
    return converted;
  }

  private double[] unknown() {
    double[] x = new double[run.problem().dimension()];
    Arrays.fill(x, Double.NaN);
    return x;
  }

  private static OptionalDouble ifFinite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
