package org.rfdgm.input.problem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rfdgm.change.Timeline;
import org.rfdgm.fit.TableFit;
import org.rfdgm.grid.DcOpf;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.config.Shapes;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.problem.Changes;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.PriceTerm;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/** The keys {@code changes} and {@code churn}, which work with every kind of problem. */
@Internal
public final class ChangesInput {
  private final Problem problem;
  private final Map<String, Integer> positions = new HashMap<>();

  // What the latest entry for a node gave it. The next entry keeps what it does not name.
  private final Map<String, LocalProblem> latest = new HashMap<>();
  private final Map<String, CoupledNode> latestCoupled = new HashMap<>();

  private Changes changes;

  private ChangesInput(Problem problem) {
    this.problem = problem;
    changes = problem.changes();
    problem.nodes().forEach(node -> positions.put(node.id(), positions.size()));
  }

  /** Says whether a configuration has stages, without reading any data. */
  public static boolean areGiven(Section root, Section problem) {
    return (root.has("changes") && !root.get("changes").oneOrMore().isEmpty())
        || root.has("churn")
        || Stream.of("stream", "drift", "profile").anyMatch(problem::has);
  }

  /** Returns the problem with these changes besides those that its kind has given it. */
  public static Problem apply(Section root, Problem problem, long seed, List<String> notes) {
    Problem changing = problem;
    if (root.has("changes")) {
      changing = new ChangesInput(problem).listed(root.get("changes"));
    }
    if (root.has("churn")) {
      changing = churned(root.section("churn"), changing, seed);
    }
    Timeline timeline = Timeline.of(changing);
    if (timeline.changes()) {
      notes.add(
          Text.count(timeline.stages(), "stage")
              + ", of which the last begins in round "
              + timeline.start(timeline.stages() - 1));
    }
    return changing;
  }

  private static Problem churned(Section churn, Problem problem, long seed) {
    churn.allow("leave", "join", "until");
    double leave = churn.get("leave").number(0, 1);
    double join = churn.get("join").number(0, 1);
    int until = churn.get("until").integer(0, Limits.ROUNDS - 1);
    return churn.check(() -> checked(problem, problem.changes().churn(leave, join, until, seed)));
  }

  private static Problem checked(Problem problem, Changes changes) {
    Problem changing = problem.withChanges(changes);
    Timeline.of(changing);
    return changing;
  }

  private Problem listed(ConfigEntry list) {
    int before = 0;
    for (ConfigEntry entry : list.oneOrMore()) {
      Section change = entry.section().allow("round", "leave", "join", "nodes");
      int round = change.get("round").integer(0, Limits.ROUNDS - 1);
      if (round < before) {
        throw change
            .get("round")
            .error(
                "comes after round " + before + "; list the changes in the order of their rounds");
      }
      before = round;
      if (Stream.of("leave", "join", "nodes").noneMatch(change::has)) {
        throw change.error("nothing changes; give `leave`, `join` or `nodes`");
      }
      changes = changes.leave(round, ids(change, "leave")).join(round, ids(change, "join"));
      if (change.has("nodes")) {
        NodeInput.forEach(change, "changes[round = " + round + "]", node -> replace(round, node));
      }
    }
    return list.check(() -> checked(problem, changes));
  }

  private String[] ids(Section change, String key) {
    return change.has(key)
        ? change.get(key).oneOrMore().stream().map(this::id).toArray(String[]::new)
        : new String[0];
  }

  private String id(ConfigEntry given) {
    if (!positions.containsKey(given.text())) {
      List<String> ids = problem.nodes().stream().map(LocalProblem::id).toList();
      throw given.error(
          "the problem has no node "
              + Text.quote(given.text())
              + "; "
              + Spelling.advice(given.text(), ids));
    }
    return given.text();
  }

  private void replace(int round, NodeInput node) {
    String id = id(node.keys().get("id"));
    if (TableFit.of(problem) != null) {
      throw node.keys()
          .error(
              "a table's nodes get their objectives from its rows; let those change with problem.stream");
    }
    if (problem.provenance() instanceof DcOpf) {
      throw node.keys()
          .error(
              "a power flow's areas get their problems from its file; let the loads change with problem.profile");
    }
    LocalProblem now = Timeline.of(problem).held(positions.getOrDefault(id, 0), round + 1);
    if (now.soleTerm() instanceof PriceTerm term) {
      CoupledNode next = coupled(node, latestCoupled.getOrDefault(id, term.node()));
      latestCoupled.put(id, next);
      changes = changes.replace(round, next);
    } else {
      LocalProblem next = node.changed(latest.getOrDefault(id, now));
      latest.put(id, next);
      changes = changes.replace(round, next);
    }
  }

  private CoupledNode coupled(NodeInput node, CoupledNode before) {
    ConfigEntry load = node.keys().find("load");
    CoupledNode loaded =
        load == null
            ? before
            : before.withLoad(Shapes.vector(load, problem.dimension(), "shared row"));
    LocalProblem own = before.own();
    if (own == null) {
      node.keys().allow();
      return loaded;
    }
    LocalProblem next = node.changed(own);
    return node.keys().check(() -> loaded.withOwn(next));
  }
}
