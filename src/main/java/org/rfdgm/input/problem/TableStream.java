package org.rfdgm.input.problem;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.time.Times;
import org.rfdgm.problem.Changes;
import org.rfdgm.problem.Problem;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/**
 * A window that slides over a table. Stage s holds the rows whose time lies from first + s·stride
 * to below that plus the width. The ends are found in decimals, so a stride of 0.1 meets the time
 * 0.3.
 */
final class TableStream {
  private final Section keys;
  private final BigDecimal first;
  private final BigDecimal width;
  private final BigDecimal stride;
  private final int stages;

  /** Each node's rows, by time. */
  private final List<List<TableRow>> sorted;

  /** Refuses keys that are wrong, before any data is read. */
  static void check(Section problem) {
    Section keys =
        problem.section("stream").allow("column", "width", "stride", "rounds", "time-format");
    if (problem.has("sites")) {
      throw keys.error(
          "a stream needs the rows' times, which never leave a site; use `files` in place of `sites`");
    }
    keys.get("rounds").integer(1, Limits.ROUNDS);
    if (Times.hasUnit(keys.get("width")) != Times.hasUnit(stride(keys))) {
      throw stride(keys).error("give both the width and the stride a unit, or neither");
    }
  }

  private static ConfigEntry stride(Section keys) {
    return keys.get(keys.has("stride") ? "stride" : "width");
  }

  /** The stages follow from all rows of the table, whoever holds them. */
  TableStream(Section keys, List<TableRow> all, List<List<TableRow>> held) {
    this.keys = keys;
    sorted =
        held.stream()
            .map(rows -> rows.stream().sorted(Comparator.comparingDouble(TableRow::time)).toList())
            .toList();
    DoubleSummaryStatistics times = all.stream().mapToDouble(TableRow::time).summaryStatistics();
    first = BigDecimal.valueOf(times.getMin());
    width = BigDecimal.valueOf(Times.width(keys.get("width")));
    stride = BigDecimal.valueOf(Times.width(stride(keys)));
    BigDecimal span = BigDecimal.valueOf(times.getMax()).subtract(first);
    // The first stage that holds the greatest time, or the last before it if it falls between two.
    BigDecimal last =
        span.subtract(width)
            .divide(stride, 0, RoundingMode.FLOOR)
            .add(BigDecimal.ONE)
            .max(BigDecimal.ZERO)
            .min(span.divide(stride, 0, RoundingMode.FLOOR));
    if (last.doubleValue() >= Changes.MOST_STAGES) {
      throw stride(keys)
          .error(
              "would make more than "
                  + Text.count(Changes.MOST_STAGES, "stage")
                  + "; take a longer stride");
    }
    stages = last.intValue() + 1;
  }

  /** Returns each node's rows in a stage. */
  List<List<TableRow>> window(int stage) {
    BigDecimal start = first.add(stride.multiply(BigDecimal.valueOf(stage)));
    double from = start.doubleValue();
    double to = start.add(width).doubleValue();
    return sorted.stream()
        .map(rows -> rows.subList(countBefore(rows, from), countBefore(rows, to)))
        .toList();
  }

  List<List<TableRow>> lastWindow() {
    return window(stages - 1);
  }

  private static int countBefore(List<TableRow> rows, double time) {
    int low = 0;
    int high = rows.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rows.get(middle).time() < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Returns the changing problem. Steps and scales are chosen on all rows, weighed down to as many
   * as the fullest window has.
   *
   * @param fit makes the problem in which the nodes hold these rows
   */
  Problem of(Function<List<List<TableRow>>, Problem> fit, List<String> notes) {
    int most = 0;
    int empty = 0;
    for (int stage = 0; stage < stages; stage++) {
      int rows = count(window(stage));
      most = Math.max(most, rows);
      empty += rows == 0 ? 1 : 0;
    }
    if (count(lastWindow()) == 0) {
      throw keys.error("the last window has no row to fit; make it wider");
    }
    notes.add("stream: " + Text.count(stages, "window") + " of up to " + Text.count(most, "row"));
    if (empty > 0) {
      notes.add(Notes.warning("stream: no row falls into " + Text.count(empty, "window")));
    }
    double share = (double) most / count(sorted);
    Problem typical =
        fit.apply(
            sorted.stream()
                .map(
                    rows -> rows.stream().map(row -> row.withWeight(share * row.weight())).toList())
                .toList());
    int rounds = keys.get("rounds").integer(1, Limits.ROUNDS);
    return keys.check(
        () ->
            typical.withChanges(
                Changes.none().stream(stages, rounds, stage -> fit.apply(window(stage)))));
  }

  private static int count(List<List<TableRow>> held) {
    return held.stream().mapToInt(List::size).sum();
  }
}
