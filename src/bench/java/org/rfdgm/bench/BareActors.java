package org.rfdgm.bench;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.rfdgm.actor.system.Lanes;
import org.rfdgm.engine.LinkPlanner;
import org.rfdgm.method.Links;
import org.rfdgm.network.analysis.Partition;
import org.rfdgm.run.Run;
import org.rfdgm.run.Window;

/**
 * The floor for the actor engine: typed actors on the same threads that exchange a run's messages
 * and wait for each other as its nodes do, but solve nothing and are not monitored.
 */
final class BareActors {
  private static final int WINDOW = 100;

  /** Two windows are open at a time, so no message is further ahead than this. */
  private static final int RING = 256;

  private static final AtomicInteger RUNS = new AtomicInteger();

  private sealed interface Message {}

  private record Go(int until) implements Message {}

  private record Values(int round, double[] values) implements Message {}

  private final Run run;
  private final List<ActorRef<Message>> nodes = new ArrayList<>();
  private final CompletableFuture<Double> seconds = new CompletableFuture<>();
  private final int[] finished;
  private long started;

  private BareActors(Run run) {
    this.run = run;
    finished = new int[run.spec().stop().rounds() / WINDOW];
  }

  /** Returns the seconds of the rounds. The schedule repeats, and the rounds fill whole windows. */
  static double seconds(ActorSystem<?> system, Run run, int threads) {
    BareActors bare = new BareActors(run);
    try (Lanes lanes = new Lanes(system, threads)) {
      Behavior<Integer> parent = Behaviors.setup(context -> bare.parent(context, lanes));
      system.systemActorOf(parent, "bare" + RUNS.incrementAndGet(), lanes.get(0));
      return bare.seconds.join();
    }
  }

  private Behavior<Integer> parent(ActorContext<Integer> context, Lanes lanes) {
    int period = run.spec().schedule().period();
    Links[] links = new LinkPlanner(run.spec().schedule(), run.plan()).plan(Window.of(0, period));
    int[] lane = Partition.of(run.nodes(), run.union(), lanes.count());
    for (int i = 0; i < links.length; i++) {
      Node node = new Node(links[i], period, context.getSelf());
      Props props = lanes.get(lane[i]);
      nodes.add(context.spawnAnonymous(Behaviors.receiveMessage(node::on), props));
    }
    started = System.nanoTime();
    release(0);
    release(1);
    return Behaviors.receiveMessage(this::onFinished);
  }

  private void release(int window) {
    if (window < finished.length) {
      nodes.forEach(node -> node.tell(new Go((window + 1) * WINDOW)));
    }
  }

  private Behavior<Integer> onFinished(int window) {
    if (++finished[window] < nodes.size()) {
      return Behaviors.same();
    }
    if (window == finished.length - 1) {
      seconds.complete((double) (System.nanoTime() - started) * 1e-9);
      return Behaviors.stopped();
    }
    release(window + 2);
    return Behaviors.same();
  }

  private final class Node {
    private final int[][] neighbors;
    private final ActorRef<Integer> parent;
    private final int[] heard = new int[RING];
    private int round;
    private int until;
    private boolean sent;

    Node(Links links, int period, ActorRef<Integer> parent) {
      this.parent = parent;
      neighbors = new int[period][0];
      for (int k = 0; k < links.size(); k++) {
        int[] before = neighbors[links.offsets()[k]];
        int[] after = Arrays.copyOf(before, before.length + 1);
        after[before.length] = links.neighbors()[k];
        neighbors[links.offsets()[k]] = after;
      }
    }

    Behavior<Message> on(Message message) {
      if (message instanceof Values values) {
        heard[values.round() % RING]++;
      } else if (message instanceof Go go) {
        until = go.until();
      }
      while (round < until) {
        int[] current = neighbors[round % neighbors.length];
        if (!sent && current.length > 0) {
          double[] values = new double[run.problem().dimension()];
          for (int neighbor : current) {
            nodes.get(neighbor).tell(new Values(round, values));
          }
        }
        sent = heard[round % RING] < current.length;
        if (sent) {
          break;
        }
        heard[round++ % RING] = 0;
        if (round % WINDOW == 0) {
          parent.tell(round / WINDOW - 1);
        }
      }
      return Behaviors.same();
    }
  }
}
