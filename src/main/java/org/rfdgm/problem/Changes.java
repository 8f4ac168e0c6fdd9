package org.rfdgm.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Require;
import org.rfdgm.util.Text;

/**
 * How a problem changes during a run. Each round in which something changes begins a stage, which
 * is an ordinary problem on the nodes that are present. Immutable: each call returns new changes.
 *
 * <pre>{@code
 * Problem changing = problem.withChanges(Changes.none().leave(150, "a").join(400, "a"));
 * }</pre>
 */
public final class Changes {
  /** A run keeps a few numbers for each stage. */
  @Internal public static final int MOST_STAGES = 5_000_000;

  private static final Changes NONE = new Changes(null, null, null);

  /** Something that happens to one node, before the exchange of a round. */
  @Internal
  public sealed interface Event {
    int round();

    String id();
  }

  /** A node joins or leaves. */
  @Internal
  public record Move(int round, String id, boolean joins) implements Event {}

  /** A node gets another problem, which is made to take the place of its first. */
  @Internal
  public record Replacement(int round, String id, UnaryOperator<LocalProblem> maker)
      implements Event {
    public LocalProblem inPlaceOf(LocalProblem first) {
      return maker.apply(first);
    }
  }

  /** See {@link Changes#stream}. */
  @Internal
  public record Stream(int stages, int rounds, IntFunction<Problem> problems) {}

  /** See {@link Changes#churn}. */
  @Internal
  public record Churn(double leave, double join, int until, long seed) {}

  /** A list that grows without being copied. */
  private record Chain(Event latest, @Nullable Chain earlier) {}

  private final @Nullable Chain events;
  private final @Nullable Stream stream;
  private final @Nullable Churn churn;

  private Changes(@Nullable Chain events, @Nullable Stream stream, @Nullable Churn churn) {
    this.events = events;
    this.stream = stream;
    this.churn = churn;
  }

  /** Returns no changes, to which the other methods add. */
  public static Changes none() {
    return NONE;
  }

  /** Lets nodes leave without a word. They keep their state, and do nothing while they are away. */
  public Changes leave(int round, String... ids) {
    return moving(round, ids, false);
  }

  /** Lets nodes join. One that joins before it has left is absent from the start. */
  public Changes join(int round, String... ids) {
    return moving(round, ids, true);
  }

  /** Gives the node with this problem's id that problem for good, whatever a stream holds. */
  public Changes replace(int round, LocalProblem node) {
    return and(new Replacement(round, node.id(), first -> fitted(node, first)));
  }

  /** Does the same for a node of a {@link CoupledProblem}. */
  public Changes replace(int round, CoupledNode node) {
    return and(new Replacement(round, node.id(), first -> fitted(node, first)));
  }

  private static LocalProblem fitted(LocalProblem node, LocalProblem first) {
    if (PriceTerm.of(first) != null) {
      throw new BadInputException(
          "the problem is coupled, so give node " + Text.quote(node.id()) + " as a CoupledNode");
    }
    requireDimension(node.id(), node.dimension(), first.dimension());
    return first.holdsAll() ? node : node.holding(first.variables());
  }

  private static LocalProblem fitted(CoupledNode node, LocalProblem first) {
    PriceTerm term = PriceTerm.of(first);
    if (term == null) {
      throw new BadInputException(
          "the problem is not coupled, so give node "
              + Text.quote(node.id())
              + " as a LocalProblem");
    }
    requireDimension(node.id(), node.dimension(), term.node().dimension());
    return term.with(node).asProblem();
  }

  private static void requireDimension(String id, int found, int before) {
    if (found != before) {
      throw new BadInputException(
          "node %s must keep its %s, but gets %s"
              .formatted(Text.quote(id), Text.count(before, "variable"), found));
    }
  }

  /**
   * Gives all nodes new problems at regular times, from round 0 on. The last ones stay until the
   * run stops. Only a few stages are held in memory at once.
   *
   * @param rounds how long each of them lasts
   * @param problems returns a stage's problem, with the same nodes and variables each time. The
   *     result must depend on the stage alone: stages are asked for more than once and out of order
   */
  public Changes stream(int stages, int rounds, IntFunction<Problem> problems) {
    Require.that(
        stages >= 1 && stages <= MOST_STAGES, "stages", "from 1 to " + MOST_STAGES, stages);
    Require.that(rounds >= 1, "rounds", "at least 1", rounds);
    requireRound("the last stage's first round", (stages - 1L) * rounds);
    return new Changes(events, new Stream(stages, rounds, Objects.requireNonNull(problems)), churn);
  }

  /**
   * Lets nodes leave and return at random, except those that {@link #leave} or {@link #join} name.
   * The last of them never leaves.
   *
   * @param leave the chance in each round that a node which is present leaves
   * @param join the chance in each round that an absent one returns
   * @param until the last round in which that can happen
   */
  public Changes churn(double leave, double join, int until, long seed) {
    Require.that(leave >= 0 && leave <= 1, "leave", "from 0 to 1", leave);
    Require.that(join >= 0 && join <= 1, "join", "from 0 to 1", join);
    requireRound("until", until);
    return new Changes(events, stream, new Churn(leave, join, until, seed));
  }

  private Changes moving(int round, String[] ids, boolean joins) {
    Changes all = this;
    for (String id : ids) {
      all = all.and(new Move(round, Objects.requireNonNull(id), joins));
    }
    return all;
  }

  private Changes and(Event event) {
    requireRound("round", event.round());
    return new Changes(new Chain(event, events), stream, churn);
  }

  private static void requireRound(String name, long round) {
    Require.that(
        round >= 0 && round < Limits.ROUNDS,
        name,
        "at least 0 and below " + Limits.ROUNDS,
        (double) round);
  }

  @Internal
  public boolean isEmpty() {
    return events == null && stream == null && churn == null;
  }

  /** Returns the events by round, and within one in the order in which they were given. */
  @Internal
  public List<Event> events() {
    List<Event> all = new ArrayList<>();
    for (Chain link = events; link != null; link = link.earlier()) {
      all.add(link.latest());
    }
    Collections.reverse(all);
    all.sort(Comparator.comparingInt(Event::round));
    return all;
  }

  @Internal
  public @Nullable Stream streamed() {
    return stream;
  }

  @Internal
  public @Nullable Churn churned() {
    return churn;
  }
}
