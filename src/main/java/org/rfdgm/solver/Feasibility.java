package org.rfdgm.solver;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.numeric.Minimizer;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Programs;
import org.rfdgm.program.Minimum;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** Tests of whether, and how widely, the nodes' sets meet. */
@Internal
public final class Feasibility {
  /** A ball thinner than this share of the problem's size cannot be told from a boundary. */
  private static final double THINNEST = 1e-8;

  /** A Euclidean ball in the nodes' coordinates. */
  public record Ball(double[] center, double radius) {}

  private Feasibility() {}

  /**
   * Refuses a problem in which two nodes' bounds exclude each other, or one node's sets do.
   *
   * @throws BadInputException naming the nodes and, for bounds, the variable
   */
  public static void requireBoxesMeet(Problem problem) {
    CommonBox box = new CommonBox(problem);
    LocalProblem checked = null;
    for (LocalProblem node : problem.nodes()) {
      box.cutBy(node);
      box.requireRoom(node);
      if (!problem.provenance().tellsInfeasibility()
          && !hasOnlyBoxes(node)
          && (checked == null || !node.hasSameSets(checked))) {
        requireOwnSetsMeet(node);
        checked = node;
      }
    }
  }

  /**
   * Returns a ball inside all the nodes' sets, or null if they have no common interior. It is the
   * largest one for boxes, and within a few percent of it for balls and linear rows. Where there is
   * no largest, its radius is about the size of the problem's numbers.
   */
  public static @Nullable Ball interiorBall(Problem problem) {
    CommonBox box = CommonBox.of(problem);
    double widest = box.halfWidth();
    Ball best = widest > 0 ? fit(problem, 0) : null;
    if (best == null) {
      return null;
    }
    double size = Math.max(Dense.largest(best.center()), box.size());
    double high = Double.isFinite(widest) ? widest : size > 0 ? size : 1;
    // Rounding must not make a box too narrow for its own largest ball.
    best = fit(problem, high - 4 * Math.ulp(Math.max(high, Math.min(size, 1e6 * high))));
    if (best != null) {
      return best;
    }
    double near = Dense.largest(Objects.requireNonNull(fit(problem, 0)).center());
    best = fit(problem, THINNEST * Math.min(high, near > 0 ? near : 1));
    while (best != null && high > 1.02 * best.radius()) {
      double radius = Math.sqrt(high * best.radius());
      Ball larger = fit(problem, radius);
      if (larger == null) {
        high = radius;
      } else {
        best = larger;
      }
    }
    return best;
  }

  private static @Nullable Ball fit(Problem problem, double radius) {
    Minimum center = feasiblePoint(problem.nodes(), radius);
    return center.status() == Minimum.Status.OPTIMAL ? new Ball(center.point(), radius) : null;
  }

  private static Minimum feasiblePoint(List<LocalProblem> nodes, double margin) {
    Minimum sparse = SparseSolvers.feasiblePoint(nodes, margin);
    return sparse != null ? sparse : Minimizer.feasiblePoint(Programs.constraints(nodes, margin));
  }

  private static boolean hasOnlyBoxes(LocalProblem node) {
    for (ConvexSet set : node.constraints()) {
      if (!Programs.isBox(set)) {
        return false;
      }
    }
    return true;
  }

  private static void requireOwnSetsMeet(LocalProblem node) {
    boolean oneNonemptySet =
        node.constraints().size() == 1 && Programs.projectsDirectly(node.constraints().get(0));
    if (!oneNonemptySet && feasiblePoint(List.of(node), 0).status() == Minimum.Status.INFEASIBLE) {
      throw new BadInputException(
          "the problem is infeasible: no point meets all the constraints of node "
              + Text.quote(node.id())
              + "; loosen or remove one");
    }
  }
}
