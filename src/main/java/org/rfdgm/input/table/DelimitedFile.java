package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Delimiter;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Text;

/** Reads the rows of one file of delimited text. */
final class DelimitedFile {
  private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum):?");

  private final TextFile file;
  private final TableKeys keys;
  private final @Nullable Labels labels;
  private final Delimiter delimiter;
  private final TableLayout layout;
  private final Columns columns;
  private final Numerals numerals;
  private ColumnRoles selection;
  private long skipped;
  private Line last = new Line(0, List.of());
  private Line beforeLast = last;

  /** With {@code labels}, the target holds classes; without, numbers. */
  DelimitedFile(TextFile file, List<String> head, TableKeys keys, @Nullable Labels labels) {
    this.file = file;
    this.keys = keys;
    this.labels = labels;
    Delimiter given = keys.delimiter();
    delimiter = given != null ? given : Delimiter.detect(head);
    layout = new TableLayout(file, head, delimiter, keys.header(), keys.named());
    columns = new Columns(file, layout.names());
    if (columns.size() == 0) {
      throw file.error("found no rows of numbers in the first " + Text.count(head.size(), "line"));
    }
    numerals = new Numerals(file, keys.mark());
    selection = ColumnRoles.of(keys, columns);
  }

  List<String> featureNames() {
    return selection.features().stream().map(columns::name).toList();
  }

  /** Takes the features that another file has, by name if both name their columns. */
  void alignWith(DelimitedFile first) {
    List<String> wanted = first.featureNames();
    boolean byName = keys.features() == null && columns.hasNames() && first.columns.hasNames();
    List<Integer> features = selection.features();
    if (byName && !wanted.equals(featureNames())) {
      features = wanted.stream().flatMap(name -> columns.called(name).stream()).distinct().toList();
    }
    if (features.size() != wanted.size() || features.size() != selection.features().size()) {
      throw file.error(
          "has the features "
              + Spelling.listed(featureNames())
              + ", but "
              + first.file.name()
              + " has "
              + Spelling.listed(wanted)
              + "; list the shared ones in `features`");
    }
    selection = new ColumnRoles(selection.target(), features, selection.node());
  }

  /** Adds the file's rows, held by {@code holder} unless a column says otherwise. */
  void readInto(Rows rows, int holder) {
    rows.requireRoom(file, selection.features().size());
    Runnable undo = rows.undo();
    delimiter.read(file, layout.firstRow(), line -> take(line, rows, holder));
    if (numerals.mustReread()) {
      undo.run();
      skipped = 0;
      delimiter.read(file, layout.firstRow(), line -> take(line, rows, holder));
    }
    refuseTotals();
  }

  /** Says how the file was understood. */
  String description() {
    List<String> remarks = new ArrayList<>();
    remarks.add(
        delimiter == Delimiter.BLANKS ? "separated by blanks" : delimiter.word() + "-separated");
    remarks.addAll(layout.remarks());
    String mark = numerals.remark(delimiter);
    if (mark != null) {
      remarks.add(mark);
    }
    if (keys.features() == null && ColumnRoles.hasRowLabels(columns) && !selection.uses(0)) {
      remarks.add("the unnamed first column left out as row labels");
    }
    if (skipped > 0) {
      remarks.add(Text.count(skipped, "line") + " of comments or repeated headers skipped");
    }
    return String.join(", ", remarks);
  }

  private void take(Line line, Rows rows, int holder) {
    if (line.extent() == 0) {
      return;
    }
    Line header = layout.header();
    if (layout.isComment(line) || (header != null && line.cells().equals(header.cells()))) {
      skipped++;
      return;
    }
    requireWidth(line);
    beforeLast = last;
    last = line;
    int node = selection.node();
    boolean complete = node == ColumnRoles.NONE || isPresent(line, node);
    int held = node != ColumnRoles.NONE && complete ? rows.holder(line.cell(node)) : holder;
    double[] row = new double[selection.features().size()];
    for (int k = 0; k < row.length; k++) {
      row[k] = number(line, selection.features().get(k));
      complete &= !Double.isNaN(row[k]);
    }
    double target = target(line, complete);
    if (complete && !Double.isNaN(target)) {
      rows.add(row, target, held);
    } else {
      rows.drop();
    }
  }

  private void requireWidth(Line line) {
    if (line.cells().size() < columns.size() || line.extent() > columns.size()) {
      Line header = layout.header();
      throw file.error(
          line.number(),
          "found "
              + Text.count(line.cells().size(), "cell")
              + (header == null
                  ? " where other rows have "
                  : " where the header (line " + header.number() + ") has ")
              + columns.size()
              + ", with the delimiter "
              + delimiter.word()
              + "; correct the line, quote cells that hold the delimiter, or set"
              + " problem.delimiter or problem.header");
    }
  }

  /** Returns NaN for a missing target. The label of a row that is dropped is no class. */
  private double target(Line line, boolean complete) {
    int column = selection.target();
    if (labels == null) {
      return number(line, column);
    }
    return isPresent(line, column) && complete
        ? labels.code(line.cell(column), file, line.number())
        : Double.NaN;
  }

  /** Returns NaN for a missing cell. */
  private double number(Line line, int column) {
    double value = numerals.parse(line.cell(column), line.number());
    if (Double.isFinite(value) || !isPresent(line, column)) {
      return value;
    }
    String remedy =
        column == selection.target()
            ? "correct it or, if the target holds classes, use loss = logistic or hinge"
            : "correct it or, if the column is text, leave it out with `ignore` or `features`";
    throw error(line, column, Text.quote(line.cell(column)) + " is not a finite number; " + remedy);
  }

  private boolean isPresent(Line line, int column) {
    String cell = line.cell(column);
    boolean missing = Cells.isMissing(cell);
    if (missing && !keys.dropMissing()) {
      throw error(
          line,
          column,
          "the value is missing ("
              + Text.quote(cell)
              + "); fill it in, or set problem.missing = drop to leave such rows out");
    }
    return !missing;
  }

  /** A spreadsheet's closing row of sums would pass for one enormous observation. */
  private void refuseTotals() {
    for (int column = 0; column < columns.size(); column++) {
      String cell = last.cell(column);
      boolean isClass = labels != null && column == selection.target();
      if (TOTAL.matcher(cell).matches() && !isClass && !cell.equals(beforeLast.cell(column))) {
        throw error(last, column, Text.quote(cell) + " marks a row of totals; delete the row");
      }
    }
  }

  private BadInputException error(Line line, int column, String problem) {
    return file.error(line.number(), columns.describe(column) + ": " + problem);
  }
}
