package org.rfdgm.numeric.multipliers;

import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.LossRows;

/** A smooth loss over rows. */
final class LossBlock implements Block {
  private final LossRows sum;
  private final RowMatrix.Full rows;
  private final double[] rate;

  private Outputs now;

  /** At the last length that the line search tried, which it usually takes. */
  private Outputs trial;

  private double trialLength;

  /** The rows' outputs, with the slopes and curvatures of the loss before the weights. */
  private record Outputs(double[] values, double[] slopes, double[] curvatures) {
    Outputs(int count) {
      this(new double[count], new double[count], new double[count]);
    }
  }

  LossBlock(LossRows sum, int dimension) {
    this.sum = sum;
    rows = new RowMatrix.Full(sum.rows(), dimension);
    rate = new double[sum.rows().length];
    now = new Outputs(rate.length);
    trial = new Outputs(rate.length);
  }

  private void evaluate(Outputs at) {
    sum.loss().derivatives(at.values, sum.targets(), at.slopes, at.curvatures);
  }

  @Override
  public void moveTo(double[] x) {
    for (int r = 0; r < rate.length; r++) {
      now.values[r] = rows.dot(r, x) + sum.offsets()[r];
    }
    evaluate(now);
  }

  @Override
  public void addGradient(double[] gradient, double[] magnitude) {
    for (int r = 0; r < rate.length; r++) {
      // A slope near 0 is a difference of parts that are about this large.
      double parts =
          now.curvatures[r] * (Math.abs(now.values[r]) + Math.min(1, Math.abs(sum.targets()[r])));
      double weight = sum.weights()[r];
      double slope = now.slopes[r];
      rows.add(r, weight * slope, gradient, weight * (Math.abs(slope) + parts), magnitude);
    }
  }

  @Override
  public void addCurvature(NewtonMatrix matrix) {
    for (int r = 0; r < rate.length; r++) {
      matrix.add(sum.weights()[r] * now.curvatures[r], rows.rows()[r]);
    }
  }

  @Override
  public void aim(double[] step) {
    for (int r = 0; r < rate.length; r++) {
      rate[r] = rows.dot(r, step);
    }
    trialLength = Double.NaN;
  }

  @Override
  public double slopeChange(double t, double low, double high) {
    System.arraycopy(now.values, 0, trial.values, 0, rate.length);
    Vectors.add(t, rate, trial.values);
    evaluate(trial);
    double change = 0;
    for (int r = 0; r < rate.length; r++) {
      change += sum.weights()[r] * (trial.slopes[r] - now.slopes[r]) * rate[r];
    }
    trialLength = t;
    return change;
  }

  @Override
  public void move(double t) {
    if (t != trialLength) {
      slopeChange(t, t, t);
    }
    Outputs old = now;
    now = trial;
    trial = old;
    trialLength = Double.NaN;
  }

  /** Takes the slopes at the ends of the doubles for their limits, unless they are still rising. */
  @Override
  public double recession(double[] direction) {
    double slope = 0;
    for (int r = 0; r < rate.length; r++) {
      double below = limit(-1, sum.targets()[r]);
      double above = limit(1, sum.targets()[r]);
      slope +=
          sum.weights()[r]
              * Block.rowRecession(below, above, rows.dot(r, direction), rows.size(r, direction));
    }
    return slope;
  }

  private double limit(int side, double y) {
    double slope = sum.loss().slope(side * 1e100, y);
    return slope == sum.loss().slope(side * 1e50, y) ? slope : side * Double.POSITIVE_INFINITY;
  }
}
