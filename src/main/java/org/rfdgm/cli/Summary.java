package org.rfdgm.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.rfdgm.fit.TableFit;
import org.rfdgm.grid.PowerFlow;
import org.rfdgm.report.Conclusion;
import org.rfdgm.report.Prominence;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.solver.Reference;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/** What a run prints before and after its rounds. */
final class Summary {

  private Summary() {}

  static void opening(Run run, List<String> notes, Terminal terminal) {
    String settings =
        run.plan().settings().isEmpty() ? "" : " (" + listed(run.plan().settings()) + ")";
    terminal.say(
        run.spec().method().name()
            + settings
            + " on "
            + Text.count(run.nodes(), "node")
            + ", "
            + Text.count(run.union().size(), run.union().directed() ? "arc" : "edge")
            + ", "
            + run.formulation().size());
    for (List<String> lines : List.of(notes, run.plan().notes(), List.of(run.terms()))) {
      // The warnings among them are also the run's.
      lines.stream()
          .filter(line -> !Notes.isWarning(line))
          .forEach(line -> terminal.say("  " + line));
    }
    run.warnings().forEach(warning -> terminal.warn("warning: " + warning));
  }

  static void closing(Result result, Path folder, Terminal terminal) {
    Status status = result.status();
    Sample last = result.last();
    Conclusion conclusion = Conclusion.of(result);
    double simulated = Cost.SIMULATED_SECONDS.of(last);
    String headline =
        String.format(
            Locale.ROOT,
            "%s (%s, %s%.2f s)",
            conclusion.headline(),
            Text.count(last.messages(), "message"),
            Double.isNaN(simulated) ? "" : Text.number(simulated, 4) + " simulated seconds, ",
            last.seconds());
    terminal.say("");
    if (status == Status.FAILED) {
      terminal.say(headline + "; details are in " + folder.resolve(RunFolder.LOG));
      return;
    }
    if (terminal.quiet() && !status.succeeded()) {
      terminal.warn(
          "warning: "
              + headline
              + ": "
              + result.reason()
              + ". "
              + String.join(" ", conclusion.sentences()));
    }
    terminal.say(headline + ": " + result.reason());

    conclusion.sentences().forEach(terminal::say);
    if (conclusion.grade() != Conclusion.Grade.UNSOLVED && !result.trace().isEmpty()) {
      figures(result, terminal);
      solution(result, terminal);
    }

    List<String> warnings = result.warnings();
    warnings
        .subList(result.run().warnings().size(), warnings.size())
        .forEach(warning -> terminal.warn("warning: " + warning));
    terminal.say("");
    terminal.say("Results are in " + folder + "; open " + folder.resolve("report.html"));
  }

  private static void figures(Result result, Terminal terminal) {
    Sample last = result.last();
    terminal.say("");
    boolean coupled = result.allocation() != null;
    String objective = Text.number(last.objective(), 10);
    if (coupled) {
      terminal.say(row("cost", objective, "F = sum of f_i(x_i), at the values in allocation.csv"));
    } else {
      double least = result.referenceObjective().orElse(result.lowerBound().orElse(Double.NaN));
      boolean below = last.objective() < least && !objective.equals(Text.number(least, 10));
      terminal.say(
          row(
              "objective",
              objective,
              "F = sum of f_i(x_i), each at its own node"
                  + (below ? "; below F*, since the x_i differ" : "")));
      terminal.say(
          row(
              "at the solution",
              Text.number(result.solutionObjective(), 10),
              "F at the point below"));
    }
    if (result.referenceObjective().isPresent()) {
      String optimum = Text.number(result.referenceObjective().getAsDouble(), 10);
      terminal.say(
          row(
              "optimality error",
              Text.number(last.optimalityError(), 3),
              "|F - F*|, where a central solver gives F* = " + optimum));
      result
          .relativeError()
          .ifPresent(
              error ->
                  terminal.say(
                      row(
                          "relative error",
                          Text.number(error, 3),
                          "|F - F*| / |F*| at the solution")));
    } else {
      Reference reference = result.run().reference();
      String why = reference == null ? "reference = off" : reference.detail();
      terminal.say(row("optimality error", "unknown", "|F - F*|, but there is no F*: " + why));
    }
    terminal.say(
        row(
            "consensus error",
            Text.number(last.consensusError(), 3),
            "mean distance of the nodes' " + (coupled ? "prices" : "x_i") + " from their mean"));
    long measured =
        result.stages().stream().filter(stage -> !Double.isNaN(stage.referenceObjective())).count();
    String stages = Text.count(measured, "stage");
    result
        .trackingError()
        .ifPresent(
            error ->
                terminal.say(
                    row(
                        "tracking error",
                        Text.number(error, 3),
                        "the largest |x_i - x*| at a stage's end, as a mean over " + stages)));
    result
        .regret()
        .ifPresent(
            regret ->
                terminal.say(
                    row(
                        "regret",
                        Text.number(regret, 3),
                        "|F - F*| at the nodes' mean at a stage's end, summed over " + stages)));
    double violation = result.constraintViolation();
    if (violation > 0) {
      terminal.say(
          row(
              "violation",
              Text.number(violation, 3),
              coupled
                  ? "by how much a coupling row is missed"
                  : "how far the solution lies outside a node's set"));
    }
    result
        .lowerBound()
        .ifPresent(
            bound ->
                terminal.say(row("lower bound", Text.number(bound, 10), "F* is at least this")));
  }

  private static void solution(Result result, Terminal terminal) {
    double[] x = result.solution();
    terminal.say("");
    PowerFlow flow = result.powerFlow();
    if (flow != null) {
      terminal.say("  " + flow.summary());
      terminal.say("  The outputs are in allocation.csv, the rest in flows.csv and prices.csv.");
      return;
    }
    if (result.allocation() != null) {
      terminal.say("  prices, each the rise in cost per unit more on its row:");
    }
    List<Integer> shown = Prominence.variables(result, Prominence.FEW);
    List<String> texts = result.solutionText(shown);
    for (int k = 0; k < texts.size(); k++) {
      terminal.say(row(result.variables().get(shown.get(k)), texts.get(k), ""));
    }
    if (x.length > shown.size()) {
      terminal.say("  and " + (x.length - shown.size()) + " more in result.json");
    }
    TableFit fit = TableFit.of(result.run().problem());
    if (fit != null) {
      terminal.say("");
      fit.figures(x)
          .forEach(
              (rows, figures) ->
                  terminal.say(row("fit on " + rows + " rows", listed(figures), "")));
    }
  }

  private static String row(String name, String value, String meaning) {
    return String.format(Locale.ROOT, "  %-20s %-14s %s", Text.oneLine(name), value, meaning)
        .stripTrailing();
  }

  private static String listed(Map<String, Double> figures) {
    StringJoiner list = new StringJoiner(", ");
    figures.forEach((name, value) -> list.add(name + " " + Text.number(value)));
    return list.toString();
  }
}
