package org.rfdgm.solver;

import org.jspecify.annotations.Nullable;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Internal;

@Internal
public final class Feasibility {
  public record Ball(double[] center, double radius) {}

  private Feasibility() {}

  public static void requireBoxesMeet(Problem problem) {}

  public static @Nullable Ball interiorBall(Problem problem) {
    return null;
  }
}
