package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.CellKeys;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Numerals;

/**
 * The keys of a table problem that say how its files are read.
 *
 * @param headerEnd the last line of the header, or 0 to find it
 */
record TableKeys(
    Section problem,
    @Nullable ConfigEntry target,
    @Nullable List<ConfigEntry> features,
    List<ConfigEntry> ignore,
    List<ConfigEntry> categorical,
    @Nullable ConfigEntry nodeColumn,
    @Nullable ConfigEntry weightColumn,
    @Nullable ConfigEntry timeColumn,
    boolean dropMissing,
    MissingValues missing,
    SummaryRows.Policy totals,
    CellKeys cells,
    int headerEnd) {

  static TableKeys read(Section problem) {
    ConfigEntry target = problem.find("target");
    ConfigEntry features = problem.find("features");
    ConfigEntry ignore = problem.find("ignore");
    ConfigEntry categorical = problem.find("categorical");
    ConfigEntry nodeColumn = problem.find("node-column");
    ConfigEntry weightColumn = problem.find("weight-column");
    ConfigEntry totals = problem.find("totals");
    boolean drop = problem.get("missing").choice("refuse", "drop").equals("drop");
    ConfigEntry header = problem.get("header");
    boolean numbered = header.text().matches("[0-9]++");
    return new TableKeys(
        problem,
        target,
        features == null ? null : features.oneOrMore(),
        ignore == null ? List.of() : ignore.oneOrMore(),
        categorical == null ? List.of() : categorical.oneOrMore(),
        nodeColumn,
        weightColumn,
        problem.has("stream") ? problem.section("stream").get("column") : null,
        drop,
        new MissingValues(problem.get("missing-values")),
        totals == null
            ? SummaryRows.Policy.AUTO
            : SummaryRows.Policy.valueOf(
                totals.choice("auto", "skip", "keep").toUpperCase(Locale.ROOT)),
        numbered ? CellKeys.read(problem, true) : CellKeys.read(problem),
        numbered ? header.integer(1, Source.HEAD_LINES) : 0);
  }

  /** Returns the folded names of the columns that are given by name. */
  Set<String> named() {
    List<ConfigEntry> columns = new ArrayList<>(ignore);
    columns.addAll(features == null ? List.of() : features);
    columns.addAll(categorical);
    Stream.of(target, nodeColumn, weightColumn, timeColumn)
        .filter(Objects::nonNull)
        .forEach(columns::add);
    return columns.stream()
        .filter(column -> !column.isNumber() && !Numerals.isNumber(column.text()))
        .map(column -> Cells.folded(Cells.trimmed(column.text())))
        .collect(Collectors.toSet());
  }
}
