package org.rfdgm.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;
import org.rfdgm.engine.Failures;
import org.rfdgm.method.Reading;
import org.rfdgm.method.supervision.ReadingSource;
import org.rfdgm.monitor.MonitorLoop;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Window;
import org.rfdgm.support.Internal;

/**
 * Gathers the optimality and consensus errors, releases windows of rounds to the scheduler, and
 * decides when to stop. Measuring never changes a run.
 */
public final class Monitor {
  /** What the monitor is told. */
  public sealed interface Command {}

  /** Every node has an actor, so the first window may go out. */
  public record Start() implements Command {}

  /**
   * A node's answer to one of a window's samples.
   *
   * @param reading the node's figures
   * @param state its saved state at the end of a window that asks for it, or else null
   */
  public record Report(Reading reading, byte @Nullable [] state) implements Command {}

  /** All readings of a round are complete, and wait on the workers. */
  @Internal
  public record Gathered(ReadingSource readings) implements Command {}

  /**
   * A node's method threw, which fails the run.
   *
   * @param node the node's index
   * @param round the round that it was in
   * @param reason the exception in words
   * @param cause the exception, or null if it was thrown in another JVM
   */
  public record NodeFailed(int node, int round, String reason, @Nullable Throwable cause)
      implements Command {}

  /**
   * Something other than a node went wrong, which fails the run.
   *
   * @param reason what, in words
   * @param cause the exception, if there is one
   */
  public record Abort(String reason, @Nullable Throwable cause) implements Command {}

  /** Returns a monitor that sends one result. Its parent stops it. */
  @Internal
  public static Behavior<Command> create(
      Run run,
      MonitorLoop monitorLoop,
      ActorRef<TopologyScheduler.Command> scheduler,
      ActorRef<Result> replyTo) {
    return Behaviors.setup(
        context ->
            Behaviors.receiveMessage(
                new Monitor(run, monitorLoop, context.getSelf(), scheduler, replyTo)::on));
  }

  private final Run run;
  private final MonitorLoop monitorLoop;
  private final ActorRef<Command> self;
  private final ActorRef<TopologyScheduler.Command> scheduler;
  private final ActorRef<Result> replyTo;

  private Monitor(
      Run run,
      MonitorLoop monitorLoop,
      ActorRef<Command> self,
      ActorRef<TopologyScheduler.Command> scheduler,
      ActorRef<Result> replyTo) {
    this.run = run;
    this.monitorLoop = monitorLoop;
    this.self = self;
    this.scheduler = scheduler;
    this.replyTo = replyTo;
  }

  private Behavior<Command> on(Command command) {
    try {
      if (command instanceof Report report) {
        return monitorLoop.accept(report.reading(), report.state()) ? goOn() : Behaviors.same();
      }
      if (command instanceof Gathered gathered) {
        return monitorLoop.accept(gathered.readings()) ? goOn() : Behaviors.same();
      }
      if (command instanceof NodeFailed failed) {
        String reason = Failures.ofNode(run, failed.node(), failed.round(), failed.reason());
        return end(monitorLoop.failure(reason, failed.cause()));
      }
      if (command instanceof Abort abort) {
        return end(monitorLoop.failure(abort.reason(), abort.cause()));
      }
      return goOn();
    } catch (RuntimeException | Error e) {
      return end(monitorLoop.failure(Failures.describe(e), e));
    }
  }

  private Behavior<Command> goOn() {
    Result result = monitorLoop.result();
    if (result != null) {
      return end(result);
    }
    for (Window window; (window = monitorLoop.nextWindow()) != null; ) {
      scheduler.tell(new TopologyScheduler.Release(window, self));
    }
    return Behaviors.same();
  }

  private Behavior<Command> end(Result result) {
    replyTo.tell(result);
    // Reports of rounds under way still come, and would be dead letters if this stopped now.
    return Behaviors.ignore();
  }
}
