package org.rfdgm.compare;

import java.util.Objects;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.run.Measure;
import org.rfdgm.run.Run;
import org.rfdgm.run.Sample;
import org.rfdgm.support.Internal;

/**
 * What relative errors are divided by: how far the starting point x₀ is from the optimum. It is the
 * same for every method on an instance. A size that is 0 or not finite counts as 1.
 *
 * @param objective |F(x₀) − F*|, or |F*| for a coupled problem, where prices have no cost
 * @param distance ‖x₀ − x*‖, in the user's units
 */
@Internal
public record Scale(double objective, double distance) {
  public static final Scale ONE = new Scale(1, 1);

  static Scale of(Run instance) {
    double[] start =
        Objects.requireNonNullElse(
            instance.problem().start(), new double[instance.problem().dimension()]);
    double objective = instance.formulation().objectiveAtStart(start);
    double[] inUserUnits = new double[start.length];
    instance.problem().units().toUser(start, inUserUnits);
    return new Scale(
        orOne(Math.abs(objective - instance.optimum())),
        orOne(Vectors.distance(inUserUnits, Objects.requireNonNull(instance.minimizer()))));
  }

  private static double orOne(double size) {
    return size > 0 && Double.isFinite(size) ? size : 1;
  }

  /** Returns a measure over its size, if it is an error that has one. */
  public double of(Measure measure, Sample sample) {
    return measure.of(sample)
        / switch (measure.kind()) {
          case OBJECTIVE_ERROR -> objective;
          case DISTANCE -> distance;
          case ERROR, LOSS, SCORE -> 1;
        };
  }

  /** Returns the larger of a sample's two errors, each divided by its size. */
  double error(Sample sample) {
    return Math.max(of(Measure.OPTIMALITY, sample), of(Measure.CONSENSUS, sample));
  }
}
