package org.rfdgm.monitor;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.rfdgm.change.Stage;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.problem.Problem;
import org.rfdgm.solver.Reference;

/**
 * Solves the stages of one problem centrally, each from the optimum of the one before. Every run of
 * the problem takes the same steps, so those of a comparison share the answers.
 */
final class StageOptima {
  /** The answers of the first stages are kept, up to about this many numbers. */
  private static final long KEPT_NUMBERS = 200_000;

  private static final int OVERHEAD = 10;

  private final Problem whole;
  private final Map<Integer, Reference> known = new ConcurrentHashMap<>();

  private StageOptima(Problem whole) {
    this.whole = whole;
  }

  static StageOptima of(Problem whole) {
    return whole.derived(StageOptima.class, StageOptima::new);
  }

  Reference solve(Stage stage, @Nullable Reference before) {
    Reference found = known.get(stage.index());
    if (found == null) {
      Formulation formulation = Formulation.of(stage.problem());
      found =
          before != null && before.kind() == Reference.Kind.OPTIMAL
              ? formulation.solveFrom(before.solution(), Formulation.of(whole).geometry())
              : formulation.solve();
      if ((long) stage.index() * (whole.dimension() + OVERHEAD) < KEPT_NUMBERS) {
        known.put(stage.index(), found);
      }
    }
    return found;
  }
}
