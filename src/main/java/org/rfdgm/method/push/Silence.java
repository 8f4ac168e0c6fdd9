package org.rfdgm.method.push;

import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * How long one other node has been silent, and when that means that it has gone. A sign of life is
 * a message from it or a link to it, so a lost message raises no alarm, and a sender on a one-way
 * link notices too. Long silences are normal on some links, so the patience follows the link's own
 * gaps.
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

  /** The longest gap since the last message, in which the other node may have been away. */
  private int doubtfulGap;

  private int gaps;
  private boolean gone;

  boolean isGone() {
    return gone;
  }

  void giveUp() {
    gone = true;
  }

  /**
   * Takes in a sign of life, at a node that last came back in some round, and returns whether the
   * other counted as gone.
   */
  boolean end(int round, int returnedIn) {
    boolean wasGone = gone;
    gone = false;
    if (round > lastSign) {
      doubtfulGap = Math.max(doubtfulGap, round - Math.max(lastSign, returnedIn));
      gaps++;
      lastSign = round;
    }
    return wasGone;
  }

  /** Learns how long the other node has been present. An absence says nothing about the link. */
  void confirm(int presentFor) {
    longestGap = Math.max(longestGap, Math.min(doubtfulGap, presentFor));
    doubtfulGap = 0;
  }

  /** Returns the round from which the other node counts as gone, if it stays silent. */
  long deadline(int returnedIn) {
    return Math.max(lastSign, returnedIn)
        + LEAST
        + (long) ((FACTOR + DOUBT / (1 + gaps)) * Math.max(longestGap, doubtfulGap));
  }

  void save(Encoder out) {
    out.writeInt(lastSign);
    out.writeInt(longestGap);
    out.writeInt(gaps);
    out.writeInt(doubtfulGap);
    out.writeBoolean(gone);
  }

  void restore(Decoder in) {
    lastSign = in.readInt();
    longestGap = in.readInt();
    gaps = in.readInt();
    doubtfulGap = in.readInt();
    gone = in.readBoolean();
  }
}
