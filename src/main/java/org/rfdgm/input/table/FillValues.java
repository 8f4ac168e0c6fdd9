package org.rfdgm.input.table;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.fit.PackedRows;
import org.rfdgm.fit.TableRow;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/**
 * Finds the enormous numbers, such as 1e20 or netCDF's 9.97e36, that some programs write for a
 * value that is missing. One of them would round away the rest of its column.
 */
final class FillValues {
  /** Above any time in nanoseconds, and just below the extremes of a 64-bit integer. */
  static final double LEAST = 9e18;

  /** By this factor a fill value exceeds all of its column's numbers that are below LEAST. */
  private static final double GAP = 1e6;

  private final List<String> features;

  // For each feature, then the target and the weight: the magnitudes nearest to LEAST.
  private final double[] below;
  private final double[] above;

  private interface Visitor {
    void accept(int column, double value);
  }

  private FillValues(List<String> features) {
    this.features = features;
    below = new double[features.size() + 2];
    above = new double[below.length];
    Arrays.fill(above, Double.POSITIVE_INFINITY);
  }

  /** Drops the rows that hold one, if rows with missing values are dropped; else refuses them. */
  static void remove(
      List<String> features, Rows rows, List<Source> sources, TableKeys keys, List<String> notes) {
    if (rows.all().largestValue() < LEAST
        && PackedRows.withoutFeatures(rows.all()).stream()
            .noneMatch(row -> Math.abs(row.target()) >= LEAST || row.weight() >= LEAST)) {
      return;
    }
    FillValues fills = new FillValues(features);
    rows.all().forEach(row -> fills.visit(row, fills::measure));

    for (TableRow row : rows.all()) {
      String finding = fills.finding(row);
      if (finding.isEmpty()) {
        continue;
      }
      Source source = sources.get(row.source());
      if (!keys.dropMissing()) {
        throw source
            .file()
            .error(
                row.line(),
                finding
                    + "; set problem.missing = drop to leave such rows out or, if the number is"
                    + " real, give the column in larger units");
      }
      notes.add(
          Notes.warning(
              source.name() + ", line " + row.line() + ": " + finding + "; such rows are dropped"));
      rows.dropIf(other -> !fills.finding(other).isEmpty());
      return;
    }
  }

  private void measure(int column, double value) {
    double size = Math.abs(value);
    if (size < LEAST) {
      below[column] = Math.max(below[column], size);
    } else if (size < above[column]) {
      above[column] = size;
    }
  }

  /** Describes the row's first fill value, or returns the empty text. */
  private String finding(TableRow row) {
    StringBuilder finding = new StringBuilder();
    visit(
        row,
        (column, value) -> {
          boolean standsApart = below[column] > 0 && above[column] >= GAP * below[column];
          if (Math.abs(value) >= LEAST && standsApart && finding.isEmpty()) {
            finding.append(
                "%s in %s looks like a fill value for missing data, since ordinary values reach only %s"
                    .formatted(Text.number(value), name(column), Text.number(below[column])));
          }
        });
    return finding.toString();
  }

  private String name(int column) {
    if (column < features.size()) {
      return "the feature " + Text.quote(features.get(column));
    }
    return column == features.size() ? "the target" : "the weights";
  }

  private void visit(TableRow row, Visitor visitor) {
    for (int e = 0; e < row.columns().length; e++) {
      visitor.accept(row.columns()[e], row.values()[e]);
    }
    visitor.accept(features.size(), row.target());
    visitor.accept(features.size() + 1, row.weight());
  }
}
