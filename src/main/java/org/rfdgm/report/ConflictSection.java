package org.rfdgm.report;

import static org.rfdgm.report.AllocationSection.limit;
import static org.rfdgm.report.DispatchSection.power;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.coupled.Allocation;
import org.rfdgm.coupled.Coupling;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.run.Result;
import org.rfdgm.run.Status;
import org.rfdgm.util.Text;

/**
 * What stands in place of a solution if there is none. For an infeasible coupled problem, that is
 * what the limits ask against what the nodes can give.
 */
final class ConflictSection {
  private static final int MOST_LIMITS = 200;

  private ConflictSection() {}

  /** A row's limits, and the least and most of it that the variables' own bounds allow. */
  record Reach(String name, double lower, double upper, double least, double most) {
    static Reach of(Coupling coupling, int row) {
      double least = 0;
      double most = 0;
      for (int i = 0; i < coupling.size(); i++) {
        double[] a = coupling.node(i).row(row);
        LocalProblem own = coupling.node(i).own();
        if (own != null && a.length > 0) {
          double[] from = own.lower();
          double[] to = own.upper();
          for (int k = 0; k < a.length; k++) {
            least += a[k] == 0 ? 0 : Math.min(a[k] * from[k], a[k] * to[k]);
            most += a[k] == 0 ? 0 : Math.max(a[k] * from[k], a[k] * to[k]);
          }
        }
      }
      return new Reach(coupling.name(row), coupling.lower(row), coupling.upper(row), least, most);
    }

    /** Returns by how much the row is missed at best, or 0. */
    double gap() {
      return Math.max(0, Math.max(lower - most, least - upper));
    }

    String sentenceOfGrid() {
      return most < lower
          ? "Demand is %s, but the generators can give at most %s: the grid is short by %s."
              .formatted(power(lower), power(most), power(gap()))
          : "Demand is %s, but the generators must give at least %s: %s too much."
              .formatted(power(upper), power(least), power(gap()));
    }

    List<String> cells() {
      return List.of(
          Text.oneLine(name), limit(lower), limit(upper), limit(least), limit(most), limit(gap()));
    }
  }

  /** Returns the rows that cannot be met even alone, the most missed first. */
  private static List<Reach> reaches(Result result) {
    Allocation allocation = result.status() == Status.INFEASIBLE ? result.allocation() : null;
    if (allocation == null) {
      return List.of();
    }
    Coupling coupling = allocation.coupling();
    return IntStream.range(0, coupling.rows())
        .mapToObj(row -> Reach.of(coupling, row))
        .filter(reach -> reach.gap() > 0)
        .sorted(Comparator.comparingDouble(Reach::gap).reversed())
        .toList();
  }

  /** Says in MW what the reason says of a grid's balance. */
  static List<String> sentences(Result result) {
    return DispatchSection.appliesTo(result)
        ? reaches(result).stream().map(Reach::sentenceOfGrid).toList()
        : List.of();
  }

  static Markup of(Result result) {
    List<Reach> reaches = reaches(result);
    PageSection section =
        PageSection.of("No solution")
            .text(
                "The problem has no optimum, so the nodes' last values mean nothing and are not shown.");
    if (reaches.isEmpty()) {
      return section.markup();
    }
    if (DispatchSection.appliesTo(result)) {
      Reach balance = reaches.get(0);
      List<Markup> cards =
          List.of(
              ResultCards.card("Demand", power(balance.lower()), "the load of all buses"),
              ResultCards.card(
                  "Possible supply",
                  power(balance.least()) + " to " + power(balance.most()),
                  "the sums of the generators' limits"),
              ResultCards.card(
                  balance.most() < balance.lower() ? "Shortfall" : "Surplus",
                  power(balance.gap()),
                  "with every generator at that limit"));
      return section.add(ResultCards.grid(cards)).markup();
    }
    List<String> header =
        List.of(
            "Limit",
            "At least",
            "At most",
            "Least possible use",
            "Most possible use",
            "Missed by at least");
    List<List<String>> rows = reaches.stream().limit(MOST_LIMITS).map(Reach::cells).toList();
    return section
        .text(
            "The bounds of single variables already rule these limits out. Others may conflict too.",
            Prominence.shown(rows.size(), reaches.size(), "limit", ", the most missed first"))
        .table(new Table("conflict", header, rows))
        .markup();
  }
}
