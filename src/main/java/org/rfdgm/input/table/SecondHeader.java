package org.rfdgm.input.table;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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
    int[] numbers = numbers(first, names);
    if (rows.size() < LEAST_ROWS
        || numbers.length < 2
        || IntStream.of(numbers).anyMatch(k -> !isWhole(first.cell(k)))) {
      return false;
    }
    long unusual =
        IntStream.of(numbers)
            .filter(k -> hasFractions(rows, k) || liesApart(first, rows, k))
            .count();
    if (IntStream.of(numbers).allMatch(k -> isYear(first.cell(k)))) {
      return unusual > 0;
    }
    boolean counts =
        numbers.length > 2
            && IntStream.of(numbers).allMatch(k -> first.cell(k).equals(Integer.toString(k + 1)));
    return counts ? unusual > 1 : IntStream.of(numbers).allMatch(k -> liesApart(first, rows, k));
  }

  /** Looks for weaker signs, which a true row shows too often for a refusal. */
  static boolean standsOut(Line first, List<Line> rows, List<String> names) {
    int[] numbers = numbers(first, names);
    boolean allWhole = IntStream.of(numbers).allMatch(k -> isWhole(first.cell(k)));
    if (rows.size() >= LEAST_ROWS
        && allWhole
        && IntStream.range(0, names.size()).filter(k -> isLoneWord(first, rows, k)).count() > 1) {
      return true;
    }
    if (rows.isEmpty() || numbers.length < 2) {
      return false;
    }
    if (IntStream.of(numbers).allMatch(k -> isYear(first.cell(k)))
        && IntStream.of(numbers)
            .anyMatch(k -> rows.stream().noneMatch(row -> row.cell(k).matches("[0-9]{4}")))) {
      return true;
    }
    if (rows.size() < LEAST_ROWS) {
      return false;
    }
    boolean whole = allWhole && IntStream.of(numbers).anyMatch(k -> !first.cell(k).equals("0"));
    return IntStream.of(numbers).allMatch(k -> liesApart(first, rows, k))
        || (whole && IntStream.of(numbers).filter(k -> hasFractions(rows, k)).count() > 1)
        || (whole && IntStream.range(0, names.size()).anyMatch(k -> spans(first, rows, names, k)));
  }

  /** A name that spans both rows of a header is repeated in the second, or left out there. */
  private static boolean spans(Line first, List<Line> rows, List<String> names, int column) {
    String cell = first.cell(column);
    return (cell.isEmpty() || cell.equals(names.get(column)))
        && rows.stream()
            .map(row -> row.cell(column))
            .noneMatch(below -> below.equals(cell) || Numerals.isNumber(below));
  }

  /** Says whether a word is the only value of its column that occurs just once. */
  private static boolean isLoneWord(Line first, List<Line> rows, int column) {
    String cell = first.cell(column);
    Map<String, Long> counts =
        rows.stream()
            .collect(Collectors.groupingBy(row -> row.cell(column), Collectors.counting()));
    return cell.chars().anyMatch(Character::isLetter)
        && !counts.containsKey(cell)
        && !counts.containsKey("")
        && !counts.containsValue(1L);
  }

  /** Returns the named columns in which a line has a number. */
  private static int[] numbers(Line line, List<String> names) {
    return IntStream.range(0, names.size())
        .filter(k -> !RowLabels.isUnnamed(names.get(k)) && Numerals.isNumber(line.cell(k)))
        .toArray();
  }

  private static boolean isWhole(String cell) {
    return cell.matches("[0-9]{1,8}");
  }

  private static boolean isYear(String cell) {
    return cell.matches("(19|20)[0-9]{2}");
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
