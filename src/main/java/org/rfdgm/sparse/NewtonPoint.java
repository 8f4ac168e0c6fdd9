package org.rfdgm.sparse;

/**
 * Finds the point at which a step from x aims. Newton's equations move the free variables. Those
 * that would pass a kink or a bound are fixed there, and the equations are solved again from that
 * point. All vectors hold the variables of the working set.
 */
record NewtonPoint(
    StepSolver solver, WorkingSet set, Curvature curvature, double[] x, Scratch scratch) {
  private static final int MOST_GUESSES = 8;
  private static final double ROUGHEST = 0.5;

  /** Writes the trial point, and returns whether an earlier Newton matrix gave it. */
  boolean find(double accuracy, boolean mayLag) {
    if (set.design.separable.isSmooth()) {
      for (int k = 0; k < x.length; k++) {
        scratch.right[k] = -scratch.gradient[k];
      }
      boolean lagged = solver.solve(set, curvature, accuracy, mayLag, scratch);
      for (int k = 0; k < x.length; k++) {
        scratch.trial[k] = x[k] + scratch.step[k];
      }
      return lagged;
    }
    for (int k = 0; k < x.length; k++) {
      scratch.trial[k] = scratch.free[k] ? x[k] : scratch.trial[k];
    }
    double first = setRightSide();
    boolean lagged = solver.solve(set, curvature, accuracy, mayLag, scratch);
    for (int guesses = 1; stopAtKinks() && guesses < MOST_GUESSES; guesses++) {
      // A correction needs to leave no less than the first solve did.
      double enough = accuracy * first / setRightSide();
      double rough = enough > accuracy ? Math.min(ROUGHEST, enough) : accuracy;
      lagged = solver.solve(set, curvature, rough, mayLag, scratch);
    }
    return lagged;
  }

  /** Sets the right side to the model's force on the free variables, and returns its size. */
  private double setRightSide() {
    Design design = set.design;
    boolean moved = false;
    for (int k = 0; k < x.length; k++) {
      scratch.step[k] = scratch.trial[k] - x[k];
      moved |= scratch.step[k] != 0;
    }
    if (moved) {
      new PrimalSystem(design, curvature, scratch).multiply(scratch.step, scratch.right);
    }
    double size = 0;
    for (int k = 0; k < x.length; k++) {
      double slope = scratch.gradient[k] + scratch.side[k] * design.separable.l1(k);
      scratch.right[k] = scratch.free[k] ? -slope - (moved ? scratch.right[k] : 0) : 0;
      size += scratch.right[k] * scratch.right[k] / design.columnSquares[k];
    }
    return Math.sqrt(size);
  }

  /** Applies the step to the free variables, and returns whether any of them had to be fixed. */
  private boolean stopAtKinks() {
    boolean stopped = false;
    for (int k = 0; k < x.length; k++) {
      if (scratch.free[k]) {
        double wanted = scratch.trial[k] + scratch.step[k];
        scratch.trial[k] = set.design.separable.clamp(k, scratch.side[k] * wanted < 0 ? 0 : wanted);
        scratch.free[k] = scratch.trial[k] == wanted;
        stopped |= !scratch.free[k];
      }
    }
    return stopped;
  }
}
