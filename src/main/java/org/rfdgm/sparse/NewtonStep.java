package org.rfdgm.sparse;

/**
 * One step of Newton's method with l1 terms and bounds. A proximal gradient step in the Hessian's
 * diagonal measures the residual, and guesses which variables end on a kink or a bound. {@link
 * NewtonPoint} moves the others.
 */
final class NewtonStep {
  private static final boolean[] ALL_FREE = new boolean[0];

  private static final double LEAST_DAMPING = 1e-17;

  private final Design design;
  private final SeparablePart separable;
  private final Iterate at;
  private final StepSolver solver;
  private final Scratch scratch;
  private final double rho;

  /** Keeps a singular Newton matrix definite, as a share of its diagonal. */
  private double leastDamping = 1e-11;

  /** The squared length of the proximal gradient step, in units of the objective. */
  double residual;

  /** What rounding alone would make of the residual. */
  double noise;

  /** The objective's slope toward the trial point. */
  double descent;

  /** The damping's share of the step's curvature, if the damping were 1. */
  double dampedSize;

  /** Whether an earlier Newton matrix gave the step. */
  boolean lagged;

  NewtonStep(Design design, Iterate at, StepSolver solver, Scratch scratch, double rho) {
    this.design = design;
    this.separable = design.separable;
    this.at = at;
    this.solver = solver;
    this.scratch = scratch;
    this.rho = rho;
  }

  /**
   * Finds the gradient, the residual and its noise, and makes the first guess, which damping keeps
   * near. The residual's norm leaves out the penalty, which would hide the slope along the kinks.
   */
  void measure(double damping) {
    double[] x = at.x;
    boolean smooth = separable.isSmooth();
    double plain = at.meanCurvature / Math.max(1, at.costs.get(0).penalty());
    double bend = at.meanCurvature + damping * dampingUnit();
    double sum = 0;
    double ofSlopes = 0;
    double ofPoint = 0;
    for (int k = 0; k < x.length; k++) {
      double own = separable.diagonal(k);
      double linear = scratch.linear[k];
      double g = at.rowGradient[k] + own * x[k] + rho * at.metricTimes(k) + linear;
      scratch.gradient[k] = g;
      if (!smooth && x[k] == 0 && Math.abs(g) < separable.l1(k)) {
        scratch.free[k] = false;
        scratch.trial[k] = 0;
        continue;
      }
      double quadratic = own + rho * design.metric.diagonal(k);
      double scale = quadratic + plain * design.columnSquares[k];
      double inverse = 1 / scale;
      double slope = smooth ? g : guess(k, g, quadratic + bend * design.columnSquares[k]);
      sum += slope * slope * inverse;
      if (smooth || scratch.free[k]) {
        double l1 = separable.l1(k);
        ofSlopes +=
            (linear * linear + l1 * l1 + at.meanSquaredSlope * design.columnSquares[k]) * inverse;
      }
      ofPoint += scale * x[k] * x[k];
    }
    // One entry's rounding reaches all others through the rows, and through a full metric.
    double reach =
        design.metric.isDiagonal() ? (double) x.length / Math.max(1, design.rowOutputs) : x.length;
    double sharpest = at.sharpestPenalty();
    residual = sum;
    noise = 0x1p-100 * (ofSlopes + (1 + reach) * ofPoint * sharpest * sharpest);
  }

  /** Writes the trial point into the scratch vectors, after {@link #measure}. */
  void propose(double damping, double accuracy, boolean mayLag) {
    WorkingSet set = solver.workingSet(WorkingSet.moving(design, at.x, scratch));
    Scratch part = set.part(scratch);
    double[] x = set.part(at.x);
    double unit = dampingUnit();
    Curvature curvature =
        new Curvature(
            at.curvatures,
            rho,
            damping * unit + leastDamping * at.meanCurvature,
            separable.isSmooth() ? ALL_FREE : part.free);
    lagged = new NewtonPoint(solver, set, curvature, x, part).find(accuracy, mayLag);
    set.putBack(part.trial, scratch.trial);
    double slope = 0;
    double size = 0;
    for (int k = 0; k < x.length; k++) {
      double step = part.trial[k] - x[k];
      slope +=
          part.gradient[k] * step
              + set.design.separable.l1(k) * (Math.abs(part.trial[k]) - Math.abs(x[k]));
      size += set.design.columnSquares[k] * step * step;
    }
    descent = slope;
    dampedSize = size * unit;
  }

  /** Lowers the damping that every step has, if that is what held the last one back. */
  void easeLeastDamping() {
    if (leastDamping * dampedSize > -descent / 10) {
      leastDamping = Math.max(LEAST_DAMPING, leastDamping / 10);
    }
  }

  /** The rows alone give no scale where the loss is flat, or where there are none. */
  private double dampingUnit() {
    return at.meanCurvature + rho * design.metricAsCurvature;
  }

  /** Notes where one variable's proximal gradient step ends, and returns the step's slope. */
  private double guess(int k, double g, double scale) {
    double inverse = 1 / scale;
    double x = at.x[k];
    double l1 = separable.l1(k);
    double up = -(g + l1) * inverse;
    double down = -(g - l1) * inverse;
    int side = l1 == 0 ? 0 : x + up > 0 ? 1 : x + down < 0 ? -1 : 0;
    boolean onKink = l1 > 0 && side == 0;
    double step = onKink ? -x : side < 0 ? down : up;
    double end = separable.clamp(k, x + step);
    boolean onBound = end == separable.lower(k) || end == separable.upper(k);
    scratch.side[k] = (byte) side;
    scratch.free[k] = !onKink && !onBound;
    scratch.trial[k] = end;
    return scale * (onBound ? end - x : step);
  }
}
