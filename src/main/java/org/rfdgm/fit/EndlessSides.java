package org.rfdgm.fit;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import org.rfdgm.problem.Loss;

/**
 * Sorts rows into the groups that a {@link Separation} tests. Under softmax these are the classes.
 * Otherwise a row is in group 0 if its loss falls without end as its output does, in group 1 if as
 * the output rises, and in both if its loss has a least point, which holds the output in place.
 */
final class EndlessSides {
  private final Loss loss;
  private final Map<Double, Integer> sideOfTarget = new HashMap<>();

  EndlessSides(Loss loss) {
    this.loss = loss;
  }

  void forEachGroup(TableRow row, IntConsumer action) {
    if (loss.outputs() > 1) {
      action.accept(Scorer.classOf(row));
      return;
    }
    int side = side(row);
    if (side <= 0) {
      action.accept(0);
    }
    if (side >= 0) {
      action.accept(1);
    }
  }

  /** Returns whether the row's loss has no least point. */
  boolean isEndless(TableRow row) {
    return loss.outputs() > 1 || side(row) != 0;
  }

  private int side(TableRow row) {
    return loss.isCurved() ? sideOfTarget.computeIfAbsent(row.target(), loss::endlessSide) : 0;
  }
}
