package org.rfdgm.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

  IntStream groups(TableRow row) {
    if (loss.outputs() > 1) {
      return IntStream.of(Scorer.classOf(row));
    }
    int side = side(row);
    return side == 0 ? IntStream.of(0, 1) : IntStream.of(side > 0 ? 1 : 0);
  }

  IntStream groups(List<TableRow> rows) {
    return rows.stream().flatMapToInt(this::groups);
  }

  /** Returns whether the row's loss has no least point. */
  boolean isEndless(TableRow row) {
    return loss.outputs() > 1 || side(row) != 0;
  }

  private int side(TableRow row) {
    return loss.isCurved() ? sideOfTarget.computeIfAbsent(row.target(), loss::endlessSide) : 0;
  }
}
