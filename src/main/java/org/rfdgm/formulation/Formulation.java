package org.rfdgm.formulation;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfdgm.coupled.Allocation;
import org.rfdgm.coupled.Coupling;
import org.rfdgm.method.Method;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.analysis.Connectivity;
import org.rfdgm.problem.Problem;
import org.rfdgm.scales.Geometry;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.Internal;

/**
 * A kind of problem, bound to one problem of that kind. It decides all that differs between the
 * kinds: the scales, the central solution, the optimality conditions, the lower bound and the
 * words. A new kind is one more implementation and one line in {@link #choose}.
 *
 * <p>It holds nothing of a run, so runs may share it, and a run may go on to another problem.
 * Points are in the coordinates that the nodes work in.
 */
@Internal
public interface Formulation {
  /** Returns a problem's formulation, which is chosen once. */
  static Formulation of(Problem problem) {
    return problem.unframed().derived(Formulation.class, Formulation::choose);
  }

  private static Formulation choose(Problem problem) {
    if (problem.partitioned()) {
      return new Partitioned(problem);
    }
    Coupling coupling = Coupling.of(problem);
    return coupling == null ? new Consensus(problem) : new SharedResources(coupling);
  }

  /** Returns the scales of the nodes' variables, which are measured once. */
  Geometry geometry();

  /** Solves the problem centrally. */
  Reference solve();

  /**
   * Does the same from the solution of a like problem.
   *
   * @param scales those of a like problem too, which spare measuring this one
   */
  default Reference solveFrom(double[] solution, Geometry scales) {
    return solve();
  }

  /** Returns the optimality conditions at a round, for a run that has shown these sizes. */
  Conditions conditions(Readings readings, Residuals now, PastSizes past, double tolerance);

  /**
   * Returns a value that F* cannot lie below by more than its error; it is not finite if there is
   * none. The point is the one that is reported, and the tolerance that of its test.
   */
  Rounded lowerBound(Readings readings, double[] point, double tolerance);

  /** Returns why the problem has no optimum, if the readings prove that. It solves only by node. */
  @Nullable Reference refute(Readings readings, Residuals now, PastSizes past);

  /** Returns F of what a run reports with this point and these readings. */
  double objective(Readings readings, double[] point);

  /** Returns the most by which that breaks a constraint. */
  double violation(Readings readings, double[] point);

  /** Returns F at the point from which the nodes start, or 0 if such a point has no cost. */
  double objectiveAtStart(double[] start);

  /** Returns the values that the nodes have decided on apart from their estimates, if any. */
  default @Nullable Allocation allocation(Readings readings) {
    return null;
  }

  /** Whether the nodes' estimates are prices, and not the decision itself. */
  default boolean onPrices() {
    return false;
  }

  /** Whether the conditions need only sums over the nodes, which groups of them can form. */
  default boolean sumsByGroups() {
    return true;
  }

  /** Returns a schedule without the links that would carry nothing. */
  default Schedule carrying(Schedule given) {
    return given;
  }

  /** Refuses links over which the problem's nodes cannot come to agree. */
  default void requireReach(Problem problem, Edges union) {
    Connectivity.require(problem.size(), union, i -> problem.nodes().get(i).id());
  }

  /** Returns why a method cannot run on this kind, as words that can follow its name. */
  default Optional<String> obstacle(Method method) {
    return Optional.empty();
  }

  /** Returns what the nodes estimate, as in "3 variables". */
  String size();

  /** Returns what the problem is made of, as a sentence without its full stop. */
  String describe();

  /** Returns words to put after a statement about a node's objective or set; may be empty. */
  default String qualifier() {
    return "";
  }
}
