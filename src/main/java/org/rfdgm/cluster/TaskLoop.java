package org.rfdgm.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Props;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/** Leads one job of {@link Tasks} on the caller's thread. */
final class TaskLoop {
  /** A worker's link, and the tasks that it has been given and has not finished. */
  private static final class Assignment {
    final int index;
    final ActorRef<Object> link;
    final BitSet running = new BitSet();
    boolean hasJob;
    int capacity;

    Assignment(int index, ActorRef<Object> link) {
      this.index = index;
      this.link = link;
    }
  }

  private final Roster roster;
  private final byte[] job;
  private final List<byte[]> tasks;
  private final BiConsumer<Integer, byte[]> done;
  private final long attempt;
  private final Map<Peer, Assignment> assignments = new LinkedHashMap<>();
  private final BitSet waiting = new BitSet();
  private int finished;

  /** A worker's index is never used again, so a lost worker's traffic reaches no link. */
  private int nextIndex;

  TaskLoop(Roster roster, byte[] job, List<byte[]> tasks, BiConsumer<Integer, byte[]> done) {
    this.roster = roster;
    this.job = job;
    this.tasks = tasks;
    this.done = done;
    attempt = roster.newAttempt();
    waiting.set(0, tasks.size());
  }

  void lead(BooleanSupplier cancelled) throws ClusterFailure, InterruptedException {
    if (!roster.gather(cancelled)) {
      return;
    }
    while (finished < tasks.size()
        && !cancelled.getAsBoolean()
        && roster.requireWorker(cancelled)) {
      roster.workers().stream().filter(w -> !assignments.containsKey(w)).forEach(this::connect);
      Event event = roster.next();
      if (event instanceof Event.Heard heard) {
        onCall(heard.beat());
      } else if (event instanceof Event.Received received) {
        onMessage(received.worker(), received.message());
      } else if (event instanceof Event.Lost lost) {
        disconnect(lost.worker());
      }
      assignments.values().forEach(this::handOut);
    }
  }

  private void connect(Peer worker) {
    ClusterSystem cluster = roster.cluster();
    ActorRef<Object> link =
        cluster
            .system()
            .systemActorOf(
                PeerProxy.create(
                    attempt,
                    Wire.BeginTasks.COORDINATOR,
                    cluster.membershipAt(worker.address()),
                    message -> roster.add(new Event.Received(worker, (TaskMessage) message)),
                    cause -> roster.add(Event.Failed.of("the link to " + worker.name(), cause))),
                "link" + nextIndex,
                Props.empty());
    Assignment assignment = new Assignment(nextIndex++, link);
    assignments.put(worker, assignment);
    route();
    begin(worker, assignment);
  }

  private void disconnect(Peer worker) {
    Assignment assignment = assignments.remove(worker);
    if (assignment != null) {
      route();
      assignment.link.tell(PeerProxy.Control.STOP);
      waiting.or(assignment.running);
    }
  }

  private void route() {
    Map<Integer, ActorRef<Object>> links = new HashMap<>();
    assignments.values().forEach(assignment -> links.put(assignment.index, assignment.link));
    roster.route(new Routes(attempt, links));
  }

  private void begin(Peer worker, Assignment assignment) {
    roster
        .cluster()
        .membershipAt(worker.address())
        .tell(new Wire.BeginTasks(attempt, assignment.index));
  }

  private void onCall(Wire.Beat beat) {
    Assignment assignment = assignments.get(beat.worker());
    if (assignment == null) {
      return;
    }
    if (beat.attempt() != attempt) {
      begin(beat.worker(), assignment);
    } else if (!assignment.hasJob) {
      assignment.hasJob = true;
      assignment.link.tell(new TaskMessage.Job(job));
    }
  }

  private void onMessage(Peer worker, TaskMessage message) {
    Assignment assignment = assignments.get(worker);
    if (assignment == null) {
      return;
    }
    if (message instanceof TaskMessage.Capacity capacity) {
      assignment.capacity = capacity.tasks();
    } else if (message instanceof TaskMessage.Done result
        && assignment.running.get(result.index())) {
      assignment.running.clear(result.index());
      finished++;
      done.accept(result.index(), result.bytes());
    }
  }

  private void handOut(Assignment assignment) {
    while (!waiting.isEmpty() && assignment.running.cardinality() < assignment.capacity) {
      int task = waiting.nextSetBit(0);
      waiting.clear(task);
      assignment.running.set(task);
      assignment.link.tell(new TaskMessage.Task(task, tasks.get(task)));
    }
  }
}
