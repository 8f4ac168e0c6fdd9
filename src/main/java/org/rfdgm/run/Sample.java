package org.rfdgm.run;

import java.util.Objects;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Readings;
import org.rfdgm.problem.Units;
import org.rfdgm.support.Internal;

/**
 * The monitor's figures after a number of rounds, in the user's units.
 *
 * @param round the rounds done
 * @param objective Σ f_i(x_i)
 * @param optimalityError |objective − F*|, or NaN if F* is not known
 * @param consensusError (1/n) Σ ‖x_i − x̄‖
 * @param messages sent between neighbors so far
 * @param bytes their payload, at 8 bytes a number unless they are compressed
 * @param solves local solves so far
 * @param seconds wall time of the rounds so far: the one figure that does not repeat
 * @param distance the largest ‖x_i − x*‖, or NaN if x* is not known
 */
public record Sample(
    int round,
    double objective,
    double optimalityError,
    double consensusError,
    long messages,
    long bytes,
    long solves,
    double seconds,
    double distance) {
  @Internal
  public Sample {}

  /** Creates a sample with no distance. */
  @Internal
  public Sample(
      int round,
      double objective,
      double optimalityError,
      double consensusError,
      long messages,
      long bytes,
      long solves,
      double seconds) {
    this(
        round,
        objective,
        optimalityError,
        consensusError,
        messages,
        bytes,
        solves,
        seconds,
        Double.NaN);
  }

  /**
   * Returns the sample with its error taken from an optimum, which a resume may have found anew.
   */
  Sample against(double optimum) {
    return new Sample(
        round,
        objective,
        Math.abs(objective - optimum),
        consensusError,
        messages,
        bytes,
        solves,
        seconds,
        distance);
  }

  static Sample of(Run run, Readings readings, double seconds) {
    Units units = run.problem().units();
    double[] mean = new double[readings.dimension()];
    units.toUser(readings.mean(), mean);
    double[] optimum = Objects.requireNonNullElse(run.minimizer(), Reading.NO_NUMBERS);
    double[] distances = readings.ask(new Distances(units, mean, optimum));
    return new Sample(
        readings.round(),
        readings.objective(),
        Math.abs(readings.objective() - run.optimum()),
        distances[0] / readings.nodes(),
        readings.messages(),
        readings.bytes(),
        readings.solves(),
        seconds,
        distances[1]);
  }
}
