package org.rfdgm.method.selection;

import static org.rfdgm.method.selection.DualBoundInputs.TERMS;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.method.Site;
import org.rfdgm.method.rfdgm.RfdgmPlan;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * One node's part in finding D^W and L by consensus.
 *
 * <p>The nodes average their {@link DualBoundInputs#terms} with the weights (32), which keeps each
 * sum. Meanwhile they flood the largest and smallest average held at the start of the current
 * period. At its end all know the same extremes, bit for bit, and n times these bracket the sums.
 * So all stop in the same round, once the bracket on D^W is narrow, and its upper end is a true
 * bound however far the averaging has got.
 */
final class DualBoundConsensus {
  /** The nodes stop when D^W is known to within this factor. */
  static final double TIGHTNESS = 1.05;

  /** On a network that averages slowly, they settle for a looser bound after so many periods. */
  static final int MOST_PERIODS = 100;

  /** Covers what rounding takes from the sums. */
  private static final double SUM_MARGIN = 1 + 1e-6;

  // The state: the averages, their maxima, their minima, and the maximum of 1/(γ_i + θ_i).
  private static final int MAXIMA = TERMS;
  private static final int MINIMA = 2 * TERMS;
  private static final int SMOOTHNESS = 3 * TERMS;

  /** A message is the state followed by the sender's number of neighbors. */
  private static final int DEGREE = SMOOTHNESS + 1;

  /** What all nodes agree on. */
  record Outcome(double dualBound, double kappa, double step) {}

  private final SelectionInputs inputs;
  private final double gamma;
  private final double[] state = new double[DEGREE];
  private int periods;
  private boolean done;

  DualBoundConsensus(Site site, SelectionInputs inputs) {
    this.inputs = inputs;
    LocalProblem node = site.problem();
    gamma = LocalBounds.gamma(node, inputs.nodes(), inputs.accuracy());
    double[] terms = inputs.boundInputs().terms(node, LocalBounds.least(site));
    System.arraycopy(terms, 0, state, 0, TERMS);
    state[SMOOTHNESS] = 1 / (gamma + node.theta());
    beginPeriod();
  }

  double gamma() {
    return gamma;
  }

  boolean done() {
    return done;
  }

  double[] message(int degree) {
    double[] message = Arrays.copyOf(state, DEGREE + 1);
    message[DEGREE] = degree;
    return message;
  }

  /** Takes in one neighbor's message, given the one that this node sent in the same round. */
  void hear(double[] own, double[] theirs) {
    double weight = 1 / (1 + Math.max(own[DEGREE], theirs[DEGREE]));
    for (int k = 0; k < TERMS; k++) {
      state[k] += weight * (theirs[k] - own[k]);
      state[MAXIMA + k] = Math.max(state[MAXIMA + k], theirs[MAXIMA + k]);
      state[MINIMA + k] = Math.min(state[MINIMA + k], theirs[MINIMA + k]);
    }
    state[SMOOTHNESS] = Math.max(state[SMOOTHNESS], theirs[SMOOTHNESS]);
  }

  /** Ends the periods that lie within the first {@code rounds} rounds. */
  void passTo(int rounds) {
    while (!done && periods < rounds / inputs.period()) {
      periods++;
      DualBoundInputs boundInputs = inputs.boundInputs();
      done =
          periods == MOST_PERIODS
              || boundInputs.smallest(sums(MAXIMA, SUM_MARGIN))
                  <= TIGHTNESS * boundInputs.smallest(sums(MINIMA, 1));
      if (!done) {
        beginPeriod();
      }
    }
  }

  /** Returns the result, once {@link #done}. */
  Outcome outcome() {
    double dualBound = inputs.boundInputs().dualBound(sums(MAXIMA, SUM_MARGIN));
    double kappa = Accuracy.kappa(inputs.accuracy(), dualBound);
    double spread = inputs.spread();
    double delta = Double.isNaN(spread) ? 2 : spread * (state[SMOOTHNESS] + kappa);
    double step = Double.isNaN(inputs.step()) ? RfdgmPlan.defaultStep(delta) : inputs.step();
    return new Outcome(dualBound, kappa, step);
  }

  void save(Encoder out) {
    out.writeDoubles(state);
    out.writeInt(periods);
    out.writeBoolean(done);
  }

  void restore(Decoder in) {
    in.readDoubles(state);
    periods = in.readInt();
    done = in.readBoolean();
  }

  private void beginPeriod() {
    System.arraycopy(state, 0, state, MAXIMA, TERMS);
    System.arraycopy(state, 0, state, MINIMA, TERMS);
  }

  private double[] sums(int from, double margin) {
    return Dense.scaled(margin * inputs.nodes(), Arrays.copyOfRange(state, from, from + TERMS));
  }
}
