package org.rfdgm.change;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.problem.Changes;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Seeds;
import org.rfdgm.util.Text;

/** Which nodes are present in each round. */
final class Presence {
  private record Due(long round, int node) {}

  /** For each node, the rounds in which it leaves and joins in turn. It leaves first. */
  private final int[][] moves;

  private final int[] counts;

  Presence(
      int nodes,
      List<Changes.Move> listed,
      ToIntFunction<Changes.Event> index,
      Changes.@Nullable Churn churn) {
    moves = new int[nodes][];
    Arrays.fill(moves, new int[0]);
    counts = new int[nodes];
    listed.forEach(move -> add(index.applyAsInt(move), move));
    if (churn != null) {
      draw(churn);
    }
  }

  private void add(int node, Changes.Move move) {
    if (counts[node] == 0 && move.joins()) {
      append(node, -1);
    }
    String who = "node " + Text.quote(move.id());
    if (counts[node] > 0 && moves[node][counts[node] - 1] == move.round()) {
      throw new BadInputException(who + " is named twice in round " + move.round());
    }
    if (move.joins() != isAway(node)) {
      throw new BadInputException(
          "%s cannot %s in round %s, since it has been %s from round %s on"
              .formatted(
                  who,
                  move.joins() ? "join" : "leave",
                  move.round(),
                  move.joins() ? "present" : "absent",
                  moves[node][counts[node] - 1]));
    }
    append(node, move.round());
  }

  private boolean isAway(int node) {
    return counts[node] % 2 == 1;
  }

  private void append(int node, int round) {
    if (counts[node] == moves[node].length) {
      moves[node] = Arrays.copyOf(moves[node], 2 * counts[node] + 2);
    }
    moves[node][counts[node]++] = round;
  }

  private void draw(Changes.Churn churn) {
    PriorityQueue<Due> due =
        new PriorityQueue<>(Comparator.comparingLong(Due::round).thenComparingInt(Due::node));
    IntStream.range(0, counts.length)
        .filter(node -> counts[node] == 0)
        .forEach(node -> due.add(after(0, node, churn)));
    int present = due.size();
    for (int drawn = 0; !due.isEmpty() && due.element().round() <= churn.until(); drawn++) {
      Cancellation.check();
      if (drawn > Changes.MOST_STAGES) {
        throw new BadInputException(
            "nodes would leave and join more than "
                + Text.count(Changes.MOST_STAGES, "time")
                + "; lower the rates, or end them sooner");
      }
      Due next = due.remove();
      if (isAway(next.node()) || present > 1) {
        present += isAway(next.node()) ? 1 : -1;
        append(next.node(), (int) next.round());
      }
      due.add(after(next.round(), next.node(), churn));
    }
  }

  /** Draws a node's next move, after a geometric number of rounds. */
  private Due after(long round, int node, Changes.Churn churn) {
    double rate = isAway(node) ? churn.join() : churn.leave();
    double draw = Seeds.uniform(churn.seed(), "churn", node, round);
    double wait = rate == 0 ? Integer.MAX_VALUE : StrictMath.log1p(-draw) / StrictMath.log1p(-rate);
    return new Due(round + 1 + (long) Math.min(wait, Integer.MAX_VALUE), node);
  }

  /** Returns every round in which a node moves, with repeats. */
  IntStream rounds() {
    return IntStream.range(0, counts.length)
        .flatMap(node -> Arrays.stream(moves[node], 0, counts[node]));
  }

  void write(Encoder out) {
    for (int node = 0; node < counts.length; node++) {
      out.writeInts(Arrays.copyOf(moves[node], counts[node]));
    }
  }

  boolean has(int node, int round) {
    return movesBy(node, round) % 2 == 0;
  }

  /** Returns the latest round up to this one in which a node was present, or 0 if there is none. */
  int lastSeen(int node, int round) {
    int made = movesBy(node, round);
    return made % 2 == 0 ? round : Math.max(0, moves[node][made - 1] - 1);
  }

  private int movesBy(int node, int round) {
    int found = Arrays.binarySearch(moves[node], 0, counts[node], round);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
