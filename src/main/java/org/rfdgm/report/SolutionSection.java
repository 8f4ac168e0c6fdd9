package org.rfdgm.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rfdgm.compare.Cost;
import org.rfdgm.compare.FigureOptions.AxisOptions;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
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
    if (result.readings() == null) {
      return Markup.NONE;
    }
    SolutionSection section = new SolutionSection(result);
    Markup estimates = section.estimates();
    return result.allocation() == null
        ? Markup.join(List.of(section.table(), estimates))
        : estimates;
  }

  /** Returns a sentence that warns of a run which ended early, or nothing. */
  static String caution(Result result) {
    return result.status().succeeded()
        ? ""
        : "The run ended as " + result.status().word() + ": this is only where it stood.";
  }

  /** Returns words such as "the 5 nodes" or "16 of the 50 nodes". */
  static String share(int shown, int all, String noun) {
    return (shown < all ? shown + " of the " : "the ") + Text.count(all, noun);
  }

  private Markup table() {
    List<String> header =
        new ArrayList<>(List.of("Variable", "Value", "Least at a node", "Greatest at a node"));
    if (central != null) {
      header.add("Central solver");
    }
    int dimension = run.problem().dimension();
    String shown =
        dimension > MOST_VARIABLES
            ? "Shown are " + share(MOST_VARIABLES, dimension, "variable") + "."
            : "";
    return PageSection.of(result.status().succeeded() ? "Solution" : "Last iterate")
        .text(caution(result), shown, "Every node's estimate is in nodes.csv.")
        .table(new Table("solution", header, rows(Math.min(dimension, MOST_VARIABLES))))
        .markup();
  }

  private Markup estimates() {
    boolean coupled = result.allocation() != null;
    String nodes = share(Trace.watchedNodes(run).length, run.nodes(), "node");
    String variables =
        share(
            Trace.watchedVariables(run), run.problem().dimension(), coupled ? "price" : "variable");
    // The nodes draw together early, which only a logarithmic x axis shows.
    return PageSection.of("The nodes' " + (coupled ? "prices" : "estimates"))
        .text("Shown are " + nodes + " and " + variables + ".")
        .figure("estimates", panels(), Map.of(), Cost.ROUNDS, true)
        .markup();
  }

  private List<List<String>> rows(int variables) {
    double[] least = Arrays.copyOf(result.estimate(0), variables);
    double[] greatest = least.clone();
    for (int i = 1; i < run.nodes(); i++) {
      double[] x = result.estimate(i);
      for (int k = 0; k < variables; k++) {
        least[k] = Math.min(least[k], x[k]);
        greatest[k] = Math.max(greatest[k], x[k]);
      }
    }
    List<double[]> columns = new ArrayList<>(List.of(least, greatest));
    if (central != null) {
      columns.add(central);
    }
    List<String> values = result.solutionText(variables);
    List<List<String>> rows = new ArrayList<>();
    for (int k = 0; k < variables; k++) {
      List<String> row =
          new ArrayList<>(List.of(Text.inert(result.variables().get(k)), values.get(k)));
      // With other digits than the value, its range could seem not to hold it.
      int digits = Math.max(DIGITS, values.get(k).replaceAll("e.*|^[-0.]*|\\.", "").length());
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
        curves.add(new Curve(label, Stroke.ofNode(k), steps, values, null));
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
