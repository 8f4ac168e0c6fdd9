package org.rfdgm.theory;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.solver.Feasibility;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.BadInputException;
import org.rfdgm.theory.Finding.Status;
import org.rfdgm.util.Sums;
import org.rfdgm.util.Text;

/**
 * Assumptions 2 and 3: whether the sets meet and the problem has a solution.
 *
 * @param ball inside every set, or null if there is none
 * @param ceiling an upper bound on F*, or infinity
 */
record Solvability(
    Finding convex, Finding solution, Feasibility.@Nullable Ball ball, double ceiling) {

  /** Solves the problem centrally if {@code solve} allows it. */
  static Solvability of(Problem problem, boolean solve) {
    try {
      Feasibility.requireBoxesMeet(problem);
    } catch (BadInputException disjoint) {
      return infeasible(String.valueOf(disjoint.getMessage()));
    }
    Formulation formulation = Formulation.of(problem);
    Reference reference = solve ? formulation.solve() : null;
    Reference.Kind kind = reference == null ? Reference.Kind.UNKNOWN : reference.kind();
    String detail = reference == null ? "reference = off" : reference.detail();
    if (kind == Reference.Kind.INFEASIBLE) {
      return infeasible(detail);
    }
    if (formulation.onPrices()) {
      return central(reference, detail, "an allocation meets the shared rows");
    }
    if (problem.partitioned()) {
      return central(reference, detail, "a point meets all nodes' constraints");
    }
    Feasibility.Ball ball = Feasibility.interiorBall(problem);
    Finding convex = convex(problem, ball, kind != Reference.Kind.UNKNOWN, detail);
    if (reference != null && kind == Reference.Kind.OPTIMAL) {
      return new Solvability(convex, found(reference), ball, reference.objective());
    }
    Finding solution =
        kind == Reference.Kind.UNBOUNDED
            ? unbounded(detail)
            : coercion(problem)
                .filter(why -> ball != null)
                .map(why -> solution(Status.HOLDS, "the sets meet, and " + why))
                .orElse(solution(Status.UNKNOWN, "there is no central solution: " + detail));
    double ceiling =
        ball == null
            ? Double.POSITIVE_INFINITY
            : Sums.of(problem.nodes().stream().mapToDouble(node -> node.value(ball.center())));
    return new Solvability(convex, solution, ball, ceiling);
  }

  /** Where the nodes hold different variables, nothing but the central solver can tell. */
  private static Solvability central(
      @Nullable Reference reference, String detail, String feasible) {
    Finding met = convex(Status.HOLDS, feasible);
    double none = Double.POSITIVE_INFINITY;
    if (reference == null || reference.kind() == Reference.Kind.UNKNOWN) {
      String evidence = "there is no central solution: " + detail;
      return new Solvability(
          convex(Status.UNKNOWN, evidence), solution(Status.UNKNOWN, evidence), null, none);
    }
    return new Solvability(
        met,
        reference.kind() == Reference.Kind.OPTIMAL ? found(reference) : unbounded(detail),
        null,
        none);
  }

  private static Finding found(Reference reference) {
    return solution(
        Status.HOLDS, "a central solver finds F* = " + Text.number(reference.objective(), 10));
  }

  private static Finding unbounded(String detail) {
    return solution(Status.FAILS, "the objective is unbounded below: " + detail);
  }

  private static Solvability infeasible(String evidence) {
    return new Solvability(
        convex(Status.FAILS, evidence),
        solution(Status.FAILS, "no point is feasible"),
        null,
        Double.POSITIVE_INFINITY);
  }

  /** Terms and sets are convex by construction, so only the intersection is in question. */
  private static Finding convex(
      Problem problem, Feasibility.@Nullable Ball ball, boolean feasible, String detail) {
    if (problem.nodes().stream().allMatch(node -> node.constraints().isEmpty())) {
      return convex(Status.HOLDS, "no node has constraints");
    }
    if (ball != null) {
      return convex(
          Status.HOLDS,
          "all sets hold a ball of radius "
              + Quantity.shown(ball.radius(), Quantity.Kind.LOWER_BOUND));
    }
    return feasible
        ? convex(Status.HOLDS, "the sets meet, but have no common interior point")
        : convex(Status.UNKNOWN, "no common interior point, and no central solution: " + detail);
  }

  /** Returns why a minimum is attained if any point is feasible. */
  private static Optional<String> coercion(Problem problem) {
    if (problem.nodes().stream().anyMatch(LocalProblem::bounded)) {
      return Optional.of("one is bounded");
    }
    return problem.nodes().stream().anyMatch(node -> node.theta() > 0)
        ? Optional.of("the sum of the objectives is strongly convex")
        : Optional.empty();
  }

  private static Finding convex(Status status, String evidence) {
    return new Finding(2, "convex and feasible", status, evidence);
  }

  private static Finding solution(Status status, String evidence) {
    return new Finding(3, "a solution exists", status, evidence);
  }
}
