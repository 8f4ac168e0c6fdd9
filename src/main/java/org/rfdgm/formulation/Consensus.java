package org.rfdgm.formulation;

import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.scales.Geometry;
import org.rfdgm.solver.Geometries;
import org.rfdgm.solver.Reference;
import org.rfdgm.util.Sums;
import org.rfdgm.util.Text;

/** All nodes hold all variables, and must agree on them. */
class Consensus implements Formulation {
  final Problem problem;

  Consensus(Problem problem) {
    this.problem = problem;
  }

  @Override
  public Geometry geometry() {
    return Geometries.of(problem);
  }

  @Override
  public Reference solve() {
    return Reference.solve(problem);
  }

  @Override
  public Reference solveFrom(double[] solution, Geometry scales) {
    return Reference.solveFrom(problem, solution, scales.frame().metric());
  }

  @Override
  public Conditions conditions(Readings readings, Residuals now, PastSizes past, double tolerance) {
    return new ConsensusConditions(problem, geometry(), readings, now, past, tolerance);
  }

  @Override
  public Rounded lowerBound(Readings readings, double[] point, double tolerance) {
    return TangentBound.of(problem, readings);
  }

  @Override
  public @Nullable Reference refute(Readings readings, Residuals now, PastSizes past) {
    if (Refutation.setsAreApart(problem, geometry().frame(), readings, now.extent() + past.x())) {
      return Refutation.without(
          Reference.Kind.INFEASIBLE,
          problem.dimension(),
          "the problem is infeasible: the nodes' constraints push them apart, and no point within"
              + " 1e10 times the size of x lies in all the sets");
    }
    if (!Refutation.isFar(now.travel(), past.x())) {
      return null;
    }
    double[] x = readings.mean();
    double way = Vectors.norm(x);
    double slope =
        Sums.of(
            problem.nodes().stream()
                .mapToDouble(node -> Refutation.slopeAlong(node, node.own(x), way)));
    // So far out, sets that miss each other look as if they met.
    return slope < 0 && FeasibleSearch.findsPoint(x.length, u -> Halfspace.broken(problem, u))
        ? Refutation.unbounded(x.length)
        : null;
  }

  @Override
  public double objective(Readings readings, double[] point) {
    return sum(point);
  }

  @Override
  public double violation(Readings readings, double[] point) {
    double worst = 0;
    for (LocalProblem node : problem.nodes()) {
      worst = Math.max(worst, node.violation(node.own(point)));
    }
    return worst;
  }

  @Override
  public double objectiveAtStart(double[] start) {
    return sum(start);
  }

  private double sum(double[] x) {
    double sum = 0;
    for (LocalProblem node : problem.nodes()) {
      sum += node.value(node.own(x));
    }
    return sum;
  }

  @Override
  public String size() {
    return Text.count(problem.dimension(), "variable");
  }

  @Override
  public String describe() {
    return Contents.of(size(), problem.nodes().stream());
  }
}
