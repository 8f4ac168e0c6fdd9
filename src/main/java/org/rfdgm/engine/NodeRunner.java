package org.rfdgm.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Links;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Site;
import org.rfdgm.method.Steer;
import org.rfdgm.run.Window;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * A node without its actor: walks a method's state through windows of rounds. After {@link #open},
 * an engine repeats {@link #send}, and {@link #receive} once {@link #ready}, until {@link
 * #nextRound} is the window's end; then it calls {@link #close}.
 */
@Internal
public final class NodeRunner {
  /** Where a node's messages go. */
  public interface Outbox {
    void share(int from, int to, int round, double[] values);

    void report(Reading reading, byte @Nullable [] state);
  }

  private static final Window BEFORE_START = Window.of(0, 0);

  private final Site site;
  private final NodeState state;
  private final Outbox outbox;
  private final Neighbors neighbors = new Neighbors();
  private Window window = BEFORE_START;
  private Links links = Links.NONE;

  /** One slot for each of the window's links. */
  private double[][] inbox = new double[0][];

  /** The next round with neighbors has the links from {@code first} to {@code end - 1}. */
  private int first;

  private int end;
  private int nextSample;
  private int roundsDone;
  private long messages;
  private long numbers;

  /** Starts a node, or continues one from the state that it reported for a checkpoint. */
  public NodeRunner(Method method, Site site, byte @Nullable [] saved, Outbox outbox) {
    this.site = site;
    this.outbox = outbox;
    state = method.start(site);
    if (saved != null) {
      Decoder in = Decoder.ofState(saved);
      roundsDone = in.readInt();
      messages = in.readLong();
      numbers = in.readLong();
      site.restore(in);
      state.restore(in);
      in.end();
    }
  }

  private byte[] save() {
    Encoder out = Encoder.forState();
    out.writeInt(roundsDone);
    out.writeLong(messages);
    out.writeLong(numbers);
    site.save(out);
    state.save(out);
    return out.toBytes();
  }

  public int roundsDone() {
    return roundsDone;
  }

  /** Begins a window that starts at {@link #roundsDone}. */
  public void open(Window next, Links own) {
    window = next;
    links = own;
    if (inbox.length < own.size()) {
      inbox = new double[own.size()][];
    }
    nextSample = 0;
    end = 0;
    moveOn();
    if (!next.steer().equals(Steer.NONE)) {
      state.steer(next.steer());
    }
  }

  /** Returns the next round in which the node has neighbors, or the window's end. */
  public int nextRound() {
    return first < end ? window.from() + links.offsets()[first] : window.to();
  }

  /** Sends the messages of {@link #nextRound}, after any readings due before it. */
  public void send() {
    int round = nextRound();
    passTo(round);
    neighbors.show(round, links, inbox, first, end - first);
    for (int link = first; link < end; link++) {
      double[] values = state.send(neighbors, link - first);
      messages++;
      numbers += values.length;
      outbox.share(site.index(), links.neighbors()[link], round, values);
    }
  }

  /** Keeps a message of this window, unless it is stale, repeated or from no neighbor. */
  public void hear(int from, int round, double[] values) {
    int[] offsets = links.offsets();
    int[] others = links.neighbors();
    int offset = round - window.from();
    int low = first;
    int high = (first < end && offsets[first] == offset ? end : offsets.length) - 1;
    while (low <= high) {
      int link = (low + high) >>> 1;
      int order = offsets[link] != offset ? offsets[link] - offset : others[link] - from;
      if (order < 0) {
        low = link + 1;
      } else if (order > 0) {
        high = link - 1;
      } else {
        if (inbox[link] == null) {
          inbox[link] = values;
        }
        return;
      }
    }
  }

  /** Whether every neighbor of {@link #nextRound} has been heard. */
  public boolean ready() {
    // From the back, where messages tend to arrive last.
    for (int link = end - 1; link >= first; link--) {
      if (inbox[link] == null) {
        return false;
      }
    }
    return true;
  }

  /** Takes the step of the round that was sent. */
  public void receive() {
    state.receive(neighbors);
    Arrays.fill(inbox, first, end, null);
    roundsDone++;
    moveOn();
  }

  /** Passes the window's remaining rounds, which have no neighbors, and sends the last readings. */
  public void close() {
    passTo(window.to());
  }

  private void moveOn() {
    int[] offsets = links.offsets();
    first = end;
    while (end < offsets.length && offsets[end] == offsets[first]) {
      end++;
    }
  }

  private void passTo(int round) {
    int[] samples = window.samples();
    while (nextSample < samples.length && samples[nextSample] <= round) {
      idleTo(samples[nextSample++]);
      boolean saves = window.save() && roundsDone == window.to();
      outbox.report(new Reading(site, state, roundsDone, messages, numbers), saves ? save() : null);
    }
    idleTo(round);
  }

  private void idleTo(int round) {
    if (roundsDone < round) {
      state.idle(roundsDone, round);
      roundsDone = round;
    }
  }
}
