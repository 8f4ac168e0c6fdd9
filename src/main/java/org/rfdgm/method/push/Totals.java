package org.rfdgm.method.push;

import java.util.Arrays;
import java.util.stream.Stream;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * The dual mass that a node has given to one other node, and taken from it, since round 0.
 *
 * <p>A node's w is all that it has taken less all that it has given. So Σ w_i plus what is given
 * and not yet taken is 0, whatever becomes of the messages, and one message makes up for all that
 * were lost before it.
 */
final class Totals {
  private final double[] given;
  private final double[] taken;

  // Their sums over the samples of the current epoch.
  private final double[] sumGiven;
  private final double[] sumTaken;

  /** A message that was sent in this round or before is out of date. */
  private int newest = -1;

  /** Whether the node has sent to the other since they last evened out. */
  private boolean answered;

  /** The node's count of steps when they last evened out. */
  private int evenedAt;

  Totals(int dimension) {
    given = new double[dimension];
    taken = new double[dimension];
    sumGiven = new double[dimension];
    sumTaken = new double[dimension];
  }

  /** Gives {@code rate * (a - b)} out of w. What the total is too large to hold stays in w. */
  void give(double rate, double[] a, double[] b, double[] w) {
    for (int k = 0; k < w.length; k++) {
      double before = given[k];
      given[k] += rate * (a[k] - b[k]);
      w[k] -= given[k] - before;
    }
  }

  /** Writes the total given into a message. */
  void post(double[] message, int at) {
    System.arraycopy(given, 0, message, at, given.length);
    answered = true;
  }

  /** Takes into w what a message's total has gained, or returns false if it is out of date. */
  boolean take(double[] message, int at, int sentIn, double[] w) {
    if (sentIn <= newest) {
      return false;
    }
    newest = sentIn;
    for (int k = 0; k < w.length; k++) {
      w[k] += message[at + k] - taken[k];
      taken[k] = message[at + k];
    }
    return true;
  }

  /**
   * Takes RFDGM's own step, which moves mass along the difference of the two nodes' points, if the
   * link works both ways. Each end gives half of it, and counts on the other's half at once; the
   * next message sets that right. Until then an error acts unchecked, so the rate falls with the
   * number of steps that lie between two uses of the link.
   */
  void evenOut(double rate, double[] own, double[] theirs, int step, double[] w) {
    if (!answered) {
      return;
    }
    double half = rate / Math.max(2, step - evenedAt);
    give(half, own, theirs, w);
    for (int k = 0; k < w.length; k++) {
      double before = taken[k];
      taken[k] += half * (theirs[k] - own[k]);
      w[k] += taken[k] - before;
    }
    answered = false;
    evenedAt = step;
  }

  void sample() {
    Vectors.add(1, given, sumGiven);
    Vectors.add(1, taken, sumTaken);
  }

  /** Goes back to the means of the samples, and drops the messages sent before a round. */
  void returnToMean(int round) {
    Arrays.setAll(given, k -> sumGiven[k] / Epoch.SAMPLES);
    Arrays.setAll(taken, k -> sumTaken[k] / Epoch.SAMPLES);
    newest = round - 1;
  }

  /** Goes back to 0, and drops the messages sent before a round. */
  void clear(int round) {
    Arrays.fill(given, 0);
    Arrays.fill(taken, 0);
    newest = round - 1;
  }

  /** Adds to w what was taken less what was given, or with the sign −1 takes it out. */
  void count(int sign, double[] w) {
    for (int k = 0; k < w.length; k++) {
      w[k] += sign * (taken[k] - given[k]);
    }
  }

  void forgetSamples() {
    Arrays.fill(sumGiven, 0);
    Arrays.fill(sumTaken, 0);
  }

  void save(Encoder out) {
    out.writeInt(newest);
    out.writeBoolean(answered);
    out.writeInt(evenedAt);
    Stream.of(given, taken, sumGiven, sumTaken).forEach(out::writeDoubles);
  }

  void restore(Decoder in) {
    newest = in.readInt();
    answered = in.readBoolean();
    evenedAt = in.readInt();
    Stream.of(given, taken, sumGiven, sumTaken).forEach(in::readDoubles);
  }
}
