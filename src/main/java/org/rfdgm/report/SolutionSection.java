package org.rfdgm.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rfdgm.compare.FigureOptions.AxisOptions;
import org.rfdgm.fit.TableFit;
import org.rfdgm.linalg.Dense;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.run.Trace;
import org.rfdgm.util.Text;

/** The solution by variable name, and the nodes' estimates on their way to it. */
final class SolutionSection {
  private static final int MOST_VARIABLES = 200;
  private static final int DIGITS = 6;

  /** Estimates are drawn at rounds at least this factor apart, which keeps the page small. */
  private static final double THINNING = 1.04;

  private final Result result;
  private final Run run;
  private final double @Nullable [] central;

  private SolutionSection(Result result) {
    this.result = result;
    this.run = result.run();
    this.central = result.referenceSolution().orElse(null);
  }

  static Markup of(Result result) {
    return result.readings() == null || result.allocation() != null
        ? Markup.NONE
        : new SolutionSection(result).table();
  }

  static Markup estimates(Result result) {
    return result.readings() == null ? Markup.NONE : new SolutionSection(result).figure();
  }

  /** Warns of a run that passed no test, or had several stages. */
  static String caution(Result result) {
    String stage = result.stages().size() > 1 ? "This belongs to the last stage. " : "";
    return (stage
            + (result.status() == Status.CONVERGED
                ? ""
                : "This is only where the run stood at its end: it has passed no test."))
        .strip();
  }

  private Markup table() {
    List<String> header =
        new ArrayList<>(List.of("Variable", "Value", "Least at a node", "Greatest at a node"));
    if (central != null) {
      header.add("Central solver");
    }
    List<Integer> shown = Prominence.variables(result, MOST_VARIABLES);
    return PageSection.of(result.status() == Status.CONVERGED ? "Solution" : "Last iterate")
        .text(
            caution(result),
            choice(shown),
            "All values are in result.json, and every node's in nodes.csv.")
        .table(new Table("solution", header, rows(shown)))
        .markup();
  }

  /** Says in which order the variables stand, and which are left out. */
  private String choice(List<Integer> shown) {
    double[] rest = result.solution();
    int all = rest.length;
    shown.forEach(k -> rest[k] = 0);
    double largest = Dense.largest(rest);
    String others = largest == 0 ? "exactly 0" : "at most " + Text.number(largest, 3) + " in size";
    String order =
        "The largest come first"
            + (TableFit.of(run.problem()) == null ? ". " : ", after any intercept. ");
    return all <= Prominence.FEW
        ? ""
        : order
            + Prominence.shown(shown.size(), all, "variable", "; what is left out is " + others);
  }

  private Markup figure() {
    boolean coupled = result.allocation() != null;
    // The nodes draw together early, which only a logarithmic x axis shows.
    return PageSection.of("The nodes' " + (coupled ? "prices" : "estimates"))
        .text(
            Prominence.shown(Trace.watchedNodes(run).length, run.nodes(), "node", ""),
            Prominence.first(
                Trace.watchedVariables(run),
                run.problem().dimension(),
                coupled ? "price" : "variable"))
        .figure("estimates", panels(), Map.of(), Cost.ROUNDS, true)
        .markup();
  }

  private List<List<String>> rows(List<Integer> shown) {
    List<double[]> columns = new ArrayList<>(result.range());
    if (central != null) {
      columns.add(central);
    }
    List<String> values = result.solutionText(shown);
    List<List<String>> rows = new ArrayList<>();
    for (int k : shown) {
      String value = values.get(rows.size());
      List<String> row = new ArrayList<>(List.of(Text.oneLine(result.variables().get(k)), value));
      // With other digits than the value, its range could seem not to hold it.
      int digits = Math.max(DIGITS, value.replaceAll("e.*|^[-0.]*|\\.", "").length());
      for (double[] column : columns) {
        row.add(RunPage.number(column[k], digits));
      }
      rows.add(row);
    }
    return rows;
  }

  private List<Panel> panels() {
    List<Trace.Row> rows = thinned(result.rows());
    Curve.Steps steps = Curve.Steps.of(rows.stream().map(Trace.Row::sample).toList());
    int[] nodes = Trace.watchedNodes(run);
    int variables = Trace.watchedVariables(run);
    List<Panel> panels = new ArrayList<>();
    for (int v = 0; v < variables; v++) {
      List<Curve> curves = new ArrayList<>();
      for (int k = 0; k < nodes.length; k++) {
        int at = k * variables + v;
        double[] values = new double[rows.size()];
        Arrays.setAll(values, row -> rows.get(row).estimates()[at]);
        String label = "node " + run.problem().nodes().get(nodes[k]).id();
        if (!Arrays.stream(values).allMatch(Double::isNaN)) {
          curves.add(new Curve(label, Stroke.ofNode(k), steps, values, null));
        }
      }
      if (central != null) {
        double[] level = new double[rows.size()];
        Arrays.fill(level, central[v]);
        curves.add(new Curve("central solver", Stroke.REFERENCE, steps, level, null));
      }
      panels.add(
          new Panel(
              result.variables().get(v),
              "variable " + v,
              AxisOptions.fitted("Estimate", false),
              curves));
    }
    return panels;
  }

  private static List<Trace.Row> thinned(List<Trace.Row> rows) {
    List<Trace.Row> kept = new ArrayList<>();
    double next = 0;
    for (int k = 0; k < rows.size(); k++) {
      int round = rows.get(k).sample().round();
      if (round >= next || k == rows.size() - 1) {
        kept.add(rows.get(k));
        next = round * THINNING;
      }
    }
    return kept;
  }
}
