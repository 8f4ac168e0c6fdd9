package org.rfdgm.numeric.multipliers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * The constraint |z| &le; radius on z = Mx - center. It has one multiplier, for the excess |z| -
 * radius, so an ellipsoid with very unequal axes is no harder than a ball.
 */
final class BallBlock implements Penalty {
  private final RowMatrix map;
  private final double[] center;
  private final double radius;
  private final double[] z;
  private final double[] rate;

  /** The gradient of |z| in x. */
  private final double[] normal;

  private double norm;
  private double excess;

  /** The size of the numbers from which z was formed. */
  private double scale;

  private double y;
  private double sigma;
  private double leastSigma;
  private boolean jumped;

  // The products z'rate and rate'rate.
  private double along;
  private double speed;

  BallBlock(double @Nullable [][] map, double[] center, double radius) {
    this.map = RowMatrix.of(map, center.length);
    this.center = center;
    this.radius = radius;
    z = new double[center.length];
    rate = new double[center.length];
    normal = new double[this.map.dimension()];
  }

  private double force(double atExcess) {
    return Math.max(0, y + sigma * atExcess);
  }

  @Override
  public void moveTo(double[] x) {
    scale = radius;
    for (int j = 0; j < z.length; j++) {
      z[j] = map.dot(j, x) - center[j];
      scale = Math.max(scale, map.size(j, x));
    }
    norm = Vectors.norm(z);
    excess = norm - radius;
  }

  @Override
  public void addGradient(double[] gradient, double[] magnitude) {
    double force = force(excess);
    for (int j = 0; j < z.length && force > 0; j++) {
      double size = (y + force) * (Math.abs(z[j]) / norm);
      map.add(j, force * (z[j] / norm), gradient, size, magnitude);
    }
  }

  @Override
  public boolean hasJumped() {
    return jumped;
  }

  /** The true Hessian has force / |z| less along the normal, which is small beside sigma. */
  @Override
  public void addCurvature(NewtonMatrix matrix) {
    jumped = false;
    double bend = force(excess) / norm;
    if (bend > 0) {
      for (int j = 0; j < z.length; j++) {
        Arrays.fill(normal, 0);
        map.add(j, 1, normal);
        matrix.add(bend, normal);
      }
      matrix.add(Math.max(0, sigma - bend), normal());
    }
  }

  private double[] normal() {
    Arrays.fill(normal, 0);
    for (int j = 0; j < z.length; j++) {
      map.add(j, z[j] / norm, normal);
    }
    return normal;
  }

  @Override
  public void aim(double[] step) {
    for (int j = 0; j < z.length; j++) {
      rate[j] = map.dot(j, step);
    }
    along = Vectors.dot(z, rate);
    speed = Vectors.dot(rate, rate);
  }

  private double normAt(double t) {
    double sum = 0;
    for (int j = 0; j < z.length; j++) {
      sum += (z[j] + t * rate[j]) * (z[j] + t * rate[j]);
    }
    return Math.sqrt(sum);
  }

  /** Takes the difference of the norms from that of their squares, which does not cancel. */
  private double excessAt(double t, double newNorm) {
    return norm + newNorm == 0 ? excess : excess + t * (2 * along + t * speed) / (norm + newNorm);
  }

  @Override
  public double slopeChange(double t, double low, double high) {
    double newNorm = normAt(t);
    double before = force(excess);
    double after = force(excessAt(t, newNorm));
    return (after > 0 ? after * (along + t * speed) / newNorm : 0)
        - (before > 0 ? before * along / norm : 0);
  }

  @Override
  public void move(double t) {
    double newNorm = normAt(t);
    boolean wasActive = force(excess) > 0;
    excess = excessAt(t, newNorm);
    norm = newNorm;
    Vectors.add(t, rate, z);
    jumped |= wasActive != (force(excess) > 0);
  }

  @Override
  public void setStiffness(double level, double[] curvature) {
    double compliance = 0;
    for (int j = 0; j < z.length; j++) {
      compliance = Math.max(compliance, map.compliance(j, curvature));
    }
    leastSigma = level / compliance;
    stiffen(leastSigma);
  }

  /** Above y / radius the force is 0 near the center, where |z| has no gradient. */
  private void stiffen(double wanted) {
    double next = Math.max(wanted, Math.max(leastSigma, 2 * y / radius));
    jumped |= next != sigma;
    sigma = next;
  }

  @Override
  public void relax() {
    stiffen(sigma / 2);
  }

  @Override
  public void ease() {
    leastSigma = Math.min(leastSigma, sigma / 2);
    relax();
  }

  @Override
  public double gap(double[] size) {
    return force(excess) > 0 ? Math.abs(excess) / Math.min(scale, 1e3 * radius) : 0;
  }

  @Override
  public double growth(double ratio, boolean settled) {
    return ratio < 5e-3 ? 1 : 10;
  }

  @Override
  public void update(double growth, double[] pull) {
    y = force(excess);
    stiffen(growth * sigma);
    if (y > 0) {
      // Near the wall the predictor saves a step; far from it, it would overshoot.
      Vectors.add(Dense.clamp(sigma * excess, -y, y), normal(), pull);
    }
  }

  @Override
  public void clear() {
    y = 0;
  }

  @Override
  public void save(Encoder out) {
    out.writeDouble(y);
    out.writeDouble(sigma);
    out.writeDouble(leastSigma);
    out.writeBoolean(jumped);
  }

  @Override
  public void restore(Decoder in) {
    y = in.readDouble();
    sigma = in.readDouble();
    leastSigma = in.readDouble();
    jumped = in.readBoolean();
  }
}
