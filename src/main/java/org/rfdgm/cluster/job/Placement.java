package org.rfdgm.cluster.job;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.cluster.membership.Member;
import org.rfdgm.cluster.transport.Setup;
import org.rfdgm.cluster.transport.Wire;
import org.rfdgm.method.LinkRule;
import org.rfdgm.method.supervision.NodeGroups;
import org.rfdgm.network.Edges;
import org.rfdgm.network.ScheduleCodec;
import org.rfdgm.network.analysis.Partition;
import org.rfdgm.problem.L1Quadratic;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Run;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Portable;

/**
 * Which worker hosts which node, so that few edges run between workers, or as the sites dictate.
 */
final class Placement {
  private final Run run;
  private final NodeGroups groups;
  private final Map<String, Integer> holders = new HashMap<>();
  private final int[] workerOf;
  private final int[] hosted;
  private final Edges.Builder[] inner;
  private final double numbersPerNode;
  private final byte[] network;
  private final byte[] recipe;
  private int cutEdges;

  Placement(Run run, NodeGroups groups, List<Member> members) {
    this.run = run;
    this.groups = groups;
    int workers = members.size();
    for (int workerIndex = 0; workerIndex < workers; workerIndex++) {
      for (String site : members.get(workerIndex).sites()) {
        holders.put(site, workerIndex);
      }
    }
    workerOf = assign(workers);
    numbersPerNode = run.numbersPerNode();
    network = network(run);
    Encoder out = new Encoder();
    if (!run.timeline().changes()
        && run.problem().provenance() instanceof L1Quadratic.Recipe drawn) {
      drawn.write(out);
    }
    recipe = out.toBytes();
    hosted = new int[workers];
    int[] rank = new int[workerOf.length];
    for (int i = 0; i < workerOf.length; i++) {
      rank[i] = hosted[workerOf[i]]++;
    }
    inner = new Edges.Builder[workers];
    Arrays.setAll(inner, workerIndex -> Edges.builder());
    Edges union = run.union();
    for (int e = 0; e < union.size(); e++) {
      int i = union.from(e);
      int j = union.to(e);
      if (workerOf[i] == workerOf[j]) {
        inner[workerOf[i]].add(rank[i], rank[j]);
      } else {
        cutEdges++;
      }
    }
  }

  private int[] assign(int workers) {
    if (!holders.isEmpty()) {
      return run.problem().nodes().stream()
          .mapToInt(node -> Objects.requireNonNull(holders.get(node.id())))
          .toArray();
    }
    int[] parts = Partition.of(run.nodes(), run.union(), Math.min(workers, run.nodes()));
    return keepsReadings() ? inWholeGroups(parts, workers) : parts;
  }

  /** Lines the groups up by the part in which their middle node lies, and deals equal stretches. */
  private int[] inWholeGroups(int[] parts, int workers) {
    double[] place = new double[groups.count()];
    for (int group = 0; group < place.length; group++) {
      int[] own = Arrays.stream(groups.members(group)).map(node -> parts[node]).sorted().toArray();
      place[group] =
          own.length == 0
              ? 0
              : own[own.length / 2] + Arrays.stream(own).average().orElseThrow() / workers;
    }
    List<Integer> line =
        IntStream.range(0, place.length)
            .boxed()
            .sorted(Comparator.comparingDouble(group -> place[group]))
            .toList();
    int[] assigned = new int[parts.length];
    for (int k = 0; k < place.length; k++) {
      for (int node : groups.members(line.get(k))) {
        assigned[node] = k * workers / place.length;
      }
    }
    return assigned;
  }

  private static byte[] network(Run run) {
    Encoder out = new Encoder();
    Optional<LinkRule> rule = run.plan().linkRule();
    if (rule.isEmpty()
        || run.timeline().changes()
        || !ScheduleCodec.write(run.spec().schedule(), out)) {
      return new byte[0];
    }
    Portable.writeNamed(rule.get(), out);
    return out.toBytes();
  }

  /** Whether the workers keep their nodes' readings, and answer for whole groups. */
  private boolean keepsReadings() {
    return groups.count() > 1 && holders.isEmpty();
  }

  /** Whether each worker announces the links of its own nodes. */
  boolean schedulesOnWorkers() {
    return network.length > 0;
  }

  NodeGroups groups() {
    return groups;
  }

  int workerIndex(int node) {
    return workerOf[node];
  }

  /** Returns the indices of the workers that have nodes. */
  int[] busyWorkers() {
    return IntStream.range(0, hosted.length)
        .filter(workerIndex -> hosted[workerIndex] > 0)
        .toArray();
  }

  int cutEdges() {
    return cutEdges;
  }

  Wire.Workload workload(int workerIndex) {
    return new Wire.Workload(
        workerOf.length, hosted[workerIndex], run.spec().engine().threads(), numbersPerNode);
  }

  /** Gives all that one worker needs to start its nodes, and nothing of the others' problems. */
  void ship(int workerIndex, @Nullable Checkpoint from, Consumer<Setup> link) {
    int[] own =
        IntStream.range(0, workerOf.length).filter(i -> workerOf[i] == workerIndex).toArray();
    link.accept(
        new Setup.Layout(
            Methods.address(run.spec().method()),
            workerOf,
            inner[workerIndex].build(),
            keepsReadings() ? Arrays.stream(own).map(groups::groupOf).toArray() : new int[0],
            network,
            recipe,
            run.briefing()));
    for (int i : own) {
      LocalProblem problem = run.timeline().held(i, from == null ? 0 : from.round());
      link.accept(
          new Setup.Node(
              i,
              problem.id(),
              holders.isEmpty() && recipe.length == 0 ? problem : null,
              run.start(i),
              run.plan().parameters(i),
              run.overlap(i),
              from == null ? null : from.nodes()[i]));
    }
  }
}
