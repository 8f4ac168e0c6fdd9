package org.rfdgm.engine;

import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Links;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Site;
import org.rfdgm.method.Steer;
import org.rfdgm.migration.Migration;
import org.rfdgm.run.Window;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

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
  private final Sender sender;
  private final Receiver receiver;
  private final Neighbors neighbors;
  private Window window = BEFORE_START;
  private int nextSample;
  private int roundsDone;

  /** Starts a node, or continues one from the state that it reported for a checkpoint. */
  public NodeRunner(Method method, Site site, byte @Nullable [] saved, Outbox outbox) {
    this.site = site;
    this.outbox = outbox;
    state = GuardedState.start(method, site);
    sender =
        new Sender(
            site.index(),
            site.problem().holdsAll() ? site.dimension() : Sender.ANY_LENGTH,
            state.scalars(),
            outbox);
    receiver = new Receiver(site.index());
    neighbors = new Neighbors(sender::compressed);
    if (saved != null) {
      restore(Decoder.ofState(Migration.node(saved, method, site)));
    }
  }

  /** The site comes last, so that solves which a method makes in restoring leave no trace. */
  private void restore(Decoder in) {
    roundsDone = in.requiredBlock("round").readInt();
    in.readBlock("sent", sender::restore);
    in.readBlock("under way", receiver::restore);
    in.readBlock("method", state::restore);
    site.restore(in);
  }

  private byte[] save() {
    Encoder out = Encoder.forState();
    out.writeBlock("round", block -> block.writeInt(roundsDone));
    out.writeBlock("sent", sender::save);
    out.writeBlock("under way", receiver::save);
    out.writeBlock("method", state::save);
    site.save(out);
    return out.toBytes();
  }

  public int roundsDone() {
    return roundsDone;
  }

  /** Begins a window that starts at {@link #roundsDone}. */
  public void open(Window next, Links own) {
    window = next;
    receiver.open(next.from(), own);
    nextSample = 0;
    if (!next.steer().equals(Steer.NONE)) {
      state.steer(next.steer());
    }
  }

  /** Returns the next round in which the node has links or hears a message, or the window's end. */
  public int nextRound() {
    return receiver.nextRound(window.to());
  }

  /** Sends the messages of {@link #nextRound}, after any readings due before it. */
  public void send() {
    Cancellation.check();
    int round = nextRound();
    passTo(round);
    receiver.begin(round, neighbors);
    sender.begin(round, receiver.transmission());
    for (int k = 0; k < neighbors.outDegree(); k++) {
      sender.send(neighbors.index(k), state.send(neighbors, k));
    }
  }

  /** Keeps a message of this window, unless it is stale, repeated or from no neighbor. */
  public void hear(int from, int round, double[] values) {
    receiver.hear(from, round, values);
  }

  /** Whether the round that was sent lacks no message but those that are lost. */
  public boolean ready() {
    return receiver.ready();
  }

  /** Takes the step of the round that was sent. */
  public void receive() {
    receiver.deliver(neighbors);
    if (neighbors.size() > 0) {
      state.receive(neighbors);
    } else if (neighbors.outDegree() > 0) {
      state.receiveNothing(neighbors);
    } else {
      // A node cannot tell a round in which all that came its way was lost from one without links.
      state.idle(roundsDone, roundsDone + 1);
    }
    receiver.finish();
    roundsDone++;
  }

  /** Passes the window's remaining rounds, which have no neighbors, and sends the last readings. */
  public void close() {
    passTo(window.to());
  }

  private void passTo(int round) {
    int[] samples = window.samples();
    while (nextSample < samples.length && samples[nextSample] <= round) {
      idleTo(samples[nextSample++]);
      boolean saves = window.save() && roundsDone == window.to();
      outbox.report(
          Reading.of(site, state, roundsDone, sender.messages(), sender.bytes()),
          saves ? save() : null);
    }
    idleTo(round);
  }

  private void idleTo(int round) {
    if (roundsDone < round) {
      Cancellation.check();
      state.idle(roundsDone, round);
      roundsDone = round;
    }
  }
}
