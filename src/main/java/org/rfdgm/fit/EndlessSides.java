package org.rfdgm.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.rfdgm.problem.Loss;

/**
 * Sorts rows into the groups that a {@link Separation} tests. Under softmax these are the classes.
 * Otherwise a row is in group 0 if its loss falls without end as its output does, in group 1 if as
 * the output rises, and in both if its loss has a least point, which holds the output in place.
 */
final class EndlessSides {
  record Grouped(List<TableRow> rows, int[] groups) {}

  private final Loss loss;
  private final Map<Double, Integer> sideOfTarget = new HashMap<>();

  EndlessSides(Loss loss) {
    this.loss = loss;
  }

  /** Returns the rows that have a weight, each once for every group that it is in. */
  Grouped grouped(List<TableRow> rows) {
    IntStream.Builder places = IntStream.builder();
    IntStream.Builder groups = IntStream.builder();
    for (int r = 0; r < rows.size(); r++) {
      TableRow row = rows.get(r);
      int place = r;
      if (row.weight() > 0) {
        forEachGroup(
            row,
            group -> {
              places.add(place);
              groups.add(group);
            });
      }
    }
    int[] place = places.build().toArray();
    return new Grouped(
        PackedRows.view(place.length, k -> rows.get(place[k])), groups.build().toArray());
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
