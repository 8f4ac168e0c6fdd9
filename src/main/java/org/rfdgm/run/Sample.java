package org.rfdgm.run;

import org.rfdgm.linalg.Vectors;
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

  static Sample of(Run run, Readings readings, double seconds) {
    Units units = run.problem().units();
    double[] mean = new double[readings.dimension()];
    units.toUser(readings.mean(), mean);
    double[] x = new double[mean.length];
    double[] optimum = run.minimizer();
    double furthest = optimum == null ? Double.NaN : 0;
    double distances = 0;
    long messages = 0;
    long bytes = 0;
    long solves = 0;
    for (int i = 0; i < readings.nodes(); i++) {
      Reading reading = readings.of(i);
      units.toUser(reading.x(), x);
      distances += Vectors.distance(x, mean);
      if (optimum != null) {
        furthest = Math.max(furthest, Vectors.distance(x, optimum));
      }
      messages += reading.messages();
      bytes += reading.bytes();
      solves += reading.solves();
    }
    return new Sample(
        readings.round(),
        readings.objective(),
        Math.abs(readings.objective() - run.optimum()),
        distances / readings.nodes(),
        messages,
        bytes,
        solves,
        seconds,
        furthest);
  }
}
