package org.rfdgm.cluster.job;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.rfdgm.cluster.membership.Event;
import org.rfdgm.cluster.membership.Member;
import org.rfdgm.cluster.membership.Roster;
import org.rfdgm.cluster.transport.ClusterFailure;
import org.rfdgm.cluster.transport.DirectMessage;
import org.rfdgm.cluster.transport.Peer;

/** Leads one job of {@link Tasks} on the caller's thread. */
final class TaskLoop {
  /** A worker, and the tasks that it has been given and has not finished. */
  private static final class Assignment {
    final Member member;
    final BitSet running = new BitSet();
    int capacity;

    Assignment(Member member) {
      this.member = member;
    }
  }

  private final Roster roster;
  private final byte[] job;
  private final List<byte[]> tasks;
  private final BiConsumer<Integer, byte[]> done;
  private final Map<Peer, Assignment> assignments = new LinkedHashMap<>();
  private final BitSet waiting = new BitSet();
  private int finished;

  TaskLoop(Roster roster, byte[] job, List<byte[]> tasks, BiConsumer<Integer, byte[]> done) {
    this.roster = roster;
    this.job = job;
    this.tasks = tasks;
    this.done = done;
    waiting.set(0, tasks.size());
  }

  void lead(BooleanSupplier cancelled) throws ClusterFailure, InterruptedException {
    roster.gather(cancelled);
    while (finished < tasks.size() && !cancelled.getAsBoolean()) {
      if (!roster.hasEvent()) {
        roster.requireWorker(cancelled);
      }
      Event event = roster.next();
      if (event instanceof Event.Joined joined) {
        assignments.put(joined.member().peer(), new Assignment(joined.member()));
        joined.member().link().tell(new DirectMessage.Job(job));
      } else if (event instanceof Event.Received received) {
        onMessage(received.worker(), received.message());
      } else if (event instanceof Event.Lost lost) {
        Assignment abandoned = assignments.remove(lost.member().peer());
        waiting.or(Objects.requireNonNull(abandoned).running);
      }
      assignments.values().forEach(this::handOut);
    }
  }

  private void onMessage(Peer worker, DirectMessage message) {
    Assignment assignment = assignments.get(worker);
    if (assignment == null) {
      return;
    }
    if (message instanceof DirectMessage.Capacity capacity) {
      assignment.capacity = capacity.tasks();
    } else if (message instanceof DirectMessage.Done result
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
      assignment.member.link().tell(new DirectMessage.Task(task, tasks.get(task)));
    }
  }
}
