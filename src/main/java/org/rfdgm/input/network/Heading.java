package org.rfdgm.input.network;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.RowLabels;
import org.rfdgm.input.time.Dates;

/**
 * The title and header above the data of a network's file. Ids can be words, so unlike a table's
 * header it is told by known names, and by words that do not come back below.
 *
 * @param lines the number of records above the data
 * @param header the last of them, or no cells
 * @param names the header's cells, with an empty one for row labels that it leaves out
 * @param labels the number of columns on the left that hold row labels or nothing
 */
record Heading(int lines, List<String> header, List<String> names, int labels) {
  private static final int MOST_LINES = 5;

  static Heading of(
      NetworkLines file,
      List<Line> sample,
      @Nullable Boolean given,
      Predicate<List<String>> isKnown) {
    int count = Boolean.FALSE.equals(given) ? 0 : count(sample, isKnown);
    count = Boolean.TRUE.equals(given) ? Math.min(sample.size(), Math.max(1, count)) : count;
    List<Line> rows = sample.subList(count, sample.size());
    if (count == 0 || rows.isEmpty()) {
      int labels = RowLabels.areQuotedCounts(rows, file.head()) ? 1 : emptyColumns(rows);
      return new Heading(count, List.of(), List.of(), labels);
    }
    Line header = sample.get(count - 1);
    List<String> names = header.cells();
    // A title over a weighted path also has a cell less than rows that count from 1.
    boolean surely =
        isKnown.test(names) || areMadeUp(names) || RowLabels.areQuoted(header, rows, file.head());
    if (surely
        && RowLabels.areLeftOutOf(header, rows, file.delimiter(), file.head())
        && (RowLabels.areQuotedCounts(rows, file.head()) || !mayEndInWeight(rows))) {
      names = Stream.concat(Stream.of(""), names.stream()).toList();
    }
    int labels = (int) names.stream().takeWhile(RowLabels::isUnnamed).count();
    return new Heading(count, header.cells(), names, labels);
  }

  /** Says whether rows of three cells are as likely "from to weight" as a label and a link. */
  private static boolean mayEndInWeight(List<Line> rows) {
    if (rows.get(0).cells().size() != 3
        || !rows.stream().allMatch(row -> Numerals.isNumber(row.cell(2)))) {
      return false;
    }
    return rows.stream().map(row -> row.cells().subList(1, 3)).distinct().count() < rows.size()
        || rows.stream()
            .anyMatch(row -> !Numerals.isNumber(row.cell(1)) || row.cell(1).equals(row.cell(2)))
        || (rows.stream().anyMatch(row -> Numerals.either(row.cell(2)) % 1 != 0)
            && rows.stream().allMatch(row -> Numerals.either(row.cell(1)) % 1 == 0));
  }

  /** Says whether the names are those that R gives to columns without any: V1, V2 or X1, X2. */
  static boolean areMadeUp(List<String> names) {
    List<String> own = names.stream().dropWhile(RowLabels::isUnnamed).toList();
    return Stream.of("V", "X", "Var", "Column").anyMatch(stem -> areNumbered(own, stem, 1));
  }

  static boolean areNumbered(List<String> names, String stem, int first) {
    return names.size() > 1
        && IntStream.range(0, names.size()).allMatch(k -> names.get(k).equals(stem + (first + k)));
  }

  /** Says whether none of the words in the first lines comes back below them. */
  static boolean standApart(List<Line> lines, int count) {
    Set<String> words = new HashSet<>();
    lines.subList(0, count).forEach(line -> words.addAll(line.cells()));
    words.removeIf(word -> word.isEmpty() || Numerals.isNumber(word));
    List<String> last = lines.get(count - 1).cells();
    return lines.subList(0, count).stream().noneMatch(line -> Numerals.isNumber(line.cell(0)))
        && lines.subList(count, lines.size()).stream()
            .allMatch(
                line -> line.cells().equals(last) || Collections.disjoint(words, line.cells()));
  }

  /**
   * Counts the lines down to a header whose names are known, or else the lines of mere words above
   * lines that all hold a number.
   */
  private static int count(List<Line> lines, Predicate<List<String>> isKnown) {
    int most = Math.min(MOST_LINES, lines.size());
    for (int count = 1; count <= most; count++) {
      List<String> names = lines.get(count - 1).cells();
      if ((isKnown.test(names) || areMadeUp(names))
          && (standApart(lines, count) || topsNumbers(lines, count))) {
        return count;
      }
    }
    if (lines.size() > 1 && (startsWithRowLabels(lines) || numbersColumns(lines))) {
      return 1;
    }
    int count = 0;
    while (count < most && !holdsNumber(lines.get(count))) {
      count++;
    }
    List<Line> below = lines.subList(count, lines.size());
    List<String> last = count == 0 ? List.of() : lines.get(count - 1).cells();
    boolean numeric =
        !below.isEmpty()
            && below.stream().allMatch(line -> holdsNumber(line) || line.cells().equals(last));
    return count > 0 && numeric && standApart(lines, count) ? count : 0;
  }

  /** A node may be called i or target, but no row has a word where all the others have numbers. */
  private static boolean topsNumbers(List<Line> lines, int count) {
    Line header = lines.get(count - 1);
    List<Line> rows = lines.subList(count, lines.size());
    return lines.subList(0, count).stream().noneMatch(Heading::holdsNumber)
        && rows.stream()
            .allMatch(row -> holdsNumber(row) && row.cells().size() == header.cells().size());
  }

  /** No row of data lacks its first cell while the next one has it. */
  private static boolean startsWithRowLabels(List<Line> lines) {
    Line first = lines.get(0);
    return RowLabels.isUnnamed(first.cell(0))
        && first.cells().size() > 2
        && !lines.get(1).cell(0).isEmpty()
        && (areNumbered(first.cells().subList(1, first.cells().size()), "", 0)
            || !first.hasNumber());
  }

  /** pandas calls columns without names 0, 1, 2, which stands out above ids that are words. */
  private static boolean numbersColumns(List<Line> lines) {
    return areNumbered(lines.get(0).cells(), "", 0)
        && lines.stream().skip(1).noneMatch(line -> Numerals.isNumber(line.cell(1)))
        && lines.stream().skip(1).noneMatch(line -> List.of("0", "1").contains(line.cell(0)));
  }

  private static boolean holdsNumber(Line line) {
    return line.cells().size() > 1
        && line.cells().stream()
            .anyMatch(cell -> Numerals.isQuantity(cell) || Dates.isWrittenAsTime(cell));
  }

  private static int emptyColumns(List<Line> rows) {
    return rows.stream()
        .mapToInt(row -> (int) row.cells().stream().takeWhile(String::isEmpty).count())
        .min()
        .orElse(0);
  }
}
