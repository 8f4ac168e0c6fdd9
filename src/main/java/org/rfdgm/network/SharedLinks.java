package org.rfdgm.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rfdgm.coupled.Sharing;
import org.rfdgm.graph.Adjacency;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/** The links that a partitioned problem can use: those whose ends hold a variable in common. */
@Internal
public final class SharedLinks {
  private SharedLinks() {}

  /** Returns a link for every two nodes that share a variable. */
  public static Edges of(Problem problem) {
    Sharing sharing = Sharing.of(problem);
    Edges.Builder edges = Edges.builder();
    int[] linkedTo = new int[problem.size()];
    long count = 0;
    for (int i = 0; i < problem.size(); i++) {
      Cancellation.check();
      LocalProblem node = problem.nodes().get(i);
      for (int k = 0; k < node.dimension(); k++) {
        for (int j : sharing.holders(node.variable(k))) {
          if (j < i && linkedTo[j] != i) {
            linkedTo[j] = i;
            edges.add(j, i);
            count++;
          }
        }
      }
      Limits.require("links between nodes that share a variable", count, Limits.EDGES);
    }
    return edges.build();
  }

  /** Returns a schedule without the links that would carry nothing. */
  public static Schedule within(Schedule schedule, Problem problem) {
    Sharing sharing = Sharing.of(problem);
    Edges union = schedule.union();
    Edges used = union.filter(e -> sharing.common(union.from(e), union.to(e)).length > 0);
    return used.size() == union.size() ? schedule : new Restricted(schedule, used);
  }

  /** Refuses links over which the holders of some variable cannot all reach each other. */
  public static void requireReach(Problem problem, Edges union) {
    Sharing sharing = Sharing.of(problem);
    Adjacency links = union.adjacency(problem.size());
    Adjacency back = union.directed() ? union.reversed().adjacency(problem.size()) : links;
    for (int variable = 0; variable < problem.dimension(); variable++) {
      int[] holders = sharing.holders(variable);
      int apart = Math.max(unreached(holders, links), unreached(holders, back));
      if (apart > 0) {
        throw new BadInputException(
            "the variable %s is held by nodes %s and %s, which cannot reach each other through nodes that hold it; link them, or give it to the nodes between them too"
                .formatted(
                    Text.quote(problem.variables().get(variable)),
                    Text.quote(problem.nodes().get(holders[0]).id()),
                    Text.quote(problem.nodes().get(holders[apart]).id())));
      }
    }
  }

  /** Returns the place of a holder that the first does not reach among the holders, or 0. */
  private static int unreached(int[] holders, Adjacency links) {
    boolean[] reached = new boolean[holders.length];
    int[] queue = new int[holders.length];
    reached[0] = true;
    for (int head = 0, tail = 1; head < tail && tail < holders.length; head++) {
      int node = holders[queue[head]];
      // A hub has many neighbors and many variables, so the shorter list is the one to walk.
      for (int other : links.degree(node) < holders.length ? links.of(node) : holders) {
        int at = Arrays.binarySearch(holders, other);
        if (at >= 0 && !reached[at] && linked(links, node, other)) {
          reached[at] = true;
          queue[tail++] = at;
        }
      }
    }
    return IntStream.range(0, holders.length).filter(at -> !reached[at]).findFirst().orElse(0);
  }

  private static boolean linked(Adjacency links, int from, int to) {
    return Arrays.binarySearch(links.neighbors(), links.start()[from], links.start()[from + 1], to)
        >= 0;
  }

  record Restricted(Schedule base, Edges union) implements DerivedSchedule, PortableSchedule {
    Restricted(Decoder in) {
      this(ScheduleCodec.read(in), ScheduleCodec.readEdges(in));
    }

    @Override
    public void write(Encoder out) {
      ScheduleCodec.writeKnown(base, out);
      ScheduleCodec.writeEdges(union, out);
    }

    @Override
    public Edges edges(int round) {
      Edges edges = base.edges(round);
      Adjacency used = union.neighbors(nodes());

      return edges.filter(e -> linked(used, edges.from(e), edges.to(e)));
    }
  }
}
