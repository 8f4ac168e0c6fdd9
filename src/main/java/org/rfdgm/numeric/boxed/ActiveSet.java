package org.rfdgm.numeric.boxed;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Argmax;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * Solves a quadratic with l1 weights over a box. Each variable is held at a bound or at 0, or is
 * free on one linear piece of its l1 term. While that pattern stays, a solve is two triangular
 * solves with the free variables' factor and a check of the optimality conditions. Otherwise the
 * method walks down the projected Newton path, which can hold many variables at once, and then
 * frees all those whose multiplier is out of range. The objective falls strictly, so it ends.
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
  private final FreeFactor free;
  private final @Nullable KnownSlopes known;

  /**
   * Three numbers for each free variable, by its place: the slope that the free variables do not
   * cause, and the two ends of its piece. A solve on the same pattern reads nothing else of them.
   */
  private final double[] pieces;

  private boolean patternChanged = true;

  /** By place among the free variables: the minimizer on the current pattern. */
  private final double[] target;

  ActiveSet(Symmetric hessian, double[] linear, double[] l1, double[] lower, double[] upper) {
    this.hessian = hessian;
    this.linear = linear;
    this.l1 = l1;
    this.lower = lower;
    this.upper = upper;
    int d = linear.length;
    point = new double[d];
    side = new byte[d];
    free = FreeFactor.of(hessian, d);
    known = d > FreeFactor.SMALL ? new KnownSlopes(hessian, d) : null;
    pieces = new double[3 * d];
    target = new double[d];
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
      if (free.size() == x.length || !release(w, rho, tolerance)) {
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
    if (patternChanged || !free.isFor(rho)) {
      followPattern(rho);
    }
    int[] order = free.variables;
    int size = free.size();
    for (int i = 0; i < size; i++) {
      target[i] = w[order[i]] - pieces[3 * i];
    }
    free.solve(target);
    for (int i = 0; i < size; i++) {
      if (!(target[i] >= pieces[3 * i + 1] && target[i] <= pieces[3 * i + 2])) {
        return false;
      }
    }
    for (int i = 0; i < size; i++) {
      point[order[i]] = target[i];
    }
    return true;
  }

  private void followPattern(double rho) {
    free.follow(side, rho);
    double[] pull = target;
    Arrays.fill(pull, 0);
    for (int i = free.size(); i < point.length; i++) {
      int held = free.variables[i];
      for (int k = 0; point[held] != 0 && k < pull.length; k++) {
        pull[k] += point[held] * hessian.entries[held * pull.length + k];
      }
    }
    for (int i = 0; i < free.size(); i++) {
      int k = free.variables[i];
      pieces[3 * i] = linear[k] + side[k] * l1[k] + pull[k];
      // No piece holds a target that has overflowed.
      pieces[3 * i + 1] = Math.max(-Double.MAX_VALUE, end(k, -1));
      pieces[3 * i + 2] = Math.min(Double.MAX_VALUE, end(k, 1));
    }
    patternChanged = false;
  }

  /** Frees the held variables that gain by moving, and returns whether there were any. */
  private boolean release(double[] w, double rho, double tolerance) {
    if (known != null) {
      known.moveTo(point);
    }
    for (int i = free.size(); i < point.length; i++) {
      int k = free.variables[i];
      double own = ownSlope(k, w, rho);
      if (known != null
          && gainUp(k, own + known.least(k)) <= 0
          && gainDown(k, own + known.most(k)) <= 0) {
        continue;
      }
      double slope = own + (known != null ? known.measure(k) : hessian.rowTimes(k, point));
      double up = gainUp(k, slope);
      double down = gainDown(k, slope);
      if ((up > 0 || down > 0) && Math.max(up, down) > tolerance * magnitude(k, w)) {
        side[k] = point[k] > 0 || (point[k] == 0 && up > 0) ? POSITIVE : NEGATIVE;
        patternChanged = true;
      }
    }
    return patternChanged;
  }

  private double gainUp(int k, double slope) {
    return point[k] < upper[k] ? -slope - (point[k] >= 0 ? l1[k] : -l1[k]) : 0;
  }

  private double gainDown(int k, double slope) {
    return point[k] > lower[k] ? slope - (point[k] <= 0 ? l1[k] : -l1[k]) : 0;
  }

  /**
   * Heads for the target, holding each variable that meets the end of its piece, for as long as the
   * objective falls. Returns false if the step has overflowed.
   */
  private boolean walk(double[] w, double rho) {
    Workspace room = Workspace.of(point.length);
    double[] step = room.first();
    double[] gradient = room.second();
    double[] bends = room.third();
    Arrays.fill(step, 0);
    Arrays.fill(gradient, 0);

    for (int i = 0; i < free.size(); i++) {
      step[free.variables[i]] = target[i] - point[free.variables[i]];
    }
    if (!Vectors.isFinite(step)) {
      return false;
    }
    for (int i = 0; i < free.size(); i++) {
      int k = free.variables[i];
      gradient[k] = hessian.rowTimes(k, point) + ownSlope(k, w, rho) + side[k] * l1[k];
    }
    measureBends(step, bends, rho);
    patternChanged = true;
    // Up to the first end the path is Newton's, on which the objective is known to fall.
    double reach = Double.POSITIVE_INFINITY;
    while (reach > 0) {
      int blocking = -1;
      for (int k = 0; k < step.length; k++) {
        double length = step[k] == 0 ? Double.NaN : (end(k, step[k]) - point[k]) / step[k];
        if (length <= reach && length < Double.POSITIVE_INFINITY) {
          reach = length;
          blocking = k;
        }
      }
      if (reach == Double.POSITIVE_INFINITY) {
        return false;
      }
      for (int k = 0; k < step.length; k++) {
        if (step[k] != 0 && reach > 0) {
          double moved = point[k] + reach * step[k];
          double end = end(k, step[k]);
          point[k] = step[k] > 0 ? Math.min(moved, end) : Math.max(moved, end);
          gradient[k] += reach * bends[k];
        }
      }
      if (blocking < 0) {
        break;
      }
      point[blocking] = end(blocking, step[blocking]);
      side[blocking] = HELD;
      reach = withoutVariable(blocking, step, gradient, bends, rho);
    }
    return true;
  }

  /** Takes a variable out of the step, and returns the best length, at most 1, of what is left. */
  private double withoutVariable(
      int held, double[] step, double[] gradient, double[] bends, double rho) {
    double taken = step[held];
    double before = Vectors.dot(bends, step);
    step[held] = 0;
    for (int k = 0; k < step.length; k++) {
      bends[k] -= taken * hessian.get(held, k);
    }
    if (!(Vectors.dot(bends, step) > 1e-4 * before)) {
      // That variable was most of the step, so the differences have lost their digits.
      measureBends(step, bends, rho);
    }
    double curvature = Vectors.dot(bends, step);
    return curvature > 0 ? Math.min(1, -Vectors.dot(gradient, step) / curvature) : 0;
  }

  /** Writes how the moving variables' slopes change along the step. */
  private void measureBends(double[] step, double[] bends, double rho) {
    for (int k = 0; k < step.length; k++) {
      bends[k] = step[k] == 0 ? 0 : hessian.rowTimes(k, step) + hessian.safeShift(k, rho) * step[k];
    }
  }

  /** Returns where a variable's piece ends, in the direction of its step. */
  private double end(int k, double step) {
    boolean towardsKink = l1[k] > 0 && side[k] * step < 0;
    if (step > 0) {
      return towardsKink ? Math.min(0, upper[k]) : upper[k];
    }
    return towardsKink ? Math.max(0, lower[k]) : lower[k];
  }

  /** Returns the slope in a variable without the Hessian's part and the l1 term's. */
  private double ownSlope(int k, double[] w, double rho) {
    return hessian.safeShift(k, rho) * point[k] + (linear[k] - w[k]);
  }

  private double magnitude(int k, double[] w) {
    return hessian.rowMagnitude(k, point) + Math.abs(linear[k] - w[k]) + l1[k];
  }

  private void reset() {
    for (int k = 0; k < point.length; k++) {
      point[k] = Dense.clamp(0, lower[k], upper[k]);
      side[k] = HELD;
    }
    patternChanged = true;
  }

  /** Starts from where a solver with the same bounds and another Hessian stands. */
  void startLike(ActiveSet other) {
    System.arraycopy(other.point, 0, point, 0, point.length);
    System.arraycopy(other.side, 0, side, 0, side.length);
    patternChanged = true;
  }

  @Override
  public void save(Encoder out) {
    out.writeDoubles(point);
    out.writeBytes(side);
    free.save(out);
  }

  @Override
  public void restore(Decoder in) {
    in.readDoubles(point);
    byte[] saved = in.readBytes();
    for (int k = 0; k < point.length; k++) {
      if (saved.length != point.length
          || Math.abs(saved[k]) > 1
          || !(point[k] >= lower[k] && point[k] <= upper[k])) {
        throw new Decoder.MalformedException("the warm start does not fit the node's problem");
      }
      side[k] = saved[k];
    }
    free.restore(in);
    patternChanged = true;
  }
}
