package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/** Makes the rows of a table from one file's named columns, whatever the file's format. */
abstract class TableFile {
  /** The cells of one row. */
  interface RowCells {
    long line();

    String text(int column);

    /** Returns NaN unless the cell is a number. */
    double number(int column);

    /** Returns the columns outside of which the row holds only the number 0, or null for all. */
    default int @Nullable [] stored() {
      return null;
    }
  }

  private static final String FEATURE_REMEDY =
      "correct it or, if the column is text, list it in `categorical` or leave it out with `ignore`";
  private static final String TARGET_REMEDY =
      "correct it or, if the target holds classes, use loss = logistic, hinge or softmax";
  private static final String NAME_REMEDY = "if it is a name, set problem.missing-values = []";

  final TableKeys keys;
  final Rows rows;
  final Columns columns;
  ColumnRoles roles;

  private final Source source;
  private final RowBuilder builder = new RowBuilder();
  private final Map<Integer, String> droppedNames = new LinkedHashMap<>();
  private int[] columnOfFeature = {};
  private int[] featureOfColumn = {};
  private int[] categorical = {};

  /** A column without a name has the empty one. */
  TableFile(Source source, List<String> names, TableKeys keys, Rows rows) {
    this.source = source;
    this.keys = keys;
    this.rows = rows;
    columns = new Columns(source.file(), names);
    if (columns.hasNames()) {
      rows.noteHeader();
    }
    roles = ColumnRoles.of(keys, columns, source.isTest());
  }

  /** Passes each row to {@link #add}, and says how the file was understood. */
  abstract String read();

  /** Adds the rows of all the files, and returns the names of their features. */
  static List<String> readAll(List<Source> sources, TableKeys keys, Rows rows, List<String> notes) {
    TableFile first = null;
    Map<String, List<Source>> filesOfLayout = new LinkedHashMap<>();
    List<String> warnings = new ArrayList<>();
    for (Source source : sources) {
      TableFile file =
          source.file() instanceof ColumnTable ready
              ? new ColumnFile(source, ready, keys, rows)
              : DelimitedFile.open(source, (TextFile) source.file(), keys, rows);
      String layout = "empty";
      if (file != null) {
        first = first == null ? file : first;
        file.alignWith(first);
        layout = file.read();
        file.warnings()
            .forEach(warning -> warnings.add(Notes.warning(source.name() + ": " + warning)));
      }
      filesOfLayout.computeIfAbsent(layout, k -> new ArrayList<>()).add(source);
    }
    filesOfLayout.forEach((layout, files) -> notes.add(Source.names(files) + ": " + layout));
    notes.addAll(warnings);
    return first == null ? List.of() : first.featureNames();
  }

  /** Returns what may have been misread. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    droppedNames.forEach(
        (column, cell) ->
            warnings.add(
                "rows with "
                    + Text.quote(cell)
                    + " in "
                    + columns.describe(column)
                    + " are dropped; "
                    + NAME_REMEDY));
    return warnings;
  }

  private List<String> featureNames() {
    return roles.features().stream().map(columns::name).toList();
  }

  private List<Boolean> whichAreCategorical() {
    return roles.features().stream().map(roles.categorical()::get).toList();
  }

  /** Takes the features that another file has, by name if both name their columns. */
  private void alignWith(TableFile first) {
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
      throw source
          .file()
          .error(
              "has the features %s, but %s has %s; list the shared ones in `features`"
                  .formatted(Spelling.listed(found), first.source.name(), Spelling.listed(wanted)));
    }
    columnOfFeature = roles.features().stream().mapToInt(column -> column).toArray();
    featureOfColumn = new int[columns.size()];
    Arrays.fill(featureOfColumn, ColumnRoles.NONE);
    for (int k = 0; k < columnOfFeature.length; k++) {
      featureOfColumn[columnOfFeature[k]] = k;
    }
    categorical = IntStream.of(columnOfFeature).filter(roles.categorical()::get).toArray();
  }

  final void add(RowCells row) {
    int node = roles.node();
    boolean complete = node == ColumnRoles.NONE || hasName(row, node);
    int holder =
        node != ColumnRoles.NONE && complete ? rows.holder(row.text(node)) : source.holder();
    complete &= collectFeatures(row);
    double weight = weight(row);
    complete &= !Double.isNaN(weight);
    double time = time(row);
    complete &= roles.time() == ColumnRoles.NONE || !Double.isNaN(time);
    // A test row without a target can still be predicted.
    boolean untargeted =
        source.isTest() && (roles.target() == ColumnRoles.NONE || lacksTarget(row));
    double target = untargeted ? Double.NaN : target(row, complete);
    if (complete && (untargeted || !Double.isNaN(target))) {
      rows.add(builder.build(target, weight, time, holder, source.number(), row.line()));
    } else {
      rows.drop();
    }
  }

  /** Says whether the row has them all. */
  private boolean collectFeatures(RowCells row) {
    builder.clear();
    boolean complete = true;
    int[] stored = row.stored();
    for (int column :
        stored == null
            ? columnOfFeature
            : IntStream.concat(IntStream.of(stored), IntStream.of(categorical))
                .sorted()
                .distinct()
                .toArray()) {
      int k = featureOfColumn[column];
      if (k != ColumnRoles.NONE) {
        double value =
            !roles.categorical().get(column)
                ? number(row, column, FEATURE_REMEDY)
                : hasName(row, column) ? rows.categories().code(k, row.text(column)) : Double.NaN;
        builder.add(k, value);
        complete &= !Double.isNaN(value);
      }
    }
    return complete;
  }

  /** Returns NaN for a missing cell, as do the methods below. */
  private double weight(RowCells row) {
    int column = roles.weight();
    double weight = column == ColumnRoles.NONE ? 1 : number(row, column, "correct it");
    if (weight < 0) {
      throw error(
          row, column, "the weight " + Text.quote(row.text(column)) + " is negative; correct it");
    }
    return weight;
  }

  private double time(RowCells row) {
    int column = roles.time();
    if (column == ColumnRoles.NONE) {
      return Double.NaN;
    }
    double value = row.number(column);
    if (Double.isFinite(value)
        ? keys.missing().isListed(value)
        : keys.missing().asNumber(row.text(column))) {
      allowMissing(row, column, "");
      return Double.NaN;
    }
    long line = row.line();
    return rows.times()
        .code(row.text(column), value, problem -> columns.error(line, column, problem));
  }

  /** The label of a row that is dropped is no class. */
  private double target(RowCells row, boolean complete) {
    int column = roles.target();
    Labels labels = rows.labels();
    if (labels == null) {
      return number(row, column, TARGET_REMEDY);
    }
    return hasName(row, column) && complete
        ? labels.code(row.text(column), source, row.line())
        : Double.NaN;
  }

  /** The remedy is advised if the cell is text. */
  private double number(RowCells row, int column, String remedy) {
    double value = row.number(column);
    if (Double.isFinite(value) && !keys.missing().isListed(value)) {
      return value;
    }
    if (!Double.isFinite(value) && !keys.missing().asNumber(row.text(column))) {
      throw error(row, column, Text.quote(row.text(column)) + " is not a finite number; " + remedy);
    }
    allowMissing(row, column, "");
    return Double.NaN;
  }

  private boolean lacksTarget(RowCells row) {
    String cell = row.text(roles.target());
    return rows.labels() == null ? keys.missing().asNumber(cell) : keys.missing().asText(cell);
  }

  private boolean hasName(RowCells row, int column) {
    String cell = row.text(column);
    if (!keys.missing().asText(cell)) {
      return true;
    }
    boolean word = keys.missing().mayBeName(cell);
    allowMissing(row, column, word ? "; " + NAME_REMEDY : "");
    if (word) {
      droppedNames.putIfAbsent(column, cell);
    }
    return false;
  }

  private void allowMissing(RowCells row, int column, String more) {
    String cell = row.text(column);
    // Dropping these would keep just the rows that were typed in.
    if (Cells.isUncalculated(cell) && !keys.problem().readsAsFormerly()) {
      throw error(
          row,
          column,
          "this formula was never calculated; open the workbook in a spreadsheet program, have it recalculate, and save it");
    }
    if (!keys.dropMissing()) {
      throw error(
          row,
          column,
          "the value is missing ("
              + Text.quote(cell)
              + "); fill it in, or set problem.missing = drop to leave such rows out"
              + more);
    }
  }

  private BadInputException error(RowCells row, int column, String problem) {
    return columns.error(row.line(), column, problem);
  }
}
