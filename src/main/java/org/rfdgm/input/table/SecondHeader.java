package org.rfdgm.input.table;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.RowLabels;

/**
 * Tells a header's second row, such as one of years or of the columns' numbers, from the first row
 * of data.
 */
final class SecondHeader {
  /** Fewer rows show nothing of what their columns usually hold. */
  private static final int LEAST_ROWS = 5;

  private SecondHeader() {}

  static boolean mayBe(Line first, List<Line> rows, List<String> names) {
    // pandas labels every row of data, and no row of the header.
    if (!rows.isEmpty()
        && !names.isEmpty()
        && RowLabels.isUnnamed(names.get(0))
        && first.cell(0).isEmpty()
        && rows.stream().noneMatch(row -> row.cell(0).isEmpty())) {
      return true;
    }
    int[] numbers =
        IntStream.range(0, names.size())
            .filter(k -> !RowLabels.isUnnamed(names.get(k)) && Numerals.isNumber(first.cell(k)))
            .toArray();
    if (rows.size() < LEAST_ROWS
        || numbers.length < 2
        || IntStream.of(numbers).anyMatch(k -> !first.cell(k).matches("[0-9]{1,8}"))) {
      return false;
    }
    long unusual =
        IntStream.of(numbers)
            .filter(k -> hasFractions(rows, k) || liesApart(first, rows, k))
            .count();
    if (IntStream.of(numbers).allMatch(k -> first.cell(k).matches("(19|20)[0-9]{2}"))) {
      return unusual > 0;
    }
    boolean counts =
        numbers.length > 2
            && IntStream.of(numbers).allMatch(k -> first.cell(k).equals(Integer.toString(k + 1)));
    return counts ? unusual > 1 : IntStream.of(numbers).allMatch(k -> liesApart(first, rows, k));
  }

  private static boolean hasFractions(List<Line> rows, int column) {
    return rows.stream().allMatch(row -> row.cell(column).matches(".*[.,].*"));
  }

  /**
   * Says whether a number lies outside its column's range by more than that range. A 0 is too
   * common to tell.
   */
  private static boolean liesApart(Line first, List<Line> rows, int column) {
    double value = Numerals.either(first.cell(column));
    DoubleSummaryStatistics others =
        rows.stream()
            .mapToDouble(row -> Numerals.either(row.cell(column)))
            .filter(Double::isFinite)
            .summaryStatistics();
    double range = others.getMax() - others.getMin();
    return value != 0
        && range > 0
        && (value < others.getMin() - range || value > others.getMax() + range);
  }
}
