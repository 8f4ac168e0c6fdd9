package org.rfdgm.cluster;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Site;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Partition;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Run;

/**
 * Which worker hosts which node, so that few edges run between workers, or as the sites dictate.
 */
final class Placement {
  private final Run run;
  private final int[] workerOf;
  private final int[] hosted;
  private final Edges.Builder[] inner;
  private final double numbersPerNode;
  private final Set<String> sites;
  private int cutEdges;

  Placement(Run run, List<Member> members) {
    this.run = run;
    int workers = members.size();
    Edges union = run.union();
    workerOf = Partition.of(run.nodes(), union, Math.min(workers, run.nodes()));
    Map<String, Integer> holders = new HashMap<>();
    for (int workerIndex = 0; workerIndex < workers; workerIndex++) {
      for (String site : members.get(workerIndex).sites()) {
        holders.put(site, workerIndex);
      }
    }
    sites = holders.keySet();
    for (int i = 0; i < workerOf.length && !sites.isEmpty(); i++) {
      workerOf[i] = holders.getOrDefault(run.problem().nodes().get(i).id(), workerOf[i]);
    }
    numbersPerNode = run.numbersPerNode();
    hosted = new int[workers];
    int[] rank = new int[workerOf.length];
    for (int i = 0; i < workerOf.length; i++) {
      rank[i] = hosted[workerOf[i]]++;
    }
    inner = new Edges.Builder[workers];
    Arrays.setAll(inner, workerIndex -> Edges.builder());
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

  int workerIndex(int node) {
    return workerOf[node];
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
    link.accept(
        new Setup.Layout(
            Methods.address(run.spec().method()), workerOf, inner[workerIndex].build()));
    for (int i = 0; i < workerOf.length; i++) {
      if (workerOf[i] == workerIndex) {
        byte[] saved = from == null ? null : from.nodes()[i];
        Site site = run.site(i);
        String id = site.problem().id();
        double[] start = site.start();
        boolean atOrigin = Arrays.equals(start, new double[start.length]);
        link.accept(
            new Setup.Node(
                i,
                id,
                sites.contains(id) ? null : site.problem(),
                atOrigin ? new double[0] : start,
                site.parameters(),
                saved));
      }
    }
  }
}
