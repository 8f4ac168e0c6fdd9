package org.rfdgm.report;

import static org.rfdgm.report.Markup.element;
import static org.rfdgm.report.Markup.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.rfdgm.compare.FigureOptions.AxisOptions;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Measure;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.util.Text;

/** The page of one run. */
final class RunPage {
  private RunPage() {}

  static String html(
      Path folder,
      Result result,
      Map<String, String> description,
      List<String> notes,
      Map<String, Map<String, Double>> fit) {
    Run run = result.run().whole();
    Status status = result.status();

    String title = run.spec().method().name() + " on " + Text.count(run.nodes(), "node");
    Conclusion conclusion = Conclusion.of(result);
    Markup body =
        Markup.template(
            "run.html",
            Map.of(
                "title",
                text(title),
                "description",
                description(run, description),
                "warnings",
                Markup.each("li", result.warnings()),
                "grade",
                text(conclusion.grade().word()),
                "headline",
                text(conclusion.headline()),
                "reason",
                text(result.reason()),
                "sentences",
                Markup.each("p", conclusion.sentences()),
                "sections",
                Markup.join(sections(result, fit)),
                "notes",
                Markup.each("li", notes(run, notes))));
    return Page.html(title + ": " + status.word(), body, folder, RunFiles.NAMES);
  }

  /** Lists the page's parts. One that has nothing to say about a run is empty. */
  private static List<Markup> sections(Result result, Map<String, Map<String, Double>> fit) {
    if (result.status() == Status.INFEASIBLE || result.status() == Status.UNBOUNDED) {
      return List.of(ConflictSection.of(result), StagesSection.of(result));
    }
    return List.of(
        ResultCards.of(result),
        AllocationSection.of(result),
        GridSection.of(result),
        SolutionSection.of(result),
        fit(fit),
        convergence(result),
        result.stages().isEmpty() ? SolutionSection.estimates(result) : StagesSection.of(result),
        WorkSection.of(result),
        NetworkSection.of(result));
  }

  private static Markup description(Run run, Map<String, String> given) {
    StringJoiner method = new StringJoiner(", ").add(run.spec().method().name());
    run.plan().settings().forEach((key, value) -> method.add(key + " " + Text.number(value)));
    Map<String, String> texts = new LinkedHashMap<>(given);
    String links = Text.count(run.union().size(), run.union().directed() ? "arc" : "edge");
    texts.computeIfPresent("Network", (name, text) -> text + "; " + links + " in all");
    texts.put("Method", method.toString());
    texts.put("Terms", run.terms());
    texts.put("Seed", Long.toString(run.spec().seed()));
    List<Markup> parts = new ArrayList<>();
    texts.forEach(
        (name, text) ->
            parts.addAll(List.of(element("dt", text(name)), element("dd", text(text)))));
    return Markup.join(parts);
  }

  /** Returns a row for the training rows and one for the test rows. */
  private static Markup fit(Map<String, Map<String, Double>> fit) {
    if (fit.isEmpty()) {
      return Markup.NONE;
    }
    Map<String, String> names =
        Map.of(
            "train",
            "Training",
            "test",
            "Test",
            "rmse",
            "Root mean squared error",
            "r2",
            "R²",
            "accuracy",
            "Accuracy",
            "loss",
            "Mean loss");
    List<String> header = new ArrayList<>(List.of("Rows"));
    fit.values()
        .iterator()
        .next()
        .keySet()
        .forEach(key -> header.add(names.getOrDefault(key, key)));
    List<List<String>> rows = new ArrayList<>();
    fit.forEach(
        (part, figures) ->
            rows.add(
                Stream.concat(
                        Stream.of(names.getOrDefault(part, part)),
                        figures.values().stream().map(value -> number(value, 4)))
                    .toList()));
    return PageSection.of("Fit").table(new Table("fit", header, rows)).markup();
  }

  private static List<String> notes(Run run, List<String> read) {
    List<String> notes = new ArrayList<>(read);
    notes.addAll(run.plan().notes());
    return notes;
  }

  private static Markup convergence(Result result) {
    if (result.rows().isEmpty()) {
      return Markup.NONE;
    }
    String method = result.run().spec().method().name();
    List<Sample> trace = result.trace();
    Curve.Steps steps = Curve.Steps.of(trace);
    List<Panel> panels = new ArrayList<>();
    boolean known = Double.isFinite(result.run().optimum());
    List<Measure> measures =
        Stream.concat(
                Stream.of(known ? Measure.OPTIMALITY : Measure.OBJECTIVE, Measure.CONSENSUS),
                result.run().spec().trace().measures().stream())
            .distinct()
            .toList();
    for (Measure measure : measures) {
      double[] values = trace.stream().mapToDouble(sample -> measure.of(sample)).toArray();
      Curve curve =
          new Curve(
              method,
              new Stroke(Stroke.ofMethod(method).color(), "", Marker.DISC),
              steps,
              values,
              null);
      AxisOptions axis = AxisOptions.fitted(measure.label(false), measure.isError());
      panels.add(new Panel("", measure.word(), axis, List.of(curve)));
    }
    Cost x =
        result.run().spec().schedule().clock().isPresent() ? Cost.SIMULATED_SECONDS : Cost.ROUNDS;
    return PageSection.of("Convergence")
        .figure("errors", panels, StagesSection.marks(result), x, false)
        .meanings(measures, false)
        .text(
            result.stages().isEmpty()
                ? ""
                : "The trace keeps fewer rounds as the run goes on, so it can miss the peak after a change.")
        .markup();
  }

  static String number(double value, int digits) {
    return Double.isNaN(value) ? "unknown" : Text.number(value, digits);
  }
}
