package org.rfdgm.theory;

import org.jspecify.annotations.Nullable;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.method.Method;
import org.rfdgm.method.Setting;
import org.rfdgm.method.rfdgm.Rfdgm;
import org.rfdgm.method.rfdgm.RfdgmPlan;
import org.rfdgm.method.rfdgm.Weights;
import org.rfdgm.method.selection.Accuracy;
import org.rfdgm.method.selection.DualBound;
import org.rfdgm.method.selection.SelectingRfdgm;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/**
 * The RFDGM that a check's bounds are about: the configured one if it can run, or else a stand-in.
 *
 * @param basis says which, as words that can follow "for"
 * @param refusal why the configured RFDGM cannot run, or null
 */
record CheckedPlan(RfdgmPlan plan, String basis, @Nullable String refusal) {
  private static final double ASSUMED_ACCURACY = 0.01;

  /** Takes D^W, or null if the problem is infeasible. */
  static CheckedPlan of(Setting setting, Method configured, @Nullable DualBound bound) {
    try {
      if (configured instanceof Rfdgm plain) {
        return new CheckedPlan(
            plain.plan(setting), "rfdgm with the configured gamma and kappa", null);
      }
      if (configured instanceof SelectingRfdgm selecting
          && bound != null
          && !Formulation.of(setting.problem()).onPrices()) {
        SelectingRfdgm.requireSelectable(setting.problem(), bound);
        Accuracy accuracy = selecting.accuracy();
        String basis =
            named(accuracy)
                + (selecting.distributed()
                    ? ", selected centrally; the nodes' own D^W is a little larger, and with"
                        + " other than Metropolis weights their step may be smaller"
                    : "");
        return new CheckedPlan(accuracy.plan(setting, bound.value()), basis, null);
      }
    } catch (BadInputException refused) {
      return standIn(setting, bound, "the configured settings are refused", refused.getMessage());
    }
    String why =
        bound == null
            ? "the problem is infeasible"
            : "the configured method is " + configured.name();
    return standIn(setting, bound, why, null);
  }

  private static CheckedPlan standIn(
      Setting setting, @Nullable DualBound bound, String why, @Nullable String refusal) {
    String assumed = " (assumed, since " + why + ")";
    if (bound != null
        && Double.isFinite(bound.value())
        && Accuracy.obstacle(setting.problem()).isEmpty()) {
      Accuracy accuracy = Accuracy.of(ASSUMED_ACCURACY);
      return new CheckedPlan(
          accuracy.plan(setting, bound.value()), named(accuracy) + assumed, refusal);
    }
    RfdgmPlan plan =
        new RfdgmPlan(
            setting, new double[] {0.1}, new double[] {1e-4}, Double.NaN, Weights.METROPOLIS);
    return new CheckedPlan(plan, "rfdgm with the gamma and kappa of Section VI" + assumed, refusal);
  }

  private static String named(Accuracy accuracy) {
    return "rfdgm with accuracy = " + Text.number(accuracy.epsilon());
  }
}
