package org.rfdgm.numeric.multipliers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Program;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * The semismooth Newton method, with a nearly exact line search, for x'Hx/2 + (g - w)'x + the sum
 * of rho_k x_k^2 / 2 + the blocks. The factored Hessian is kept for as long as it works.
 */
final class NewtonMethod {
  private static final double LINE_TOLERANCE = 1e-3;
  private static final int LONGEST_LINE_SEARCH = 200;

  final double[] x;
  final double[] gradient;

  /** The sum of the absolute values of the gradient's parts. */
  final double[] magnitude;

  /** The same without the constraints. */
  final double[] objectiveMagnitude;

  private final Symmetric hessian;
  private final double[] linear;
  private final Block[] blocks;
  private final int functionCount;
  private final double leastCurvature;
  private final double[] w;
  private final double[] rho;
  private final double[] step;
  private final NewtonMatrix matrix;
  private boolean stale = true;

  NewtonMethod(Program program, Symmetric hessian, List<Block> functions, List<Penalty> sets) {
    int d = program.dimension();
    this.hessian = hessian;
    linear = program.linear();
    List<Block> all = new ArrayList<>(functions);
    all.addAll(sets);
    blocks = all.toArray(new Block[0]);
    functionCount = functions.size();
    leastCurvature = 1e-6 * program.declaredConvexity();
    x = new double[d];
    gradient = new double[d];
    magnitude = new double[d];
    objectiveMagnitude = new double[d];
    w = new double[d];
    rho = new double[d];
    step = new double[d];
    matrix = new NewtonMatrix(d);
  }

  List<Block> blocks() {
    return Arrays.asList(blocks);
  }

  void setObjective(double[] newW, double[] newRho) {
    stale |= !Arrays.equals(rho, newRho);
    System.arraycopy(newW, 0, w, 0, w.length);
    System.arraycopy(newRho, 0, rho, 0, rho.length);
  }

  /** Makes the blocks start from x again, which clears the rounding errors of past moves. */
  void refresh() {
    for (Block block : blocks) {
      block.moveTo(x);
    }
    evaluate();
  }

  void distrustHessian() {
    stale = true;
  }

  /** Takes one step, and returns its length as a share of the full one. */
  double step() {
    refactorIfStale();
    return descend();
  }

  /**
   * Takes a step that also respects the kinks of the steps before it. This breaks a zigzag in which
   * meeting one kink makes the method forget another.
   */
  double stepWithMemory() {
    for (Block block : blocks) {
      block.addCurvature(matrix);
    }
    stale = true;
    return descend();
  }

  private double descend() {
    aimAgainst(gradient);
    double length = lineSearch();
    move(length);
    return length;
  }

  /** Takes the full Newton step for another gradient than the current one. */
  void predict(double[] pull) {
    refactorIfStale();
    aimAgainst(pull);
    move(1);
  }

  private void aimAgainst(double[] slope) {
    matrix.step(slope, step);
    for (Block block : blocks) {
      block.aim(step);
    }
  }

  private void refactorIfStale() {
    for (Block block : blocks) {
      stale |= block.hasJumped();
    }
    if (!stale) {
      return;
    }
    double[] diagonal = step;
    for (int k = 0; k < x.length; k++) {
      diagonal[k] = rho[k] + leastCurvature;
    }
    for (Block block : blocks) {
      block.addDiagonal(diagonal);
    }
    matrix.reset(hessian, diagonal);
    for (Block block : blocks) {
      block.addCurvature(matrix);
    }
    stale = false;
  }

  private void move(double length) {
    Vectors.add(length, step, x);
    for (Block block : blocks) {
      block.move(length);
    }
    evaluate();
  }

  void evaluate() {
    for (int k = 0; k < x.length; k++) {
      double constant = linear[k] - w[k];
      gradient[k] = hessian.rowTimes(k, x) + rho[k] * x[k] + constant;
      magnitude[k] = hessian.rowMagnitude(k, x) + Math.abs(rho[k] * x[k]) + Math.abs(constant);
    }
    for (int b = 0; b < functionCount; b++) {
      blocks[b].addGradient(gradient, magnitude);
    }
    System.arraycopy(magnitude, 0, objectiveMagnitude, 0, x.length);
    for (int b = functionCount; b < blocks.length; b++) {
      blocks[b].addGradient(gradient, magnitude);
    }
  }

  /**
   * Finds where the derivative along the step vanishes in (0, 1]. The derivative is mostly
   * piecewise linear, so a secant through two points on one side of the root tends to hit it.
   */
  private double lineSearch() {
    double start = Vectors.dot(gradient, step);
    double curvature = Math.max(0, hessian.form(step));
    for (int k = 0; k < x.length; k++) {
      curvature += rho[k] * step[k] * step[k];
    }
    double low = 0;
    double high = 1;
    double slopeLow = start;
    double slopeHigh = start;
    double t = 1;
    for (int tries = 1; start < 0 && tries <= LONGEST_LINE_SEARCH; tries++) {
      double slope = start + t * curvature;
      for (Block block : blocks) {
        slope += block.slopeChange(t, low, high);
      }
      if (Math.abs(slope) <= -LINE_TOLERANCE * start || (t == 1 && slope < 0)) {
        return t;
      }
      boolean useLow = slope < 0 || t == 1;
      double next =
          t - slope * (t - (useLow ? low : high)) / (slope - (useLow ? slopeLow : slopeHigh));
      if (slope < 0) {
        low = t;
        slopeLow = slope;
      } else {
        high = t;
        slopeHigh = slope;
      }
      if (!(next > low && next < high) || tries % 4 == 0) {
        next = low == 0 ? high / 16 : high > 4 * low ? Math.sqrt(low * high) : (low + high) / 2;
      }
      if (!(next > low && next < high)) {
        return high;
      }
      t = next;
    }
    return t;
  }

  void save(Encoder out) {
    out.writeDoubles(x);
    out.writeDoubles(rho);
    out.writeBoolean(stale);
    matrix.save(out);
    blocks().forEach(block -> block.save(out));
  }

  void restore(Decoder in) {
    in.readDoubles(x);
    in.readDoubles(rho);
    stale = in.readBoolean();
    matrix.restore(in);
    blocks().forEach(block -> block.restore(in));
  }
}
