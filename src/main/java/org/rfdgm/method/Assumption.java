package org.rfdgm.method;

import java.util.Optional;
import java.util.function.Predicate;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.solver.Feasibility;
import org.rfdgm.util.Text;

/** What a method may need of a problem beyond convexity. */
public enum Assumption {
  /** Every objective is strongly convex. */
  STRONGLY_CONVEX("strongly convex objectives"),
  /** The smooth part of every objective is strongly convex. */
  STRONGLY_CONVEX_SMOOTH_PART("objectives whose smooth part is strongly convex"),
  /** Every objective is differentiable. */
  SMOOTH("smooth objectives"),
  /** Every node's set is bounded. */
  BOUNDED_SETS("bounded sets"),
  /** The intersection of the nodes' sets has an interior. */
  COMMON_INTERIOR("sets with a common interior point"),
  /** No node has constraints. */
  UNCONSTRAINED("a problem without constraints"),
  /** The gradient of every objective's smooth part has a Lipschitz constant. */
  LIPSCHITZ_GRADIENT("gradients with a Lipschitz constant");

  private final String description;

  Assumption(String description) {
    this.description = description;
  }

  /** Returns what is needed, as words that can follow "needs". */
  public String description() {
    return description;
  }

  /** Returns why a problem does not meet this assumption, or nothing if it does. */
  public Optional<String> violation(Problem shown) {
    Problem problem = shown.unframed();
    return switch (this) {
      case STRONGLY_CONVEX -> first(problem, node -> node.theta() <= 0, "has theta = 0");
      case STRONGLY_CONVEX_SMOOTH_PART ->
          first(problem, node -> node.smoothTheta() <= 0, "has a smooth part with theta = 0");
      case SMOOTH -> first(problem, node -> !node.smooth(), "has a nonsmooth term");
      case LIPSCHITZ_GRADIENT ->
          first(
              problem,
              node -> Double.isInfinite(node.smoothness()),
              "has a loss of unbounded curvature, or a term that declares no smoothness()");
      case BOUNDED_SETS -> first(problem, node -> !node.bounded(), "has an unbounded set");
      case UNCONSTRAINED ->
          first(problem, node -> !node.constraints().isEmpty(), "has constraints");
      case COMMON_INTERIOR ->
          Feasibility.interiorBall(problem) == null
              ? Optional.of("the intersection of the sets has no interior")
              : Optional.empty();
    };
  }

  private static Optional<String> first(
      Problem problem, Predicate<LocalProblem> offends, String offense) {

    return problem.nodes().stream()
        .filter(offends)
        .findFirst()
        .map(node -> "node " + Text.quote(node.id()) + " " + offense);
  }
}
