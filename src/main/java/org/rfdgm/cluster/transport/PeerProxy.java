package org.rfdgm.cluster.transport;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * Stands in for every actor of one other JVM, and so takes any of their messages. It shares a lane
 * with the senders: what they say in one turn of the lane leaves as one batch, with no timer.
 */
@Internal
public final class PeerProxy {
  /** Leaves room in a frame for the message that crosses this size. */
  private static final int BATCH_BYTES = Channel.FRAME_BYTES * 3 / 4;

  private enum Control {
    FLUSH,
    TICK
  }

  /**
   * Returns a link.
   *
   * @param workerIndex this JVM's
   * @param receiver gets the other JVM's messages
   * @param failure is told once if a message cannot be written, read or received
   */
  public static Behavior<Object> create(
      long attempt,
      int workerIndex,
      ActorRef<MembershipMessage> other,
      Consumer<Object> receiver,
      Consumer<Throwable> failure) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(Control.TICK, Wire.BEAT);
                  LinkCodec incoming = new LinkCodec();
                  Channel channel =
                      new Channel(
                          attempt,
                          workerIndex,
                          other::tell,
                          batch -> read(batch, incoming, receiver));
                  return Behaviors.receiveMessage(
                      new PeerProxy(context.getSelf(), channel, failure)::on);
                }));
  }

  private static void read(byte[] batch, LinkCodec codec, Consumer<Object> receiver) {
    Decoder in = new Decoder(batch);
    while (in.hasMore()) {
      receiver.accept(codec.read(in));
    }
  }

  private final ActorRef<Object> self;
  private final Channel channel;
  private final Consumer<Throwable> failure;
  private final LinkCodec outgoing = new LinkCodec();

  /** Bounded by the open windows, since no node gets past them. */
  private final Deque<Object> unsent = new ArrayDeque<>();

  private boolean flushDue;

  private PeerProxy(ActorRef<Object> self, Channel channel, Consumer<Throwable> failure) {
    this.self = self;
    this.channel = channel;
    this.failure = failure;
  }

  private Behavior<Object> on(Object message) {
    try {
      if (message == Control.FLUSH) {
        flush();
      } else if (message == Control.TICK) {
        channel.tick();
      } else if (message instanceof Wire.Traffic traffic) {
        channel.receive(traffic);
      } else {
        unsent.add(message);
      }
    } catch (RuntimeException | Error e) {
      failure.accept(e);
      return Behaviors.ignore();
    }
    if (!flushDue && !unsent.isEmpty() && channel.hasCredit()) {
      flushDue = true;
      self.tell(Control.FLUSH);
    }
    return Behaviors.same();
  }

  private void flush() {
    flushDue = false;
    while (!unsent.isEmpty() && channel.hasCredit()) {
      Encoder batch = new Encoder();
      while (!unsent.isEmpty() && batch.size() < BATCH_BYTES) {
        outgoing.write(unsent.remove(), batch);
      }
      channel.send(batch.toBytes());
    }
  }
}
