package org.rfdgm.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.problem.Changes;
import org.rfdgm.problem.CoupledProblem;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * The stages that a problem's {@link Changes} make, whatever their source. A problem without
 * changes has one. Every answer depends on the round alone, and any thread may ask.
 *
 * <p>A change in round r comes after the readings of r finished rounds, which so end the stage
 * before it.
 */
@Internal
public final class Timeline {
  private static final int NODES_NAMED = 4;
  private static final int STAGES_SAMPLED = 32;

  private final Problem given;
  private final Presence presence;
  private final @Nullable StreamWindow stream;
  private final Map<Integer, NavigableMap<Integer, LocalProblem>> replaced = new TreeMap<>();

  /** Each stage's first round. */
  private final int[] starts;

  /** The rounds in which a node leaves or joins. */
  private final int[] moves;

  /** Whether each node holds a share of common limits, which depends on the number of nodes. */
  private final boolean sharesLimits;

  /** Throws {@link BadInputException} if the changes do not fit the problem. */
  public static Timeline of(Problem problem) {
    return problem.derived(Timeline.class, Timeline::new);
  }

  private Timeline(Problem given) {
    this.given = given;
    Changes changes = given.changes();
    List<Changes.Event> events = changes.events();
    Map<String, Integer> positions = new HashMap<>();
    for (int i = 0; !events.isEmpty() && i < given.size(); i++) {
      positions.put(given.nodes().get(i).id(), i);
    }
    List<Changes.Move> listed = new ArrayList<>();
    for (Changes.Event event : events) {
      if (event instanceof Changes.Replacement replacement) {
        add(position(event, positions), replacement);
      } else {
        listed.add((Changes.Move) event);
      }
    }
    presence =
        new Presence(given.size(), listed, event -> position(event, positions), changes.churned());
    Changes.Stream streamed = changes.streamed();
    stream = streamed == null ? null : new StreamWindow(streamed, given);
    moves = presence.rounds().filter(round -> round >= 0).sorted().distinct().toArray();
    starts =
        List.of(
                IntStream.of(0),
                Arrays.stream(moves),
                events.stream().mapToInt(Changes.Event::round),
                stream == null ? IntStream.empty() : stream.rounds())
            .stream()
            .flatMapToInt(rounds -> rounds)
            .sorted()
            .distinct()
            .toArray();
    if (given.partitioned() && hasAbsences()) {
      throw new BadInputException(
          "nodes cannot leave or join a partitioned problem, since its variables would leave with them; give such a node another objective and other constraints");
    }
    sharesLimits = CoupledProblem.sharesLimits(given);
    IntStream.concat(IntStream.of(0), listed.stream().mapToInt(Changes.Move::round))
        .filter(round -> IntStream.range(0, given.size()).noneMatch(i -> presence.has(i, round)))
        .findFirst()
        .ifPresent(
            round -> {
              throw new BadInputException("no node is present in round " + round);
            });
  }

  private static int position(Changes.Event event, Map<String, Integer> positions) {
    Integer position = positions.get(event.id());
    if (position == null) {
      throw new BadInputException(
          "the change in round %s names %s, which is no node of the problem"
              .formatted(event.round(), Text.quote(event.id())));
    }
    return position;
  }

  private void add(int node, Changes.Replacement replacement) {
    LocalProblem problem;
    try {
      problem = replacement.inPlaceOf(given.nodes().get(node));
    } catch (BadInputException e) {
      throw e.at("the change in round " + replacement.round());
    }
    if (replaced.computeIfAbsent(node, key -> new TreeMap<>()).put(replacement.round(), problem)
        != null) {
      throw new BadInputException(
          "node "
              + Text.quote(replacement.id())
              + " gets two problems in round "
              + replacement.round());
    }
  }

  /** Whether the problem has changes, even if chance has drawn none. */
  public boolean changes() {
    return !given.changes().isEmpty();
  }

  /** Whether any node is ever absent. */
  public boolean hasAbsences() {
    return moves.length > 0;
  }

  /** Whether the nodes that stay are told their new share of common limits when one moves. */
  public boolean dealsLimitsAnew() {
    return sharesLimits && hasAbsences();
  }

  public int stages() {
    return starts.length;
  }

  /** Returns a stage's first round. */
  public int start(int stage) {
    return starts[stage];
  }

  /** Returns the index of the stage that holds a round. */
  public int indexAt(int round) {
    int found = Arrays.binarySearch(starts, round);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the index of the stage to which the readings of so many finished rounds belong. */
  public int indexAfter(int rounds) {
    return indexAt(Math.max(0, rounds - 1));
  }

  /** Returns the first round after this one in which something changes, or the largest int. */
  public int nextChange(int round) {
    int next = indexAt(round) + 1;
    return next < starts.length ? starts[next] : Integer.MAX_VALUE;
  }

  public boolean isPresent(int node, int round) {
    return presence.has(node, round);
  }

  /** Whether a node leaves or joins in a round. */
  public boolean movesIn(int round) {
    return Arrays.binarySearch(moves, round) >= 0;
  }

  /**
   * Returns what the nodes learn before a stretch of rounds within one stage. An empty one begins
   * no stage.
   */
  public List<NodeChange> changesBefore(int round, int end) {
    int index = indexAt(round);
    if (index == 0 || end == round || starts[index] != round) {
      return List.of();
    }
    Stage stage = stage(index);
    List<NodeChange> found = new ArrayList<>();
    for (int k = 0; k < stage.members().length; k++) {
      int node = stage.members()[k];
      boolean joins = !presence.has(node, round - 1);
      boolean renewed = renews(node, round);
      if (joins || renewed) {
        found.add(new NodeChange(node, joins, renewed ? stage.problem().nodes().get(k) : null));
      }
    }
    return found;
  }

  /** Whether a node that is present in a round may have another problem than when it last was. */
  private boolean renews(int node, int round) {
    NavigableMap<Integer, LocalProblem> own = replaced.get(node);
    int before = presence.lastSeen(node, round - 1);
    Integer replacedIn = own == null ? null : own.floorKey(round);
    boolean changed =
        replacedIn != null ? replacedIn > before : stream != null && stream.advances(before, round);
    return changed || (sharesLimits && movesIn(round));
  }

  public Stage stage(int index) {
    int round = starts[index];
    int[] members = IntStream.range(0, given.size()).filter(i -> presence.has(i, round)).toArray();
    Problem all = stream == null ? given : stream.at(round);
    if (members.length == all.size()
        && replaced.values().stream().allMatch(own -> own.firstKey() > round)) {
      return new Stage(index, round, members, all);
    }
    List<LocalProblem> nodes = Arrays.stream(members).mapToObj(i -> own(i, round, all)).toList();
    Problem present = all.withNodes(CoupledProblem.regrouped(nodes));
    return new Stage(index, round, members, present.with(all.provenance().among(members)));
  }

  /** Returns all stages if they are few, and else some from the first to the last. */
  public Stream<Stage> sample() {
    int count = Math.min(stages(), STAGES_SAMPLED);
    return IntStream.range(0, count)
        .mapToObj(k -> stage((int) ((stages() - 1L) * k / Math.max(1, count - 1))));
  }

  /** Writes what tells these changes from others, short of building every stage of a stream. */
  public void identify(Consumer<Consumer<Encoder>> hash) {
    hash.accept(out -> out.writeInts(starts));
    hash.accept(presence::write);
    replaced.values().forEach(own -> own.values().forEach(node -> hash.accept(node::write)));
    if (stream != null) {
      sample().forEach(stage -> stage.problem().nodes().forEach(node -> hash.accept(node::write)));
    }
  }

  /** Returns the problems that single nodes are given. */
  public Stream<LocalProblem> replacements() {
    return replaced.values().stream().flatMap(own -> own.values().stream());
  }

  /** Says in words which nodes leave, join or are given a problem at the start of a stage. */
  public String events(int stage) {
    int round = starts[stage];
    List<String> parts = new ArrayList<>();
    name("leaving", i -> presence.has(i, round - 1) && !presence.has(i, round), parts);
    name("joining", i -> !presence.has(i, round - 1) && presence.has(i, round), parts);
    name("new problem", i -> replaced.containsKey(i) && replaced.get(i).containsKey(round), parts);
    return String.join("; ", parts);
  }

  private void name(String event, IntPredicate affected, List<String> parts) {
    int[] nodes = IntStream.range(0, given.size()).filter(affected).toArray();
    if (nodes.length > NODES_NAMED) {
      parts.add(event + ": " + Text.count(nodes.length, "node"));
    } else if (nodes.length > 0) {
      parts.add(
          event
              + ": "
              + Arrays.stream(nodes)
                  .mapToObj(i -> given.nodes().get(i).id())
                  .collect(Collectors.joining(", ")));
    }
  }

  /** Returns the problem that a node holds after so many rounds. An absent one learns nothing. */
  public LocalProblem held(int node, int rounds) {
    int round = presence.lastSeen(node, Math.max(0, rounds - 1));
    if (sharesLimits && hasAbsences() && presence.has(node, round)) {
      Stage stage = stage(indexAt(round));
      return stage.problem().nodes().get(stage.position(node));
    }
    return own(node, round, stream == null ? given : stream.at(round));
  }

  private LocalProblem own(int node, int round, Problem otherwise) {
    NavigableMap<Integer, LocalProblem> own = replaced.get(node);
    Map.Entry<Integer, LocalProblem> latest = own == null ? null : own.floorEntry(round);
    return latest == null ? otherwise.nodes().get(node) : latest.getValue();
  }
}
