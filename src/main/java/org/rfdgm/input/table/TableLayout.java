package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Delimiter;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.Records;
import org.rfdgm.input.text.RowLabels;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.util.Text;

/** Where a delimited file's header and rows are, told from its first lines. */
final class TableLayout implements Records.Syntax {
  private final TextFile file;
  private final MissingValues missing;
  private final Delimiter delimiter;
  private final List<String> head;
  private final List<Line> lines;
  private final List<Line> sample;
  private final int extent;
  private final BitSet numeric = new BitSet();
  private final @Nullable Line header;
  private final long firstRow;
  private final long blankLines;

  TableLayout(TextFile file, List<String> head, TableKeys keys) {
    Delimiter given = keys.cells().delimiter();
    this.file = file;
    this.head = head;
    delimiter = given != null && !file.isSheet() ? given : Delimiter.of(file, head);
    missing = keys.missing();
    List<Line> all = delimiter.split(head);
    lines = all.stream().filter(line -> line.extent() > 0).toList();
    List<Line> numbered = likelyRows(lines.stream().filter(line -> !isRemark(line)).toList());
    int usual = Delimiter.usualWidth(numbered);
    sample = numbered.stream().filter(line -> line.cells().size() == usual).toList();
    extent = sample.stream().mapToInt(Line::extent).max().orElse(0);
    for (int column = 0; column < extent; column++) {
      numeric.set(column, isMostlyNumbers(column) || isTruths(column));
    }
    Boolean hasHeader = keys.cells().header();
    int end =
        keys.headerEnd() > 0
            ? keys.headerEnd()
            : Boolean.FALSE.equals(hasHeader) ? 0 : file.declaredHeader();
    header =
        end > 0
            ? headerUpTo(end, keys.named())
            : Boolean.FALSE.equals(hasHeader) ? null : findHeader(hasHeader != null, keys.named());
    firstRow = keys.headerEnd() > 0 ? end + 1 : findFirstRow();
    if (header != null && keys.headerEnd() == 0 && !keys.problem().readsAsFormerly()) {
      refuseSecondHeader();
    }
    blankLines = all.stream().filter(row -> row.extent() == 0 && row.number() < firstRow).count();
  }

  /** Returns the header's cells, or an empty name for every column if there is no header. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    if (header != null && startsWithRowNames(header)) {
      names.add("");
    }
    if (header != null) {
      names.addAll(header.cells().subList(0, header.extent()));
    }
    int width = header == null ? extent : Math.min(extent, header.cells().size());
    while (names.size() < width) {
      names.add("");
    }
    return names;
  }

  Delimiter delimiter() {
    return delimiter;
  }

  @Nullable Line header() {
    return header;
  }

  /** Streams the rows, and returns the counts of the blank lines, comments and repeated headers. */
  Records.Skipped forEachRow(Consumer<Line> action) {
    long[] comments = {0};
    Consumer<Line> sort =
        line -> {
          if (isComment(line) || (header != null && line.cells().equals(header.cells()))) {
            comments[0]++;
          } else {
            action.accept(line);
          }
        };
    return Records.read(file, this, firstRow, sort).plus(comments[0], blankLines);
  }

  /** Only its cells tell most comments from a row whose id starts with #. */
  @Override
  public boolean isComment(String line) {
    return line.startsWith("# ");
  }

  @Override
  public boolean continues(String line) {
    return delimiter != Delimiter.BLANKS && delimiter.endsInsideQuotes(line);
  }

  @Override
  public Line cut(long number, String record) {
    List<String> cells = delimiter.cut(record);
    if (cells == null) {
      throw file.error(number, "a quote is not closed, or text follows a closing quote");
    }
    return new Line(number, cells);
  }

  /** Estimates which share of the cells is not 0. */
  double shareOfNonzeros() {
    return sample.stream()
        .flatMap(line -> line.cells().stream())
        .mapToInt(cell -> cell.equals("0") || cell.equals("0.0") ? 0 : 1)
        .average()
        .orElse(1);
  }

  /** Describes the layout for the summary, with every line above the rows accounted for. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    if (!file.isSheet()) {
      remarks.add(
          delimiter == Delimiter.BLANKS ? "separated by blanks" : delimiter.word() + "-separated");
    }
    remarks.add(header == null ? "no header" : "header on line " + header.number());
    long headerLine = header == null ? 0 : header.number();
    List<Line> skipped =
        lines.stream()
            .filter(line -> line.number() < firstRow && line.number() != headerLine)
            .toList();
    if (!skipped.isEmpty()) {
      remarks.add(
          Text.count(skipped.size(), "line")
              + " of titles or units skipped (line "
              + skipped.get(0).number()
              + ": "
              + Text.quote(String.join(" ", skipped.get(0).cells()).strip())
              + ")");
    }
    return remarks;
  }

  /** Says whether a line among the rows is a comment. An id such as #12 is not one. */
  private boolean isComment(Line line) {
    String first = line.cell(0);
    return isRemark(line)
        || (first.startsWith("#")
            && (line.cells().size() < extent || (numeric.get(0) && !Cells.isMissing(first))));
  }

  private static boolean isRemark(Line line) {
    String first = line.cell(0);
    return first.equals("#")
        || first.startsWith("# ")
        || first.startsWith("```")
        || Cells.isFrame(first);
  }

  /** Returns the lines that hold a number or, in a table of nothing but words, all lines. */
  private static List<Line> likelyRows(List<Line> lines) {
    List<Line> numbered = lines.stream().filter(TableLayout::hasQuantity).toList();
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
  private Line headerUpTo(int end, Set<String> named) {
    List<Line> above =
        lines.stream().filter(line -> line.number() <= end).map(this::withoutCommentSign).toList();
    if (above.isEmpty()) {
      throw file.error(
          end, "the header should end here, but there is no text so far; correct problem.header");
    }
    Line last = above.get(above.size() - 1);
    Line byName = last.number() == file.declaredHeader() ? last : best(above, named);
    return byName != null
        ? byName
        : above.stream()
            .filter(line -> fits(line) && mayBeHeader(line))
            .max(Comparator.comparing(Line::filled))
            .orElse(last);
  }

  private void refuseSecondHeader() {
    List<Line> rows = sample.stream().filter(line -> line.number() >= firstRow).toList();
    if (!rows.isEmpty() && SecondHeader.mayBe(rows.get(0), rows.subList(1, rows.size()), names())) {
      long line = rows.get(0).number();
      throw file.error(
          line,
          "this line is unlike the rows below it, and may be a second row of the header; set problem.header = "
              + line
              + " if the header ends here, or header = "
              + (line - 1)
              + " if this is data");
    }
  }

  private @Nullable Line findHeader(boolean certain, Set<String> named) {
    Line firstPlain = sample.stream().filter(this::isPlainRow).findFirst().orElse(null);
    long end = firstPlain == null ? Long.MAX_VALUE : firstPlain.number();
    // Only lines above the rows may be the header, or a cell that equals a name would hide them.
    Line byName =
        best(
            lines.stream()
                .filter(line -> line.number() <= end)
                .map(this::withoutCommentSign)
                .toList(),
            named);
    if (byName != null) {
      return byName;
    }
    if (!certain
        && numeric.isEmpty()
        && sample.stream().noneMatch(TableLayout::hasQuantity)
        && !sample.isEmpty()) {
      throw file.error(
          sample.get(0).number(),
          "found no numbers, so this line may be a header or a row; give the target by its name,"
              + " or set problem.header = true or false");
    }
    Line found =
        lines.stream()
            .filter(line -> line.number() < end && !isRemark(line) && mayBeHeader(line))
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

  /**
   * A data frame without names is saved under the header 0, 1, 2, which stands out from fractions.
   */
  private boolean countsColumns(Line line) {
    int first = line.cell(0).isEmpty() ? 1 : 0;
    return extent - first > 2
        && IntStream.range(first, extent)
            .allMatch(k -> line.cell(k).equals(Integer.toString(k - first)))
        && sample.stream().anyMatch(row -> count(row, cell -> cell.contains(".")) > 0);
  }

  /** Returns the line that holds most of the names; a title may hold one too, but seldom fits. */
  private @Nullable Line best(List<Line> candidates, Set<String> named) {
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
        || startsWithRowNames(line);
  }

  /** R's write.table gives the row numbers in the first column no cell in the header. */
  private boolean startsWithRowNames(Line line) {
    List<Line> rows = sample.stream().filter(row -> row.number() > line.number()).toList();
    return line.cells().size() == extent - 1 && RowLabels.areLeftOutOf(line, rows, delimiter, head);
  }

  /** NumPy and gnuplot write the header as a comment. */
  private Line withoutCommentSign(Line line) {
    if (!isRemark(line) || !line.cell(0).startsWith("#")) {
      return line;
    }
    List<String> cells = new ArrayList<>(line.cells());
    cells.set(0, Cells.trimmed(cells.get(0).substring(1)));
    if (delimiter == Delimiter.BLANKS && cells.get(0).isEmpty()) {
      cells.remove(0);
    }
    return new Line(line.number(), cells);
  }

  private long findFirstRow() {
    long after = header == null ? 0 : header.number();
    int unitLines = 0;
    for (Line line : lines) {
      if (line.number() <= after || isComment(line)) {
        continue;
      }
      boolean noText = line.cells().stream().noneMatch(this::isText);
      boolean isRow =
          header == null
              ? noText
                  || (fits(line)
                      && (count(line, Numerals::isValue) > 0
                          || (numeric.isEmpty() && sample.contains(line))))
              : !mayBeUnits(line);
      // One line of units may follow the header. More text is rows, to be refused where it is used.
      if (isRow || (header != null && unitLines++ > 0)) {
        return line.number();
      }
    }
    return lines.isEmpty() ? 1 : lines.get(lines.size() - 1).number() + 1;
  }

  private boolean mayBeUnits(Line line) {
    boolean sharesText =
        sample.stream()
            .filter(row -> row.number() > line.number())
            .flatMap(row -> row.cells().stream())
            .anyMatch(cell -> isText(cell) && line.cells().contains(cell));
    return !sharesText
        && count(line, this::isText) > 0
        && count(line, cell -> cell.matches("[-+.]*[0-9].*") || Numerals.isValue(cell)) == 0;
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
    return Cells.isMissingNumber(cell) || missing.asNumber(cell);
  }

  private boolean isText(String cell) {
    return !isMissing(cell) && !Numerals.isValue(cell);
  }
}
