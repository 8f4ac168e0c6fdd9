package org.rfdgm.theory;

import static org.rfdgm.theory.Quantity.Kind.ESTIMATE;
import static org.rfdgm.theory.Quantity.Kind.EXACT;
import static org.rfdgm.theory.Quantity.Kind.LOWER_BOUND;
import static org.rfdgm.theory.Quantity.Kind.OBSERVED;
import static org.rfdgm.theory.Quantity.Kind.UPPER_BOUND;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rfdgm.method.rfdgm.RfdgmPlan;
import org.rfdgm.method.selection.DualBound;
import org.rfdgm.network.Transmission;
import org.rfdgm.network.analysis.ConnectivityPeriod;
import org.rfdgm.theory.Check.Section;
import org.rfdgm.theory.Quantity.Kind;
import org.rfdgm.util.Text;

/** The constants of Table I, as figures. */
final class Constants {
  private Constants() {}

  /** Returns those that no method has a say in. */
  static Section ofSetting(CheckFacts survey) {
    List<Quantity> figures = new ArrayList<>();
    ConnectivityPeriod windows = survey.windows();
    if (windows != null) {
      String meaning = "rounds in a window that connects the nodes";
      figures.add(new Quantity("B", "B", windows.length(), kindOfB(windows), meaning));
    }
    if (survey.mixing() != null) {
      figures.addAll(mixing(survey.mixing()));
    }
    if (survey.coupled()) {
      String remark =
          "The problem is coupled: the variables that the nodes agree on are its prices.";
      return new Section("constants", "Constants", figures, remark);
    }
    figures.add(
        new Quantity("theta", "theta", survey.theta(), EXACT, "smallest convexity parameter"));
    figures.add(
        new Quantity(
            "D_X", "D^X", survey.reach(), UPPER_BOUND, "largest |x|^2 / 2 in a node's set"));
    DualBound bound = survey.dualBound();
    if (bound != null) {
      String meaning =
          Double.isFinite(bound.value())
              ? "norm of the multipliers, from " + bound.source()
              : bound.obstacle() + "; method.dual-bound can supply it";
      figures.add(new Quantity("D_W", "D^W", bound.value(), UPPER_BOUND, meaning));
    }
    String remark =
        survey.problem().units().isIdentity()
            ? ""
            : "Figures are in the scaled coordinates that the nodes work in.";
    return new Section("constants", "Constants", figures, remark);
  }

  /** Returns those of the RFDGM that the bounds are about. */
  static Section ofMethod(CheckFacts survey) {
    RfdgmPlan plan = survey.plan();
    int n = survey.problem().size();
    String step = "alpha; (11) allows any below 2 / delta = " + Text.number(2 / plan.delta(), 4);
    List<Quantity> figures =
        List.of(
            smallest("gamma", plan::gamma, n, "primal regularization"),
            smallest("kappa", plan::kappa, n, "dual regularization"),
            new Quantity(
                "L", "L", plan.smoothness(), EXACT, "smoothness of the regularized dual (5)"),
            new Quantity("delta", "delta", plan.delta(), EXACT, "meets (10) in every round"),
            new Quantity("step", "step", plan.step(), EXACT, step));
    return new Section(
        "parameters", "Parameters", figures, "For " + survey.subject().basis() + ".");
  }

  /** Returns what happens to messages. */
  static Section ofLinks(CheckFacts survey) {
    Transmission links = survey.transmission();
    double delta = links.compression().delta(survey.problem().dimension());
    List<Quantity> figures =
        List.of(
            new Quantity(
                "message_loss",
                "message loss",
                links.loss(),
                EXACT,
                "chance that one message is lost"),
            new Quantity(
                "delay", "delay", links.delay(), EXACT, "most rounds by which one is late"),
            new Quantity(
                "noise", "noise", links.noise(), EXACT, "standard deviation on each entry"),
            new Quantity(
                "compression",
                "compression",
                delta,
                delta == 1 ? EXACT : LOWER_BOUND,
                "share of a vector's squared norm that a message conveys, on average"));
    return new Section(
        "links", "Messages", figures, "B counts the links, whatever happens to their messages.");
  }

  static Kind kindOfB(ConnectivityPeriod windows) {
    return !windows.rounds().repeat() ? OBSERVED : windows.shortest() ? EXACT : UPPER_BOUND;
  }

  private static List<Quantity> mixing(Mixing mixing) {
    boolean observed = !mixing.windows().rounds().repeat();
    List<Quantity> figures = new ArrayList<>();
    Kind kind = observed ? OBSERVED : mixing.exact() ? EXACT : LOWER_BOUND;
    String meaning = mixing.exact() ? "smallest" : "lower bound on the";
    figures.add(
        new Quantity(
            "algebraic_connectivity",
            "lambda",
            mixing.connectivity(),
            kind,
            meaning + " algebraic connectivity of a window"));
    if (!mixing.exact()) {
      figures.add(
          new Quantity(
              "algebraic_connectivity_estimate",
              "lambda",
              mixing.estimate(),
              ESTIMATE,
              "from above, first window; not used below"));
    }
    figures.add(
        new Quantity(
            "degree",
            "degree",
            mixing.degree(),
            observed ? OBSERVED : mixing.exact() ? EXACT : UPPER_BOUND,
            "most neighbors of a node in a window"));
    return figures;
  }

  private static Quantity smallest(String key, IntToDoubleFunction values, int n, String meaning) {
    DoubleSummaryStatistics range = IntStream.range(0, n).mapToDouble(values).summaryStatistics();
    String others =
        range.getMax() == range.getMin()
            ? " of every node"
            : ": the smallest; the largest is " + Text.number(range.getMax(), 4);
    return new Quantity(key, key, range.getMin(), EXACT, meaning + others);
  }
}
