package org.rfdgm.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rfdgm.fit.TableFit;
import org.rfdgm.grid.PowerFlow;
import org.rfdgm.input.Description;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Sample;
import org.rfdgm.run.settings.Help;
import org.rfdgm.support.Internal;

/** The files that one run leaves. docs/outputs.md defines them. */
@Internal
public final class RunFiles {
  /** All that a run may write. */
  public static final List<String> NAMES =
      List.of(
          "result.json",
          "nodes.csv",
          "trace.csv",
          WorkSection.FILE,
          "iterates.csv",
          "report.html",
          Predictions.FILE,
          StagesSection.FILE,
          AllocationSection.FILE,
          GridSection.FLOWS,
          GridSection.PRICES);

  private static final int FORMAT = 1;

  private RunFiles() {}

  /** Writes the files of a run that a Java program described. */
  public static void write(Path folder, Result result, List<String> notes) {
    write(folder, result, Description.of(result.run().spec()), notes);
  }

  /**
   * Writes each file whole or not at all.
   *
   * @param description what was solved, from {@link Description}
   * @param notes sentences on what was read, for the page
   * @throws java.io.UncheckedIOException naming the file that could not be written
   */
  public static void write(
      Path folder, Result result, Map<String, String> description, List<String> notes) {
    double[] solution = result.solution();
    TableFit fit = TableFit.of(result.run().problem());
    Map<String, Map<String, Double>> fitFigures = Map.of();
    if (fit != null && Vectors.isFinite(solution)) {
      fitFigures = fit.figures(solution);
      Predictions.write(folder, fit, solution);
    }
    AllocationSection.writeCsv(folder, result);
    if (!result.stages().isEmpty()) {
      StagesSection.writeCsv(folder, result.stages());
    }
    PowerFlow flow = result.powerFlow();
    if (flow != null) {
      GridSection.writeFiles(folder, flow);
    }
    if (result.run().problem().partitioned()) {
      writeOwnVariables(folder.resolve("nodes.csv"), result);
    } else {
      writeNodes(folder.resolve("nodes.csv"), result);
    }
    WorkSection.writeCsv(folder, result);
    TraceFiles.write(folder.resolve("trace.csv"), folder.resolve("iterates.csv"), result.trace());
    OutputFile.write(folder.resolve("result.json"), summary(result, fitFigures)::writeIndented);
    OutputFile.write(
        folder.resolve("report.html"),
        RunPage.html(folder, result, description, notes, fitFigures));
  }

  /** A column for each variable would be nearly all empty, so each value gets a row. */
  private static void writeOwnVariables(Path file, Result result) {
    List<LocalProblem> nodes = result.run().problem().nodes();
    Csv.write(
        file,
        List.of("id", "variable", "value"),
        csv -> {
          for (int i = 0; i < nodes.size(); i++) {
            LocalProblem node = nodes.get(i);
            double[] x = result.estimateAt(i);
            for (int k = 0; k < x.length; k++) {
              csv.text(node.id())
                  .text(result.variables().get(node.variable(k)))
                  .number(x[k])
                  .endRow();
            }
          }
        });
  }

  private static void writeNodes(Path file, Result result) {
    List<String> header = new ArrayList<>(List.of("id"));
    header.addAll(result.variables());
    List<LocalProblem> nodes = result.run().problem().nodes();
    Csv.write(
        file,
        header,
        csv -> {
          for (int i = 0; i < nodes.size(); i++) {
            csv.text(nodes.get(i).id());
            for (double entry : result.estimateAt(i)) {
              csv.number(entry);
            }
            csv.endRow();
          }
        });
  }

  private static Json summary(Result result, Map<String, Map<String, Double>> fit) {
    Run run = result.run();
    Sample last = result.last();
    return new Json()
        .put("format", FORMAT)
        .put("status", result.status().word())
        .put("reason", result.reason())
        .put("warnings", result.warnings())
        .put("method", run.spec().method().name())
        .put("precondition", run.spec().precondition().word())
        .put("help", run.help().stream().map(Help::word).toList())
        .put("settings", run.plan().settings())
        .put("rounds", result.rounds())
        .put("variables", result.variables())
        .put("solution", result.solution())
        .put("objective", last.objective())
        .put("solution_objective", result.solutionObjective())
        .put("reference_solution", result.referenceSolution().orElse(null))
        .put("reference_objective", result.referenceObjective().orElse(Double.NaN))
        .put("optimality_error", last.optimalityError())
        .put("relative_error", result.relativeError().orElse(Double.NaN))
        .put("distance", last.distance())
        .put("consensus_error", last.consensusError())
        .put("constraint_violation", result.constraintViolation())
        .put("lower_bound", result.lowerBound().orElse(Double.NaN))
        .put("gap", result.gap().orElse(Double.NaN))
        .put("confirmed_by", result.confirmedBy().orElse(null))
        .put("stages", Math.max(1, result.stages().size()))
        .put("tracking_error", result.trackingError().orElse(Double.NaN))
        .put("regret", result.regret().orElse(Double.NaN))
        .put("fit", fit.isEmpty() ? null : fit)
        .put("messages", last.messages())
        .put("bytes", last.bytes())
        .put("solves", last.solves())
        .put("gradients", gradients(last))
        .put("epochs", Cost.EPOCHS.of(last))
        .put("seconds", last.seconds())
        .put("simulated_seconds", Cost.SIMULATED_SECONDS.of(last))
        .put(
            "network",
            new Json().put("nodes", run.whole().nodes()).put("edges", run.union().size()));
  }

  private static @Nullable Long gradients(Sample last) {
    double rows = Cost.GRADIENTS.of(last);
    return Double.isNaN(rows) ? null : (long) rows;
  }
}
