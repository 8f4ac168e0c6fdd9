package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Delimiter;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.Records;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.util.Text;

/** Reads the rows of one file of delimited text, or of one sheet. */
final class DelimitedFile {
  private static final String FEATURE_REMEDY =
      "correct it or, if the column is text, list it in `categorical` or leave it out with"
          + " `ignore`";
  private static final String TARGET_REMEDY =
      "correct it or, if the target holds classes, use loss = logistic, hinge or softmax";

  private final Source source;
  private final TextFile file;
  private final TableKeys keys;
  private final Rows rows;
  private final Delimiter delimiter;
  private final TableLayout layout;
  private final Columns columns;
  private final Numerals numerals;
  private final CellValues cells;
  private final RowBuilder builder = new RowBuilder();
  private ColumnRoles roles;
  private SummaryRows summaries;
  private Records.Skipped skipped = Records.Skipped.NONE;

  private DelimitedFile(Source source, List<String> head, TableKeys keys, Rows rows) {
    this.source = source;
    this.file = source.file();
    this.keys = keys;
    this.rows = rows;
    Delimiter given = keys.delimiter();
    delimiter = given != null && !file.isSheet() ? given : Delimiter.of(file, head);
    layout = new TableLayout(file, head, delimiter, keys.header(), keys.named());
    columns = new Columns(file, layout.names());
    if (columns.size() == 0) {
      throw file.error("found no rows of numbers in the first " + Text.count(head.size(), "line"));
    }
    if (columns.hasNames()) {
      rows.noteHeader();
    }
    numerals = new Numerals(file, keys.mark());
    cells = new CellValues(file, columns, numerals, keys.dropMissing());
    roles = ColumnRoles.of(keys, columns, source.isTest());
    summaries = newSummaries();
  }

  /** Adds the rows of all the files, and returns the names of their features. */
  static List<String> readAll(List<Source> sources, TableKeys keys, Rows rows, List<String> notes) {
    DelimitedFile first = null;
    Map<String, List<Source>> filesOfLayout = new LinkedHashMap<>();
    for (Source source : sources) {
      List<String> head = source.head();
      String layout = "empty";
      if (head.size() < source.file().lines() || !head.stream().allMatch(String::isBlank)) {
        DelimitedFile file = new DelimitedFile(source, head, keys, rows);
        first = first == null ? file : first;
        file.alignWith(first);
        file.read();
        layout = file.description();
      }
      filesOfLayout.computeIfAbsent(layout, k -> new ArrayList<>()).add(source);
    }
    filesOfLayout.forEach((layout, files) -> notes.add(Source.names(files) + ": " + layout));
    return first == null ? List.of() : first.featureNames();
  }

  private List<String> featureNames() {
    return roles.features().stream().map(columns::name).toList();
  }

  private List<Boolean> whichAreCategorical() {
    return roles.features().stream().map(roles.categorical()::get).toList();
  }

  /** Takes the features that another file has, by name if both name their columns. */
  private void alignWith(DelimitedFile first) {
    List<String> wanted = first.featureNames();
    List<String> found = featureNames();
    if (keys.features() == null
        && columns.hasNames()
        && first.columns.hasNames()
        && !wanted.equals(found)) {
      roles =
          roles.withFeatures(
              wanted.stream().flatMap(name -> columns.called(name).stream()).distinct().toList());
    }
    if (found.size() != wanted.size()
        || !whichAreCategorical().equals(first.whichAreCategorical())) {
      throw file.error(
          "has the features %s, but %s has %s; list the shared ones in `features`"
              .formatted(Spelling.listed(found), first.file.name(), Spelling.listed(wanted)));
    }
  }

  private void read() {
    rows.requireRoom(
        file, layout.shareOfNonzeros() * (double) file.lines() * roles.features().size());
    Runnable undo = rows.undo();
    readLines();
    if (numerals.mustReread()) {
      undo.run();
      summaries = newSummaries();
      readLines();
    }
  }

  private void readLines() {
    skipped = layout.forEachRow(summaries::accept);
    summaries.finish();
  }

  private SummaryRows newSummaries() {
    return new SummaryRows(
        keys.totals(), columns.size(), roles, rows.labels() != null, numerals, cells, this::add);
  }

  /** Says how the file was understood. */
  private String description() {
    List<String> remarks = new ArrayList<>();
    if (!file.isSheet()) {
      remarks.add(
          delimiter == Delimiter.BLANKS ? "separated by blanks" : delimiter.word() + "-separated");
    }
    remarks.addAll(layout.remarks());
    Stream.ofNullable(numerals.remark(delimiter)).forEach(remarks::add);
    remarks.addAll(summaries.remarks());
    roles.rowLabels().forEach(k -> remarks.add(columns.describe(k) + " left out as row labels"));
    remarks.addAll(skipped.remarks());
    return String.join(", ", remarks);
  }

  private void add(Line line) {
    requireWidth(line);
    int node = roles.node();
    boolean complete = node == ColumnRoles.NONE || cells.isPresent(line, node);
    int holder =
        node != ColumnRoles.NONE && complete ? rows.holder(line.cell(node)) : source.holder();
    builder.clear();
    for (int k = 0; k < roles.features().size(); k++) {
      double value = feature(line, k);
      builder.add(k, value);
      complete &= !Double.isNaN(value);
    }
    double weight = weight(line);
    complete &= !Double.isNaN(weight);
    // A test row without a target can still be predicted.
    boolean untargeted =
        source.isTest() && (roles.target() == ColumnRoles.NONE || lacksTarget(line));
    double target = untargeted ? Double.NaN : target(line, complete);
    if (complete && (untargeted || !Double.isNaN(target))) {
      rows.add(builder.build(target, weight, holder, source.number(), line.number()));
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

  /** Returns NaN for a missing cell, as do the methods below. */
  private double feature(Line line, int k) {
    int column = roles.features().get(k);
    if (!roles.categorical().get(column)) {
      return number(line, column, FEATURE_REMEDY);
    }
    return cells.isPresent(line, column)
        ? rows.categories().code(k, line.cell(column))
        : Double.NaN;
  }

  private double weight(Line line) {
    int column = roles.weight();
    double weight = column == ColumnRoles.NONE ? 1 : number(line, column, "correct it");
    if (weight < 0) {
      throw cells.error(
          line, column, "the weight " + Text.quote(line.cell(column)) + " is negative; correct it");
    }
    return weight;
  }

  private boolean lacksTarget(Line line) {
    String cell = line.cell(roles.target());
    return rows.labels() == null ? Cells.isMissingNumber(cell) : Cells.isMissing(cell);
  }

  /** The label of a row that is dropped is no class. */
  private double target(Line line, boolean complete) {
    int column = roles.target();
    Labels labels = rows.labels();
    if (labels == null) {
      return number(line, column, TARGET_REMEDY);
    }
    return cells.isPresent(line, column) && complete
        ? labels.code(line.cell(column), file, line.number())
        : Double.NaN;
  }

  private double number(Line line, int column, String remedy) {
    double value = cells.number(line, column, remedy);
    summaries.tally(column, value);
    return value;
  }
}
