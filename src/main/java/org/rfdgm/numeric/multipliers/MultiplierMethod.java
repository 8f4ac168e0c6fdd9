package org.rfdgm.numeric.multipliers;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.program.Program;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Cancellation;

/**
 * The method of multipliers for any program plus the sum of rho_k x_k^2 / 2 - w'x. Newton's method
 * minimizes the augmented Lagrangian, the multipliers move, and a predictor step follows them. It
 * needs no feasible start and no independent constraints, and a step costs a pass over the rows.
 *
 * <p>A cold solve starts with soft penalties and stiffens them. A warm solve keeps the stiffness
 * and the factor, so while no row changes sides it takes two or three steps; if it meets many
 * kinks, it softens the penalties again.
 */
final class MultiplierMethod {
  /** For the gradient and the gaps, relative to the sizes of their parts. */
  static final double TOLERANCE = 1e-13;

  /** The tolerance rises to this if rounding, or a user's inexact oracle, stalls the method. */
  private static final double LOOSEST_TOLERANCE = 1e-9;

  /** The strain at which multipliers cancel each other to the last digits. */
  private static final double BREAKING_STRAIN = 1e12;

  /** Above this strain, what earlier solves left behind may hide an error: start afresh. */
  private static final double WARM_STRAIN = 1e4;

  enum Outcome {
    SOLVED,
    CONFLICT,
    OVERFLOW,
    STALLED
  }

  final NewtonMethod newton;
  private final Program program;
  private final Symmetric hessian;
  private final Penalty[] penalties;
  private final List<Kinks> ownKinks;
  private final double[] lower;
  private final double[] upper;
  private final double[] typicalCurvature;
  private final ErrorScale errorScale;
  private final Descent descent;
  private final double[] gaps;
  private final double[] previousGaps;
  private final double[] previousSize;
  private final double[] pull;
  private final double[] start;

  /** The curvature from which the stiffness started; much less calls for a new start. */
  private final double[] softenedFor;

  private boolean warm;
  private double tolerance;
  private int polishes;

  /** Ten times the strain that the last cold solve needed, fading so that it is checked again. */
  private double provenStrain;

  /** The typical curvature is a floor for the one from which the stiffness starts. */
  MultiplierMethod(
      Program program, Blocks blocks, double[] typicalLengths, double[] typicalCurvature) {
    this.program = program;
    this.typicalCurvature = typicalCurvature;
    hessian = blocks.hessian();
    newton = new NewtonMethod(program, hessian, blocks.functions(), blocks.sets());
    penalties = blocks.penalties();
    ownKinks = blocks.ownKinks();
    lower = program.lower();
    upper = program.upper();
    errorScale = new ErrorScale(newton, typicalLengths);
    descent = new Descent(newton, penalties, errorScale);
    gaps = new double[penalties.length];
    previousGaps = new double[penalties.length];
    previousSize = new double[program.dimension()];
    softenedFor = new double[program.dimension()];
    start = new double[program.dimension()];
    pull = new double[program.dimension()];
  }

  /** Solves from the last solution, and leaves the new one in {@code newton.x}. */
  Outcome solve(double[] w, double[] rho) {
    newton.setObjective(w, rho);
    for (int k = 0; k < rho.length; k++) {
      double own = Math.abs(hessian.diagonal(k)) + rho[k] + program.declaredConvexity();
      errorScale.setCurvature(k, Math.max(own, typicalCurvature[k]));
      warm &= errorScale.curvature[k] > softenedFor[k] / 100;
    }
    Outcome outcome = warm ? resume() : Outcome.STALLED;
    if (outcome != Outcome.SOLVED) {
      forget();
      soften();
      outcome = iterate(false);
      provenStrain = 10 * strain();
    }
    warm = outcome == Outcome.SOLVED;
    if (warm) {
      land();
    }
    return outcome;
  }

  /** Returns the tolerance that the last solve met. */
  double tolerance() {
    return tolerance;
  }

  /** Estimates the relative error in the objective that the last solve's gaps leave. */
  double objectiveError() {
    return strain() * Math.max(Math.ulp(1.0), Dense.largest(gaps));
  }

  private double strain() {
    return errorScale.strain();
  }

  private Outcome resume() {
    for (Penalty penalty : penalties) {
      penalty.relax();
    }
    provenStrain *= 0.98;
    double mostStrain = Math.max(WARM_STRAIN, provenStrain);
    Outcome outcome = iterate(true);
    if (outcome == Outcome.STALLED && strain() <= mostStrain) {
      soften();
      outcome = iterate(false);
    }
    return strain() <= mostStrain ? outcome : Outcome.STALLED;
  }

  private Outcome iterate(boolean impatient) {
    int d = program.dimension();
    int patience = 150 + 20 * d;
    tolerance = TOLERANCE;
    polishes = 0;
    descent.start();
    Arrays.fill(previousGaps, 0);
    newton.refresh();
    errorScale.start();
    for (int steps = 1; tolerance < 2 * LOOSEST_TOLERANCE; steps++) {
      Cancellation.check();
      double residual = errorScale.residual();
      if (!Double.isFinite(residual)) {
        return Outcome.OVERFLOW;
      }
      if (impatient && (descent.dampedSteps() > 8 + d || steps > 60 + 2 * d)) {
        return Outcome.STALLED;
      }
      if (steps % patience == 0) {
        tolerance *= 10;
      }
      if (residual > tolerance && descent.steps() < patience / 3) {
        descent.step(residual);
        continue;
      }
      int worst = measureGaps();
      double gap = worst < 0 ? 0 : gaps[worst];
      if (errorScale.hasDrifted()) {
        newton.refresh();
        errorScale.clearDrift();
      } else if (residual <= tolerance && gap <= tolerance && isPolished(worst)) {
        return Outcome.SOLVED;
      } else if (worst >= 0 && !update(worst, descent.steps() <= 2)) {
        return Outcome.CONFLICT;
      }
      descent.nextSubproblem();
    }
    return Outcome.STALLED;
  }

  /** Returns the place of the penalty with the largest gap, or -1 if there are none. */
  private int measureGaps() {
    double[] size = errorScale.size();
    int worst = -1;
    for (int p = 0; p < penalties.length; p++) {
      gaps[p] = penalties[p].gap(size);
      worst = worst < 0 || !(gaps[p] <= gaps[worst]) ? p : worst;
    }
    return worst;
  }

  /** Large multipliers magnify a gap, so then it is closed further, with a few more updates. */
  private boolean isPolished(int worst) {
    return worst < 0
        || gaps[worst] * strain() <= 100 * tolerance
        || gaps[worst] < Math.ulp(1.0)
        || ++polishes > 3;
  }

  /** Moves the multipliers, unless they only grow against each other; returns whether it did. */
  private boolean update(int worst, boolean settled) {
    double progress = progress(worst);
    if (progress > 0.9 && strain() > BREAKING_STRAIN) {
      return false;
    }
    if (progress > 0.5 && gaps[worst] < 1e-7) {
      errorScale.loosen();
    }
    if (progress > 0.9 && gaps[worst] < 100 * TOLERANCE && strain() > 100) {
      tolerance = Math.max(tolerance, gaps[worst]); // The constraints disagree by rounding.
    }
    // Only penalties with a large gap may stiffen, or one slow penalty would drive up the rest.
    double largeGap = Math.max(tolerance, 1e-2 * gaps[worst]);
    Arrays.fill(pull, 0);
    for (int p = 0; p < penalties.length; p++) {
      double growth = gaps[p] > largeGap ? penalties[p].growth(progress(p), settled) : 1;
      penalties[p].update(growth, pull);
      previousGaps[p] = gaps[p];
    }
    System.arraycopy(errorScale.size(), 0, previousSize, 0, previousSize.length);
    newton.predict(pull);
    return true;
  }

  /** Returns what share of a penalty's gap the last update left, or 0 if it had none. */
  private double progress(int p) {
    return previousGaps[p] == 0 ? 0 : penalties[p].gap(previousSize) / previousGaps[p];
  }

  private void soften() {
    System.arraycopy(errorScale.curvature, 0, softenedFor, 0, softenedFor.length);
    double crowd = 0;
    for (Penalty penalty : penalties) {
      crowd += penalty.crowd();
    }
    for (Penalty penalty : penalties) {
      penalty.setStiffness(10 / crowd, errorScale.curvature);
    }
  }

  private void forget() {
    System.arraycopy(start, 0, newton.x, 0, start.length);
    newton.distrustHessian();
    for (Penalty penalty : penalties) {
      penalty.clear();
    }
  }

  /** Makes zeros and bounds exact. */
  private void land() {
    double[] x = newton.x;
    for (int b = 0; b < ownKinks.size(); b++) {
      ownKinks.get(b).snap(x);
    }
    for (int k = 0; k < x.length; k++) {
      x[k] = Dense.clamp(x[k], lower[k], upper[k]);
    }
  }

  /** Sets where cold solves start, which is 0 otherwise. */
  void startAt(double[] x) {
    System.arraycopy(x, 0, start, 0, x.length);
  }

  void save(Encoder out) {
    out.writeBoolean(warm);
    out.writeDoubles(softenedFor);
    out.writeDouble(provenStrain);
    newton.save(out);
  }

  void restore(Decoder in) {
    warm = in.readBoolean();
    in.readDoubles(softenedFor);
    provenStrain = in.readDouble();
    newton.restore(in);
  }
}
