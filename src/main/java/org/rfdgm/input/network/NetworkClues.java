package org.rfdgm.input.network;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Heading;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.RowLabels;
import org.rfdgm.input.time.Dates;

/**
 * Tells the heading of a network's file. Ids can be words, so unlike a table's header it is told by
 * known names, and by words that do not come back below.
 */
record NetworkClues(NetworkLines file, List<Line> lines, Fields fields) implements Heading.Clues {
  private static final int MOST_LINES = 5;

  @Override
  public @Nullable Line named() {
    for (int count = 1; count <= Math.min(MOST_LINES, lines.size()); count++) {
      if (areKnown(lines.get(count - 1).cells())
          && (standApart(lines, count) || topsNumbers(count))) {
        return lines.get(count - 1);
      }
    }
    return null;
  }

  /** That is pandas' header, or the last line of mere words above lines that all hold a number. */
  @Override
  public @Nullable Line unlikeRows(boolean certain) {
    if (lines.size() > 1 && (startsWithRowLabels() || numbersColumns())) {
      return lines.get(0);
    }
    int count =
        (int) lines.stream().limit(MOST_LINES).takeWhile(line -> !holdsNumber(line)).count();
    if (count > 0 && count < lines.size()) {
      Line last = lines.get(count - 1);
      if (lines.stream().skip(count).allMatch(line -> holdsNumber(line) || isRemark(line, last))
          && standApart(lines, count)) {
        return last;
      }
    }
    return certain && !lines.isEmpty() ? lines.get(0) : null;
  }

  @Override
  public boolean leavesOutLabels(Line header) {
    List<Line> rows = lines.subList(lines.indexOf(header) + 1, lines.size());
    // A title over a weighted path also has a cell less than rows that count from 1.
    return (areKnown(header.cells()) || RowLabels.areQuoted(header, rows, file.head()))
        && RowLabels.areLeftOutOf(header, rows, file.delimiter(), file.head())
        && (RowLabels.areQuotedCounts(rows, file.head()) || !mayEndInWeight(rows));
  }

  @Override
  public boolean isRemark(Line line, @Nullable Line header) {
    return header != null && line.cells().equals(header.cells());
  }

  /** A line of units has neither an id nor a digit. */
  @Override
  public boolean startsWithUnits(List<Line> below, List<String> names) {
    Line line = below.get(0);
    List<NetworkField> named = fields.named(names);
    return below.size() > 1
        && fields.areNamedBy(names)
        && line.cells().stream().noneMatch(cell -> cell.matches(".*[0-9].*"))
        && IntStream.range(0, named.size())
            .noneMatch(k -> named.get(k).holdsIds() && !line.cell(k).isEmpty());
  }

  @Override
  public boolean isTitle(Line line) {
    return false;
  }

  /** Returns the number of columns on the left that hold row labels or nothing. */
  int labels(Heading heading) {
    if (heading.header() != null) {
      return (int) heading.names().stream().takeWhile(RowLabels::isUnnamed).count();
    }
    return RowLabels.areQuotedCounts(lines, file.head()) ? 1 : emptyColumns();
  }

  private boolean areKnown(List<String> names) {
    return fields.areNamedBy(names) || areMadeUp(names);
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
    return Stream.of("V", "X", "Var", "Column").anyMatch(stem -> Heading.areNumbered(own, stem, 1));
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

  /** A node may be called i or target, but no row has a word where all the others have numbers. */
  private boolean topsNumbers(int count) {
    Line header = lines.get(count - 1);
    List<Line> rows = lines.subList(count, lines.size());
    return lines.subList(0, count).stream().noneMatch(NetworkClues::holdsNumber)
        && rows.stream()
            .allMatch(row -> holdsNumber(row) && row.cells().size() == header.cells().size());
  }

  /** No row of data lacks its first cell while the next one has it. */
  private boolean startsWithRowLabels() {
    Line first = lines.get(0);
    return RowLabels.isUnnamed(first.cell(0))
        && first.cells().size() > 2
        && !lines.get(1).cell(0).isEmpty()
        && (Heading.areNumbered(first.cells().subList(1, first.cells().size()), "", 0)
            || !first.hasNumber());
  }

  /** pandas calls columns without names 0, 1, 2, which stands out above ids that are words. */
  private boolean numbersColumns() {
    return Heading.areNumbered(lines.get(0).cells(), "", 0)
        && lines.stream().skip(1).noneMatch(line -> Numerals.isNumber(line.cell(1)))
        && lines.stream().skip(1).noneMatch(line -> List.of("0", "1").contains(line.cell(0)));
  }

  private static boolean holdsNumber(Line line) {
    return line.cells().size() > 1
        && line.cells().stream()
            .anyMatch(cell -> Numerals.isQuantity(cell) || Dates.isWrittenAsTime(cell));
  }

  private int emptyColumns() {
    return lines.stream()
        .mapToInt(row -> (int) row.cells().stream().takeWhile(String::isEmpty).count())
        .min()
        .orElse(0);
  }
}
