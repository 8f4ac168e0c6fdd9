package org.rfdgm.method.push;

import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * How long one other node has been silent, and when that means that it has gone. Long silences are
 * normal on some links, so the patience follows the link's own gaps.
 */
final class Silence {
  /** The least patience, in rounds. */
  private static final int LEAST = 8;

  /** The patience in multiples of the longest gap, once many gaps are known. */
  private static final double FACTOR = 2;

  /** A few gaps say little about the longest to come, so the factor starts this much higher. */
  private static final double DOUBT = 8;

  private int lastSign;
  private int longestGap;
  private int gaps;
  private boolean heard;
  private boolean gone;

  /** Where nothing ever comes back, a sender can only go by whether the link still appears. */
  boolean hasHeard() {
    return heard;
  }

  void noteMessage() {
    heard = true;
  }

  boolean isGone() {
    return gone;
  }

  void giveUp() {
    gone = true;
  }

  /** Takes in a sign of life. The time in which either end was away says nothing about the link. */
  void end(int round, int bothPresentSince) {
    gone = false;
    if (round > lastSign) {
      longestGap = Math.max(longestGap, round - Math.max(lastSign, bothPresentSince));
      gaps++;
      lastSign = round;
    }
  }

  /** Returns the round from which the other node counts as gone, if it stays silent. */
  long deadline(int returnedIn) {
    return Math.max(lastSign, returnedIn)
        + LEAST
        + (long) ((FACTOR + DOUBT / (1 + gaps)) * longestGap);
  }

  void save(Encoder out) {
    out.writeInt(lastSign);
    out.writeInt(longestGap);
    out.writeInt(gaps);
    out.writeBoolean(heard);
    out.writeBoolean(gone);
  }

  void restore(Decoder in) {
    lastSign = in.readInt();
    longestGap = in.readInt();
    gaps = in.readInt();
    heard = in.readBoolean();
    gone = in.readBoolean();
  }
}
