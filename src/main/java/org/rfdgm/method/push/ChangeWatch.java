package org.rfdgm.method.push;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * What a node knows of changes in the network: which of the others have fallen silent, and the
 * latest round in which any node has noticed a change. Every message spreads that round.
 */
final class ChangeWatch {
  /**
   * The numbers that this adds to a message: that round, the sender's latest return, and the
   * voters.
   */
  static final int NUMBERS = 3;

  /** New problems count as a change once they have shifted y by this share of an epoch's move. */
  private static final double NOTICEABLE = 0.3;

  private final Map<Integer, Silence> others = new TreeMap<>();
  private int latest;

  /** The round in which this node last came back, or 0. */
  private int returnedIn;

  /**
   * The groups of all nodes that a voter of this epoch still counts. Once those have voted too, the
   * vote has reached all who are present.
   */
  private long voters;

  // How far new problems have shifted y in this epoch, and how far the center moved in the last.
  private double shifted;
  private double moved = Double.MAX_VALUE;

  /** No node counts as gone before this round. */
  private long firstDeadline = Long.MAX_VALUE;

  int latest() {
    return latest;
  }

  private void notice(int round) {
    latest = Math.max(latest, round);
  }

  /**
   * Takes in how far a new problem has shifted y. While the center moves much further by itself,
   * the node says nothing, so that a stream of small changes does not keep the steps from being
   * tuned.
   */
  void shift(double distance, int round) {
    shifted += distance;
    if (shifted > NOTICEABLE * moved) {
      notice(round);
    }
  }

  void comeBack(int round) {
    notice(round);
    returnedIn = round;
  }

  void post(double[] message, int at) {
    message[at] = latest;
    message[at + 1] = returnedIn;
    message[at + 2] = (double) voters;
  }

  /** Names as voters the nodes that this one counts. */
  void openVote(Vote vote) {
    moved = vote.ownMove();
    others.forEach((other, silence) -> voters |= silence.isGone() ? 0 : vote.groupOf(other));
  }

  /** Takes in the voters of a message of this epoch. */
  void hearVoters(double[] message, int at) {
    voters |= (long) message[at + 2];
  }

  /** A node that has not met any other cannot know who is present. */
  boolean isFull(Vote vote) {
    return !others.isEmpty() && vote.covers(voters);
  }

  void closeVote() {
    voters = 0;
    shifted = 0;
  }

  /** Whether all that the node has ever met are gone. */
  boolean isLeftAlone() {
    return !others.isEmpty() && others.values().stream().allMatch(Silence::isGone);
  }

  /** Notes that the node sends to another, and returns whether that one counts again for it. */
  boolean send(int other, int round) {
    Silence silence = silence(other);
    return follow(silence, silence.end(round, returnedIn), round);
  }

  /** Takes in a message, and returns whether its sender counts again. */
  boolean hear(int other, int round, double[] message, int at) {
    notice((int) message[at]);
    Silence silence = silence(other);
    boolean wasGone = silence.end(round, returnedIn);
    silence.confirm(round - (int) message[at + 1]);
    return follow(silence, wasGone, round);
  }

  private Silence silence(int other) {
    return others.computeIfAbsent(other, key -> new Silence());
  }

  private boolean follow(Silence silence, boolean wasGone, int round) {
    firstDeadline = Math.min(firstDeadline, silence.deadline(returnedIn));
    if (wasGone) {
      notice(round);
    }
    return wasGone;
  }

  boolean isGone(int other) {
    Silence silence = others.get(other);
    return silence != null && silence.isGone();
  }

  /** Returns the next round in which to call {@link #giveUp}. */
  long nextDeadline() {
    return firstDeadline;
  }

  /**
   * Names the nodes whose silence has become too long in the round of {@link #nextDeadline}.
   *
   * @return whether there are any
   */
  boolean giveUp(IntConsumer gone) {
    int round = (int) firstDeadline;
    boolean any = false;
    firstDeadline = Long.MAX_VALUE;
    for (Map.Entry<Integer, Silence> other : others.entrySet()) {
      Silence silence = other.getValue();
      if (silence.isGone()) {
        continue;
      }
      if (silence.deadline(returnedIn) > round) {
        firstDeadline = Math.min(firstDeadline, silence.deadline(returnedIn));
      } else {
        silence.giveUp();
        notice(round);
        gone.accept(other.getKey());
        any = true;
      }
    }
    return any;
  }

  void save(Encoder out) {
    out.writeInt(latest);
    out.writeInt(returnedIn);
    out.writeDouble(shifted);
    out.writeDouble(moved);
    out.writeLong(voters);
    out.writeLong(firstDeadline);
    out.writeInt(others.size());
    others.forEach(
        (other, silence) -> {
          out.writeInt(other);
          silence.save(out);
        });
  }

  void restore(Decoder in) {
    latest = in.readInt();
    returnedIn = in.readInt();
    shifted = in.readDouble();
    moved = in.readDouble();
    voters = in.readLong();
    firstDeadline = in.readLong();
    for (int left = in.readCount(Integer.BYTES); left > 0; left--) {
      silence(in.readInt()).restore(in);
    }
  }
}
