package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.SummaryLabels;
import org.rfdgm.util.Text;

/**
 * Keeps a spreadsheet's totals and averages from passing for observations. Such a row carries a
 * label, but a site may be called Total and a rating may be Average, so its numbers decide.
 */
final class SummaryRows {
  /** The values of the key {@code totals}. */
  enum Policy {
    AUTO,
    SKIP,
    KEEP
  }

  private record Labelled(Line line, int column) {
    String label() {
      return line.cell(column);
    }

    String key() {
      return column + " " + Cells.folded(label());
    }

    @Override
    public String toString() {
      return "line " + line.number() + ": " + Text.quote(label());
    }
  }

  /** Each column's sum and count of numbers. */
  private record Tally(double[] sums, long[] counts) {
    Tally(int width) {
      this(new double[width], new long[width]);
    }

    void add(int column, double value) {
      sums[column] += value;
      counts[column]++;
    }
  }

  private final Policy policy;
  private final ColumnRoles roles;
  private final int classColumn;
  private final Numerals numerals;
  private final Columns columns;
  private final Consumer<Line> observations;
  private final List<Labelled> held = new ArrayList<>();
  private final Set<String> ordinaryLabels = new HashSet<>();
  private final Tally all;
  private Tally group;
  private long skipped;
  private @Nullable Labelled first;
  private @Nullable Labelled doubtful;

  /** The lines that are no summaries go to {@code observations}, in their order. */
  SummaryRows(
      Policy policy,
      Columns columns,
      ColumnRoles roles,
      boolean classes,
      Numerals numerals,
      Consumer<Line> observations) {
    this.policy = policy;
    this.roles = roles;
    this.classColumn = classes ? roles.target() : ColumnRoles.NONE;
    this.numerals = numerals;
    this.columns = columns;
    this.observations = observations;
    all = new Tally(columns.size());
    group = new Tally(columns.size());
  }

  /** Takes the next line. One with a label is held back until it is known what follows. */
  void accept(Line line) {
    Labelled labelled = policy == Policy.KEEP ? null : labelled(line);
    if (labelled == null && held.isEmpty()) {
      observations.accept(line);
    } else if (labelled == null
        || held.stream().anyMatch(row -> row.key().equals(labelled.key()))) {
      settle(held.stream().anyMatch(this::isSubtotal));
      observations.accept(line);
    } else {
      held.add(labelled);
    }
  }

  /** Counts a number of an observation towards its column's sum. */
  void tally(int column, double value) {
    all.add(column, value);
    group.add(column, value);
  }

  /** Decides on the closing rows. */
  void finish() {
    boolean summaries =
        policy == Policy.SKIP
            || held.stream().anyMatch(row -> isSubtotal(row) || matches(row.line(), all, true));
    for (Labelled row : held) {
      boolean leads = row.column() == 0 || row.column() == roles.node();
      if (!summaries
          && (SummaryLabels.isTotal(row.label()) || (leads && SummaryLabels.isMean(row.label())))) {
        throw columns.error(
            row.line().number(),
            row.column(),
            Text.quote(row.label())
                + " may mark a row of totals or averages, but the numbers above do not give it;"
                + " set problem.totals = skip to leave it out, or keep if it is an observation");
      }
    }
    settle(summaries);
  }

  /** Says what was skipped. */
  List<String> remarks() {
    return first == null
        ? List.of()
        : List.of(
            "%s of totals or averages skipped (%s; totals = keep reads them)"
                .formatted(Text.count(skipped, "line"), first));
  }

  /** Says what was read in spite of its label. */
  List<String> warnings() {
    return doubtful == null
        ? List.of()
        : List.of("a row that is no sum read as data (" + doubtful + "; else set totals = skip)");
  }

  private void settle(boolean summaries) {
    if (summaries && !held.isEmpty()) {
      first = first == null ? held.get(0) : first;
      skipped += held.size();
      group = new Tally(all.sums().length);
    } else {
      for (Labelled row : held) {
        ordinaryLabels.add(row.key());
        doubtful = doubtful == null && isTotal(row) ? row : doubtful;
        observations.accept(row.line());
      }
    }
    held.clear();
  }

  private @Nullable Labelled labelled(Line line) {
    for (int column = 0; column < line.cells().size(); column++) {
      if (column != classColumn && SummaryLabels.isAny(line, column)) {
        Labelled labelled = new Labelled(line, column);
        if (!ordinaryLabels.contains(labelled.key())) {
          return labelled;
        }
      }
    }
    return null;
  }

  /** A row that is merely near the mean is too common to be skipped from among the rows. */
  private boolean isSubtotal(Labelled row) {
    return isTotal(row)
        && (policy == Policy.SKIP
            || matches(row.line(), group, false)
            || matches(row.line(), all, false));
  }

  private static boolean isTotal(Labelled row) {
    return SummaryLabels.isTotal(row.label()) || Cells.folded(row.label()).contains("total");
  }

  /** Says whether most of the line's numbers are their columns' sums or, if allowed, means. */
  private boolean matches(Line line, Tally tally, boolean means) {
    int balance = 0;
    for (int column = 0; column < tally.sums().length; column++) {
      long count = tally.counts()[column];
      double value = count == 0 ? Double.NaN : numerals.parse(line.cell(column), line.number());
      if (Double.isFinite(value) && value != 0) {
        double sum = tally.sums()[column];
        balance +=
            SummaryLabels.isRounded(value, sum)
                    || (means && SummaryLabels.isRounded(value, sum / (double) count))
                ? 1
                : -1;
      }
    }
    return balance > 0;
  }
}
