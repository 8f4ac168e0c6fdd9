package org.rfdgm.numeric.multipliers;

/** Takes the Newton steps between two updates of the multipliers, and helps when they go badly. */
final class Descent {
  private final NewtonMethod newton;
  private final Penalty[] penalties;
  private final ErrorScale errorScale;

  private int steps;
  private int dampedSteps;
  private double previousResidual;
  private double previousLength;

  Descent(NewtonMethod newton, Penalty[] penalties, ErrorScale errorScale) {
    this.newton = newton;
    this.penalties = penalties;
    this.errorScale = errorScale;
  }

  void start() {
    dampedSteps = 0;
    nextSubproblem();
  }

  void nextSubproblem() {
    steps = 0;
    previousResidual = Double.POSITIVE_INFINITY;
    previousLength = 1;
  }

  /** Counts the steps on the current subproblem. */
  int steps() {
    return steps;
  }

  /** Counts the steps since the start that the line search cut short. */
  int dampedSteps() {
    return dampedSteps;
  }

  void step(double residual) {
    // Meeting a vertex takes about d steps, so many more than that mean trouble.
    int many = 20 + newton.x.length;
    steps++;
    if (residual > 1e-3 * previousResidual) {
      newton.distrustHessian();
    }
    if (steps % many == 0 && residual < 1e-4) {
      errorScale.loosen();
    }
    boolean zigzags = steps > many && previousLength < 1e-2;
    previousLength = zigzags ? newton.stepWithMemory() : newton.step();
    previousResidual = residual;
    if (previousLength < 1) {
      dampedSteps++;
      if (steps > 6) {
        ease();
      }
    }
  }

  private void ease() {
    for (Penalty penalty : penalties) {
      penalty.ease();
    }
    newton.evaluate();
  }
}
