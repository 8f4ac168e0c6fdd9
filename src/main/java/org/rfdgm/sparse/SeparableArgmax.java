package org.rfdgm.sparse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Metric;
import org.rfdgm.program.Argmax;
import org.rfdgm.sparse.SparseProgram.Limit;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * The argmax for a program without rows, in a diagonal metric. That is a rival's proximal step, and
 * the step of a node without data. Each variable has a formula in the multiplier of its limit, so
 * one search along a line settles each limit.
 */
@Internal
public final class SeparableArgmax implements Argmax {
  private static final int MOST_STEPS = 500;
  private static final double NEGLIGIBLE_GAP = 0x1p-50;

  private final SeparablePart separable;
  private final List<Limit> limits;
  private final Metric metric;

  /** The variables of each limit. */
  private final int[][] variables;

  private SeparableArgmax(
      SeparablePart separable, List<Limit> limits, Metric metric, int[][] variables) {
    this.separable = separable;
    this.limits = limits;
    this.metric = metric;
    this.variables = variables;
  }

  /** Returns null if two limits share a variable. */
  public static @Nullable Argmax of(SeparablePart separable, List<Limit> limits, Metric metric) {
    int[][] variables =
        limits.stream()
            .map(limit -> IntStream.range(0, limit.a().length).filter(k -> limit.a()[k] != 0))
            .map(IntStream::toArray)
            .toArray(int[][]::new);
    BitSet held = new BitSet();
    Arrays.stream(variables).flatMapToInt(Arrays::stream).forEach(held::set);
    boolean apart = held.cardinality() == Arrays.stream(variables).mapToLong(v -> v.length).sum();
    return apart ? new SeparableArgmax(separable, limits, metric, variables) : null;
  }

  @Override
  public void solve(double[] w, double rho, double[] x) {
    double[] forces = w.clone();
    for (int k = 0; k < x.length; k++) {
      x[k] = answer(k, forces[k], rho);
    }
    for (int j = 0; j < variables.length; j++) {
      meet(limits.get(j), variables[j], forces, rho, x);
    }
  }

  /** Newton's method within a bracket. The limit's value falls as its multiplier rises. */
  private void meet(Limit limit, int[] own, double[] forces, double rho, double[] x) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double multiplier = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      Cancellation.check();
      double value = 0;
      double size = 0;
      double rate = 0;
      double steepest = 0;
      for (int k : own) {
        double a = limit.a()[k];
        x[k] = answer(k, forces[k] - multiplier * a, rho);
        value += a * x[k];
        size += Math.abs(a * x[k]);
        double give = a * a / curvature(k, rho);
        steepest += give;
        rate += separable.isHeld(k, x[k]) ? 0 : give;
      }
      boolean atTop = multiplier > 0 || (multiplier == 0 && value > limit.to());
      double gap = atTop ? value - limit.to() : value - limit.from();
      if (!(Math.abs(gap) > NEGLIGIBLE_GAP * size) || (multiplier == 0 && !atTop && gap > 0)) {
        return;
      }
      low = gap > 0 ? multiplier : low;
      high = gap > 0 ? high : multiplier;
      double next = multiplier + (rate > 0 ? gap / rate : Math.scalb(gap / steepest, step));
      if (next == multiplier) {
        return;
      }
      multiplier = next > low && next < high ? next : (low + high) / 2;
      if (multiplier == low || multiplier == high) {
        return;
      }
    }
    throw new IllegalStateException("no point of the box meets the bound on the intercept");
  }

  private double answer(int k, double force, double rho) {
    double net = force - separable.linear(k);
    double shrunk = Math.max(0, Math.abs(net) - separable.l1(k));
    return separable.clamp(k, shrunk == 0 ? 0 : Math.copySign(shrunk, net) / curvature(k, rho));
  }

  private double curvature(int k, double rho) {
    return separable.diagonal(k) + rho * metric.diagonal(k);
  }
}
