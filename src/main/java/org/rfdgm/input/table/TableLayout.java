package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Delimiter;
import org.rfdgm.input.text.Heading;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Records;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.util.Text;

/** Where a delimited file's header and rows are, told from its first lines. */
final class TableLayout implements Records.Syntax {
  private final TextFile file;
  private final Delimiter delimiter;
  private final List<Line> lines;
  private final TableClues clues;
  private final Heading heading;
  private final long blankLines;
  private final List<String> warnings;

  TableLayout(TextFile file, List<String> head, TableKeys keys) {
    Delimiter given = keys.cells().delimiter();
    this.file = file;
    delimiter = given != null && !file.isSheet() ? given : Delimiter.of(file, head);
    List<Line> all = delimiter.split(head);
    lines = all.stream().filter(line -> line.extent() > 0).toList();
    clues = new TableClues(file, head, delimiter, lines, keys);
    Heading found = Heading.find(lines, keys.cells().header(), clues);
    heading = keys.headerEnd() > 0 ? found.endingOn(keys.headerEnd()) : found;
    boolean guessed =
        found.header() != null && keys.headerEnd() == 0 && !keys.problem().readsAsFormerly();
    warnings = guessed ? checkSecondHeader() : List.of();
    blankLines =
        all.stream().filter(row -> row.extent() == 0 && row.number() < heading.firstRow()).count();
  }

  /** Returns the header's cells, or an empty name for every column if there is no header. */
  List<String> names() {
    List<String> names = new ArrayList<>(heading.names());
    Line header = heading.header();
    int width = header == null ? clues.extent : Math.min(clues.extent, header.cells().size());
    while (names.size() < width) {
      names.add("");
    }
    return names;
  }

  Delimiter delimiter() {
    return delimiter;
  }

  @Nullable Line header() {
    return heading.header();
  }

  /** Streams the rows, and returns the counts of the blank lines, comments and repeated headers. */
  Records.Skipped forEachRow(Consumer<Line> action) {
    long[] comments = {0};
    Consumer<Line> sort =
        line -> {
          if (clues.isComment(line) || !heading.isRow(line)) {
            comments[0]++;
          } else {
            action.accept(line);
          }
        };
    return Records.read(file, this, heading.firstRow(), sort).plus(comments[0], blankLines);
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
    return clues.sample.stream()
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
    long headerLine = heading.headerLine();
    remarks.add(headerLine == 0 ? "no header" : "header on line " + headerLine);
    List<Line> skipped =
        lines.stream()
            .filter(line -> line.number() < heading.firstRow() && line.number() != headerLine)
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

  List<String> warnings() {
    return warnings;
  }

  /** Refuses a first row that is likely part of the header, and warns of one that only may be. */
  private List<String> checkSecondHeader() {
    List<Line> rows =
        clues.sample.stream().filter(line -> line.number() >= heading.firstRow()).toList();
    if (rows.isEmpty()) {
      return List.of();
    }
    Line first = rows.get(0);
    List<Line> below = rows.subList(1, rows.size());
    String doubt =
        "is unlike the rows below it, and may be a second row of the header; set problem.header = "
            + first.number()
            + " if the header ends here, or header = "
            + (first.number() - 1)
            + " if this is data";
    if (SecondHeader.mayBe(first, below, names())) {
      throw file.error(first.number(), "this line " + doubt);
    }
    return SecondHeader.standsOut(first, below, names())
        ? List.of("line " + first.number() + " is read as a row, but " + doubt)
        : List.of();
  }
}
