package org.rfdgm.report;

import static org.rfdgm.report.RunPage.number;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rfdgm.coupled.Allocation;
import org.rfdgm.coupled.Coupling;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.run.Result;
import org.rfdgm.util.Sums;
import org.rfdgm.util.Text;

/** The answer to a coupled problem: the prices, the use of each limit, and each node's share. */
final class AllocationSection {
  static final String FILE = "allocation.csv";

  private static final int MOST_LIMITS = 200;
  private static final int MOST_NODES = 200;
  private static final int MOST_SHARES = 24;
  private static final int DIGITS = 6;
  private static final String MISSED = "missed by ";

  private final Allocation allocation;
  private final Coupling coupling;

  private AllocationSection(Allocation allocation) {
    this.allocation = allocation;
    coupling = allocation.coupling();
  }

  static void writeCsv(Path folder, Result result) {
    Allocation allocation = result.allocation();
    if (allocation == null) {
      return;
    }
    Coupling coupling = allocation.coupling();
    Csv.write(
        folder.resolve(FILE),
        List.of("id", "variable", "value"),
        csv -> {
          for (int i = 0; i < coupling.size(); i++) {
            CoupledNode node = coupling.node(i);
            List<String> variables = node.variables();
            double[] values = result.allocationAt(i);
            for (int k = 0; k < values.length; k++) {
              csv.text(node.id()).text(variables.get(k)).number(values[k]).endRow();
            }
          }
        });
  }

  static Markup of(Result result) {
    Allocation allocation = result.allocation();
    if (allocation == null) {
      return Markup.NONE;
    }
    if (DispatchSection.appliesTo(result)) {
      return DispatchSection.of(result, allocation);
    }
    AllocationSection section = new AllocationSection(allocation);
    PageSection variables = PageSection.of("The nodes' variables");
    new OwnVariables(allocation).addTo(variables, "Variable", "Node", "Value", "");
    return Markup.join(List.of(section.limits(result), variables.markup(), section.shares()));
  }

  /** Says by how much the allocation misses its worst limit. */
  static String violation(Result result) {
    Allocation allocation = Objects.requireNonNull(result.allocation());
    if (DispatchSection.appliesTo(result)) {
      return DispatchSection.imbalance(allocation);
    }
    AllocationSection section = new AllocationSection(allocation);
    int worst =
        IntStream.range(0, section.coupling.rows())
            .boxed()
            .min(Comparator.comparingDouble(section::slack))
            .orElseThrow();
    return "The allocation misses the limit %s by %s."
        .formatted(Text.quote(section.coupling.name(worst)), number(-section.slack(worst), 3));
  }

  private Markup limits(Result result) {
    double[] urgency = result.solution();
    Arrays.setAll(urgency, r -> room(r).startsWith(MISSED) ? Double.POSITIVE_INFINITY : urgency[r]);
    List<Integer> shown = Prominence.largest(urgency, MOST_LIMITS).stream().sorted().toList();
    List<String> prices = result.solutionText(shown);
    List<List<String>> rows = new ArrayList<>();
    for (int r : shown) {
      rows.add(
          List.of(
              Text.oneLine(coupling.name(r)),
              prices.get(rows.size()),
              limit(coupling.lower(r)),
              number(allocation.use(r), DIGITS),
              limit(coupling.upper(r)),
              room(r)));
    }
    return PageSection.of("Prices and limits")
        .text(
            SolutionSection.caution(result),
            "A price is the rise in the total cost for one unit more on its limit.",
            Prominence.shown(
                shown.size(),
                coupling.rows(),
                "limit",
                ": those that are missed, and those with the largest prices"))
        .table(
            new Table(
                "limits",
                List.of("Limit", "Price", "At least", "Use", "At most", "Room left"),
                rows))
        .markup();
  }

  private double slack(int r) {
    return Math.min(allocation.use(r) - coupling.lower(r), coupling.upper(r) - allocation.use(r));
  }

  /** A gap too small to show in the use counts as none. */
  private String room(int r) {
    double use = allocation.use(r);
    double room = slack(r);
    if (Math.abs(room) <= 5e-6 * Math.abs(use)) {
      return "at the limit";
    }
    return room < 0
        ? MISSED + number(-room, 3)
        : room == Double.POSITIVE_INFINITY ? "no limit" : number(room, 3);
  }

  static String limit(double value) {
    return Double.isFinite(value) ? number(value, DIGITS) : "none";
  }

  /** Returns the nodes that have variables in their order, or else those of them that use most. */
  private List<Integer> largestUsers() {
    double[] use = new double[coupling.size()];
    Arrays.setAll(
        use,
        i ->
            Sums.of(
                Arrays.stream(coupling.node(i).usedRows())
                    .mapToDouble(r -> Math.abs(allocation.use(i, r)))));
    return IntStream.range(0, use.length)
        .filter(i -> coupling.node(i).dimension() > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -use[i]))
        .limit(MOST_NODES)
        .sorted()
        .toList();
  }

  private Markup shares() {
    List<Integer> nodes = largestUsers();
    int limits = Math.min(coupling.rows(), MOST_SHARES);
    List<String> header = new ArrayList<>(List.of("Node", "Cost"));
    List<List<String>> rows = new ArrayList<>();
    for (int i : nodes) {
      rows.add(
          new ArrayList<>(
              List.of(Text.oneLine(coupling.node(i).id()), number(allocation.cost(i), DIGITS))));
    }
    for (int r = 0; r < limits; r++) {
      header.add(coupling.name(r));
      double all = 0;
      for (int i = 0; i < coupling.size(); i++) {
        all += Math.abs(allocation.use(i, r));
      }
      for (int k = 0; k < rows.size(); k++) {
        double use = allocation.use(nodes.get(k), r);
        String share = String.format(Locale.ROOT, "\n%.1f%%", 100 * Math.abs(use) / all);
        rows.get(k).add(number(use, 4) + (all > 0 ? share : ""));
      }
    }
    return PageSection.of("Each node's share")
        .text(
            "A cell holds what a node uses of a limit, and below it that amount's share of all nodes' amounts, signs aside.",
            Prominence.shown(
                nodes.size(),
                coupling.size(),
                "node",
                nodes.size() < MOST_NODES
                    ? ": those that have variables"
                    : ": those that use most"),
            Prominence.first(limits, coupling.rows(), "limit"))
        .table(new Table("shares", header, rows))
        .markup();
  }
}
