package org.rfdgm.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.network.Compression;
import org.rfdgm.network.Digraphs;
import org.rfdgm.network.Graph;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * A method that notes each call. Its x depends on every message, its round and its place in the
 * order, so two runs end alike only if all nodes have heard the same.
 */
public class Recording implements Method {
  private final Map<Integer, List<String>> calls = new ConcurrentHashMap<>();

  /** Returns a run of 9 nodes in 3 variables on links with every fault. */
  public static RunSpec onFaultyLinks(boolean directed, int rounds) {
    Graph graph = directed ? Digraphs.random(9, 2.5, 4) : Graphs.random(9, 3, 4);
    Transmission faulty =
        Transmission.seeded(4)
            .withLoss(0.3)
            .withDelay(5)
            .withNoise(0.01)
            .withCompression(Compression.qsgd(8));
    return RunSpec.of(
        Problem.l1Quadratic(9, 3, 4),
        Schedules.withTransmission(Schedules.cyclic(graph, 5, 4), faulty),
        new Recording(),
        new Stop(rounds, 0, null));
  }

  public List<String> calls(int node) {
    return calls.computeIfAbsent(node, key -> new ArrayList<>());
  }

  @Override
  public String name() {
    return "recording";
  }

  @Override
  public Set<LinkCondition> bears() {
    return EnumSet.allOf(LinkCondition.class);
  }

  @Override
  public NodeState start(Site site) {
    double[] x = new double[site.dimension()];
    Arrays.setAll(x, e -> site.index() + e);
    return new State(calls(site.index()), x);
  }

  private record State(List<String> calls, double[] x) implements NodeState {
    @Override
    public double[] send(Neighbors neighbors, int k) {
      calls.add(neighbors.round() + ": send to " + neighbors.index(k));
      return x.clone();
    }

    @Override
    public void receive(Neighbors neighbors) {
      List<String> heard = new ArrayList<>();
      for (int k = 0; k < neighbors.size(); k++) {
        double[] values = neighbors.heard(k);
        heard.add(
            "%s from %d of round %d, weight %s"
                .formatted(
                    Arrays.toString(values),
                    neighbors.index(k),
                    neighbors.sentIn(k),
                    neighbors.weight(k)));
        for (int e = 0; e < x.length; e++) {
          x[e] += neighbors.weight(k) * (values[e] - x[e]) + 1e-3 * (neighbors.sentIn(k) % 7);
        }
      }
      calls.add(neighbors.round() + ": sent " + neighbors.outDegree() + ", heard " + heard);
    }

    @Override
    public void receiveNothing(Neighbors neighbors) {
      receive(neighbors);
    }

    @Override
    public void idle(int from, int to) {
      for (int round = from; round < to; round++) {
        calls.add(round + ": idle");
        x[0] -= 1e-3;
      }
    }

    @Override
    public void save(Encoder out) {
      out.writeDoubles(x);
    }

    @Override
    public void restore(Decoder in) {
      in.readDoubles(x);
    }
  }
}
