package org.rfdgm.formulation;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.coupled.Allocation;
import org.rfdgm.coupled.CentralSolver;
import org.rfdgm.coupled.Conflict;
import org.rfdgm.coupled.Coupling;
import org.rfdgm.coupled.PriceBound;
import org.rfdgm.coupled.PriceScale;
import org.rfdgm.coupled.SparseAllocation;
import org.rfdgm.coupled.Swing;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Method;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.numeric.SolverChoice;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.scales.Geometry;
import org.rfdgm.solver.Reference;
import org.rfdgm.util.Text;

/** Each node has variables of its own, and the nodes agree on the prices of the rows they share. */
final class SharedResources implements Formulation {
  /** The cost of a shortfall at the raised prices, in multiples of what the tolerance allows. */
  private static final double RAISE = 3;

  private final Coupling coupling;
  private @Nullable PriceScale scale;
  private @Nullable Geometry geometry;
  private double @Nullable [][] alone;

  SharedResources(Coupling coupling) {
    this.coupling = coupling;
  }

  @Override
  public synchronized Geometry geometry() {
    if (geometry == null) {
      geometry = scale().geometry();
    }
    return geometry;
  }

  synchronized PriceScale scale() {
    if (scale == null) {
      scale = PriceScale.of(coupling);
    }
    return scale;
  }

  /** Returns what each node would choose if the rows cost nothing. It takes a solve at each. */
  synchronized double[][] alone() {
    if (alone == null) {
      alone = Swing.alone(coupling);
    }
    return alone;
  }

  @Override
  public Reference solve() {
    Reference found = solve(coupling, SolverChoice.isWide(coupling.rows()));
    if (found.kind() == Reference.Kind.OPTIMAL || found.kind() == Reference.Kind.INFEASIBLE) {
      return found;
    }
    // Variables without bounds hide a conflict of the rows from the prices, and so does a ray.
    Reference free = solve(coupling.withoutCosts(), true);
    return free.kind() == Reference.Kind.INFEASIBLE ? free : found;
  }

  private static Reference solve(Coupling coupling, boolean sparseFirst) {
    CentralSolver.Answer sparse = sparseFirst ? SparseAllocation.solve(coupling) : null;
    return reference(sparse != null ? sparse : CentralSolver.solve(coupling));
  }

  @Override
  public Reference solveFrom(double[] prices, Geometry scales) {
    if (SolverChoice.isWide(coupling.rows())) {
      return solve();
    }
    Reference found = reference(CentralSolver.solve(coupling, prices));
    return found.kind() == Reference.Kind.OPTIMAL ? found : solve();
  }

  private static Reference reference(CentralSolver.Answer answer) {
    Reference.Kind kind = Reference.Kind.valueOf(answer.status().name());
    return new Reference(kind, answer.cost(), answer.prices(), answer.detail());
  }

  @Override
  public Conditions conditions(Readings readings, Residuals now, PastSizes past, double tolerance) {
    return new AllocationConditions(this, readings, now, past, tolerance);
  }

  /**
   * A small shortfall can be dear to make up, which the present prices do not show. So a second
   * bound takes prices that are raised until the shortfall would cost more than the tolerance.
   */
  @Override
  public Rounded lowerBound(Readings readings, double[] point, double tolerance) {
    Rounded present = bound(point);
    double[] shortfall = allocation(readings).shortfall();
    double[] raised = shortfall.clone();
    geometry().frame().metric().solve(raised);
    double gain = RAISE * tolerance * Math.abs(readings.objective());
    raised = Dense.scaled(gain / Vectors.dot(raised, shortfall), raised);
    if (!Vectors.isFinite(raised) || gain == 0) {
      return present;
    }
    Vectors.add(1, point, raised);
    Rounded other = bound(raised);
    return other.least() > present.least() ? other : present;
  }

  private Rounded bound(double[] prices) {
    PriceBound bound = PriceBound.at(coupling, prices);
    return new Rounded(bound.value(), bound.error());
  }

  @Override
  public @Nullable Reference refute(Readings readings, Residuals now, PastSizes past) {
    Allocation allocation = allocation(readings);
    String conflict = Conflict.find(allocation, scale(), readings.mean());
    if (!conflict.isEmpty()) {
      return Refutation.without(Reference.Kind.INFEASIBLE, coupling.rows(), conflict);
    }
    return Refutation.isFar(now.gradients(), past.g()) && fallsWithoutEnd(allocation)
        ? Refutation.unbounded(coupling.rows())
        : null;
  }

  private boolean fallsWithoutEnd(Allocation allocation) {
    double way = 0;
    for (int i = 0; i < coupling.size(); i++) {
      way = Math.max(way, Vectors.norm(allocation.values(i)));
    }
    double slope = 0;
    for (int i = 0; i < coupling.size(); i++) {
      LocalProblem own = coupling.node(i).own();
      slope += own == null ? 0 : Refutation.slopeAlong(own, allocation.values(i), way);
    }
    return slope < 0
        && IntStream.range(0, coupling.rows())
            .allMatch(r -> Refutation.keepsRow(allocation.drift(r), allocation.grossUse(r)))
        && new AllocationRepair(allocation).findsPoint();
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
