package org.rfdgm.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.rfdgm.change.Timeline;
import org.rfdgm.compare.FigureOptions.AxisOptions;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Measure;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.StageResult;
import org.rfdgm.run.StageTrace;
import org.rfdgm.run.Trace;
import org.rfdgm.util.Text;

/** The stages of a run whose problem changes, and how the estimates followed the optimum. */
final class StagesSection {
  static final String FILE = "stages.csv";

  /** Up to so many stages are listed, marked, and drawn from the trace, which shows each node. */
  private static final int FEW_STAGES = StageTrace.FEW_STAGES;

  private final Result result;
  private final Run whole;
  private final List<StageTrace.Row> stages;

  private StagesSection(Result result) {
    this.result = result;
    whole = result.run().whole();
    stages = result.stageTrace().rows();
  }

  static void writeCsv(Path folder, List<StageResult> stages) {
    Csv.write(
        folder.resolve(FILE),
        List.of(
            "stage",
            "round",
            "nodes",
            "reference_objective",
            "optimality_error",
            "distance",
            "regret",
            "rounds"),
        csv ->
            stages.forEach(
                stage ->
                    csv.integer(stage.stage())
                        .integer(stage.round())
                        .integer(stage.nodes())
                        .number(stage.referenceObjective())
                        .number(stage.optimalityError())
                        .number(stage.distance())
                        .number(stage.regret())
                        .integer(stage.rounds())
                        .endRow()));
  }

  static Markup of(Result result) {
    return result.stages().isEmpty() ? Markup.NONE : new StagesSection(result).markup();
  }

  /** Returns the events by their round. A long stream's regular steps are none. */
  static Map<Integer, String> marks(Result result) {
    Timeline timeline = result.run().timeline();
    int count = result.stageTrace().rows().size();
    Map<Integer, String> marks = new TreeMap<>();
    for (int stage = 1; stage < count && marks.size() < FEW_STAGES; stage++) {
      String events = timeline.events(stage);
      if (!events.isEmpty() || count <= FEW_STAGES) {
        marks.put(timeline.start(stage), events.isEmpty() ? "stage " + stage : events);
      }
    }
    return marks;
  }

  private Markup markup() {
    boolean few = stages.size() <= FEW_STAGES;
    Map<Integer, String> marks = marks(result);
    PageSection section =
        PageSection.of("Stages")
            .text(
                "The run went through " + Text.count(stages.size(), "stage") + ".",
                result.trackingError().isEmpty()
                    ? ""
                    : stated(Measure.TRACKING_ERROR, result.trackingError().getAsDouble())
                        + " "
                        + stated(Measure.REGRET, result.regret().orElse(Double.NaN)),
                few ? "" : "The curves show the stages' ends.",
                few && whole.timeline().hasAbsences()
                    ? "The curve of a node breaks off while it is absent."
                    : "",
                Prominence.shown(drawn().size(), stages.size(), "stage", ""),
                Prominence.shown(
                    Trace.watchedVariables(whole), whole.problem().dimension(), "variable", ""),
                few
                    ? Prominence.shown(Trace.watchedNodes(whole).length, whole.nodes(), "node", "")
                    : "",
                marks.size() == FEW_STAGES
                    ? "Only the first " + FEW_STAGES + " events are marked."
                    : "",
                "Every stage is in " + FILE + ".")
            .figure("stages", few ? fromTrace() : fromStages(), marks);
    return (few ? section.table(table()) : section).markup();
  }

  private static String stated(Measure measure, double value) {
    return "The %s is %s: %s"
        .formatted(
            measure.label().toLowerCase(Locale.ROOT),
            RunPage.number(value, 3),
            measure.meaning(false));
  }

  private List<Panel> fromTrace() {
    List<Trace.Row> rows = result.rows();
    Curve.Steps steps = Curve.Steps.of(result.trace());
    int[] nodes = Trace.watchedNodes(whole);
    int variables = Trace.watchedVariables(whole);
    Timeline timeline = whole.timeline();
    List<Panel> panels = new ArrayList<>();
    for (int v = 0; v < variables; v++) {
      int variable = v;
      List<Curve> curves = new ArrayList<>();
      for (int k = 0; k < nodes.length; k++) {
        int at = k * variables + v;
        String label = "node " + whole.problem().nodes().get(nodes[k]).id();
        curves.add(
            new Curve(
                label, Stroke.ofNode(k), steps, column(rows, row -> row.estimates()[at]), null));
      }
      double[] optimum =
          column(
              rows,
              row -> stages.get(timeline.indexAfter(row.sample().round())).optimum()[variable]);
      panels.add(panel(v, curves, steps, optimum));
    }
    return panels;
  }

  private List<StageTrace.Row> drawn() {
    return stages.stream().filter(row -> row.mean().length > 0).toList();
  }

  private List<Panel> fromStages() {
    List<StageTrace.Row> rows = drawn();
    double[] ends = column(rows, row -> row.figures().round() + row.figures().rounds());
    Curve.Steps steps =
        Curve.Steps.by(cost -> cost == Cost.ROUNDS ? ends : new double[ends.length]);
    String method = whole.spec().method().name();
    List<Panel> panels = new ArrayList<>();
    for (int v = 0; v < Trace.watchedVariables(whole); v++) {
      int variable = v;
      Curve mean =
          new Curve(
              "the nodes' mean",
              Stroke.ofNode(0),
              steps,
              column(rows, row -> row.mean()[variable]),
              null);
      panels.add(panel(v, List.of(mean), steps, column(rows, row -> row.optimum()[variable])));
    }
    if (result.trackingError().isPresent()) {
      Curve distance =
          new Curve(
              method,
              Stroke.ofMethod(method),
              steps,
              column(rows, row -> row.figures().distance()),
              null);
      panels.add(
          new Panel(
              "At each stage's end",
              "distance",
              AxisOptions.fitted("Distance", true),
              List.of(distance)));
    }
    return panels;
  }

  private Panel panel(int variable, List<Curve> estimates, Curve.Steps steps, double[] optimum) {
    List<Curve> curves = new ArrayList<>(estimates);
    if (result.trackingError().isPresent()) {
      curves.add(new Curve("optimum", Stroke.REFERENCE, steps, optimum, null));
    }
    return new Panel(
        result.variables().get(variable),
        "variable " + variable,
        AxisOptions.fitted("Estimate", false),
        curves);
  }

  private static <T> double[] column(List<T> rows, ToDoubleFunction<T> value) {
    return rows.stream().mapToDouble(value).toArray();
  }

  private Table table() {
    List<List<String>> rows =
        result.stages().stream()
            .map(
                stage ->
                    List.of(
                        Integer.toString(stage.stage()),
                        Integer.toString(stage.round()),
                        stage.stage() == 0
                            ? ""
                            : Text.inert(whole.timeline().events(stage.stage())),
                        Integer.toString(stage.nodes()),
                        RunPage.number(stage.referenceObjective(), 7),
                        RunPage.number(stage.optimalityError(), 3),
                        RunPage.number(stage.distance(), 3)))
            .toList();
    return new Table(
        "stages",
        List.of(
            "Stage",
            "Round",
            "Events",
            "Nodes",
            "F*",
            "Optimality error at its end",
            "Distance at its end"),
        rows);
  }
}
