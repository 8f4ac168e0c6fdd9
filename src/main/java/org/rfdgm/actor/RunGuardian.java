package org.rfdgm.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.system.Lanes;
import org.rfdgm.actor.system.NodeProgress;
import org.rfdgm.engine.Failures;
import org.rfdgm.monitor.MonitorLoop;
import org.rfdgm.network.analysis.Partition;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;

/** The parent of one run's actors in one JVM. */
final class RunGuardian {
  sealed interface Command {}

  /** Stops all of the run's actors. */
  record Stop() implements Command {}

  private record Ended(Result result) implements Command {}

  final CompletableFuture<Result> result = new CompletableFuture<>();
  final CompletableFuture<Void> stopped = new CompletableFuture<>();
  final NodeProgress progress;

  private final Run run;
  private final MonitorLoop monitorLoop;
  private final Lanes lanes;

  RunGuardian(Run run, MonitorLoop monitorLoop, Lanes lanes) {
    this.run = run;
    this.monitorLoop = monitorLoop;
    this.lanes = lanes;
    progress = new NodeProgress(run.nodes());
  }

  Behavior<Command> behavior(@Nullable Checkpoint from) {
    return Behaviors.setup(
        context -> {
          try {
            spawn(context, from);
          } catch (RuntimeException | Error e) {
            result.complete(monitorLoop.failure(Failures.describe(e), e));
          }
          return Behaviors.receive(Command.class)
              .onMessage(Ended.class, ended -> end(ended.result()))
              .onMessage(Stop.class, stop -> Behaviors.stopped())
              .onSignal(Terminated.class, lost -> end(lost(lost.getRef().path().name())))
              .onSignal(PostStop.class, signal -> afterStop())
              .build();
        });
  }

  private void spawn(ActorContext<Command> context, @Nullable Checkpoint from) {
    // Filled before Start, and so before any actor looks a node up.
    List<ActorRef<NodeActor.Command>> nodes = new ArrayList<>(run.nodes());
    ActorRef<TopologyScheduler.Command> scheduler =
        context.spawn(
            TopologyScheduler.create(run, nodes::get), "scheduler", lanes.get(lanes.count() - 1));
    ActorRef<Result> replyTo = context.messageAdapter(Result.class, Ended::new);
    ActorRef<Monitor.Command> monitor =
        context.spawn(
            Monitor.create(run, monitorLoop, scheduler, replyTo), "monitor", lanes.get(0));
    context.watch(scheduler);
    context.watch(monitor);
    int[] lane =
        lanes.count() == 1
            ? new int[run.nodes()]
            : Partition.of(run.nodes(), run.union(), lanes.count());
    NodeActor.Wiring wiring = new NodeActor.Wiring(nodes::get, monitor, progress);
    for (int i = 0; i < run.nodes(); i++) {
      byte[] saved = from == null ? null : from.nodes()[i];
      Behavior<NodeActor.Command> node =
          NodeActor.create(run.spec().method(), run.site(i, from), saved, wiring);
      nodes.add(context.spawn(node, "n" + i, lanes.get(lane[i])));
    }
    monitor.tell(new Monitor.Start());
  }

  private Result lost(String what) {
    return monitorLoop.failure("the " + what + " stopped before the run had ended", null);
  }

  private Behavior<Command> end(Result outcome) {
    result.complete(outcome);
    return Behaviors.same();
  }

  /** Akka sends PostStop once all children have stopped. */
  private Behavior<Command> afterStop() {
    if (!result.isDone()) {
      result.complete(lost("actor system"));
    }
    lanes.close();
    stopped.complete(null);
    return Behaviors.same();
  }
}
