package org.rfdgm.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rfdgm.change.Stage;
import org.rfdgm.change.Timeline;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.supervision.NodeGroups;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.network.analysis.Connectivity;
import org.rfdgm.run.Run;
import org.rfdgm.run.StageTrace;
import org.rfdgm.run.Status;
import org.rfdgm.run.Tracking;
import org.rfdgm.run.Verdict;
import org.rfdgm.solver.Feasibility;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Text;

/**
 * Follows a run through its stages, and shows each to the rest of the monitor as an ordinary run on
 * the nodes that are present. A run without changes is shown as it is.
 */
final class StageWatch {
  /**
   * One stage as a run of its own.
   *
   * @param parts the sets of nodes that can reach each other
   * @param earlier the sums over the stages before it
   */
  record Scene(Run run, NodeGroups groups, List<int[]> parts, Tracking earlier) {
    View view(Readings all) {
      Stage stage = run.stage();
      return new View(this, all, stage == null ? all : all.among(groups, stage.members()));
    }

    int index() {
      Stage stage = run.stage();
      return stage == null ? 0 : stage.index();
    }

    boolean isLast() {
      return index() == run.timeline().stages() - 1;
    }

    private StageTrace.Row row(Readings present) {
      return StageTrace.Row.of(run, Objects.requireNonNull(run.stage()), parts.size(), present);
    }
  }

  /** One round's readings: those of all nodes, and those of the nodes that are present. */
  record View(Scene scene, Readings all, Readings present) {}

  private final Run whole;
  private final Timeline timeline;

  // A watchdog may read these from another thread.
  private final List<StageTrace.Row> ended = new ArrayList<>();
  private volatile Scene scene;
  private volatile @Nullable View seen;

  StageWatch(Run whole, NodeGroups groups) {
    this.whole = whole;
    timeline = whole.timeline();
    scene = new Scene(whole, groups, List.of(), Tracking.NONE);
  }

  /** Returns the latest readings of a stage that were judged, or those given if nothing changes. */
  @Nullable View lastSeen(@Nullable Readings all) {
    return timeline.changes() || all == null ? seen : new View(scene, all, all);
  }

  Scene scene() {
    return scene;
  }

  /** Moves on to the stage that the readings belong to, and solves it. */
  View see(Readings all) {
    View view = seen;
    if (view != null && view.all().equals(all)) {
      return view;
    }
    int index = timeline.indexAfter(all.round());
    if (timeline.changes() && (scene.run().stage() == null || scene.index() != index)) {
      Stage stage = timeline.stage(index);
      scene = scene(stage, solve(stage));
    }
    view = scene.view(all);
    seen = timeline.changes() ? view : null;
    return view;
  }

  private @Nullable Reference solve(Stage stage) {
    try {
      Feasibility.requireBoxesMeet(stage.problem());
    } catch (BadInputException e) {
      return Reference.infeasible(stage.problem(), String.valueOf(e.getMessage()));
    }
    if (whole.reference() == null || stage.index() == timeline.stages() - 1) {
      return whole.reference();
    }
    Reference before = scene.run().stage() == null ? null : scene.run().reference();
    return StageOptima.of(whole.problem()).solve(stage, before);
  }

  private Scene scene(Stage stage, @Nullable Reference reference) {
    Run run = whole.at(stage, reference);
    List<int[]> parts;
    if (stage.members().length == whole.nodes()) {
      parts = List.of(stage.members()); // The run would have been refused otherwise.
    } else if (scene.index() == stage.index() - 1
        && !scene.parts().isEmpty()
        && !timeline.movesIn(stage.round())) {
      parts = scene.parts();
    } else {
      parts = Connectivity.components(run.nodes(), stage.among(whole.union()));
    }
    // Only a restore does not come from the stage before.
    boolean next = scene.index() == stage.index() - 1;
    Tracking earlier = next ? scene.earlier() : Tracking.NONE;
    for (StageTrace.Row row : ended.subList(next ? scene.index() : 0, stage.index())) {
      earlier = earlier.and(row.figures());
    }
    return new Scene(run, new NodeGroups(stage.problem(), whole.union(), false), parts, earlier);
  }

  /** Whether the readings of so many rounds are the last of a stage that another follows. */
  boolean endsAt(int rounds) {
    return rounds > 0 && timeline.nextChange(rounds - 1) == rounds;
  }

  void end(Readings present) {
    StageTrace.Row row = scene.row(present).thinned(timeline.stages());
    synchronized (ended) {
      ended.add(row);
    }
  }

  /** Returns what ends a run in this stage whatever its residuals are, if anything does. */
  @Nullable Verdict obstacle(Readings present) {
    Run run = scene.run();
    Stage stage = run.stage();
    if (stage == null) {
      return null;
    }
    Reference reference = run.reference();
    if (reference != null && reference.kind() == Reference.Kind.INFEASIBLE) {
      return new Verdict(Status.INFEASIBLE, reference.detail());
    }
    if (!scene.isLast()) {
      boolean finite = Double.isFinite(present.objective()) && Vectors.isFinite(present.mean());
      return finite ? null : new Verdict(Status.DIVERGED);
    }
    if (scene.parts().size() > 1 && run.spec().stop().tolerance() > 0) {
      return new Verdict(
          Status.FLOOR,
          "the network is split into %s: node %s and node %s do not reach each other"
              .formatted(
                  Text.count(scene.parts().size(), "part"),
                  run.name(scene.parts().get(0)[0]),
                  run.name(scene.parts().get(1)[0])),
          "Add links, or let a node that connects the parts stay or return.");
    }
    return null;
  }

  /** Adds the round to a verdict that is about the current stage's problem or network. */
  Verdict dated(Verdict verdict) {
    Stage stage = scene.run().stage();
    boolean split = verdict.status() == Status.FLOOR && scene.parts().size() > 1;
    if (stage == null
        || !(split
            || verdict.status() == Status.INFEASIBLE
            || verdict.status() == Status.UNBOUNDED)) {
      return verdict;
    }
    return new Verdict(verdict.status(), since(stage) + verdict.reason(), verdict.advice());
  }

  static String since(Stage stage) {
    return "from round " + stage.round() + " on, in stage " + stage.index() + ", ";
  }

  /** Returns the stages up to one that ends at these readings. Any thread may call. */
  StageTrace endingAt(View view) {
    Scene last = view.scene();
    if (last.run().stage() == null) {
      return StageTrace.NONE;
    }
    List<StageTrace.Row> rows;
    synchronized (ended) {
      rows = new ArrayList<>(ended.subList(0, last.index()));
    }
    rows.add(last.row(view.present()));
    return new StageTrace(List.copyOf(rows));
  }

  void save(Encoder out) {
    out.writeInt(ended.size());
    ended.forEach(row -> row.write(out));
    write(scene, out);
  }

  void restore(Decoder in) {
    for (int left = in.readCount(Integer.BYTES); left > 0; left--) {
      ended.add(StageTrace.Row.read(in).thinned(timeline.stages()));
    }
    scene = read(in);
  }

  /** Writes a stage with its optimum, from which the next is found. */
  void write(Scene saved, Encoder out) {
    Reference reference = saved.run().reference();
    out.writeInt(saved.index());
    out.writeBoolean(reference != null);
    if (reference != null) {
      reference.write(out);
    }
  }

  Scene read(Decoder in) {
    Stage stage = timeline.stage(in.readInt());
    Reference saved = in.readBoolean() ? Reference.read(in) : null;
    return scene(stage, stage.index() == timeline.stages() - 1 ? solve(stage) : saved);
  }
}
