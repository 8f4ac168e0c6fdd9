package org.rfdgm.theory;

import static org.rfdgm.theory.Quantity.Kind.EXACT;
import static org.rfdgm.theory.Quantity.Kind.LOWER_BOUND;
import static org.rfdgm.theory.Quantity.Kind.OBSERVED;
import static org.rfdgm.theory.Quantity.Kind.UPPER_BOUND;

import java.util.ArrayList;
import java.util.List;
import org.rfdgm.method.rfdgm.RfdgmPlan;
import org.rfdgm.method.selection.Accuracy;
import org.rfdgm.method.selection.DualBound;
import org.rfdgm.method.selection.Errors;
import org.rfdgm.method.selection.Regularization;
import org.rfdgm.theory.Check.Section;
import org.rfdgm.theory.Quantity.Kind;
import org.rfdgm.util.Text;

/** The results of Section IV as figures, or the reason why one does not apply. */
final class Guarantees {
  private static final String OBSERVED_B = " This rests on the observed B.";

  private Guarantees() {}

  static Section rate(CheckFacts survey) {
    String title = "Rate (Theorem 1)";
    Rate rate = survey.rate();
    if (rate == null) {
      return none("rate", title, withoutRate(survey));
    }
    boolean exact = survey.rounds().repeat();
    Quantity contraction =
        new Quantity(
            "contraction",
            "contraction",
            rate.contraction(),
            exact ? LOWER_BOUND : OBSERVED,
            "share of the regularized dual gap that a window removes");
    String remark =
        "The gap shrinks by a factor of 1 - "
            + contraction.shown()
            + " or better every "
            + (rate.window() == 1 ? "round" : Text.count(rate.window(), "round"))
            + "."
            + (exact ? "" : OBSERVED_B);
    return new Section("rate", title, List.of(contraction), remark);
  }

  static Section floors(CheckFacts survey) {
    String title = "Errors in the limit (Corollary 1)";
    Regularization regularization = survey.regularization();
    boolean alone = survey.problem().size() == 1;
    if (regularization == null || (survey.rate() == null && !alone)) {
      return none("floors", title, withoutFloors(survey));
    }
    List<Quantity> figures = new ArrayList<>();
    String meaning = "the epsilon of (13) that gamma and kappa stand for";
    figures.add(new Quantity("accuracy", "accuracy", regularization.epsilon(), EXACT, meaning));
    figures.addAll(errors(regularization.floors()));
    return new Section("floors", title, figures, "");
  }

  /** Evaluates (48) with (50) and the true L and δ, which (19) and (24) only bound from above. */
  static Section iterations(CheckFacts survey) {
    String title = "Iterations (" + theorem(survey) + ")";
    Rate rate = survey.rate();
    Regularization regularization = survey.regularization();
    DualBound bound = survey.dualBound();
    if (rate == null || regularization == null || bound == null) {
      return none("iterations", title, "it needs both the rate and the errors in the limit");
    }
    double gap = survey.solvability().ceiling() - bound.least() + regularization.epsilon() / 4;
    if (!Double.isFinite(gap)) {
      return none("iterations", title, "the gap at round 0 has no known bound");
    }
    double smoothness = survey.plan().smoothness();
    double sigma = regularization.sigma(smoothness);
    boolean exact = survey.rounds().repeat();
    Kind kind = exact ? UPPER_BOUND : OBSERVED;
    List<Quantity> figures = new ArrayList<>();
    figures.add(
        new Quantity(
            "rounds",
            "K",
            rate.roundsUntil(gap, sigma),
            kind,
            "rounds after which the following hold"));
    figures.add(new Quantity("sigma", "sigma", sigma, UPPER_BOUND, "the regularized dual gap"));
    figures.addAll(errors(regularization.errors(sigma, smoothness)));
    String remark = "K covers the worst case; runs tend to need far fewer rounds.";
    return new Section("iterations", title, figures, remark + (exact ? "" : OBSERVED_B));
  }

  private static String theorem(CheckFacts survey) {
    if (survey.theta() > 0) {
      return "Theorem 3";
    }
    if (Double.isFinite(survey.reach())) {
      return "Theorem 2";
    }
    return Accuracy.obstacle(survey.problem()).isEmpty() ? "Theorem 2, Remark 1" : "Theorem 2 or 3";
  }

  private static List<Quantity> errors(Errors errors) {
    return List.of(
        new Quantity("objective_above", "above F*", errors.above(), UPPER_BOUND, "F(x) - F*"),
        new Quantity("objective_below", "below F*", errors.below(), UPPER_BOUND, "F* - F(x)"),
        new Quantity(
            "consensus",
            "consensus",
            errors.consensus(),
            UPPER_BOUND,
            "root of the sum of |x_i - mean|^2"),
        new Quantity("dual", "dual", errors.dual(), UPPER_BOUND, "D(w) - D*"));
  }

  private static String withoutRate(CheckFacts survey) {
    RfdgmPlan plan = survey.plan();
    if (survey.unlikeThePaper().isPresent()) {
      return "Assumption 4 fails";
    }
    if (survey.dualBound() == null) {
      return "Assumption 2 fails";
    }
    if (survey.mixing() == null) {
      return survey.problem().size() == 1 ? "a single node needs no rounds" : "no B was found";
    }
    return plan.step() * plan.delta() < 2
        ? "it needs kappa above 0 at every node"
        : "the step is not below 2 / delta, as (11) demands";
  }

  private static String withoutFloors(CheckFacts survey) {
    DualBound bound = survey.dualBound();
    if (bound == null
        || survey.unlikeThePaper().isPresent()
        || (survey.rate() == null && survey.mixing() != null)) {
      return withoutRate(survey);
    }
    if (survey.solvability().solution().fails()) {
      return "Assumption 3 fails";
    }
    if (survey.regularization() != null) {
      return withoutRate(survey);
    }
    if (survey.coupled()) {
      return "prices are unbounded, and their objectives are not strongly convex";
    }
    return Accuracy.obstacle(survey.problem())
        .map(obstacle -> obstacle + "; a box or a ball around the solution would mend that")
        .orElse(
            Double.isFinite(bound.value())
                ? "(13) needs kappa above 0, and gamma = 0 on an unbounded set; set method.accuracy"
                : "D^W is not known; set method.accuracy and method.dual-bound");
  }

  private static Section none(String key, String title, String reason) {
    return new Section(key, title, List.of(), "Does not apply: " + reason + ".");
  }
}
