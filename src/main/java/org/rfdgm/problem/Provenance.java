package org.rfdgm.problem;

import java.util.List;
import java.util.Optional;
import org.rfdgm.scales.Geometry;
import org.rfdgm.support.Internal;

/** What follows from the way in which a problem was made, and cannot be told from its nodes. */
@Internal
public interface Provenance {
  Provenance UNKNOWN = new Provenance() {};

  Provenance DISPATCH =
      new Provenance() {
        @Override
        public boolean isDispatch() {
          return true;
        }
      };

  /** Whether the nodes are a grid's buses, and their variables its generators' outputs in MW. */
  default boolean isDispatch() {
    return false;
  }

  /** Whether {@link #infeasibility} decides the question, so that no node need be tested alone. */
  default boolean tellsInfeasibility() {
    return false;
  }

  /** Says in the problem's own terms why it has no feasible point, if it has none. */
  default Optional<String> infeasibility() {
    return Optional.empty();
  }

  /** Returns what holds for some of the nodes alone, which are given by ascending positions. */
  default Provenance among(int[] members) {
    return this;
  }

  /** Measures the problem, if that must be done without a look at its nodes' rows. */
  default Optional<Geometry> geometry() {
    return Optional.empty();
  }

  /** Returns the nodes of a table scaled in one pass over all rows, which rounds differently. */
  default Optional<List<LocalProblem>> nodesScaledAtOnce() {
    return Optional.empty();
  }
}
