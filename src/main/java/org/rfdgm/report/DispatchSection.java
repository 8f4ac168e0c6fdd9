package org.rfdgm.report;

import static org.rfdgm.report.ResultCards.card;

import java.util.List;
import org.rfdgm.coupled.Allocation;
import org.rfdgm.run.Result;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.util.Text;

/** The answer to a grid's dispatch, whose one shared row is the balance of power. */
final class DispatchSection {
  private DispatchSection() {}

  static boolean appliesTo(Result result) {
    return result.run().whole().problem().provenance().isDispatch();
  }

  static Markup of(Result result, Allocation allocation) {
    ConflictSection.Reach reach = ConflictSection.Reach.of(allocation.coupling(), 0);
    String price = result.solutionText(List.of(0)).get(0) + " $/MWh";
    List<Markup> cards =
        List.of(
            card("Demand", power(allocation.coupling().lower(0)), "the load of all buses"),
            card(
                "Supply",
                power(allocation.use(0)),
                "the generators can give " + power(reach.least()) + " to " + power(reach.most())),
            card("Price", price, "the cost of one more MWh"));
    PageSection generators = PageSection.of("Generators");
    new OwnVariables(allocation).addTo(generators, "Generator", "Bus", "Output", "MW");
    return Markup.join(
        List.of(
            PageSection.of("Demand and supply")
                .text(SolutionSection.caution(result), imbalance(allocation))
                .add(ResultCards.grid(cards))
                .markup(),
            generators.markup()));
  }

  static String imbalance(Allocation allocation) {
    return imbalance(allocation.use(0), allocation.coupling().lower(0));
  }

  static String imbalance(double supply, double demand) {
    double surplus = supply - demand;
    String amount = Text.number(Math.abs(surplus), 3) + " MW";
    return Math.abs(surplus) <= Stop.DEFAULT.tolerance() * Math.abs(demand)
        ? "Supply meets demand" + (surplus == 0 ? "." : " to within " + amount + ".")
        : surplus < 0
            ? "Supply is " + amount + " short of demand."
            : "Supply exceeds demand by " + amount + ".";
  }

  static String power(double megawatts) {
    return Double.isInfinite(megawatts) ? "no limit" : Text.number(megawatts, 7) + " MW";
  }
}
