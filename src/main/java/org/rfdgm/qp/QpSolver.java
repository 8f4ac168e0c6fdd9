package org.rfdgm.qp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * Solves one program for changing costs. It starts from the last solution with {@link BindingRows}.
 * If there is none, or many rows change, {@link InteriorPoint} first finds a nearby point.
 */
@Internal
public final class QpSolver {
  /** A warm solve gives up after about as many factorizations as a cold one takes. */
  private static final int WARM_FACTORIZATIONS = 40;

  private static final int FINAL_FACTORIZATIONS = 150;

  private static final int MOST_PARABOLAS = 100;

  /** The largest relative error that passes where rounding stalls the methods. */
  private static final double LOOSEST = 1e-9;

  private static final double[] NONE = {};

  /** How a solve ended. */
  public enum Outcome {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    UNKNOWN
  }

  private final Qp qp;
  private final List<Curves.Curve> curves;
  private final KktSystem system;
  private final BindingRows exact;
  private double rho = Double.NaN;
  private double[] further = NONE;

  QpSolver(Qp qp, List<Curves.Curve> curves) {
    this.curves = curves;
    this.qp = qp;
    system = new KktSystem(qp);
    exact = new BindingRows(qp, system);
  }

  /**
   * Solves with w'x taken off the objective. It may have fewer entries than there are variables.
   */
  public Outcome solve(double[] w, double newRho) {
    return solve(w, newRho, NONE);
  }

  /** Does the same with further entries on the diagonal of H, for this solve alone. */
  public Outcome solve(double[] w, double newRho, double[] diagonal) {
    if (curves.isEmpty()) {
      return solveQuadratic(w, newRho, diagonal);
    }
    double[] x = new double[qp.variables];
    Arrays.setAll(x, k -> Dense.clamp(exact.x[k] * qp.units[k], qp.lower[k], qp.upper[k]));
    Curves parabolas = new Curves(curves, x);
    for (int steps = 0; steps < MOST_PARABOLAS; steps++) {
      double[] pull = Arrays.copyOf(w, x.length);
      double[] curvatures = Arrays.copyOf(diagonal, x.length);
      parabolas.addTo(pull, curvatures);
      Outcome outcome = solveQuadratic(pull, newRho, curvatures);
      if (outcome != Outcome.OPTIMAL) {
        return outcome;
      }
      point(x);
      if (parabolas.moveTo(x)) {
        return outcome;
      }
    }
    return Outcome.UNKNOWN;
  }

  private Outcome solveQuadratic(double[] w, double newRho, double[] curvatures) {
    if (qp.unmeetable >= 0) {
      return Outcome.INFEASIBLE;
    }
    if (newRho != rho || !Arrays.equals(curvatures, further)) {
      rho = newRho;
      further = curvatures.clone();
      qp.setCurvature(rho, further);
      exact.forgetFactor();
    }
    Arrays.setAll(qp.c, k -> (qp.givenLinear[k] - (k < w.length ? w[k] : 0)) * qp.units[k]);
    if (exact.hasStart() && exact.solve(WARM_FACTORIZATIONS) <= 100 * BindingRows.TOLERANCE) {
      return Outcome.OPTIMAL;
    }
    InteriorPoint cold = new InteriorPoint(qp, system);
    InteriorPoint.Outcome outcome = cold.run();
    if (outcome == InteriorPoint.Outcome.NEAR && finish(cold)) {
      return Outcome.OPTIMAL;
    }
    boolean ray = outcome == InteriorPoint.Outcome.RAY;
    if (outcome != InteriorPoint.Outcome.INFEASIBLE) {
      // Without the objective, only the rows are left to decide.
      double[] costs = qp.c.clone();
      qp.dropObjective();
      cold = new InteriorPoint(qp, system);
      outcome = cold.run();
      ray &= outcome == InteriorPoint.Outcome.NEAR && finish(cold);
      System.arraycopy(costs, 0, qp.c, 0, costs.length);
      qp.setCurvature(rho, further);
    }
    exact.startAt(cold.point, cold.multipliers);
    return outcome == InteriorPoint.Outcome.INFEASIBLE
        ? Outcome.INFEASIBLE
        : ray ? Outcome.UNBOUNDED : Outcome.UNKNOWN;
  }

  /** Makes an interior point exact or else keeps it, and returns whether that gives an optimum. */
  private boolean finish(InteriorPoint cold) {
    exact.startAt(cold.point, cold.bindingMultipliers());
    if (exact.solve(FINAL_FACTORIZATIONS) <= LOOSEST
        && exact.objectiveError() <= LOOSEST
        && Dense.largest(exact.x) <= cold.farthest) {
      return true;
    }
    exact.startAt(cold.point, cold.multipliers);
    return cold.error <= LOOSEST;
  }

  /** Writes the first variables of the optimum. Bounds that bind and kinks are met exactly. */
  public void point(double[] into) {
    double[] x = new double[qp.variables];
    Arrays.setAll(x, k -> Dense.clamp(exact.x[k] * qp.units[k], qp.lower[k], qp.upper[k]));
    for (int r = qp.equations; r < qp.rows; r++) {
      int k = qp.origins[r] - qp.ranges;
      if (k >= 0 && exact.y[r] > 0 && exact.isOn(r)) {
        x[k] = qp.factors[r] > 0 ? qp.upper[k] : qp.lower[k];
      }
    }
    for (int[] parts : qp.parts) {
      int k = parts[0];
      x[k] = x[parts[1]] + x[parts[2]] == 0 ? Dense.clamp(0, qp.lower[k], qp.upper[k]) : x[k];
    }
    System.arraycopy(x, 0, into, 0, into.length);
  }

  /**
   * Returns whether the last w was so large that its rounding outweighs the program's own sizes.
   */
  public boolean drownsTheData() {
    double reach = Qp.median(qp.rows, r -> qp.b[r]);
    return IntStream.range(0, qp.variables)
        .anyMatch(
            k ->
                qp.diagonal[k] > 0
                    && !(1e-12 * Math.abs(qp.c[k]) < qp.diagonal[k] * (reach > 0 ? reach : 1e100)));
  }

  /**
   * Returns for each row, and then for each variable's bounds, how fast the optimum rises with its
   * limits. It is positive where the lower one binds. If the program is infeasible, they are a
   * proof: so weighted, the rows sum to 0 and their limits to more than 0.
   */
  public double[] multipliers() {
    double[] multipliers = new double[qp.ranges + qp.variables];
    if (qp.unmeetable >= 0) {
      multipliers[qp.unmeetable] = 1;
      return multipliers;
    }
    for (int r = 0; r < qp.rows; r++) {
      multipliers[qp.origins[r]] -= qp.factors[r] * exact.y[r];
    }
    return multipliers;
  }

  /** Writes everything on which the bits of later solutions depend. */
  public void save(Encoder out) {
    exact.save(out);
  }

  public void restore(Decoder in) {
    exact.restore(in);
  }
}
