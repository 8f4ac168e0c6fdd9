package org.rfdgm.numeric;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Decoder.MalformedException;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Cancellation;

/**
 * Solves a quadratic with l1 weights over a box. Each variable is held at a bound or at 0, or is
 * free on one linear piece of its l1 term. While that pattern stays, a solve is two triangular
 * solves with a cached factor and a check of the optimality conditions. Otherwise the method walks
 * down the projected Newton path, which can hold many variables per factorization, and then frees
 * all those whose multiplier is out of range. The objective falls strictly, so it ends.
 */
final class ActiveSet implements Argmax {
  private static final byte HELD = 0;
  private static final byte POSITIVE = 1;
  private static final byte NEGATIVE = -1;
  private static final double TOLERANCE = 1e-14;
  private static final double LOOSEST_TOLERANCE = 1e-9;

  private final Symmetric hessian;
  private final double[] linear;
  private final double[] l1;
  private final double[] lower;
  private final double[] upper;

  private final double[] point;
  private final byte[] side;

  /** The free variables, then the held ones. */
  private final int[] order;

  private int free;
  private final double[] factor;

  /** NaN once the pattern has changed. */
  private double factoredRho = Double.NaN;

  /** By place in {@link #order}: the minimizer on the current pattern, then the step to it. */
  private final double[] target;

  private final double[] gradient;

  ActiveSet(Symmetric hessian, double[] linear, double[] l1, double[] lower, double[] upper) {
    this.hessian = hessian;
    this.linear = linear;
    this.l1 = l1;
    this.lower = lower;
    this.upper = upper;
    int d = linear.length;
    point = new double[d];
    side = new byte[d];
    order = new int[d];
    factor = new double[d * d];
    target = new double[d];
    gradient = new double[d];
    reset();
  }

  @Override
  public void solve(double[] w, double rho, double[] x) {
    double tolerance = TOLERANCE;
    for (int releases = 1; tolerance <= LOOSEST_TOLERANCE; releases++) {
      while (!reachTarget(w, rho)) {
        if (!walk(w, rho)) {
          reset();
          Arrays.fill(x, Double.NaN);
          return;
        }
      }
      if (!release(w, rho, tolerance)) {
        System.arraycopy(point, 0, x, 0, x.length);
        return;
      }
      if (releases % (20 + 2 * x.length) == 0) {
        tolerance *= 10; // Only rounding can keep the method going for so long.
      }
    }
    throw new IllegalStateException("the active-set method did not reach its tolerance");
  }

  /** Moves to the minimizer on the current pattern, unless that lies off the pattern. */
  private boolean reachTarget(double[] w, double rho) {
    if (rho != factoredRho) {
      refactor(rho);
    }
    int d = point.length;
    double[] h = hessian.entries;
    for (int i = 0; i < free; i++) {
      int k = order[i];
      double force = w[k] - linear[k] - side[k] * l1[k];
      for (int j = free; j < d; j++) {
        force -= h[k * d + order[j]] * point[order[j]];
      }
      target[i] = force;
    }
    Ldl.solve(factor, free, target);
    for (int i = 0; i < free; i++) {
      int k = order[i];
      double value = target[i];
      if (!(value >= lower[k] && value <= upper[k] && value * (side[k] * l1[k]) >= 0)) {
        return false;
      }
    }
    for (int i = 0; i < free; i++) {
      point[order[i]] = target[i];
    }
    return true;
  }

  /** Frees the held variables that gain by moving, and returns whether there were any. */
  private boolean release(double[] w, double rho, double tolerance) {
    boolean any = false;
    for (int i = free; i < point.length; i++) {
      int k = order[i];
      double at = point[k];
      double slope = smoothSlope(k, w, rho);
      double gainUp = at < upper[k] ? -slope - (at >= 0 ? l1[k] : -l1[k]) : 0;
      double gainDown = at > lower[k] ? slope - (at <= 0 ? l1[k] : -l1[k]) : 0;
      if ((gainUp > 0 || gainDown > 0)
          && Math.max(gainUp, gainDown) > tolerance * magnitude(k, w)) {
        side[k] = at > 0 || (at == 0 && gainUp > 0) ? POSITIVE : NEGATIVE;
        factoredRho = Double.NaN;
        any = true;
      }
    }
    return any;
  }

  /**
   * Heads for the target, holding each variable that meets the end of its piece, for as long as the
   * objective falls. Returns false if the step has overflowed.
   */
  private boolean walk(double[] w, double rho) {
    double[] step = target;
    for (int i = 0; i < free; i++) {
      int k = order[i];
      step[i] -= point[k];
      gradient[i] = smoothSlope(k, w, rho) + side[k] * l1[k];
      if (!Double.isFinite(step[i])) {
        return false;
      }
    }
    factoredRho = Double.NaN;
    // Up to the first end the path is Newton's, on which the objective is known to fall.
    double reach = Double.POSITIVE_INFINITY;
    while (reach > 0) {
      int blocking = -1;
      for (int i = 0; i < free; i++) {
        double room = step[i] == 0 ? Double.NaN : (end(i) - point[order[i]]) / step[i];
        if (room <= reach && room < Double.POSITIVE_INFINITY) {
          reach = room;
          blocking = i;
        }
      }
      if (reach == Double.POSITIVE_INFINITY) {
        return false;
      }
      advance(reach, rho);
      if (blocking < 0) {
        break;
      }
      point[order[blocking]] = end(blocking);
      side[order[blocking]] = HELD;
      step[blocking] = 0;
      reach = bestLength(rho);
    }
    return true;
  }

  private void advance(double length, double rho) {
    for (int i = 0; i < free; i++) {
      if (target[i] != 0 && length > 0) {
        int k = order[i];
        double moved = point[k] + length * target[i];
        point[k] = target[i] > 0 ? Math.min(moved, end(i)) : Math.max(moved, end(i));
        gradient[i] += length * bend(i, rho);
      }
    }
  }

  /** Returns the length, at most 1, that minimizes the objective along the step. */
  private double bestLength(double rho) {
    double slope = 0;
    double curvature = 0;
    for (int i = 0; i < free; i++) {
      if (target[i] != 0) {
        slope += gradient[i] * target[i];
        curvature += bend(i, rho) * target[i];
      }
    }
    return curvature > 0 ? Math.min(1, -slope / curvature) : 0;
  }

  /** Returns how the gradient's entry at place i changes along the step. */
  private double bend(int i, double rho) {
    int row = order[i] * point.length;
    double sum = hessian.safeShift(order[i], rho) * target[i];
    for (int j = 0; j < free; j++) {
      sum += hessian.entries[row + order[j]] * target[j];
    }
    return sum;
  }

  /** Returns where the piece of the variable at place i ends, in the direction of its step. */
  private double end(int i) {
    int k = order[i];
    boolean towardsKink = l1[k] > 0 && side[k] * target[i] < 0;
    if (target[i] > 0) {
      return towardsKink ? Math.min(0, upper[k]) : upper[k];
    }
    return towardsKink ? Math.max(0, lower[k]) : lower[k];
  }

  private double smoothSlope(int k, double[] w, double rho) {
    return Dense.dot(hessian.entries, k * point.length, point)
        + hessian.safeShift(k, rho) * point[k]
        + (linear[k] - w[k]);
  }

  private double magnitude(int k, double[] w) {
    return hessian.rowMagnitude(k, point) + Math.abs(linear[k] - w[k]) + l1[k];
  }

  private void refactor(double rho) {
    int d = point.length;
    Cancellation.check();
    free = 0;
    for (int k = 0, held = d; k < d; k++) {
      order[side[k] == HELD ? --held : free++] = k;
    }
    for (double inflation = 0; ; inflation = Ldl.moreInflation(inflation)) {
      for (int i = 0; i < free; i++) {
        int k = order[i];
        for (int j = i; j < free; j++) {
          factor[i * free + j] = hessian.entries[k * d + order[j]];
        }
        factor[i * free + i] = (factor[i * free + i] + hessian.safeShift(k, rho)) * (1 + inflation);
      }
      if (Ldl.factor(factor, free)) {
        factoredRho = rho;
        return;
      }
    }
  }

  private void reset() {
    for (int k = 0; k < point.length; k++) {
      point[k] = Dense.clamp(0, lower[k], upper[k]);
      side[k] = HELD;
    }
    factoredRho = Double.NaN;
  }

  @Override
  public void save(Encoder out) {
    out.writeDoubles(point);
    out.writeBytes(side);
  }

  @Override
  public void restore(Decoder in) {
    in.readDoubles(point);
    byte[] saved = in.readBytes();
    for (int k = 0; k < point.length; k++) {
      if (saved.length != point.length
          || Math.abs(saved[k]) > 1
          || !(point[k] >= lower[k] && point[k] <= upper[k])) {
        throw new MalformedException("the warm start does not fit the node's problem");
      }
      side[k] = saved[k];
    }
    factoredRho = Double.NaN;
  }
}
