package org.rfdgm.method.rival;

import java.util.List;
import org.rfdgm.method.Options;
import org.rfdgm.method.Setting;
import org.rfdgm.network.analysis.ConnectivityPeriod;
import org.rfdgm.network.analysis.ExaminedRounds;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/**
 * The exchange of a method that needs a connected graph in every iteration: so many rounds of
 * averaging in a row that together they connect the nodes.
 *
 * @param window the rounds in an iteration, or 0 if they are still to be chosen
 * @param chi at least 1/(1 − σ²), where σ is the most that a window leaves of a disagreement; or 0
 */
record Gossip(int window, double chi) {
  private static final String WINDOW = "window";
  private static final String CHI = "chi";

  /** A window is doubled if that leaves at most this share of window · χ, the methods' cost. */
  private static final double WORTH_DOUBLING = 0.9;

  static Gossip given(Options options) {
    double chi = options.positive(CHI, 0);
    if (chi > 0 && chi < 1) {
      throw options.refuse(CHI, "must be at least 1, but is " + Text.number(chi));
    }
    return new Gossip(options.count(WINDOW, 0), chi);
  }

  static List<String> warnings(Setting setting) {
    return setting.schedule().period() > 0
        ? List.of()
        : List.of(
            "is proved only if every window of rounds mixes the nodes as well as chi says, which"
                + " can only be observed on a schedule that does not repeat");
  }

  /** Measures on the schedule what was not given. */
  Gossip completed(Rival method, Setting setting) {
    if (chi > 0 && window > 0) {
      return this;
    }
    ExaminedRounds rounds = ExaminedRounds.of(setting.schedule(), setting.union());
    Gossip best = measured(method, rounds, window > 0 ? window : connectingWindow(rounds));
    if (chi > 0) {
      return new Gossip(best.window, chi);
    }
    while (window == 0 && best.window <= rounds.count() / 2) {
      Gossip doubled = measured(method, rounds, 2 * best.window);
      if (!(2 * doubled.chi < WORTH_DOUBLING * best.chi)) {
        break;
      }
      best = doubled;
    }
    if (Double.isInfinite(best.chi)) {
      throw new BadInputException(
          "method.window: some windows of "
              + Text.count(best.window, "round")
              + " do not connect the nodes; give a longer one, or give method.chi too");
    }
    return best;
  }

  private static int connectingWindow(ExaminedRounds rounds) {
    ConnectivityPeriod period = ConnectivityPeriod.smallest(rounds);
    if (period == null) {
      throw new BadInputException(
          "method.window has no default, since the first "
              + Text.count(rounds.count(), "round")
              + " do not connect the nodes; give it and method.chi");
    }
    return period.length();
  }

  private static Gossip measured(Rival method, ExaminedRounds rounds, int window) {
    return new Gossip(window, 1 / AveragingSpectrum.gap(rounds, window, method.weights()));
  }

  /** Returns a plan whose parameters are the window, χ, and then the method's own. */
  ListedPlan plan(double... own) {
    double[] parameters = new double[2 + own.length];
    parameters[0] = window;
    parameters[1] = chi;
    System.arraycopy(own, 0, parameters, 2, own.length);
    return new ListedPlan(parameters).showing(WINDOW, window).showing(CHI, chi);
  }
}
