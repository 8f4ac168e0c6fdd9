package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.Records;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.util.Text;

/** Reads the rows of one file of delimited text, or of one sheet. */
final class DelimitedFile extends TableFile {
  private final TextFile file;
  private final TableLayout layout;
  private final Numerals numerals;
  private final ColumnUnits units;
  private SummaryRows summaries;

  private DelimitedFile(
      Source source, TextFile file, TableLayout layout, TableKeys keys, Rows rows) {
    super(source, layout.names(), keys, rows);
    this.file = file;
    this.layout = layout;
    numerals = new Numerals(file, keys.cells().mark());
    units = new ColumnUnits(columns);
    summaries = newSummaries();
  }

  /** Returns null for an empty file. */
  static @Nullable DelimitedFile open(Source source, TextFile file, TableKeys keys, Rows rows) {
    List<String> head = source.head();
    if (head.size() == file.lines() && head.stream().allMatch(String::isBlank)) {
      return null;
    }
    TableLayout layout = new TableLayout(file, head, keys);
    if (layout.names().isEmpty()) {
      throw file.error("found no rows of numbers in the first " + Text.count(head.size(), "line"));
    }
    return new DelimitedFile(source, file, layout, keys, rows);
  }

  @Override
  String read() {
    rows.requireRoom(
        file.name(),
        file.lines(),
        layout.shareOfNonzeros() * (double) file.lines() * roles.features().size());
    Runnable undo = rows.undo();
    Records.Skipped skipped = readLines();
    if (numerals.mustReread()) {
      undo.run();
      summaries = newSummaries();
      readLines();
    }
    List<String> remarks = new ArrayList<>(layout.remarks());
    Stream.ofNullable(numerals.remark(layout.delimiter())).forEach(remarks::add);
    remarks.addAll(summaries.remarks());
    roles.rowLabels().forEach(k -> remarks.add(columns.describe(k) + " left out as row labels"));
    remarks.addAll(skipped.remarks());
    return String.join(", ", remarks);
  }

  @Override
  List<String> warnings() {
    return Stream.of(layout.warnings(), super.warnings(), summaries.warnings())
        .flatMap(List::stream)
        .toList();
  }

  private Records.Skipped readLines() {
    Records.Skipped skipped = layout.forEachRow(summaries::accept);
    summaries.finish();
    return skipped;
  }

  private SummaryRows newSummaries() {
    return new SummaryRows(
        keys.totals(),
        columns,
        roles,
        rows.labels() != null,
        numerals,
        line -> {
          requireWidth(line);
          add(new Row(line));
        });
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
              + layout.delimiter().word()
              + "; correct the line, quote cells that hold the delimiter, or set"
              + " problem.delimiter or problem.header");
    }
  }

  private final class Row implements RowCells {
    private final Line line;

    Row(Line line) {
      this.line = line;
    }

    @Override
    public long line() {
      return line.number();
    }

    @Override
    public String text(int column) {
      return line.cell(column);
    }

    @Override
    public double number(int column) {
      double simple = numerals.simple(line, column);
      double value =
          Double.isNaN(simple) ? numerals.parse(line.cell(column), line.number()) : simple;
      if (Double.isFinite(value) && !keys.missing().isListed(value)) {
        units.require(line, column, value, !Double.isNaN(simple));
        summaries.tally(column, value);
      }
      return value;
    }
  }
}
