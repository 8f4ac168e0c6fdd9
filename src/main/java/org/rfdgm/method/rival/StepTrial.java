package org.rfdgm.method.rival;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.rfdgm.method.Links;
import org.rfdgm.method.Method;
import org.rfdgm.method.Method.LinkCondition;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.network.Adjacency;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Seeds;

/**
 * Finds out which steps of a method a network bears, by running the method on it with a parabola (x
 * − c_i)²/2 at every node. The known bounds are far too small to use, and no function of the mixing
 * rate alone fits: a ring whose links take turns bears far less than a random graph that mixes as
 * slowly. Messages are lost and late only for a method that is made for that.
 */
final class StepTrial {
  private static final int MOST_HALVINGS = 12;
  private static final int MOST_ROUNDS = 20_000;

  /** Nodes and links visited in one trial: about a second's work. */
  private static final long WORK = 5_000_000;

  /** Growing or shrinking by this factor settles a trial early. */
  private static final double DECISIVE = 1e3;

  private record Message(int from, int round, double weight, double[] values) {}

  private final Setting setting;
  private final Plan plan;
  private final Transmission transmission;
  private final NodeState[] nodes;
  private final double optimum;
  private final Neighbors neighbors = new Neighbors();

  /** By the round of arrival, times the number of nodes, plus the receiver. */
  private final Map<Long, List<Message>> underWay = new HashMap<>();

  /** Returns the plan for the given step or, if that is NaN, for the {@link #safeStep} over L. */
  static Plan plan(
      Method method, Setting setting, double given, double largest, DoubleFunction<Plan> plans) {
    return plans.apply(
        Double.isNaN(given)
            ? safeStep(method, setting, largest, plans)
                / StepScale.largestCurvature(setting.problem())
            : given);
  }

  /**
   * Halves a step, given as a multiple of 1/L, until twice that step is stable.
   *
   * @param plans gives the method's plan for a step, on objectives with L = 1
   */
  static double safeStep(
      Method method, Setting setting, double largest, DoubleFunction<Plan> plans) {
    double step = largest;
    for (int k = 0; k < MOST_HALVINGS; k++) {
      if (new StepTrial(method, setting, plans.apply(2 * step)).stable()) {
        break;
      }
      step /= 2;
    }
    return step;
  }

  private StepTrial(Method method, Setting setting, Plan plan) {
    this.setting = setting;
    this.plan = plan;
    transmission =
        method.bears().contains(LinkCondition.LOSS)
            ? setting.schedule().transmission()
            : Transmission.PERFECT;
    nodes = new NodeState[setting.problem().size()];
    Random random = Seeds.stream(setting.seed(), "diging-trial", 0);
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      double center = random.nextGaussian();
      Term parabola = Terms.quadratic(new double[][] {{0.5}}, new double[] {-center}, 0);
      LocalProblem problem = new LocalProblem("trial", 1, List.of(parabola), List.of());
      nodes[i] = method.start(new Site(i, problem, new double[] {center}, plan.parameters(i)));
      sum += center;
    }
    optimum = sum / nodes.length;
  }

  private boolean stable() {
    if (nodes.length == 1) {
      return true;
    }
    List<Double> errors = new ArrayList<>(List.of(error()));
    long work = 0;
    for (int round = 0; round < MOST_ROUNDS && (work < WORK || round < 2); round++) {
      Cancellation.check();
      Edges edges = setting.schedule().edges(round);
      play(round, edges);
      work += nodes.length + edges.size();
      double error = error();
      if (!(error > errors.get(0) / DECISIVE && error < errors.get(0) * DECISIVE)) {
        return error < errors.get(0);
      }
      errors.add(error);
    }
    return errors.get(errors.size() - 1) <= errors.get(errors.size() / 2);
  }

  private double error() {
    double squares = 0;
    for (NodeState node : nodes) {
      squares += (node.x()[0] - optimum) * (node.x()[0] - optimum);
    }
    return Math.sqrt(squares);
  }

  private void play(int round, Edges edges) {
    Adjacency out = edges.adjacency(nodes.length);
    Adjacency in = edges.directed() ? edges.reversed().adjacency(nodes.length) : out;
    int links = out.neighbors().length;
    Links outgoing = new Links(new int[links], out.neighbors(), new double[links]);
    double[][] none = {};
    for (int i = 0; i < nodes.length; i++) {
      neighbors.show(round, outgoing, none, out.start()[i], out.degree(i));
      for (int k = 0; k < out.degree(i); k++) {
        int to = neighbors.index(k);
        double weight = plan.weight(i, out.degree(i), to, in.degree(to), 1);
        Message message = new Message(i, round, weight, nodes[i].send(neighbors, k));
        int lateness = transmission.lateness(i, to, round);
        if (lateness != Transmission.LOST) {
          underWay.computeIfAbsent(key(round + lateness, to), k2 -> new ArrayList<>()).add(message);
        }
      }
    }
    for (int i = 0; i < nodes.length; i++) {
      neighbors.show(round, outgoing, none, out.start()[i], out.degree(i));
      List<Message> heard = underWay.remove(key(round, i));
      if (heard != null) {
        show(heard);
        nodes[i].receive(neighbors);
      } else if (out.degree(i) > 0) {
        show(new ArrayList<>());
        nodes[i].receiveNothing(neighbors);
      } else {
        nodes[i].idle(round, round + 1);
      }
    }
  }

  private void show(List<Message> heard) {
    heard.sort(Comparator.comparingInt(Message::from));
    int size = heard.size();
    Links links = new Links(new int[size], new int[size], new double[size]);
    double[][] inbox = new double[size][];
    for (int k = 0; k < size; k++) {
      links.offsets()[k] = heard.get(k).round();
      links.neighbors()[k] = heard.get(k).from();
      links.weights()[k] = heard.get(k).weight();
      inbox[k] = heard.get(k).values();
    }
    neighbors.showHeard(0, links, inbox, 0, size);
  }

  private long key(int round, int node) {
    return (long) round * nodes.length + node;
  }
}
