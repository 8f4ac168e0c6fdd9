package org.rfdgm.numeric.multipliers;

import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Proximal;

/** A user's function or set, known only by its proximal operator. */
final class OracleBlock extends VectorPenalty {
  private final Proximal function;

  OracleBlock(Proximal function, double @Nullable [][] map, double[] offset) {
    super(map, offset.length, offset);
    this.function = function;
  }

  @Override
  void forceAt(double[] shift, double[] into) {
    double[] point = z.clone();
    Vectors.add(1, shift, point);
    forceAtPoint(point, into);
  }

  private void forceAtPoint(double[] point, double[] into) {
    function.apply(point, 1 / sigma, into);
    for (int j = 0; j < length; j++) {
      into[j] = sigma * (point[j] - into[j]);
    }
  }

  @Override
  double cancelled(int j) {
    return Dense.largest(force) == 0 ? 0 : 4 * sigma * Dense.largest(Differences.sizes(v, offset));
  }

  @Override
  void curvature(Products products) {
    double size = Dense.largest(Differences.sizes(v, offset));
    double[] steps = Dense.filled(length, 3e-8 * (size > 0 ? size : 1));
    double[][] jacobian = Differences.jacobian(this::forceAtPoint, v, steps);
    for (double[] root : Differences.roots(jacobian, Dense.filled(length, 1e-7 * sigma))) {
      products.add(1, row(root), Vectors.dot(root, gap));
    }
  }

  /** Here the rounding error of the force has any direction, so no stiffness is carried over. */
  @Override
  public void relax() {
    sigma = Math.min(sigma, 2000 * leastSigma);
    super.relax();
  }

  @Override
  public void ease() {
    super.relax();
    evaluate();
  }

  /** The sides of a user's function are not known, so the predictor needs a fresh Hessian. */
  @Override
  public void update(double growth, double[] pull) {
    super.update(growth, pull);
    jumped = true;
  }

  @Override
  int side(int j) {
    return force[j] == 0 ? 0 : 1;
  }

  @Override
  public double growth(double ratio, boolean settled) {
    return ratio < 0.1 ? 1 : 10;
  }
}
