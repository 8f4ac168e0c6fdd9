package org.rfdgm.actor.system;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.MailboxSelector;
import akka.actor.typed.Props;
import akka.dispatch.Dispatchers;
import akka.dispatch.SingleConsumerOnlyUnboundedMailbox;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.BitSet;
import java.util.Map;
import org.rfdgm.support.Internal;

/**
 * One-thread dispatchers for one run. Messages that cross cores are what light rounds cost, so each
 * part of the graph stays on one lane. They are registered at run time, which works in a user's
 * actor system too, and Akka ends a lane's thread once its actors have stopped.
 */
@Internal
public final class Lanes implements AutoCloseable {
  private static final String MAILBOX_TYPE = "akka.actor.typed.default-mailbox.mailbox-type";

  /** Akka cannot forget a dispatcher, so their numbers are used again. Guarded by itself. */
  private static final BitSet TAKEN = new BitSet();

  private final int[] numbers;
  private final Props[] props;

  public Lanes(ActorSystem<?> system, int count) {
    numbers = new int[count];
    props = new Props[count];
    Dispatchers dispatchers = system.classicSystem().dispatchers();
    for (int k = 0; k < count; k++) {
      synchronized (TAKEN) {
        numbers[k] = TAKEN.nextClearBit(0);
        TAKEN.set(numbers[k]);
      }
      String id = "rfdgm-lane-" + numbers[k];
      Config config =
          ConfigFactory.parseMap(Map.of("id", id))
              .withFallback(dispatchers.defaultDispatcherConfig());
      dispatchers.registerConfigurator(
          id, new LaneDispatcher.Configurator(id, config, dispatchers.prerequisites()));
      props[k] = mailbox(system).withDispatcherFromConfig(id);
    }
  }

  /**
   * Returns props for a mailbox that keeps every message, in order. The open windows bound what it
   * holds. Akka's default is the fastest such mailbox, but a user's system may have replaced it.
   */
  public static Props mailbox(ActorSystem<?> system) {
    String type = system.settings().config().getString(MAILBOX_TYPE);
    return type.equals(SingleConsumerOnlyUnboundedMailbox.class.getName())
        ? Props.empty()
        : MailboxSelector.fromConfig("unbounded");
  }

  public int count() {
    return props.length;
  }

  /** Returns the props that put an actor on a lane. */
  public Props get(int lane) {
    return props[lane];
  }

  /** Lets later runs use these lanes. A lane on which a node hangs is better left taken. */
  @Override
  public void close() {
    synchronized (TAKEN) {
      for (int number : numbers) {
        TAKEN.clear(number);
      }
    }
  }
}
