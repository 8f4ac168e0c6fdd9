package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Delimiter;
import org.rfdgm.input.text.Heading;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.RowLabels;
import org.rfdgm.input.text.TextFile;

/**
 * Tells a table's heading by the names that the keys give, and by the columns that hold numbers.
 */
final class TableClues implements Heading.Clues {
  /** The first lines that look like rows, and have the usual number of cells. */
  final List<Line> sample;

  /** The number of columns up to the last one that those fill. */
  final int extent;

  private final TextFile file;
  private final List<String> head;
  private final Delimiter delimiter;
  private final List<Line> lines;
  private final TableKeys keys;
  private final BitSet numeric = new BitSet();
  private final @Nullable Line firstPlain;

  /** Takes the file's first lines as text, and those of them that have cells. */
  TableClues(
      TextFile file, List<String> head, Delimiter delimiter, List<Line> lines, TableKeys keys) {
    this.file = file;
    this.head = head;
    this.delimiter = delimiter;
    this.lines = lines;
    this.keys = keys;
    List<Line> numbered =
        likelyRows(lines.stream().filter(line -> !isMarkedComment(line)).toList());
    int usual = Delimiter.usualWidth(numbered);
    sample = numbered.stream().filter(line -> line.cells().size() == usual).toList();
    extent = sample.stream().mapToInt(Line::extent).max().orElse(0);
    for (int column = 0; column < extent; column++) {
      numeric.set(column, isMostlyNumbers(column) || isTruths(column));
    }
    firstPlain = sample.stream().filter(this::isPlainRow).findFirst().orElse(null);
  }

  @Override
  public @Nullable Line named() {
    int end = keys.headerEnd() > 0 ? keys.headerEnd() : file.declaredHeader();
    // Only lines above the rows may be the header, or a cell that equals a name would hide them.
    return end > 0 ? headerUpTo(end) : best(upTo(plainFrom()));
  }

  @Override
  public @Nullable Line unlikeRows(boolean certain) {
    if (!certain
        && numeric.isEmpty()
        && sample.stream().noneMatch(TableClues::hasQuantity)
        && !sample.isEmpty()) {
      throw file.error(
          sample.get(0).number(),
          "found no numbers, so this line may be a header or a row; give the target by its name,"
              + " or set problem.header = true or false");
    }
    Line found =
        lines.stream()
            .filter(
                line -> line.number() < plainFrom() && !isMarkedComment(line) && mayBeHeader(line))
            .max(Comparator.comparing(this::fits).thenComparing(Line::filled))
            .orElse(certain ? firstPlain : null);
    if (found != null && !certain && count(found, Numerals::isNumber) > 0) {
      throw file.error(
          found.number(),
          "this line mixes text and numbers, so it may be a header or a faulty row; correct it, or"
              + " set problem.header = true or false");
    }
    if (found == null && firstPlain != null && countsColumns(firstPlain)) {
      throw file.error(
          firstPlain.number(),
          "this line numbers the columns, so it may be a header or a row; set problem.header = true or false");
    }
    return found;
  }

  /** R's write.table gives the row numbers in the first column no cell in the header. */
  @Override
  public boolean leavesOutLabels(Line line) {
    List<Line> rows = sample.stream().filter(row -> row.number() > line.number()).toList();
    return line.cells().size() == extent - 1 && RowLabels.areLeftOutOf(line, rows, delimiter, head);
  }

  @Override
  public boolean isRemark(Line line, @Nullable Line header) {
    return isComment(line);
  }

  @Override
  public boolean startsWithUnits(List<Line> below, List<String> names) {
    Line line = below.get(0);
    boolean sharesText =
        sample.stream()
            .filter(row -> row.number() > line.number())
            .flatMap(row -> row.cells().stream())
            .anyMatch(cell -> isText(cell) && line.cells().contains(cell));
    return !sharesText
        && count(line, this::isText) > 0
        && count(line, cell -> cell.matches("[-+.]*[0-9].*") || Numerals.isValue(cell)) == 0;
  }

  @Override
  public boolean isTitle(Line line) {
    boolean likeRows =
        count(line, Numerals::isValue) > 0 || (numeric.isEmpty() && sample.contains(line));
    return line.cells().stream().anyMatch(this::isText) && !(fits(line) && likeRows);
  }

  private long plainFrom() {
    return firstPlain == null ? Long.MAX_VALUE : firstPlain.number();
  }

  private List<Line> upTo(long end) {
    return lines.stream()
        .filter(line -> line.number() <= end)
        .map(this::withoutCommentSign)
        .toList();
  }

  /** Says whether a line among the rows is a comment. An id such as #12 is not one. */
  boolean isComment(Line line) {
    String first = line.cell(0);
    return isMarkedComment(line)
        || (first.startsWith("#")
            && (line.cells().size() < extent || (numeric.get(0) && !Cells.isMissing(first))));
  }

  private static boolean isMarkedComment(Line line) {
    String first = line.cell(0);
    return first.equals("#")
        || first.startsWith("# ")
        || first.startsWith("```")
        || Cells.isFrame(first);
  }

  /** Returns the lines that hold a number or, in a table of nothing but words, all lines. */
  private static List<Line> likelyRows(List<Line> lines) {
    List<Line> numbered = lines.stream().filter(TableClues::hasQuantity).toList();
    List<Line> divided = lines.stream().filter(line -> line.filled() > 1).toList();
    return numbered.isEmpty() && divided.size() > 1 ? divided : numbered;
  }

  private static boolean hasQuantity(Line line) {
    return line.cells().stream().anyMatch(Numerals::isQuantity);
  }

  private boolean isMostlyNumbers(int column) {
    int balance = 0;
    int numbers = 0;
    for (Line line : sample) {
      String cell = line.cell(column);
      boolean number = Numerals.isQuantity(cell);
      numbers += number ? 1 : 0;
      balance += number ? 1 : isMissing(cell) ? 0 : -1;
    }
    return numbers > 0 && balance >= 0;
  }

  /** The sample's first line may be the header. */
  private boolean isTruths(int column) {
    List<String> cells = sample.stream().skip(1).map(line -> line.cell(column)).toList();
    return cells.stream().anyMatch(Numerals::isTruth) && cells.stream().noneMatch(this::isText);
  }

  /** Of a header that ends on this line, returns the line that holds the names. */
  private Line headerUpTo(int end) {
    List<Line> above = upTo(end);
    if (above.isEmpty()) {
      throw file.error(
          end, "the header should end here, but there is no text so far; correct problem.header");
    }
    Line last = above.get(above.size() - 1);
    Line byName = last.number() == file.declaredHeader() ? last : best(above);
    return byName != null
        ? byName
        : above.stream()
            .filter(line -> fits(line) && mayBeHeader(line))
            .max(Comparator.comparing(Line::filled))
            .orElse(last);
  }

  /**
   * A data frame without names is saved under the header 0, 1, 2, which stands out from fractions.
   */
  private boolean countsColumns(Line line) {
    int first = line.cell(0).isEmpty() ? 1 : 0;
    return extent - first > 2
        && Heading.areNumbered(line.cells().subList(first, extent), "", 0)
        && sample.stream().anyMatch(row -> count(row, cell -> cell.contains(".")) > 0);
  }

  /** Returns the line that holds most of the names; a title may hold one too, but seldom fits. */
  private @Nullable Line best(List<Line> candidates) {
    Set<String> named = keys.named();
    return candidates.stream()
        .filter(line -> matches(line, named) > 0)
        .max(
            Comparator.comparingLong((Line line) -> matches(line, named))
                .thenComparing(this::fits)
                .thenComparing(line -> Math.min(line.filled(), extent)))
        .orElse(null);
  }

  private static long matches(Line line, Set<String> named) {
    return line.cells().stream().map(Cells::folded).distinct().filter(named::contains).count();
  }

  /** A line of several cells that does not fit is taken too, so that the rows are then refused. */
  private boolean mayBeHeader(Line line) {
    boolean hasText = numeric.isEmpty() || count(line, this::isText) > 0;
    if (fits(line)) {
      return hasText && (line.filled() > 1 || extent <= 2);
    }
    return delimiter != Delimiter.BLANKS && line.filled() > 1 && !line.hasNumber();
  }

  private boolean fits(Line line) {
    return sample.isEmpty()
        || (line.cells().size() >= extent && line.extent() <= sample.get(0).cells().size())
        || leavesOutLabels(line);
  }

  /** NumPy and gnuplot write the header as a comment. */
  private Line withoutCommentSign(Line line) {
    if (!isMarkedComment(line) || !line.cell(0).startsWith("#")) {
      return line;
    }
    List<String> cells = new ArrayList<>(line.cells());
    cells.set(0, Cells.trimmed(cells.get(0).substring(1)));
    if (delimiter == Delimiter.BLANKS && cells.get(0).isEmpty()) {
      cells.remove(0);
    }
    return new Line(line.number(), cells);
  }

  private boolean isPlainRow(Line line) {
    return count(line, this::isText) == 0
        && 2 * count(line, Numerals::isValue) >= numeric.cardinality();
  }

  /** Counts a line's cells of one sort in the columns that mostly hold numbers. */
  private long count(Line line, Predicate<String> sort) {
    return numeric.stream().mapToObj(line::cell).filter(sort).count();
  }

  private boolean isMissing(String cell) {
    return Cells.isMissingNumber(cell) || keys.missing().asNumber(cell);
  }

  private boolean isText(String cell) {
    return !isMissing(cell) && !Numerals.isValue(cell);
  }
}
