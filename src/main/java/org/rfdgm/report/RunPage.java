package org.rfdgm.report;

import static org.rfdgm.report.Markup.element;
import static org.rfdgm.report.Markup.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.Text;

/** The page of one run. */
final class RunPage {
  private RunPage() {}

  static String html(Result result, List<String> notes) {
    Run run = result.run();
    Status status = result.status();
    Json data = new Json();
    List<Markup> sections = new ArrayList<>();
    if (!result.rows().isEmpty()) {
      sections.add(convergence(result, data));
    }
    if (result.readings() != null) {
      sections.add(SolutionSection.of(result, data));
    }
    sections.add(NetworkSection.of(result, data));
    String title = run.spec().method().name() + " on " + Text.count(run.nodes(), "node");
    String outcome = status.word() + " after " + Text.count(result.rounds(), "round");
    Markup body =
        Markup.template(
            "run.html",
            Map.of(
                "title", text(title),
                "setting", text(setting(run)),
                "tone", text(tone(status)),
                "outcome", text(outcome),
                "reason", text(result.reason()),
                "advice", text(result.advice()),
                "sections", Markup.join(sections),
                "notes", Markup.each("li", notes(run, notes))));
    return Page.html(title + ": " + status.word(), body, data);
  }

  private static String tone(Status status) {
    return switch (status) {
      case CONVERGED, COMPLETED -> "good";
      case ROUND_LIMIT, TIME_LIMIT, FLOOR, INTERRUPTED -> "short";
      case DIVERGED, INFEASIBLE, UNBOUNDED, FAILED -> "bad";
    };
  }

  private static String setting(Run run) {
    StringJoiner parts = new StringJoiner(" · ");
    parts.add(Text.count(run.problem().dimension(), "variable"));
    parts.add(Text.count(run.union().size(), "edge"));
    run.plan().settings().forEach((key, value) -> parts.add(key + " " + Text.number(value)));
    return parts.add("seed " + run.spec().seed()).toString();
  }

  private static List<String> notes(Run run, List<String> read) {
    List<String> notes = new ArrayList<>(read);
    notes.addAll(run.plan().notes());
    return notes;
  }

  private static Markup convergence(Result result, Json data) {
    String method = result.run().spec().method().name();
    List<Sample> trace = result.trace();
    Curve.Steps steps = Curve.Steps.of(trace);
    List<Panel> panels = new ArrayList<>();
    for (Measure measure : Measure.shownFor(trace.stream())) {
      double[] values = trace.stream().mapToDouble(measure::of).toArray();
      Curve curve = new Curve(method, Stroke.ofMethod(method), steps, values, null);
      panels.add(measure.panel("", List.of(curve)));
    }
    data.put("errors", Panel.json(panels));
    return Markup.join(List.of(figures(result), Markup.template("errors.html", Map.of())));
  }

  private static Markup figures(Result result) {
    Sample last = result.last();
    double bound = result.lowerBound().orElse(Double.NaN);
    String traffic =
        Text.count(last.bytes(), "byte") + "; " + Text.count(last.solves(), "local solve");
    List<Markup> figures =
        List.of(
            figure("Optimality error", number(last.optimalityError(), 3), optimum(result.run())),
            figure(
                "Consensus error",
                number(last.consensusError(), 3),
                "the nodes' mean distance from their mean"),
            figure(
                "Objective",
                number(last.objective(), 10),
                Double.isNaN(bound) ? "F = Σ fᵢ(xᵢ)" : "F* is at least " + number(bound, 10)),
            figure(
                "Constraint violation",
                number(result.constraintViolation(), 3),
                "of the mean, at the worst node"),
            figure("Traffic", Text.count(last.messages(), "message"), traffic),
            figure("Time", number(last.seconds(), 3) + " s", "of the rounds alone"));
    return element("dl", Markup.join(figures), "class", "figures");
  }

  private static String optimum(Run run) {
    Reference reference = run.reference();
    if (Double.isFinite(run.optimum())) {
      return "a central solver gives F* = " + number(run.optimum(), 10);
    }
    return "there is no F*: " + (reference == null ? "reference = off" : reference.detail());
  }

  private static Markup figure(String name, String value, String meaning) {
    Markup term = element("dt", text(name));
    return element("div", Markup.join(List.of(term, Markup.each("dd", List.of(value, meaning)))));
  }

  static String number(double value, int digits) {
    return Double.isNaN(value) ? "unknown" : Text.number(value, digits);
  }
}
