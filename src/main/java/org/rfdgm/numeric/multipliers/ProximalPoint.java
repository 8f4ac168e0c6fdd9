package org.rfdgm.numeric.multipliers;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Spectrum;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Minimum;
import org.rfdgm.program.Program;
import org.rfdgm.scales.SolverScales;
import org.rfdgm.support.Internal;

/**
 * Minimizes a feasible program by proximal steps whose weight falls a hundredfold each time. The
 * pull of the proximal term is a subgradient at the new point, so the search ends when that is
 * negligible. If instead the steps line up on a ray of descent, the program is unbounded.
 */
@Internal
public final class ProximalPoint {
  private static final double FIRST_WEIGHT = 1e-6;
  private static final int STEPS = 24;
  private static final double TOLERANCE = 1e-11;

  /** After this many steps a smooth loss that still moves has run into its flat tail. */
  private static final int TAIL_STEPS = 7;

  /** The largest relative error of the objective that may pass for an optimum. */
  private static final double MOST_ERROR = 1e-9;

  private final Program program;
  private final Blocks blocks;
  private final double[] curvature;
  private final double length;
  private final MultiplierMethod method;
  private final double[] x;

  private ProximalPoint(Program program) {
    this.program = program;
    blocks = Blocks.of(program);
    SolverScales scales = SolverScales.of(program);
    curvature = scales.curvature();
    length = norm(scales.lengths());
    double[] typical = scales.evenCurvature();
    Arrays.setAll(typical, k -> Dense.clamp(typical[k], curvature[k], 1e20 * curvature[k]));
    method = new MultiplierMethod(program, blocks, scales.lengths(), typical);
    x = method.newton.x;
  }

  /** Minimizes a program from one of its feasible points. */
  public static Minimum minimum(Program program, double[] start) {
    return new ProximalPoint(program).from(start);
  }

  /** Returns the point of some constraints that is nearest to 0 by their own scales. */
  public static Minimum feasiblePoint(Program constraints) {
    double[] x = new double[constraints.dimension()];
    Blocks blocks = Blocks.of(constraints);
    SolverScales scales = SolverScales.of(constraints);
    double[] curvature = scales.evenCurvature();
    MultiplierMethod method =
        new MultiplierMethod(constraints, blocks, scales.lengths(), curvature);
    return switch (method.solve(x, curvature)) {
      case SOLVED -> new Minimum(Minimum.Status.OPTIMAL, method.newton.x, "");
      case CONFLICT -> Minimum.infeasible(x);
      case OVERFLOW, STALLED ->
          new Minimum(Minimum.Status.UNKNOWN, x, "the solver could not tell whether the sets meet");
    };
  }

  private Minimum from(double[] start) {
    int d = start.length;
    System.arraycopy(start, 0, x, 0, d);
    double[] rho = new double[d];
    double[] w = new double[d];
    double peak = norm(x);
    double firstPeak = 0;
    boolean stationary = false;
    double weight = FIRST_WEIGHT;
    for (int steps = 1; steps <= STEPS; steps++, weight /= 100) {
      for (int k = 0; k < d; k++) {
        rho[k] = blocks.hessian().safeShift(k, weight * curvature[k]);
        w[k] = rho[k] * x[k];
      }
      double[] step = Dense.scaled(-1, x);
      method.startAt(x);
      if (method.solve(w, rho) != MultiplierMethod.Outcome.SOLVED) {
        return unknown("the centralized solver did not reach its tolerance");
      }
      Vectors.add(1, x, step);
      peak = Math.max(peak, norm(x));
      firstPeak = steps == 1 ? peak : firstPeak;
      if (isDescentRay(step)) {
        return Minimum.unbounded(x);
      }
      // One step more than the tolerance needs lets the flattest directions settle.
      boolean confirmed = stationary;
      stationary = method.tolerance() <= TOLERANCE && isNegligible(step, rho, peak);
      if ((stationary || steps >= TAIL_STEPS) && followsTail(step)) {
        return unknown(
            "the infimum seems not to be attained, as when the classes of a logistic"
                + " loss can be separated; add a penalty or bounds");
      }
      if (stationary
          && norm(step) > peak / 2
          && peak > 1e3 * firstPeak
          && firstPeak > 1e-9 * length) {
        break; // The slope only looks small beside the rounding errors of so distant a point.
      }
      if (stationary && confirmed) {
        return method.objectiveError() > MOST_ERROR
            ? unknown("the sets barely touch, so rounding would decide the optimum")
            : new Minimum(Minimum.Status.OPTIMAL, x, "");
      }
    }
    return unknown("the objective was still falling; it may be unbounded, or have no minimizer");
  }

  private boolean isNegligible(double[] step, double[] rho, double peak) {
    double floor = 0.1 * norm(x) + 1e-6 * peak;
    double force = 0;
    for (int k = 0; k < x.length; k++) {
      force = Math.max(force, method.newton.magnitude[k] / Math.sqrt(curvature[k]));
    }
    for (int k = 0; k < x.length; k++) {
      double root = Math.sqrt(curvature[k]);
      double scale = method.newton.magnitude[k] + 1e-3 * force * root + rho[k] * floor / root;
      if (Math.abs(rho[k] * step[k]) > TOLERANCE * scale) {
        return false;
      }
    }
    return true;
  }

  private boolean followsTail(double[] step) {
    double[] ray = withoutNoise(step);
    return program.losses().stream().anyMatch(sum -> sum.followsTail(step))
        && blocks.sets().stream().allMatch(set -> set.recession(ray) <= 0);
  }

  private double[] withoutNoise(double[] step) {
    double noise = Block.NEGLIGIBLE * norm(step);
    double[] ray = new double[step.length];
    Arrays.setAll(ray, k -> Math.abs(step[k]) * Math.sqrt(curvature[k]) > noise ? step[k] : 0);
    return ray;
  }

  private boolean isDescentRay(double[] step) {
    double[] ray = withoutNoise(step);
    double flat = 0;
    for (int k = 0; k < ray.length; k++) {
      flat += Spectrum.noise(1) * Math.abs(ray[k]) * blocks.hessian().rowMagnitude(k, ray);
    }
    if (blocks.hessian().form(ray) > flat) {
      return false;
    }
    // Squares never fall without end, whatever rounding makes of their slope along the ray.
    double[] linear = program.givenLinear();
    double slope = Vectors.dot(linear, ray) + Block.CLEARLY * Dense.dotOfMagnitudes(linear, ray);
    for (Block block : blocks.all()) {
      slope += block.recession(ray);
    }
    return slope < 0;
  }

  private double norm(double[] vector) {
    double largest = 0;
    for (int k = 0; k < vector.length; k++) {
      largest = Math.max(largest, Math.abs(vector[k]) * Math.sqrt(curvature[k]));
    }
    return largest;
  }

  private Minimum unknown(String why) {
    return new Minimum(Minimum.Status.UNKNOWN, x, why);
  }
}
