package org.rfdgm.input.table;

import com.typesafe.config.ConfigValueFactory;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.rfdgm.fit.PackedRows;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/**
 * The data of a table problem, from all its files, in the user's units.
 *
 * @param classes the names of the classes: none, those of -1 and +1, or those of 0, 1, 2 and so on
 * @param testOnly the labels that only test rows have, whose targets count on after the classes
 * @param ids the nodes that the table names
 * @param test the rows of the test file
 * @param dropped the number of rows that lack a value
 */
@Internal
public record Table(
    List<String> features,
    List<String> classes,
    List<String> testOnly,
    List<String> ids,
    List<TableRow> rows,
    List<TableRow> test,
    long dropped) {
  /** What the target column holds. */
  public enum Target {
    NUMBERS,
    TWO_CLASSES,
    CLASSES
  }

  private interface Reader {
    /** Adds the rows of all the files, and returns the names of their features. */
    List<String> read(List<Source> sources, TableKeys keys, Rows rows, List<String> notes);
  }

  /** A file format, which is recognized by a file's first lines. */
  private record Format(Predicate<List<String>> recognizes, Reader reader) {}

  /** The first format that recognizes any of a table's files reads them all. */
  private static final List<Format> FORMATS =
      List.of(
          new Format(LibsvmFiles::recognizes, LibsvmFiles::read),
          new Format(head -> true, TableFile::readAll));

  /**
   * Reads a table.
   *
   * @param objection says why a number cannot be a target, if so
   */
  public static Table read(
      Section problem,
      Target target,
      DoubleFunction<Optional<String>> objection,
      List<String> notes) {
    Rows rows = new Rows(target == Target.NUMBERS ? null : new Labels());
    List<Source> sources = Source.open(problem, rows);
    List<String> columns = readRows(sources, TableKeys.read(problem), rows, notes);
    requireRows(problem, sources, rows, false);
    requireRows(problem, sources, rows, true);
    if (problem.has("stream")) {
      rows.times().decode(problem.section("stream"), rows, notes);
    }
    for (TableRow row : PackedRows.withoutFeatures(rows.all())) {
      Optional<String> why = objection.apply(row.target());
      if (why.isPresent()) {
        throw sources
            .get(row.source())
            .file()
            .error(row.line(), "the target is " + Text.number(row.target()) + "; " + why.get());
      }
    }
    return of(problem, target, columns, rows, rows.dropped(), notes);
  }

  /** Reads one column of numbers from the file that a key names, in the order of its rows. */
  public static double[] column(ConfigEntry file, ConfigEntry column, List<String> notes) {
    Map<String, Object> keys =
        Map.of(
            "kind",
            "table",
            "file",
            file.path().toString(),
            "target",
            column.raw(),
            "features",
            List.of());
    Section problem =
        Section.root(ConfigValueFactory.fromMap(Map.of("problem", keys))).section("problem");
    problem.kind("table");
    Table table =
        column.check(() -> read(problem, Target.NUMBERS, value -> Optional.empty(), notes));
    return table.rows().stream().mapToDouble(TableRow::target).toArray();
  }

  /** Adds the rows of the files, and returns the names of their columns of features. */
  static List<String> readRows(
      List<Source> sources, TableKeys keys, Rows rows, List<String> notes) {
    sources.forEach(source -> notes.addAll(source.file().notes()));
    List<String> columns = readerOf(sources).read(sources, keys, rows, notes);
    FillValues.remove(columns, rows, sources, keys, notes);
    return columns;
  }

  /** Turns the codes of categories and labels in the rows into features and targets. */
  static Table of(
      Section problem,
      Target target,
      List<String> columns,
      Rows rows,
      long dropped,
      List<String> notes) {
    Labels labels = Objects.requireNonNullElseGet(rows.labels(), Labels::new);
    List<String> features = rows.categories().expand(problem, columns, rows, notes);
    problem.require(() -> Limits.require("features", features.size(), Limits.FEATURES));
    Labels.Classes classes =
        switch (target) {
          case NUMBERS -> new Labels.Classes(List.of(), List.of(), new double[0]);
          case TWO_CLASSES -> decode(labels.two(problem, notes), rows);
          case CLASSES -> decode(labels.all(problem, notes), rows);
        };
    return new Table(
        features,
        classes.names(),
        classes.testOnly(),
        rows.ids(),
        rows.part(false),
        rows.part(true),
        dropped);
  }

  private static Reader readerOf(List<Source> sources) {
    return FORMATS.stream()
        .filter(format -> sources.stream().map(Source::head).anyMatch(format.recognizes()))
        .findFirst()
        .orElseThrow()
        .reader();
  }

  private static void requireRows(Section problem, List<Source> sources, Rows rows, boolean test) {
    List<Source> files = sources.stream().filter(source -> source.isTest() == test).toList();
    if (!files.isEmpty() && rows.part(test).isEmpty()) {
      throw problem
          .get(test ? "test-file" : problem.has("files") ? "files" : "file")
          .error(
              rows.dropped() == 0
                  ? "there are no rows in " + Source.names(files)
                  : "every row lacks a value; leave out the empty columns with `ignore`");
    }
  }

  private static Labels.Classes decode(Labels.Classes classes, Rows rows) {
    rows.replaceAll(
        row ->
            Double.isNaN(row.target())
                ? row
                : row.withTarget(classes.targetOfCode()[(int) row.target()]));
    return classes;
  }
}
