package org.rfdgm.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.program.Argmax;
import org.rfdgm.program.Minimum;
import org.rfdgm.sparse.SparseProgram.Limit;
import org.rfdgm.support.Internal;

/** Finds a point that lies within a box and its limits, with no full matrix. */
@Internal
public final class CommonPoint {
  private static final double[] NONE = new double[0];

  private CommonPoint() {}

  /**
   * Returns the point nearest to 0 that keeps a margin from all bounds of a program without rows,
   * or null if two of its limits share a variable.
   */
  public static @Nullable Minimum of(SparseProgram program, double margin) {
    double[] lower = Arrays.stream(program.separable().lower()).map(b -> b + margin).toArray();
    double[] upper = Arrays.stream(program.separable().upper()).map(b -> b - margin).toArray();
    boolean room = true;
    for (int k = 0; k < lower.length; k++) {
      room &= lower[k] <= upper[k];
    }
    List<Limit> limits = new ArrayList<>();
    for (Limit limit : program.limits()) {
      double inset = margin * Vectors.norm(limit.a());
      Limit inner = new Limit(limit.a(), limit.from() + inset, limit.to() - inset);
      room &=
          Math.max(inner.from(), extreme(inner.a(), lower, upper))
              <= Math.min(inner.to(), extreme(inner.a(), upper, lower));
      limits.add(inner);
    }
    double[] x = new double[program.dimension()];
    if (!room) {
      return new Minimum(Minimum.Status.INFEASIBLE, x, "no point lies in all the sets");
    }
    SeparablePart box = new SeparablePart(NONE, NONE, NONE, lower, upper);
    Argmax nearest = SeparableArgmax.of(box, limits, Metric.IDENTITY);
    if (nearest == null) {
      return null;
    }
    nearest.solve(x, 1, x);
    return new Minimum(Minimum.Status.OPTIMAL, x, "");
  }

  /** Returns a'x at the corner that takes one bound where a is positive, and else the other. */
  private static double extreme(double[] a, double[] ifPositive, double[] ifNegative) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] == 0 ? 0 : a[k] * (a[k] > 0 ? ifPositive[k] : ifNegative[k]);
    }
    return sum;
  }
}
