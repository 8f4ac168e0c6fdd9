package org.rfdgm.report;

import static org.rfdgm.report.Markup.element;
import static org.rfdgm.report.RunPage.number;

import java.util.ArrayList;
import java.util.List;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Result;
import org.rfdgm.run.Sample;
import org.rfdgm.solver.Reference;
import org.rfdgm.util.Text;

/** The main figures at the top of a run's page. Only one card holds values of the objective. */
final class ResultCards {
  private static final int DIGITS = 10;

  private ResultCards() {}

  static Markup of(Result result) {
    if (result.rows().isEmpty()) {
      return Markup.NONE;
    }
    Sample last = result.last();
    boolean coupled = result.allocation() != null;
    double objective = result.solutionObjective();
    double violation = result.constraintViolation();
    String spent =
        String.join(
            "; ",
            Text.count(last.bytes(), "byte"),
            Text.count(last.solves(), "local solve"),
            number(last.seconds(), 3) + " s in the rounds");
    List<Markup> cards = new ArrayList<>();
    cards.add(
        card(
            coupled ? "Cost of the allocation" : "Objective at the solution",
            number(objective, DIGITS),
            optimum(result, objective, violation)));
    result
        .relativeError()
        .ifPresent(
            error ->
                cards.add(card("Relative error", number(error, 3), "of that value against F*")));
    cards.add(
        card(
            "Constraint violation",
            number(violation, 3),
            coupled ? "of the shared limits" : "of the solution, at the worst node"));
    if (!Double.isNaN(last.optimalityError())) {
      cards.add(
          card(
              "Optimality error",
              number(last.optimalityError(), 3),
              "|Σ fᵢ(xᵢ) − F*|, "
                  + (coupled
                      ? "an absolute error"
                      : "with each node at its own estimate, not at the solution")));
    }
    cards.add(
        card(
            "Consensus error",
            number(last.consensusError(), 3),
            "the mean distance of the nodes' "
                + (coupled ? "prices" : "estimates")
                + " from their mean"));
    cards.add(card("Traffic", Text.count(last.messages(), "message"), spent));
    double simulated = Cost.SIMULATED_SECONDS.of(last);
    if (!Double.isNaN(simulated)) {
      cards.add(
          card("Simulated time", number(simulated, 4) + " s", "the latest of the nodes' clocks"));
    }
    return grid(cards);
  }

  static Markup grid(List<Markup> cards) {
    return element("dl", Markup.join(cards), "class", "figures");
  }

  /** Says what is known of F*, and why the objective lies below it if it does. */
  private static String optimum(Result result, double objective, double violation) {
    Reference reference = result.run().reference();
    double least = result.referenceObjective().orElse(result.lowerBound().orElse(Double.NaN));
    String known =
        result.referenceObjective().isPresent()
            ? "a central solver gives F* = " + number(least, DIGITS)
            : "there is no F*: "
                + (reference == null ? "reference = off" : reference.detail())
                + (Double.isNaN(least) ? "" : "; the optimum is at least " + number(least, DIGITS));
    if (!(objective < least) || number(objective, DIGITS).equals(number(least, DIGITS))) {
      return known;
    }
    return known
        + (violation > 0
            ? "; this value can lie below that since the constraints are broken by "
                + number(violation, 3)
            : "; this value is lower, so that one is inexact by " + number(least - objective, 2));
  }

  static Markup card(String name, String value, String meaning) {
    Markup term = element("dt", Markup.text(name));
    return element("div", Markup.join(List.of(term, Markup.each("dd", List.of(value, meaning)))));
  }
}
