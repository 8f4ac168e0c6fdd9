package org.rfdgm.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonRow.Spread;
import org.rfdgm.compare.ComparisonRun;
import org.rfdgm.compare.ComparisonTable;
import org.rfdgm.compare.FigureOptions;
import org.rfdgm.compare.Ranking;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Measure;
import org.rfdgm.run.Sample;
import org.rfdgm.run.settings.Help;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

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
          "reason",
          "distance",
          "objective_scale",
          "distance_scale",
          "warnings",
          "tuned");

  /** All that a comparison writes, but for its traces. */
  public static final List<String> NAMES =
      List.of("summary.csv", "runs.csv", "summary.tex", "figure.svg", "figure.pdf", "report.html");

  private CompareFiles() {}

  /**
   * Writes each file whole or not at all, and returns warnings about them.
   *
   * @param notes sentences on the problem, the network, the seeds and the tuning, for the page
   * @throws java.io.UncheckedIOException naming the file that could not be written
   */
  public static List<String> write(
      Path folder, ComparisonTable table, FigureOptions figure, List<String> notes) {
    Csv.write(
        folder.resolve("summary.csv"),
        summaryColumns(table.ranking()),
        csv -> table.variants().forEach(rows -> summarize(rows, csv)));
    Csv.write(folder.resolve("runs.csv"), RUN_COLUMNS, csv -> writeRuns(folder, table.rows(), csv));
    String tex = SummaryTex.of(table, ComparisonPanels.titles(table, figure), figure.table());
    OutputFile.write(folder.resolve("summary.tex"), tex);
    List<String> warnings = new ArrayList<>();
    String coded = Latex.coded(tex);
    if (!coded.isEmpty()) {
      warnings.add(
          "LaTeX's own fonts lack "
              + Text.quote(coded)
              + ", which summary.tex shows as codes such as [U+0416]; summary.csv has the text in full");
    }
    List<List<Panel>> panels = ComparisonPanels.of(table, figure);
    Typeface typeface = new Typeface();
    Drawing drawing = FigureLayout.of(panels, figure, EqualTerms.brief(table.rows()), typeface);
    OutputFile.write(folder.resolve("figure.svg"), SvgWriter.of(drawing));
    Set<String> lacking = PdfWriter.write(drawing, typeface, folder.resolve("figure.pdf"));
    if (!lacking.isEmpty()) {
      warnings.add(
          "the font of figure.pdf lacks "
              + Text.quote(String.join("", lacking))
              + ", which it shows as question marks; figure.svg has the text in full");
    }
    OutputFile.write(
        folder.resolve("report.html"),
        ComparisonPage.html(
            folder, table, panels.stream().flatMap(List::stream).toList(), figure, notes));
    return warnings;
  }

  private static List<String> summaryColumns(Ranking ranking) {
    List<String> columns =
        new ArrayList<>(List.of("variant", "label", "method", "status", "seeds"));
    for (String figure : List.of("step", "optimality_error", "consensus_error")) {
      columns.addAll(spreadColumns(figure));
    }
    for (double level : ranking.levels()) {
      String suffix = "_" + Ranking.name(level);
      columns.add("reached" + suffix);
      for (Cost cost : Cost.values()) {
        columns.addAll(spreadColumns(cost.word() + suffix));
      }
    }
    columns.addAll(List.of("remark", "rank", "levels"));
    columns.addAll(spreadColumns("distance"));
    columns.addAll(List.of("precondition", "help"));
    further(ranking).forEach(measure -> columns.addAll(spreadColumns(measure.header())));
    return columns;
  }

  /** Returns the measures that the ranking rests on, but for those that always have columns. */
  private static List<Measure> further(Ranking ranking) {
    return ranking.shown().stream()
        .filter(measure -> !Ranking.USUAL_ERRORS.contains(measure) && measure != Measure.DISTANCE)
        .toList();
  }

  private static List<String> spreadColumns(String figure) {
    return List.of(figure + "_median", figure + "_min", figure + "_max");
  }

  private static void summarize(List<ComparisonRow> rows, Csv csv) {
    int[] ranks = ComparisonTable.ranks(rows);
    for (int k = 0; k < ranks.length; k++) {
      ComparisonRow row = rows.get(k);
      begin(row, csv).text(row.status()).integer(row.ran().size());
      add(row.step(), csv);
      add(row.atEnd(Measure.OPTIMALITY), csv);
      add(row.atEnd(Measure.CONSENSUS), csv);
      for (double level : row.ranking().levels()) {
        csv.integer(row.reached(level));
        for (Cost cost : Cost.values()) {
          add(row.toReach(level, cost), csv);
        }
      }
      csv.text(row.remark())
          .text(ranks[k] == ComparisonTable.UNRANKED ? "" : Integer.toString(ranks[k]))
          .text(row.ranking().relative() ? "relative" : "absolute");
      add(row.atEnd(Measure.DISTANCE), csv);
      csv.text(row.precondition().word())
          .text(row.help().stream().map(Help::word).collect(Collectors.joining(" ")));
      further(row.ranking()).forEach(measure -> add(row.atEnd(measure), csv));
      csv.endRow();
    }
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
      String method = row.contender().method().name().replaceAll("[^\\w-]+", "_");
      String prefix =
          TRACES + "/" + (k + 1) + "-" + method.substring(0, Math.min(method.length(), 60));
      for (ComparisonRun run : row.runs()) {
        String trace = run.trace().isEmpty() ? "" : prefix + "-seed" + run.seed() + ".csv";
        if (!trace.isEmpty()) {
          TraceFiles.write(
              folder.resolve(trace),
              folder.resolve(prefix + "-seed" + run.seed() + "-iterates.csv"),
              run.trace());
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
            .number(last == null ? Double.NaN : last.distance())
            .number(trace.isEmpty() ? Double.NaN : run.scale().objective())
            .number(trace.isEmpty() ? Double.NaN : run.scale().distance())
            .text(String.join(". ", run.warnings()))
            .text(
                run.tuned().entrySet().stream()
                    .map(key -> key.getKey() + " = " + Text.number(key.getValue(), 17))
                    .collect(Collectors.joining("; ")))
            .endRow();
      }
    }
  }
}
