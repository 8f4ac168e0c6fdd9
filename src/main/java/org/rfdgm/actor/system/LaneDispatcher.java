package org.rfdgm.actor.system;

import akka.actor.ActorCell;
import akka.dispatch.Dispatcher;
import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.Envelope;
import akka.dispatch.Mailbox;
import akka.dispatch.MessageDispatcher;
import akka.dispatch.MessageDispatcherConfigurator;
import akka.dispatch.MonitorableThreadFactory;
import com.typesafe.config.Config;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import scala.concurrent.duration.Duration;

/**
 * Runs actors on one {@link LaneExecutor}. A message between two of them waits in the lane's queue
 * and not in the receiver's mailbox, whose atomic operations would be most of a light round's cost.
 * It takes the mailbox after all if anything else waits there, so messages keep their order.
 */
final class LaneDispatcher extends Dispatcher {
  private static final int THROUGHPUT = 64;
  private static final long IDLE_MILLIS = 50;

  /** Akka ends the executor when the lane has no actors, and starts another when it has again. */
  private final AtomicReference<@Nullable LaneExecutor> latest;

  private LaneDispatcher(
      Configurator configurator, String id, AtomicReference<@Nullable LaneExecutor> latest) {
    super(
        configurator,
        id,
        THROUGHPUT,
        Duration.Zero(),
        (name, threads) ->
            () -> {
              LaneExecutor executor = LaneExecutor.start(named(threads, name));
              latest.set(executor);
              return executor;
            },
        Duration.create(IDLE_MILLIS, TimeUnit.MILLISECONDS));
    this.latest = latest;
  }

  private static ThreadFactory named(ThreadFactory threads, String id) {
    return threads instanceof MonitorableThreadFactory akka
        ? akka.withName(akka.name() + "-" + id)
        : threads;
  }

  @Override
  public void dispatch(ActorCell receiver, Envelope message) {
    LaneExecutor executor = latest.get();
    if (executor != null && executor.isCurrent()) {
      executor.addOwn(() -> deliver(receiver, message));
    } else {
      super.dispatch(receiver, message);
    }
  }

  /**
   * Only this thread runs the mailbox, which counts as open only while none of its messages wait.
   */
  private void deliver(ActorCell receiver, Envelope message) {
    Mailbox mailbox = receiver.mailbox();
    if (mailbox.currentStatus() == Mailbox.Open() && !mailbox.hasSystemMessages()) {
      receiver.invoke(message);
    } else {
      super.dispatch(receiver, message);
    }
  }

  /** What Akka's registry of dispatchers holds. */
  static final class Configurator extends MessageDispatcherConfigurator {
    private final LaneDispatcher dispatcher;

    Configurator(String id, Config config, DispatcherPrerequisites prerequisites) {
      super(config, prerequisites);
      dispatcher = new LaneDispatcher(this, id, new AtomicReference<>());
    }

    @Override
    public MessageDispatcher dispatcher() {
      return dispatcher;
    }
  }
}
