package org.rfdgm.cluster.job;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.rfdgm.actor.Monitor;
import org.rfdgm.cluster.transport.Setup;
import org.rfdgm.method.Reading;
import org.rfdgm.method.supervision.Query;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Portable;

/**
 * Keeps the readings of a worker's nodes, and answers the monitor's queries for each of their
 * groups. One actor adds the readings; any thread may ask about a round that is complete.
 */
final class ReadingStore {
  /** The readings of a round, in the order of {@link #nodes}. */
  private static final class Round {
    final Reading[] readings;
    int missing;

    Round(int nodes) {
      readings = new Reading[nodes];
      missing = nodes;
    }
  }

  private final int[] nodes;

  /** Each node's place among {@link #nodes}. */
  private final int[] rank;

  private final LocalProblem[] problems;

  /** The ranks of each group's nodes. */
  private final SortedMap<Integer, List<Integer>> groups = new TreeMap<>();

  private final Map<Integer, Round> open = new HashMap<>();
  private final ConcurrentNavigableMap<Integer, Reading[]> complete = new ConcurrentSkipListMap<>();

  ReadingStore(Setup.Layout layout, int workerIndex) {
    int[] workerOf = layout.workerOf();
    nodes = IntStream.range(0, workerOf.length).filter(i -> workerOf[i] == workerIndex).toArray();
    rank = new int[workerOf.length];
    problems = new LocalProblem[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      rank[nodes[k]] = k;
      groups.computeIfAbsent(layout.groups()[k], first -> new ArrayList<>()).add(k);
    }
  }

  /** Is told every node's problem before the first reading. */
  void host(int node, LocalProblem problem) {
    problems[rank[node]] = problem;
  }

  /** Returns what stands in for the monitor. A checkpoint's readings go on with their states. */
  Behavior<Monitor.Command> collector(ActorRef<Object> coordinator) {
    return Behaviors.receiveMessage(
        message -> {
          if (!(message instanceof Monitor.Report report) || report.state() != null) {
            coordinator.tell(message);
          } else if (add(report.reading())) {
            coordinator.tell(new Setup.Held(report.reading().round()));
          }
          return Behaviors.same();
        });
  }

  /** Returns whether the reading completes its round. */
  private boolean add(Reading reading) {
    Round round = open.computeIfAbsent(reading.round(), first -> new Round(nodes.length));
    round.readings[rank[reading.node()]] = reading;
    if (--round.missing > 0) {
      return false;
    }
    open.remove(reading.round());
    complete.put(reading.round(), round.readings);
    return true;
  }

  /** Answers what {@link HeldReadings} asks. The monitor never goes back to an earlier round. */
  byte[] answer(byte[] inquiry) {
    Decoder in = new Decoder(inquiry);
    int round = in.readInt();
    complete.headMap(round).clear();
    Reading[] readings = Objects.requireNonNull(complete.get(round));
    Encoder out = new Encoder();
    if (in.readBoolean()) {
      Query query = Portable.readNamed(in, Query.class);
      groups.forEach(
          (group, ranks) -> {
            Reading[] own = ranks.stream().map(k -> readings[k]).toArray(Reading[]::new);
            out.writeInt(group);
            out.writeDoubles(query.answer(own, node -> problems[rank[node]]));
          });
    } else {
      Arrays.stream(in.readInts()).forEach(node -> readings[rank[node]].write(out));
    }
    return out.toBytes();
  }
}
