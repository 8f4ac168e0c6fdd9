package org.rfdgm.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Readings;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Text;

/**
 * The state at the round that ended a run, in the user's units. Look at {@link #status()} first: a
 * run that missed its tolerance has a solution too.
 */
public final class Result {
  private final Run run;
  private final Verdict verdict;
  private final @Nullable Readings readings;
  private final List<Trace.Row> rows;
  private final double lowerBound;
  private final @Nullable Throwable failure;

  /** The readings are null, and the rows empty, only if the run failed before its first sample. */
  @Internal
  public Result(
      Run run,
      Verdict verdict,
      @Nullable Readings readings,
      List<Trace.Row> rows,
      double lowerBound,
      @Nullable Throwable failure) {
    this.run = run;
    this.verdict = verdict;
    this.readings = readings;
    this.rows = rows;
    this.lowerBound = lowerBound;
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

  /** Returns x̄, the mean of the nodes' estimates. */
  public double[] solution() {
    return readings == null ? unknown() : inUserUnits(readings.mean());
  }

  /** Returns the estimate x_i of the node at a position in the problem's order. */
  public double[] estimate(int node) {
    return readings == null ? unknown() : inUserUnits(readings.of(node).x());
  }

  /** Returns the objective, the errors and the costs at the last round. */
  public Sample last() {
    return rows.isEmpty()
        ? new Sample(0, Double.NaN, Double.NaN, Double.NaN, 0, 0, 0, 0)
        : rows.get(rows.size() - 1).sample();
  }

  /** Returns the samples kept: dense early, thinning out, and ending with {@link #last()}. */
  public List<Sample> trace() {
    return rows.stream().map(Trace.Row::sample).toList();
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
    if (readings == null) {
      return Double.NaN;
    }
    double[] x = readings.mean();
    double sum = 0;
    for (LocalProblem node : run.problem().nodes()) {
      sum += node.value(x);
    }
    return sum;
  }

  /** Returns |F − F*| / |F*| at {@link #solution()}, if F* is known and is not 0. */
  public OptionalDouble relativeError() {
    return ifFinite(Math.abs((solutionObjective() - run.optimum()) / run.optimum()));
  }

  /** Returns what a reader of this result should know before relying on it, a sentence each. */
  public List<String> warnings() {
    return List.of();
  }

  /** Returns one line on what to do next, empty if there is nothing to say. */
  @Internal
  public String advice() {
    return status().advice();
  }

  /**
   * Returns the first entries of {@link #solution()} as text, with the digits that the run has
   * earned.
   */
  @Internal
  public List<String> solutionText(int variables) {
    return Arrays.stream(solution()).limit(variables).mapToObj(Text::number).toList();
  }

  /** Returns a bound that F* cannot lie below, where convexity certifies one. */
  public OptionalDouble lowerBound() {
    return ifFinite(lowerBound);
  }

  /** Returns the most by which x̄ breaks any node's constraints. */
  public double constraintViolation() {
    if (readings == null) {
      return Double.NaN;
    }
    double[] mean = readings.mean();
    double worst = 0;
    for (LocalProblem node : run.problem().nodes()) {
      worst = Math.max(worst, node.violation(mean));
    }
    return worst;
  }

  @Internal
  public Run run() {
    return run;
  }

  @Internal
  public List<Trace.Row> rows() {
    return rows;
  }

  /** Returns the last readings, in the coordinates that the nodes work in. */
  @Internal
  public @Nullable Readings readings() {
    return readings;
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
