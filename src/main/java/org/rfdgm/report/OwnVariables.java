package org.rfdgm.report;

import static org.rfdgm.report.RunPage.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.rfdgm.coupled.Allocation;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.util.Text;

/** A table of variables that each belong to one node, such as generators, with their limits. */
final class OwnVariables {
  private static final int MOST = 1000;
  private static final int DIGITS = 6;

  /** A gap below this share of a value does not show in those digits. */
  private static final double UNSEEN = 5e-6;

  private record Entry(String name, String node, double value, double least, double most) {
    List<String> cells() {
      boolean atLeast = value - least <= UNSEEN * Math.abs(value);
      boolean atMost = most - value <= UNSEEN * Math.abs(value);
      return List.of(
          Text.oneLine(name),
          Text.oneLine(node),
          number(value, DIGITS),
          AllocationSection.limit(least),
          AllocationSection.limit(most),
          least == most ? "fixed" : atMost ? "upper" : atLeast ? "lower" : "");
    }
  }

  private final List<Entry> entries = new ArrayList<>();

  OwnVariables() {}

  OwnVariables(Allocation allocation) {
    for (int i = 0; i < allocation.coupling().size(); i++) {
      CoupledNode node = allocation.coupling().node(i);
      LocalProblem own = node.own();
      if (own != null) {
        double[] values = allocation.values(i);
        double[] least = own.lower();
        double[] most = own.upper();
        for (int k = 0; k < values.length; k++) {
          add(node.variables().get(k), node.id(), values[k], least[k], most[k]);
        }
      }
    }
  }

  void add(String name, String node, double value, double least, double most) {
    entries.add(new Entry(name, node, value, least, most));
  }

  /** Adds the table under the given names for its first three columns. The unit may be empty. */
  void addTo(PageSection section, String variable, String node, String value, String unit) {
    String in = unit.isEmpty() ? "" : " (" + unit + ")";
    String noun = variable.toLowerCase(Locale.ROOT);
    List<Integer> largest =
        Prominence.largest(entries.stream().mapToDouble(Entry::value).toArray(), MOST);
    List<Entry> shown =
        entries.size() > MOST ? largest.stream().map(entries::get).toList() : entries;
    section
        .text(
            Prominence.shown(
                shown.size(),
                entries.size(),
                noun,
                ", the largest first; " + AllocationSection.FILE + " has all"))
        .table(
            new Table(
                noun + "s",
                List.of(
                    variable,
                    node,
                    value + in,
                    "Lower limit" + in,
                    "Upper limit" + in,
                    "At a limit"),
                shown.stream().map(Entry::cells).toList()));
  }
}
