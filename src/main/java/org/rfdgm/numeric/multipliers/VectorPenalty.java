package org.rfdgm.numeric.multipliers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * A function h of the vector z = Mx + offset. Its force is sigma (v - prox(v)) at v = z + y /
 * sigma. Where that difference carries a rounding error of sigma eps |v|, the stiffness must stay
 * as low as still converges quickly.
 */
abstract class VectorPenalty implements Penalty {
  /** The rounding error of the force, in units of the tolerance. */
  private static final double FORCE_ERROR = 4e-16 / MultiplierMethod.TOLERANCE;

  /** Bounds what the stiffness does to resolve a point whose own size tends to 0. */
  private static final double MOST_FOR_RESOLUTION = 1e10;

  /** Takes the Hessian's outer products. */
  interface Products {
    /** Takes weight * row row', where {@code along} is the row's product with the gap in x. */
    void add(double weight, double[] row, double along);
  }

  final RowMatrix map;
  final int length;
  final double[] offset;
  final double[] z;

  /** The point at which {@link #force} was taken. */
  final double[] v;

  final double[] force;

  /** The change of z along the step. */
  final double[] rate;

  /** z - prox(v), which is 0 at the solution. */
  final double[] gap;

  /** Each entry's stiffness as a multiple of sigma. */
  final double[] share;

  double sigma;
  double leastSigma;
  boolean jumped;

  private final double[] y;

  private final double[] shift;
  private final double[] trialForce;
  private final double[] row;

  /** A hash of the sides at the last factorization. */
  private long factoredSides;

  VectorPenalty(double @Nullable [][] map, int dimension, double[] offset) {
    this.map = RowMatrix.of(map, dimension);
    this.offset = offset;
    length = offset.length;
    z = new double[length];
    v = new double[length];
    force = new double[length];
    gap = new double[length];
    share = Dense.filled(length, 1);
    y = new double[length];
    rate = new double[length];
    shift = new double[length];
    trialForce = new double[length];
    row = new double[this.map.dimension()];
  }

  /** Writes sigma (v - prox(v)) at v = z + shift, for the proximal operator of h / sigma. */
  abstract void forceAt(double[] shift, double[] into);

  /** Gives the derivative of the force at {@link #v}. */
  abstract void curvature(Products products);

  /** Returns the size of the numbers whose difference made entry j of the force. */
  double cancelled(int j) {
    return 0;
  }

  /** Returns which smooth piece entry j of the force is on. */
  abstract int side(int j);

  private long sides() {
    long hash = 0;
    for (int j = 0; j < length; j++) {
      hash = 31 * hash + side(j);
    }
    return hash;
  }

  final double stiffness(int j) {
    return sigma * share[j];
  }

  /** Returns M'u, in an array that the next call reuses. */
  final double[] row(double[] u) {
    Arrays.fill(row, 0);
    for (int j = 0; j < length; j++) {
      if (u[j] != 0) {
        map.add(j, u[j], row);
      }
    }
    return row;
  }

  /** Returns row j of M, in the same array. */
  final double[] row(int j) {
    Arrays.fill(row, 0);
    map.add(j, 1, row);
    return row;
  }

  @Override
  public void moveTo(double[] x) {
    for (int j = 0; j < length; j++) {
      z[j] = map.dot(j, x) + offset[j];
    }
    evaluate();
  }

  @Override
  public void move(double t) {
    Vectors.add(t, rate, z);
    evaluate();
  }

  void evaluate() {
    for (int j = 0; j < length; j++) {
      shift[j] = y[j] / stiffness(j);
      v[j] = z[j] + shift[j];
    }
    forceAt(shift, force);
    for (int j = 0; j < length; j++) {
      gap[j] = (force[j] - y[j]) / stiffness(j);
    }
  }

  @Override
  public void addGradient(double[] gradient, double[] magnitude) {
    for (int j = 0; j < length; j++) {
      double size = Math.abs(force[j]) + FORCE_ERROR * cancelled(j);
      if (size != 0) {
        map.add(j, force[j], gradient, size, magnitude);
      }
    }
  }

  @Override
  public boolean hasJumped() {
    return jumped || sides() != factoredSides;
  }

  @Override
  public void addCurvature(NewtonMatrix matrix) {
    curvature((weight, outer, along) -> matrix.add(weight, outer));
    jumped = false;
    factoredSides = sides();
  }

  @Override
  public void clear() {
    Arrays.fill(y, 0);
  }

  @Override
  public void aim(double[] step) {
    for (int j = 0; j < length; j++) {
      rate[j] = map.dot(j, step);
    }
  }

  @Override
  public double slopeChange(double t, double low, double high) {
    for (int j = 0; j < length; j++) {
      shift[j] = y[j] / stiffness(j) + t * rate[j];
    }
    forceAt(shift, trialForce);
    Vectors.add(-1, force, trialForce);
    return Vectors.dot(trialForce, rate);
  }

  @Override
  public void setStiffness(double level, double[] curvature) {
    double compliance = 0;
    for (int j = 0; j < length; j++) {
      compliance = Math.max(compliance, map.compliance(j, curvature));
    }
    sigma = compliance > 0 ? level / compliance : level;
    leastSigma = sigma;
    jumped = true;
  }

  @Override
  public void relax() {
    jumped |= sigma > leastSigma;
    sigma = Math.max(leastSigma, sigma / 2);
  }

  @Override
  public double gap(double[] size) {
    double scale = 0;
    for (int j = 0; j < length; j++) {
      scale = Math.max(scale, Math.abs(offset[j]) + map.size(j, size));
    }
    // A gap that is too small to change y cannot be seen.
    double unseen = 4e-16 * Dense.largest(force) / sigma;
    double seen = Dense.largest(gap);
    if (sigma > MOST_FOR_RESOLUTION * leastSigma) {
      return seen <= 4 * unseen ? 0 : seen / scale;
    }
    return seen + unseen == 0 ? 0 : (seen + unseen) / scale;
  }

  @Override
  public double growth(double ratio, boolean settled) {
    return ratio < 0.02 ? 1 : 10;
  }

  @Override
  public void update(double growth, double[] pull) {

    sigma *= growth;
    // This v gives the same force at the new stiffness, and so the same sides.
    for (int j = 0; j < length; j++) {
      y[j] = force[j];
      v[j] += y[j] / stiffness(j) * (1 - growth);
    }
    curvature((weight, outer, along) -> Vectors.add(weight * along, outer, pull));
    jumped |= growth != 1;
  }

  @Override
  public void save(Encoder out) {
    out.writeDoubles(y);
    out.writeDoubles(share);
    out.writeDouble(sigma);
    out.writeDouble(leastSigma);
    out.writeBoolean(jumped);
    out.writeLong(factoredSides);
  }

  @Override
  public void restore(Decoder in) {
    in.readDoubles(y);
    in.readDoubles(share);
    sigma = in.readDouble();
    leastSigma = in.readDouble();
    jumped = in.readBoolean();
    factoredSides = in.readLong();
  }
}
