package org.rfdgm.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Sample;
import org.rfdgm.support.Internal;

/** The files that one run leaves. docs/outputs.md defines them. */
@Internal
public final class RunFiles {
  private static final int FORMAT = 1;

  private RunFiles() {}

  /**
   * Writes nodes.csv, trace.csv, result.json and report.html, each whole or not at all.
   *
   * @param notes sentences on what was read, for the page
   * @throws java.io.UncheckedIOException naming the file that could not be written
   */
  public static void write(Path folder, Result result, List<String> notes) {
    writeNodes(folder.resolve("nodes.csv"), result);
    Csv.writeTrace(folder.resolve("trace.csv"), result.trace());
    OutputFile.write(folder.resolve("result.json"), summary(result).indented());
    OutputFile.write(folder.resolve("report.html"), RunPage.html(result, notes));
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
            for (double entry : result.estimate(i)) {
              csv.number(entry);
            }
            csv.endRow();
          }
        });
  }

  private static Json summary(Result result) {
    Run run = result.run();
    Sample last = result.last();
    Json settings = new Json();
    run.plan().settings().forEach(settings::put);
    return new Json()
        .put("format", FORMAT)
        .put("status", result.status().word())
        .put("reason", result.reason())
        .put("warnings", result.warnings())
        .put("method", run.spec().method().name())
        .put("settings", settings)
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
        .put("messages", last.messages())
        .put("bytes", last.bytes())
        .put("solves", last.solves())
        .put("seconds", last.seconds())
        .put("network", new Json().put("nodes", run.nodes()).put("edges", run.union().size()));
  }
}
