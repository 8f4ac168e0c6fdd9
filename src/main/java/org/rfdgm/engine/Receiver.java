package org.rfdgm.engine;

import java.util.Arrays;
import org.rfdgm.method.Links;
import org.rfdgm.method.Neighbors;
import org.rfdgm.network.Transmission;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * The far end of a node's links, which it walks through round by round. It repeats each sender's
 * draw, so it knows which messages are lost and never waits for one.
 */
final class Receiver {
  /** Fills the slot of a message that will not come. */
  private static final double[] LOST = {};

  /** Tells a receiver that the method had no message for it. No arithmetic makes this NaN. */
  static final double[] NOTHING = {Double.longBitsToDouble(0x7ff8_6e6f_7468_696eL)};

  private static final int NEVER = Integer.MAX_VALUE;

  private final int node;
  private final Arrivals arrivals = new Arrivals();
  private Links links = Links.NONE;

  /** Those of the links, one step nearer for each message. */
  private int[] offsets = links.offsets();

  /**
   * The round of the link {@link #first} or of an earlier held message, which is asked for often.
   */
  private int next = NEVER;

  /** Whether no message of this window is lost, late or {@link #NOTHING}, and none is held. */
  private boolean punctual;

  /** The window's first round. */
  private int origin;

  /** One slot for each of the window's links. */
  private double[][] inbox = new double[0][];

  /** The links before this one belong to rounds that are over. */
  private int first;

  /** In the current round, the node listens on the links from here to {@code end - 1}. */
  private int firstIncoming;

  private int end;

  Receiver(int node) {
    this.node = node;
  }

  /** Under a clock a lost message still brings its time, and so is waited for. */
  void open(int from, Links own, boolean timed) {
    origin = from;
    links = own;
    offsets = own.offsets();
    punctual = own.transmission().punctual() && arrivals.nextRound(NEVER) == NEVER;
    first = 0;
    end = 0;
    if (inbox.length < own.size()) {
      inbox = new double[own.size()][];
    }
    for (int link = 0; !timed && own.transmission().loss() > 0 && link < own.size(); link++) {
      if (own.listens(link) && lateness(link) == Transmission.LOST) {
        inbox[link] = LOST;
      }
    }
    findNext();
  }

  private void findNext() {
    int link = first < offsets.length ? origin + offsets[first] : NEVER;
    next = punctual ? link : arrivals.nextRound(link);
  }

  Transmission transmission() {
    return links.transmission();
  }

  /** Returns the next round with a link or a message, or {@code otherwise} if that is earlier. */
  int nextRound(int otherwise) {
    return Math.min(next, otherwise);
  }

  /** Begins {@link #nextRound}, and shows the neighbors that the node sends to in it. */
  void begin(int round, Neighbors neighbors) {
    int outgoing = 0;
    for (end = first; end < offsets.length && offsets[end] == round - origin; end++) {
      outgoing += links.sends(end) ? 1 : 0;
    }
    firstIncoming = links.incoming().length == 0 ? first : first + outgoing;
    neighbors.show(round, links, inbox, first, outgoing);
  }

  /** Keeps a message of this window, unless it is stale, repeated or from no neighbor. */
  void hear(int from, int round, double[] values) {
    int offset = round - origin;
    int last = offsets.length - 1;
    int low = first;
    int high = last;
    // Most messages belong to the first open links, so the search widens from there.
    for (int link = first, stride = 1; low <= high; stride *= 2) {
      int order = compare(link, offset, from);
      if (order == 0) {
        inbox[link] = inbox[link] == null ? unlessNothing(values) : inbox[link];
        return;
      }
      low = order < 0 ? link + 1 : low;
      high = order < 0 ? high : link - 1;
      link = high == last ? Math.min(last, link + stride) : (low + high) >>> 1;
    }
  }

  /** Returns whether a link comes before or after that of a message, or 0 if it is that link. */
  private int compare(int link, int offset, int from) {
    if (offsets[link] != offset) {
      return offsets[link] - offset;
    }
    return links.listens(link) ? links.neighbors()[link] - from : -1;
  }

  private double[] unlessNothing(double[] values) {
    boolean nothing =
        values.length == 1
            && Double.doubleToRawLongBits(values[0]) == Double.doubleToRawLongBits(NOTHING[0]);
    punctual &= !nothing;
    return nothing ? LOST : values;
  }

  /** Whether every message that was sent in the current round, and not lost, is here. */
  boolean ready() {
    // From the back, where messages tend to arrive last.
    for (int link = end - 1; link >= firstIncoming; link--) {
      if (inbox[link] == null) {
        return false;
      }
    }
    return true;
  }

  /** Takes the times of arrival off the current round's messages, and returns the latest. */
  double takeArrivalTimes() {
    double latest = 0;
    for (int link = firstIncoming; link < end; link++) {
      double[] stamped = inbox[link];
      latest = Math.max(latest, stamped[stamped.length - 1]);
      boolean lost = lateness(link) == Transmission.LOST;
      inbox[link] = lost ? LOST : unlessNothing(Arrays.copyOf(stamped, stamped.length - 1));
    }
    return latest;
  }

  /** Shows the messages that the node hears in the current round. */
  void deliver(Neighbors neighbors) {
    if (punctual) {
      neighbors.showHeard(origin, links, inbox, firstIncoming, end - firstIncoming);
      return;
    }
    for (int link = firstIncoming; link < end; link++) {
      if (inbox[link] != LOST) {
        int from = links.neighbors()[link];
        arrivals.hold(
            (double) neighbors.round() + lateness(link),
            from,
            neighbors.round(),
            links.weights()[link],
            inbox[link]);
      }
    }
    arrivals.deliver(neighbors.round(), neighbors);
  }

  /** Ends the current round. */
  void finish() {
    Arrays.fill(inbox, firstIncoming, end, null);
    first = end;
    findNext();
  }

  private int lateness(int link) {
    return transmission().lateness(links.neighbors()[link], node, origin + offsets[link]);
  }

  void save(Encoder out) {
    arrivals.save(out);
  }

  void restore(Decoder in) {
    arrivals.restore(in);
  }
}
