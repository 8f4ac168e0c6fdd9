package org.rfdgm.input.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.support.Text;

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

  private static final int LONGEST_LABEL = 80;
  private static final Pattern TOTAL =
      label("(grand |sub[- ]?)?totals?|sums?|summe|gesamt|gesamtergebnis|somme|totaal|totale");
  private static final Pattern MEAN =
      label("averages?|avg|means?|mittelwert|durchschnitt|moyenne|promedio|media|gemiddelde");

  /** These only accompany the others. Excel labels a group's subtotal "North Total". */
  private static final Pattern OTHER =
      label(
          "min|max|minimum|maximum|median|count|std|std[ .]*dev|sd|standard deviation|variance|all"
              + "|overall|.+ (total|average|mean)|(total|sum|average|mean) .+");

  /** A number matches a sum if it is that sum rounded, but never by more than this share. */
  private static final double ROUGHEST = 0.05;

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
  private final CellValues cells;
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
      int width,
      ColumnRoles roles,
      boolean classes,
      Numerals numerals,
      CellValues cells,
      Consumer<Line> observations) {
    this.policy = policy;
    this.roles = roles;
    this.classColumn = classes ? roles.target() : ColumnRoles.NONE;
    this.numerals = numerals;
    this.cells = cells;
    this.observations = observations;
    all = new Tally(width);
    group = new Tally(width);
  }

  /** Takes the next line. One with a label is held back until it is known what follows. */
  void accept(Line line) {
    Labelled labelled = policy == Policy.KEEP ? null : labelled(line);
    if (labelled == null || held.stream().anyMatch(row -> row.key().equals(labelled.key()))) {
      settle(!held.isEmpty() && held.stream().anyMatch(this::isSubtotal));
      observations.accept(line);
    } else {
      held.add(labelled);
    }
  }

  /** Counts a number of an observation towards its column's sum. */
  void tally(int column, double value) {
    if (!Double.isNaN(value)) {
      all.add(column, value);
      group.add(column, value);
    }
  }

  /** Decides on the closing rows. */
  void finish() {
    boolean summaries =
        policy == Policy.SKIP
            || held.stream().anyMatch(row -> isSubtotal(row) || matches(row.line(), all, true));
    for (Labelled row : held) {
      boolean leads = row.column() == 0 || row.column() == roles.node();
      if (!summaries && (is(TOTAL, row.label()) || (leads && is(MEAN, row.label())))) {
        throw cells.error(
            row.line(),
            row.column(),
            Text.quote(row.label())
                + " may mark a row of totals or averages, but the numbers above do not give it;"
                + " set problem.totals = skip to leave it out, or keep if it is an observation");
      }
    }
    settle(summaries);
  }

  /** Says what was skipped, and what was not in spite of its label. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    if (first != null) {
      remarks.add(
          "%s of totals or averages skipped (%s; totals = keep reads them)"
              .formatted(Text.count(skipped, "line"), first));
    }
    if (doubtful != null) {
      remarks.add("a row that is no sum read as data (" + doubtful + "; else set totals = skip)");
    }
    return remarks;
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
      String cell = line.cell(column);
      boolean worded =
          cell.length() > 1
              && cell.length() <= LONGEST_LABEL
              && (Character.isLetter(cell.charAt(0)) || cell.indexOf(' ') > 0);
      if (worded
          && column != classColumn
          && (is(TOTAL, cell) || is(MEAN, cell) || is(OTHER, cell))) {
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
    return is(TOTAL, row.label()) || Cells.folded(row.label()).contains("total");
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
            isRounded(value, sum) || (means && isRounded(value, sum / (double) count)) ? 1 : -1;
      }
    }
    return balance > 0;
  }

  private static boolean isRounded(double shown, double exact) {
    int decimals = Math.max(0, BigDecimal.valueOf(shown).stripTrailingZeros().scale());
    double lastDigit = Math.max(StrictMath.pow(10, -decimals), 1e-9 * Math.abs(shown));
    return Math.abs(shown - exact) <= Math.min(lastDigit, ROUGHEST * Math.abs(shown));
  }

  private static boolean is(Pattern label, String cell) {
    return label.matcher(cell).matches();
  }

  private static Pattern label(String words) {
    return Pattern.compile("(?i)(" + words + ")[.:]?");
  }
}
