package org.rfdgm.problem;

import java.util.List;
import org.rfdgm.support.Internal;

/** Puts nodes' problems into the form that the sparse solver takes. */
@Internal
public final class SparsePrograms {
  private SparsePrograms() {}

  /** Returns whether there is only one kind of sparse loss, diagonal quadratics, l1 and boxes. */
  static boolean accepts(List<Term> terms, List<ConvexSet> sets) {
    Loss seen = null;
    for (Term term : terms) {
      if (term instanceof SparseLoss rows && (seen == null || seen.equals(rows.loss))) {
        seen = rows.loss;
      } else if (!(term instanceof L1Norm
          || (term instanceof Quadratic quadratic && quadratic.hessian().isDiagonal()))) {
        return false;
      }
    }
    return sets.stream().allMatch(set -> set instanceof Box);
  }
}
