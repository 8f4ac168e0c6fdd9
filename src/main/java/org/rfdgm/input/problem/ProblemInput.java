package org.rfdgm.input.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.change.Timeline;
import org.rfdgm.input.config.Section;
import org.rfdgm.network.Edges;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Holders;

/**
 * A {@code problem} block, read in two steps: the network needs the nodes that the problem names,
 * and the problem then needs the nodes that the network has.
 */
@Internal
public final class ProblemInput {
  private interface Reader {
    ProblemKind read(Section problem, long seed, @Nullable Holders sites, List<String> notes);
  }

  private static final Map<String, Reader> KINDS = new LinkedHashMap<>();

  static {
    KINDS.put("l1-quadratic", (problem, seed, sites, notes) -> new GeneratedInput(problem, seed));
    KINDS.put("explicit", (problem, seed, sites, notes) -> new ExplicitInput(problem));
    KINDS.put(
        "table", (problem, seed, sites, notes) -> new TableInput(problem, seed, sites, notes));
    KINDS.put("coupled", (problem, seed, sites, notes) -> new CoupledInput(problem));
    KINDS.put("dispatch", (problem, seed, sites, notes) -> new DispatchInput(problem, notes));
    KINDS.put("partitioned", (problem, seed, sites, notes) -> new PartitionedInput(problem));
    KINDS.put("dc-opf", (problem, seed, sites, notes) -> new DcOpfInput(problem, notes));
  }

  private final ProblemKind kind;
  private final StartInput start;

  private ProblemInput(ProblemKind kind, StartInput start) {
    this.kind = kind;
    this.start = start;
  }

  /** The {@code sites} are null unless the run has workers. */
  public static ProblemInput read(
      Section problem, long seed, @Nullable Holders sites, List<String> notes) {
    Reader reader = Objects.requireNonNull(KINDS.get(problem.kind(KINDS.keySet())));
    StartInput start = StartInput.read(problem, seed);
    return new ProblemInput(reader.read(problem, seed, sites, notes), start);
  }

  /**
   * Returns the ids that the problem names, in node order, or null to leave that to the network.
   */
  public @Nullable List<String> ids() {
    return kind.ids();
  }

  /** Says, without reading any file, whether each node holds only its own variables. */
  public static boolean isPartitioned(Section problem) {
    return problem.has("kind")
        && Stream.of("partitioned", "dc-opf").anyMatch(problem.get("kind")::is);
  }

  /** Returns what links the {@link #ids()} that share a variable; null unless it is partitioned. */
  public @Nullable Supplier<Edges> links() {
    return kind.links();
  }

  /** Says whether a network may name nodes beyond {@link #ids()}. */
  public boolean allowsOtherNodes() {
    return kind.allowsOtherNodes();
  }

  /** Estimates the heap that a run takes for each node, besides its links and its rows. */
  public double bytesPerNode() {
    return kind.bytesPerNode();
  }

  /** Returns the problem on the network's nodes, and notes what it holds. */
  public Problem on(List<String> ids, List<String> notes) {
    return start.applyTo(kind.on(ids, notes));
  }

  /**
   * Refuses changes to the problem of {@link #on} that leave the last stage's nodes without an
   * optimum, where their data can show that.
   */
  public void requireOptimumAtEnd(Problem changing, List<String> notes) {
    Timeline timeline = Timeline.of(changing);
    int round = timeline.start(timeline.stages() - 1);
    int[] members =
        IntStream.range(0, changing.size()).filter(i -> timeline.isPresent(i, round)).toArray();
    if (members.length < changing.size()) {
      try {
        kind.requireOptimumAmong(members, notes);
      } catch (BadInputException e) {
        throw e.at("with the nodes that are present from round " + round + " on");
      }
    }
  }
}
