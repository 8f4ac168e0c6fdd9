package org.rfdgm.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonRow.Spread;
import org.rfdgm.compare.ComparisonRun;
import org.rfdgm.run.Sample;
import org.rfdgm.support.Internal;

/** The files that a comparison leaves. docs/comparing.md defines them. */
@Internal
public final class CompareFiles {
  /** The folder of the runs' traces. */
  public static final String TRACES = "traces";

  private static final List<String> RUN_COLUMNS =
      List.of(
          "variant",
          "label",
          "method",
          "seed",
          "status",
          "step",
          "step_at_edge",
          "optimality_error",
          "consensus_error",
          "trace",
          "reason");

  private CompareFiles() {}

  /** Throws {@link java.io.UncheckedIOException}, naming the file that could not be written. */
  public static void write(Path folder, List<String> notes, List<List<ComparisonRow>> table) {
    List<ComparisonRow> rows = table.stream().flatMap(List::stream).toList();
    Csv.write(
        folder.resolve("summary.csv"),
        summaryColumns(),
        csv -> rows.forEach(row -> summarize(row, csv)));
    Csv.write(folder.resolve("runs.csv"), RUN_COLUMNS, csv -> writeRuns(folder, rows, csv));
    new ComparisonPage(
            notes, table.stream().map(CompareFiles::variant).toList(), CompareTables.page(table))
        .write(folder);
  }

  private static List<String> summaryColumns() {
    List<String> columns =
        new ArrayList<>(List.of("variant", "label", "method", "status", "seeds"));
    for (String figure : List.of("step", "optimality_error", "consensus_error")) {
      columns.addAll(spreadColumns(figure));
    }
    for (double level : ComparisonRow.LEVELS) {
      String suffix = "_" + CompareTables.level(level);
      columns.add("reached" + suffix);
      CompareTables.COSTS.forEach(cost -> columns.addAll(spreadColumns(cost.name() + suffix)));
    }
    columns.add("remark");
    return columns;
  }

  private static List<String> spreadColumns(String figure) {
    return List.of(figure + "_median", figure + "_min", figure + "_max");
  }

  private static void summarize(ComparisonRow row, Csv csv) {
    begin(row, csv).text(row.status()).integer(row.ran().size());
    add(row.step(), csv);
    add(row.atEnd(Sample::optimalityError), csv);
    add(row.atEnd(Sample::consensusError), csv);
    for (double level : ComparisonRow.LEVELS) {
      csv.integer(row.reached(level));
      CompareTables.COSTS.forEach(cost -> add(row.toReach(level, cost.figure()), csv));
    }
    csv.text(row.remark()).endRow();
  }

  private static Csv begin(ComparisonRow row, Csv csv) {
    return csv.text(row.variant())
        .text(row.contender().label())
        .text(row.contender().method().name());
  }

  private static void add(Spread spread, Csv csv) {
    csv.number(spread.median()).number(spread.least()).number(spread.most());
  }

  /** A trace is named after its row of summary.csv, since a label may hold any text. */
  private static void writeRuns(Path folder, List<ComparisonRow> rows, Csv csv) {
    for (int k = 0; k < rows.size(); k++) {
      ComparisonRow row = rows.get(k);
      String prefix = TRACES + "/" + (k + 1) + "-" + row.contender().method().name();
      for (ComparisonRun run : row.runs()) {
        String trace = run.trace().isEmpty() ? "" : prefix + "-seed" + run.seed() + ".csv";
        if (!trace.isEmpty()) {
          Csv.writeTrace(folder.resolve(trace), run.trace());
        }
        Sample last = run.last();
        begin(row, csv)
            .integer(run.seed())
            .text(run.word())
            .number(run.step())
            .text(Boolean.toString(run.atEdge()))
            .number(last == null ? Double.NaN : last.optimalityError())
            .number(last == null ? Double.NaN : last.consensusError())
            .text(trace)
            .text(run.reason())
            .endRow();
      }
    }
  }

  private static ComparisonPage.Variant variant(List<ComparisonRow> rows) {
    List<ComparisonPage.Entry> entries = new ArrayList<>();
    for (ComparisonRow row : rows) {
      entries.add(
          new ComparisonPage.Entry(
              row.contender().label(),
              row.contender().method().name(),
              row.remark(),
              row.ran().stream().map(ComparisonRun::trace).toList()));
    }
    return new ComparisonPage.Variant(rows.get(0).variant(), entries);
  }
}
