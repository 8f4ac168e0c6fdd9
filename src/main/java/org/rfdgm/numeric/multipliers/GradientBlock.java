package org.rfdgm.numeric.multipliers;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** A user's differentiable function of z = Mx + offset, known only by its gradient. */
final class GradientBlock implements Block {
  /** The function may be built from numbers of about this size, however near to 0 x is. */
  private static final double LEAST_SIZE = 0.1;

  private final BiConsumer<double[], double[]> addGradient;
  private final RowMatrix map;
  private final double[] offset;
  private final double[] point;
  private final double[] gradient;
  private final double[] step;
  private final double[] trialPoint;
  private final double[] trialGradient;

  /** |Hessian| |x| at the last factorization: a guess at what cancels inside the gradient. */
  private final double[] hidden;

  /** Where that guess was made. It counts only nearby. */
  private final double[] guessedAt;

  GradientBlock(
      BiConsumer<double[], double[]> addGradient, double @Nullable [][] map, double[] offset) {
    int dimension = offset.length;
    this.map = RowMatrix.of(map, dimension);
    this.offset = offset;
    this.addGradient = addGradient;
    point = new double[dimension];
    gradient = new double[dimension];
    step = new double[dimension];
    trialPoint = new double[dimension];
    trialGradient = new double[dimension];
    hidden = new double[dimension];
    guessedAt = new double[dimension];
  }

  private void gradientAt(double[] x, double[] into) {
    Arrays.fill(into, 0);
    addGradient.accept(x, into);
  }

  @Override
  public void moveTo(double[] x) {
    Arrays.setAll(point, j -> map.dot(j, x) + offset[j]);
    gradientAt(point, gradient);
  }

  @Override
  public void addGradient(double[] sum, double[] magnitude) {
    boolean near = Vectors.distance(point, guessedAt) <= 1e-2 * Vectors.norm(point);
    for (int k = 0; k < point.length; k++) {
      map.add(k, gradient[k], sum, Math.abs(gradient[k]) + (near ? hidden[k] : 0), magnitude);
    }
  }

  @Override
  public void addCurvature(NewtonMatrix matrix) {
    System.arraycopy(point, 0, guessedAt, 0, point.length);
    double[] moved = point.clone();
    Vectors.add(-1, offset, moved);
    double size = Math.max(LEAST_SIZE, Dense.largest(moved));
    double[] sizes = Differences.sizes(point, offset);
    double[] steps = new double[point.length];
    Arrays.setAll(steps, k -> 2e-8 * (sizes[k] + 1e-2 * size));
    double[][] hessian = Differences.jacobian(this::gradientAt, point, steps);
    double[] noise = new double[point.length];
    for (int k = 0; k < point.length; k++) {
      noise[k] = 1e-7 * Math.abs(hessian[k][k]);
      hidden[k] = Dense.dotOfMagnitudes(hessian[k], sizes) + 1e-2 * size * Math.abs(hessian[k][k]);
    }
    for (double[] root : Differences.roots(hessian, noise)) {
      matrix.add(1, map.transposeTimes(root));
    }
  }

  @Override
  public void aim(double[] direction) {
    Arrays.setAll(step, j -> map.dot(j, direction));
  }

  @Override
  public double slopeChange(double t, double low, double high) {
    for (int k = 0; k < point.length; k++) {
      trialPoint[k] = point[k] + t * step[k];
    }
    gradientAt(trialPoint, trialGradient);
    Vectors.add(-1, gradient, trialGradient);
    return Vectors.dot(trialGradient, step);
  }

  @Override
  public void move(double t) {
    Vectors.add(t, step, point);
    gradientAt(point, gradient);
  }

  @Override
  public void save(Encoder out) {
    out.writeDoubles(hidden);
    out.writeDoubles(guessedAt);
  }

  @Override
  public void restore(Decoder in) {
    in.readDoubles(hidden);
    in.readDoubles(guessedAt);
  }
}
