package org.rfdgm.formulation;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.coupled.Allocation;
import org.rfdgm.coupled.CentralSolver;
import org.rfdgm.coupled.Optimality;
import org.rfdgm.coupled.PriceBound;
import org.rfdgm.coupled.PriceScale;
import org.rfdgm.method.Method;
import org.rfdgm.method.Readings;
import org.rfdgm.problem.Coupling;
import org.rfdgm.scales.Geometry;
import org.rfdgm.solver.Reference;
import org.rfdgm.util.Text;

/** Each node has variables of its own, and the nodes agree on the prices of the rows they share. */
final class SharedResources implements Formulation {
  private final Coupling coupling;
  private @Nullable Geometry geometry;

  SharedResources(Coupling coupling) {
    this.coupling = coupling;
  }

  @Override
  public synchronized Geometry geometry() {
    if (geometry == null) {
      geometry = PriceScale.of(coupling).geometry();
    }
    return geometry;
  }

  @Override
  public Reference solve() {
    CentralSolver.Answer answer = CentralSolver.solve(coupling);
    Reference.Kind kind = Reference.Kind.valueOf(answer.status().name());
    return new Reference(kind, answer.cost(), answer.prices(), answer.detail());
  }

  @Override
  public Conditions conditions(double tolerance) {
    return new AllocationConditions(this, new Optimality(coupling, tolerance));
  }

  @Override
  public double lowerBound(Readings readings) {
    return PriceBound.at(coupling, readings.mean());
  }

  @Override
  public double objective(Readings readings, double[] point) {
    return readings.objective();
  }

  @Override
  public double violation(Readings readings, double[] point) {
    return allocation(readings).violation();
  }

  @Override
  public double objectiveAtStart(double[] start) {
    return 0;
  }

  @Override
  public Allocation allocation(Readings readings) {
    return new Allocation(coupling, i -> readings.of(i).outcome());
  }

  @Override
  public boolean onPrices() {
    return true;
  }

  @Override
  public boolean sumsByGroups() {
    return false;
  }

  @Override
  public Optional<String> obstacle(Method method) {
    return method.takesCoupledProblems()
        ? Optional.empty()
        : Optional.of(
            "needs the values and gradients of the objectives, but a coupled problem offers only"
                + " an argmax in its prices");
  }

  @Override
  public String size() {
    return Text.count(coupling.rows(), "price");
  }

  @Override
  public String describe() {
    return Contents.of(
        "the nodes' own variables, coupled by " + Text.count(coupling.rows(), "shared limit"),
        IntStream.range(0, coupling.size())
            .mapToObj(i -> coupling.node(i).own())
            .filter(Objects::nonNull));
  }

  @Override
  public String qualifier() {
    return " in the prices";
  }
}
