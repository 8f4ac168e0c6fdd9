package org.rfdgm.method.selection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.rfdgm.Rfdgm;
import org.rfdgm.method.rfdgm.RfdgmPlan;
import org.rfdgm.method.rfdgm.Weights;
import org.rfdgm.network.Schedule;
import org.rfdgm.problem.Problem;
import org.rfdgm.solver.Feasibility;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** RFDGM with the parameters that Section V selects for a given accuracy. */
@Internal
public final class SelectingRfdgm implements Method {
  private static final String CENTRAL = "central";
  private static final String DISTRIBUTED = "distributed";

  private final Accuracy accuracy;
  private final boolean distributed;

  /** For a worker, which only starts nodes. */
  public SelectingRfdgm() {
    this(Accuracy.of(1), false);
  }

  private SelectingRfdgm(Accuracy accuracy, boolean distributed) {
    this.accuracy = accuracy;
    this.distributed = distributed;
  }

  /** Returns this method if the options hold {@code accuracy}, and otherwise plain RFDGM. */
  public static Method from(Options options) {
    if (!options.has("accuracy")) {
      refuse(
          options,
          "has no effect without accuracy; set both, or neither",
          "dual-bound",
          "selection");
      return Rfdgm.from(options);
    }
    refuse(options, "cannot be given with accuracy, which sets it; remove one", "gamma", "kappa");
    Accuracy accuracy =
        new Accuracy(
            options.positive("accuracy", Double.NaN),
            options.positive("dual-bound", Double.POSITIVE_INFINITY),
            options.positive("step", Double.NaN),
            Weights.from(options));
    String selection = options.word("selection", CENTRAL, List.of(CENTRAL, DISTRIBUTED));
    return new SelectingRfdgm(accuracy, selection.equals(DISTRIBUTED));
  }

  private static void refuse(Options options, String cause, String... keys) {
    for (String key : keys) {
      if (options.has(key)) {
        throw options.refuse(key, cause);
      }
    }
  }

  public Accuracy accuracy() {
    return accuracy;
  }

  public boolean distributed() {
    return distributed;
  }

  @Override
  public String name() {
    return Rfdgm.NAME;
  }

  @Override
  public boolean takesCoupledProblems() {
    return false;
  }

  @Override
  public Optional<String> obstacle(Setting setting) {
    if (!setting.problem().nodes().get(0).frame().isPlain()) {
      return Optional.of(
          "with accuracy proves its bounds in the problem's own coordinates; set precondition = none");
    }
    Schedule schedule = setting.schedule();
    return distributed
            && (!schedule.transmission().perfect()
                || schedule.asynchronous()
                || schedule.turnsNodesOff())
        ? Optional.of(
            "with selection = distributed needs every message to arrive unchanged in its round, and every node to take part in each, so"
                + " that all nodes find the same bound; set selection = central")
        : Rfdgm.startObstacle(setting);
  }

  @Override
  public Set<LinkCondition> bears() {
    return Set.of(LinkCondition.NODES_OFF);
  }

  @Override
  public Plan plan(Setting setting) {
    Problem problem = setting.problem();
    DualBound bound =
        DualBound.of(problem, Feasibility.interiorBall(problem), accuracy.dualBound());
    requireSelectable(problem, bound);
    if (!distributed) {
      RfdgmPlan plan = accuracy.plan(setting, bound.value());
      return new SelectedPlan(plan, accuracy.epsilon(), notes(problem, bound, bound.value()), null);
    }
    SelectionDryRun dryRun =
        SelectionDryRun.of(setting, accuracy, bound.boundInputs().useful(bound.sums()));
    DualBoundConsensus.Outcome outcome = dryRun.outcome();
    RfdgmPlan plan = accuracy.withStep(outcome.step()).plan(setting, outcome.dualBound());
    List<String> notes = notes(problem, bound, outcome.dualBound());
    notes.add(
        "the nodes find D^W and the step by consensus in the first "
            + Text.count(dryRun.rounds(), "round")
            + ", which are counted");
    return new SelectedPlan(plan, accuracy.epsilon(), notes, dryRun);
  }

  @Override
  public NodeState start(Site site) {
    double[] parameters = site.parameters();
    return SelectionInputs.isOne(parameters)
        ? new SelectingNode(site, SelectionInputs.read(parameters))
        : new Rfdgm.Node(site, parameters[0], parameters[1], parameters[2]);
  }

  /** Refuses a problem for which (13) gives no parameters. */
  public static void requireSelectable(Problem problem, DualBound bound) {
    Optional<String> obstacle = Accuracy.obstacle(problem);
    if (obstacle.isPresent()) {
      throw new BadInputException(
          "method.accuracy cannot set gamma: "
              + obstacle.get()
              + ", so (13) gives gamma + theta = 0; give every such node a box or a ball that holds"
              + " the solution, set gamma and kappa in place of accuracy, or use rfdgm-recentered");
    }
    if (!Double.isFinite(bound.value())) {
      throw new BadInputException(
          "method.accuracy needs a bound D^W on the optimal multipliers, but "
              + bound.obstacle()
              + "; set method.dual-bound to a number above their norm (too large a number only"
              + " slows the run), or use rfdgm-recentered, which needs none");
    }
  }

  private List<String> notes(Problem problem, DualBound bound, double found) {
    List<String> notes = new ArrayList<>();
    notes.add(bound.describe(found));
    long unbounded =
        problem.nodes().stream().filter(node -> Double.isInfinite(LocalBounds.reach(node))).count();
    if (unbounded > 0) {
      notes.add(
          "gamma = 0 at " + Text.count(unbounded, "node") + " with an unbounded set (Remark 1)");
    }
    Errors floors = new Regularization(accuracy.epsilon(), found, found).floors();
    notes.add(
        "in the limit, F - F* lies between -"
            + Text.number(floors.below())
            + " and "
            + Text.number(floors.above())
            + " (Corollary 1); rfdgm check bounds the rounds");
    return notes;
  }
}
