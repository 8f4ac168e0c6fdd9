package org.rfdgm.formulation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.solver.Reference;
import org.rfdgm.util.Text;

/** Finds what casts doubt on a run that has passed the stopping test. */
final class PassWarnings {
  /** The test bounds residuals, so the error of F may exceed its allowance somewhat. */
  private static final double SLACK = 30;

  private PassWarnings() {}

  static List<String> of(
      Problem problem,
      @Nullable Reference reference,
      double[] solution,
      Residuals now,
      Allowances allowed) {
    List<String> warnings = new ArrayList<>();
    if (now.resolution() > allowed.distance() && allowed.sizeOfX() > 0) {
      warnings.add(
          "doubles resolve this solution only to a relative "
              + Text.number(now.resolution() / allowed.sizeOfX(), 1)
              + ", which is coarser than stop.tolerance, so it is as exact as they allow; to gain"
              + " digits, subtract an offset from the data");
    }

    if (reference != null && reference.kind() == Reference.Kind.OPTIMAL) {
      double error = error(problem, solution, reference);
      if (Math.abs(error) > SLACK * allowed.value()) {
        warnings.add(
            "the stopping test passed, but F at the solution differs from the central solver's F*"
                + " by "
                + Text.number(error, 2)
                + "; do not rely on the solution, and lower stop.tolerance");
      }
    }
    return warnings;
  }

  /** Returns F(x) − F*, but no more than the slopes at x and x* allow, which rounding spares. */
  private static double error(Problem problem, double[] x, Reference reference) {
    double[] step = x.clone();
    Vectors.add(-1, reference.solution(), step);
    double[] g = new double[x.length];
    double value = 0;
    double least = 0;
    double most = 0;
    for (LocalProblem node : problem.nodes()) {
      value += node.value(x);
      node.subgradient(reference.solution(), g);
      least += Vectors.dot(g, step);
      node.subgradient(x, g);
      most += Vectors.dot(g, step);
    }
    return Dense.clamp(value - reference.objective(), least, most);
  }
}
