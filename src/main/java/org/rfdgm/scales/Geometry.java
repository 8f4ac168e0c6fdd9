package org.rfdgm.scales;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Internal;

/**
 * Where a problem lies, and its shape and size. It moves with the problem when the variables are
 * shifted or rescaled, and constants in the objective leave it alone. A poor guess costs rounds.
 *
 * @param frame its metric M has the shape of the summed objective's Hessian, with kinks rounded
 *     off. Its origin is 0, unless the problem's data lie many lengths from there
 * @param curvature the factor that turns M into that Hessian
 * @param length in the norm of M, the distance over which the nodes' subgradients change by about
 *     their own size; 0 if the problem shows none
 * @param finer the same in a finer metric, which was measured but found not worth its cost; or null
 */
@Internal
public record Geometry(Frame frame, double curvature, double length, @Nullable Geometry finer) {
  /** Data this many lengths away are measured from where they lie. */
  private static final double APART = 4;

  /** Data this many lengths away get an origin of their own. */
  private static final double FAR = 100;

  private static final int MOST_MOVES = 3;

  public Geometry(Frame frame, double curvature, double length) {
    this(frame, curvature, length, null);
  }

  /** Measures the sum of the nodes. */
  public static Geometry of(List<? extends Measurable> nodes) {
    double[] zero = new double[nodes.get(0).dimension()];
    ScaleSummary atZero = new ScaleSummary(nodes, zero);
    ScaleSummary summary = atZero;
    Stiffness guess = new Stiffness(atZero);
    for (int moves = 0; moves < MOST_MOVES; moves++) {
      double[] step = DataCenter.stepFrom(summary);
      double[] center = summary.point.clone();
      Vectors.add(1, step, center);
      if (!Vectors.isFinite(center) || Arrays.equals(center, summary.point)) {
        break;
      }
      ScaleSummary there = new ScaleSummary(nodes, center);
      Stiffness guessThere = new Stiffness(there);
      if (!exceeds(center, APART, guessThere)) {
        break;
      }
      summary = there;
      guess = guessThere;
      if (!exceeds(step, FAR, guess)) {
        break; // After a long step another one removes its rounding errors.
      }
    }
    double[] origin = exceeds(summary.point, FAR, guess) ? summary.point : zero;
    if (Dense.largest(guess.lengths()) == 0 && Dense.largest(origin) > 0) {
      // Data that all pass through one point have no length but their distance from 0.
      summary = new ScaleSummary(nodes, beside(origin, new Stiffness(atZero).byVariable()));
      guess = new Stiffness(summary);
    }
    return ShortRowGeometry.of(summary, guess, origin);
  }

  /** Returns the sizes that are typical in the problem's own coordinates. */
  public Geometry withoutFrame() {
    return resized(Frame.PLAIN, typicalDiagonal());
  }

  /**
   * Returns the geometry for methods of any kind. It has the finest metric, since a gradient method
   * pays for every factor of the condition number. The metric is scaled to give a curvature that
   * does not depend on the problem's coordinates, so that a given step does not either.
   */
  public Geometry forAnyMethod(double wanted) {
    if (finer != null) {
      return finer.forAnyMethod(wanted);
    }
    double size = frame.metric().isIdentity() ? 1 : wanted / curvature;
    return resized(new Frame(frame.metric().dividedBy(size), frame.origin()), size);
  }

  private Geometry resized(Frame other, double size) {
    return new Geometry(other, curvature * size, length / Math.sqrt(size));
  }

  private double typicalDiagonal() {
    return frame.metric().isIdentity() ? 1 : Medians.lower(frame.metric().diagonal());
  }

  /** Whether a step is so many lengths long in some variable. */
  private static boolean exceeds(double[] step, double times, Stiffness guess) {
    double[] lengths = guess.lengths();
    return IntStream.range(0, step.length).anyMatch(k -> Math.abs(step[k]) > times * lengths[k]);
  }

  /** Returns a point that is off the given one by a thousandth of its typical entry. */
  private static double[] beside(double[] point, double[] stiffness) {
    double[] sizes = new double[point.length];
    Arrays.setAll(sizes, k -> Math.abs(point[k]) * Math.sqrt(stiffness[k]));
    double step = Math.max(1e-3 * Medians.lower(sizes), 1e-13 * Dense.largest(sizes));
    Arrays.setAll(sizes, k -> point[k] - step / Math.sqrt(stiffness[k]));
    return sizes;
  }
}
