package org.rfdgm.formulation;

import org.rfdgm.method.Readings;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.scales.Geometry;
import org.rfdgm.solver.Geometries;
import org.rfdgm.solver.Reference;
import org.rfdgm.util.Text;

/** All nodes hold all variables, and must agree on them. */
record Consensus(Problem problem) implements Formulation {
  @Override
  public Geometry geometry() {
    return Geometries.of(problem);
  }

  @Override
  public Reference solve() {
    return Reference.solve(problem);
  }

  @Override
  public Conditions conditions(double tolerance) {
    return new ConsensusConditions(problem, geometry(), tolerance);
  }

  @Override
  public double lowerBound(Readings readings) {
    return TangentBound.of(problem, readings);
  }

  @Override
  public double objective(Readings readings, double[] point) {
    return sum(point);
  }

  @Override
  public double violation(Readings readings, double[] point) {
    double worst = 0;
    for (LocalProblem node : problem.nodes()) {
      worst = Math.max(worst, node.violation(point));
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
      sum += node.value(x);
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
