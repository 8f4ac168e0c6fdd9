package org.rfdgm.method.rival;

import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.method.Site;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * One end of a link of {@link HalpernAdmm}. Both ends do the same arithmetic on the same numbers,
 * so their copies of z and γ agree to the bit, and their w differ only in sign.
 */
final class HalpernLink {
  private static final double[] MISSING = {};

  /** The most by which one epoch changes a weight, and by which all epochs do. */
  private static final double MOST_CHANGE = 4;

  private static final double MOST_DRIFT = 1e12;

  /** Where variables have weights of their own, each follows its link's by this share. */
  private static final double POOLED_SHARE = 0.1;

  /** A move below this share of z and w is rounding, which says nothing about the weight. */
  private static final double LEAST_MOVE = 1e-13;

  /** The positions of the shared variables in the node's x. */
  private final int[] at;

  private final double firstWeight;
  private final double pooled;
  private final boolean punctual;
  private final double[] z;
  private final double[] w;
  private final double[] gamma;

  // Where the epoch began.
  private final double[] z0;
  private final double[] w0;

  /** The neighbor's x of this node's iteration, once {@link #ready}. */
  private final double[] theirs;

  private boolean ready;

  /** Its message of the next iteration. It is never further ahead. */
  private double[] theirNext = MISSING;

  // The latest iteration that was heard of the neighbor, and that was sent to it.
  private int heard;
  private int sent = -1;

  HalpernLink(Site site, int neighbor, double firstWeight, boolean punctual) {
    at = site.shared(neighbor);
    this.firstWeight = firstWeight;
    this.punctual = punctual;
    // One weight for a whole link keeps the quick solvers of nodes that hold all variables.
    pooled = site.problem().holdsAll() ? 1 : POOLED_SHARE;
    z = site.entriesFor(neighbor, site.commonStart());
    w = new double[at.length];
    gamma = Dense.filled(at.length, firstWeight);
    theirs = new double[at.length];
    z0 = z.clone();
    w0 = w.clone();
  }

  /** Adds the link's terms to the node's argmax. */
  void addTo(double[] pull, double[] weights) {
    for (int e = 0; e < at.length; e++) {
      pull[at[e]] += w[e] + gamma[e] * z[e];
      weights[at[e]] += gamma[e];
    }
  }

  /** Returns x, then the x before it if the neighbor may lack that, and then the iteration. */
  double[] message(int iteration, double[] x, double[] previous) {
    boolean both = heard < iteration && !(punctual && sent == iteration - 1);
    sent = iteration;
    double[] message = new double[(both ? 2 : 1) * at.length + 1];
    for (int e = 0; e < at.length; e++) {
      message[e] = x[at[e]];
      if (both) {
        message[at.length + e] = previous[at[e]];
      }
    }
    message[message.length - 1] = iteration;
    return message;
  }

  void hear(int iteration, double[] message) {
    int of = (int) message[message.length - 1];
    heard = Math.max(heard, of);
    if (of == iteration) {
      take(message, 0);
    } else if (of > iteration) {
      theirNext = message;
      if (message.length > 2 * at.length) {
        take(message, at.length);
      }
    }
  }

  /** Copies, since a message that outlives its round is costly to collect in a large run. */
  private void take(double[] message, int from) {
    ready = message.length > 0;
    System.arraycopy(message, from, theirs, 0, ready ? at.length : 0);
  }

  boolean ready() {
    return ready;
  }

  /**
   * Takes the t-th step of an epoch. The last is one of plain ADMM, and the next epoch starts
   * there.
   *
   * <pre>
   * z ← (t (x_i + x_j − z) + z⁰) / (t + 1)
   * w ← (t (w − γ (x_i − x_j)) + w⁰) / (t + 1)
   * </pre>
   */
  void advance(double[] x, int t, boolean last) {
    for (int e = 0; e < at.length; e++) {
      double sum = x[at[e]] + theirs[e];
      double push = gamma[e] * (x[at[e]] - theirs[e]);
      z[e] = last ? sum / 2 : (t * (sum - z[e]) + z0[e]) / (t + 1);
      w[e] = last ? w[e] - push / 2 : (t * (w[e] - push) + w0[e]) / (t + 1);
    }
    take(theirNext, 0);
    theirNext = MISSING;
    if (last) {
      reweigh();
      System.arraycopy(z, 0, z0, 0, z.length);
      System.arraycopy(w, 0, w0, 0, w.length);
    }
  }

  /** Multiplies γ by the cube root of |Δw| / (γ |Δz|), for the moves of the epoch. */
  private void reweigh() {
    double dual = 0;
    double primal = 0;
    double size = 0;
    for (int e = 0; e < at.length; e++) {
      dual += dualMove(e) / at.length;
      primal += primalMove(e) / at.length;
      size += (w[e] * w[e] / gamma[e] + gamma[e] * z[e] * z[e]) / at.length;
    }
    for (int e = 0; e < at.length && dual + primal > LEAST_MOVE * LEAST_MOVE * size; e++) {
      double ratio =
          (pooled * dual + (1 - pooled) * dualMove(e))
              / (pooled * primal + (1 - pooled) * primalMove(e));
      double factor = Dense.clamp(StrictMath.cbrt(Math.sqrt(ratio)), 1 / MOST_CHANGE, MOST_CHANGE);
      gamma[e] = Dense.clamp(gamma[e] * factor, firstWeight / MOST_DRIFT, firstWeight * MOST_DRIFT);
    }
  }

  private double dualMove(int e) {
    return (w[e] - w0[e]) * (w[e] - w0[e]) / gamma[e];
  }

  private double primalMove(int e) {
    return gamma[e] * (z[e] - z0[e]) * (z[e] - z0[e]);
  }

  void save(Encoder out) {
    out.writeInt(heard);
    out.writeInt(sent);
    List.of(z, w, gamma, z0, w0, ready ? theirs : MISSING, theirNext).forEach(out::writeDoubles);
  }

  void restore(Decoder in) {
    heard = in.readInt();
    sent = in.readInt();
    List.of(z, w, gamma, z0, w0).forEach(in::readDoubles);
    take(in.readDoubles(), 0);
    theirNext = in.readDoubles();
  }
}
