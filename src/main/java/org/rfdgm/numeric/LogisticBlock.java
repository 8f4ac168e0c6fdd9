package org.rfdgm.numeric;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Vectors;

/** The logistic loss of rows; a row's slope rises from its {@code below} to its {@code above}. */
final class LogisticBlock implements Block {
  private final RowMatrix.Full rows;
  private final double[] label;
  private final double[] target;
  private final double[] z;
  private final double[] rate;
  private double[] force;

  /** The forces at the last length that the line search tried, which it usually takes. */
  private double[] trial;

  private double trialLength;

  LogisticBlock(List<Row> list, int dimension) {
    rows = RowMatrix.of(list, dimension);
    label = new double[list.size()];
    Arrays.setAll(label, r -> list.get(r).below() < 0 ? 1 : -1);
    target = list.stream().mapToDouble(Row::target).toArray();
    z = new double[label.length];
    rate = new double[label.length];
    force = new double[label.length];
    trial = new double[label.length];
  }

  private double forceAt(int r, double prediction) {
    return -label[r] / (1 + StrictMath.exp(label[r] * prediction));
  }

  @Override
  public void moveTo(double[] x) {
    for (int r = 0; r < z.length; r++) {
      z[r] = rows.dot(r, x) - target[r];
      force[r] = forceAt(r, z[r]);
    }
  }

  @Override
  public void addGradient(double[] gradient, double[] magnitude) {
    for (int r = 0; r < z.length; r++) {
      rows.add(r, force[r], gradient, Math.abs(force[r]), magnitude);
    }
  }

  @Override
  public void addCurvature(NewtonMatrix matrix) {
    for (int r = 0; r < z.length; r++) {
      double error = Math.abs(force[r]);
      matrix.add(error * (1 - error), rows.rows()[r]);
    }
  }

  @Override
  public void aim(double[] step) {
    for (int r = 0; r < z.length; r++) {
      rate[r] = rows.dot(r, step);
    }
    trialLength = Double.NaN;
  }

  @Override
  public double slopeChange(double t, double low, double high) {
    double change = 0;
    for (int r = 0; r < z.length; r++) {
      trial[r] = forceAt(r, z[r] + t * rate[r]);
      change += (trial[r] - force[r]) * rate[r];
    }
    trialLength = t;
    return change;
  }

  @Override
  public void move(double t) {
    if (t != trialLength) {
      slopeChange(t, t, t);
    }
    Vectors.add(t, rate, z);
    double[] old = force;
    force = trial;
    trial = old;
  }

  @Override
  public double recession(double[] direction) {
    double slope = 0;
    for (int r = 0; r < z.length; r++) {
      slope += Row.recession(-1, 0, label[r] * rows.dot(r, direction), rows.size(r, direction));
    }
    return slope;
  }
}
