package org.rfdgm.engine;

import org.jspecify.annotations.Nullable;
import org.rfdgm.briefing.Timing;
import org.rfdgm.method.Links;
import org.rfdgm.method.Method;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Site;
import org.rfdgm.method.Steer;
import org.rfdgm.migration.Migration;
import org.rfdgm.problem.LocalProblem;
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

  private final Node node;
  private Pace pace;
  private Window window = BEFORE_START;
  private int nextSample;

  /** Kept until the first window says at which pace the node runs. */
  private @Nullable Decoder restored;

  /** Starts a node, or continues one from the state that it reported for a checkpoint. */
  public NodeRunner(Method method, Site site, byte @Nullable [] saved, Outbox outbox) {
    node = Node.of(site, GuardedState.start(method, site), outbox);
    pace = new WaitingPace(node);
    if (saved != null) {
      restore(Decoder.ofState(Migration.node(saved, method, site)));
    }
  }

  /** The site comes last, so that solves which a method makes in restoring leave no trace. */
  private void restore(Decoder in) {
    restored = in;
    pace.restore(in);
    in.readBlock("sent", node.sender()::restore);
    in.readBlock("method", node.state()::restore);
    node.site().restore(in);
  }

  private byte[] save() {
    Encoder out = Encoder.forState();
    out.writeBlock("round", block -> block.writeInt(roundsDone()));
    pace.save(out);
    out.writeBlock("sent", node.sender()::save);
    out.writeBlock("method", node.state()::save);
    node.site().save(out);
    return out.toBytes();
  }

  public int roundsDone() {
    return pace.roundsDone();
  }

  /** Takes in what the node learns of itself, between two windows. */
  public void change(boolean joins, @Nullable LocalProblem problem) {
    if (problem != null) {
      node.site().replace(problem);
      pace.forgetReadings();
    }
    node.state().changed(roundsDone(), joins);
  }

  /** Begins a window that starts at {@link #roundsDone}. */
  public void open(Window next, Links own) {
    window = next;
    nextSample = 0;
    if (own.timing() instanceof Timing.Asynchronous && pace instanceof WaitingPace) {
      pace = new AsynchronousPace(node, next, own);
      if (restored != null) {
        pace.restore(restored);
      }
    } else {
      pace.open(next, own);
    }
    restored = null;
    if (!next.steer().equals(Steer.NONE)) {
      node.state().steer(next.steer());
    }
  }

  /** Returns the round of the node's next step that may send or hear, or the window's end. */
  public int nextRound() {
    return pace.nextRound();
  }

  /** Sends the messages of that step, after any readings due before it. */
  public void send() {
    Cancellation.check();
    passTo(nextRound());
    pace.send();
  }

  /** Keeps a message of this window. */
  public void hear(int from, int round, double[] values) {
    pace.hear(from, round, values);
  }

  /** Whether the step that was sent has all the messages that it may hear. */
  public boolean ready() {
    return pace.ready();
  }

  /** Takes the step that was sent. */
  public void receive() {
    pace.receive();
  }

  /** Passes the window's remaining rounds, which have no neighbors, and sends the last readings. */
  public void close() {
    passTo(window.to());
  }

  private void passTo(int round) {
    int[] samples = window.samples();
    while (nextSample < samples.length && samples[nextSample] <= round) {
      pace.passTo(samples[nextSample++]);
      boolean saves = window.save() && roundsDone() == window.to();
      node.outbox().report(pace.reading(), saves ? save() : null);
    }
    pace.passTo(round);
  }
}
