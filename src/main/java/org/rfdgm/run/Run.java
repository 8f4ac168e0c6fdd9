package org.rfdgm.run;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.briefing.Briefing;
import org.rfdgm.briefing.Overlap;
import org.rfdgm.change.Stage;
import org.rfdgm.change.Timeline;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.method.Method;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.supervision.NodeGroups;
import org.rfdgm.method.supervision.SupervisedPlan;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.settings.Help;
import org.rfdgm.run.settings.RunMemory;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.scales.Geometry;
import org.rfdgm.solver.Feasibility;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/**
 * A run that has passed every check on its input and is ready for an engine.
 *
 * @param union every edge that can occur
 * @param warnings where the method's proof does not apply, and the like
 * @param reference the centralized answer, or null if none was asked for; that of the last stage,
 *     unless this is one stage
 * @param stage null for a whole run. One stage has the problem and the nodes that are present in
 *     it, but the whole run's specification, edges and plan
 * @param help what the method gets from the center
 */
@Internal
public record Run(
    RunSpec spec,
    Edges union,
    Plan plan,
    List<String> warnings,
    @Nullable Reference reference,
    @Nullable Stage stage,
    Set<Help> help) {

  private static final int NODES_SAMPLED_FOR_WORK = 16;

  /** Returns a run that has had no check and no central solve, and gets no help. */
  public static Run unchecked(RunSpec spec, Edges union, Plan plan) {
    return new Run(spec, union, plan, List.of(), null, null, Set.of());
  }

  /**
   * Checks a specification, and solves it centrally if it asks for that.
   *
   * @throws BadInputException if it cannot be run
   */
  public static Run prepare(RunSpec spec) {
    Run run = check(spec);
    return spec.reference() ? run.with(run.solve()) : run;
  }

  /** Does the same without the central solve. */
  public static Run check(RunSpec given) {
    Problem problem = given.problem();
    Formulation formulation = Formulation.of(problem);
    RunSpec spec = given.with(formulation.carrying(given.schedule()));
    requireHeap(spec);
    spec.trace().requireFits(problem, spec.stop().rounds());
    Timeline timeline = Timeline.of(problem);
    Feasibility.requireBoxesMeet(timeline.stage(0).problem());
    timeline
        .replacements()
        .forEach(node -> Feasibility.requireBoxesMeet(problem.withNodes(List.of(node))));
    Edges union = spec.schedule().union();
    formulation.requireReach(problem, union);
    formulation.geometry(); // Here rather than in the monitor, so that it counts as set-up.
    return planned(spec, union, null);
  }

  /** Returns this run under another method, without solving it centrally again. */
  public Run with(Method method) {
    return planned(spec.with(method), union, reference);
  }

  /** Does the same on a schedule that has the same links. */
  public Run with(Method method, Schedule schedule) {
    return planned(spec.with(method).with(schedule), union, reference);
  }

  public Run with(Stop stop) {
    return asPlanned(spec.with(stop));
  }

  /** Returns this run with its plan, under a specification for which that plan holds too. */
  public Run asPlanned(RunSpec other) {
    return new Run(other, union, plan, warnings, reference, stage, help);
  }

  public Run withWarning(String warning) {
    List<String> all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
    return new Run(spec, union, plan, all, reference, stage, help);
  }

  public Run with(Reference found) {
    return at(stage, found);
  }

  /**
   * A low estimate: each node's actor, vectors, readings and matrix, and the messages under way.
   */
  private static void requireHeap(RunSpec spec) {
    Problem problem = spec.problem();
    int d =
        (int) problem.nodes().stream().mapToInt(LocalProblem::dimension).average().orElseThrow();
    double matrix = Math.min(RunMemory.perMatrix(d), 2 * Double.BYTES * numbersPerNode(problem));
    double nodes = problem.size() * (RunMemory.perNode(d) + matrix);
    double messages = RunMemory.messages(spec.schedule(), spec.method(), spec.stop().rounds(), d);
    String cause =
        messages < nodes
            ? ""
            : spec.schedule().transmission().delay() > 0
                ? ", with the messages that network.faults.delay keeps under way,"
                : ", with the messages on its links,";
    Limits.requireHeap(
        "a run of "
            + Text.count(problem.size(), "node")
            + " in "
            + Text.count(d, "variable")
            + cause,
        nodes + messages);
  }

  private static Run planned(RunSpec spec, Edges union, @Nullable Reference reference) {
    Setting setting = spec.setting(union);
    List<String> warnings = new ArrayList<>(spec.warnings());
    warnings.addAll(Admission.require(spec.method(), setting));
    Setting shown = setting.unread();
    Plan plan = spec.method().plan(shown);
    warnings.addAll(Notes.warnings(plan.notes()));
    warnings.addAll(plan.warnings());
    if (Timeline.of(spec.problem()).dealsLimitsAnew()) {
      warnings.add(
          "whenever a node leaves or joins, the others are told their new share of the common limits; loads need no such word");
    }
    Set<Help> help = EnumSet.noneOf(Help.class);
    if (spec.precondition().reaches(spec.method(), spec.problem())) {
      help.add(Help.PRECONDITIONED);
    }
    if (SupervisedPlan.supervisor(plan).steers()) {
      help.add(Help.STEERED);
    }
    if (shown.hasShownTheFuture()) {
      help.add(Help.FORESIGHT);
    }
    return new Run(spec, union, plan, List.copyOf(warnings), reference, null, help);
  }

  /** Returns a sentence on the preconditioning, and on what else the center does for the method. */
  public String terms() {
    return spec.precondition().describe(problem())
        + help.stream()
            .filter(kind -> kind != Help.PRECONDITIONED)
            .map(Help::meaning)
            .reduce((first, second) -> first + ", and " + second)
            .map(meanings -> "; the method " + meanings)
            .orElse("");
  }

  /** Solves the last stage centrally. */
  public Reference solve() {
    return Formulation.of(timeline().stage(timeline().stages() - 1).problem()).solve();
  }

  public Timeline timeline() {
    return Timeline.of(spec.problem());
  }

  /** Returns one stage, or else the whole run, with its centralized answer. */
  public Run at(@Nullable Stage one, @Nullable Reference answer) {
    return new Run(spec, union, plan, warnings, answer, one, help);
  }

  /** Returns the run with all nodes that are ever present, as the network numbers them. */
  public Run whole() {
    return stage == null ? this : at(null, reference);
  }

  /** Returns the position among this run's nodes of one of the whole run's; negative if absent. */
  public int position(int node) {
    return stage == null ? node : stage.position(node);
  }

  public Problem problem() {
    return stage == null ? spec.problem() : stage.problem();
  }

  public Formulation formulation() {
    return Formulation.of(problem());
  }

  public int nodes() {
    return problem().size();
  }

  /** Returns a node's id, quoted for a message. */
  public String name(int node) {
    return Text.quote(problem().nodes().get(node).id());
  }

  /** Returns the groups by which the monitor sums. This partitions the graph anew. */
  public NodeGroups groups() {
    return new NodeGroups(problem(), union, formulation().sumsByGroups() && !timeline().changes());
  }

  /** Returns a new site for a node. */
  public Site site(int node) {
    return site(node, null);
  }

  /** Returns a site with the problem that a node holds at a checkpoint, or else in round 0. */
  public Site site(int node, @Nullable Checkpoint from) {
    return new Site(
            node,
            timeline().held(node, from == null ? 0 : from.round()),
            start(node),
            plan.parameters(node),
            briefing())
        .sharing(overlap(node));
  }

  public Overlap overlap(int node) {
    return Overlap.of(problem(), union, node);
  }

  /** Returns where a node starts; no entries if the run leaves that open. */
  public double[] start(int node) {
    double[] start = problem().start(node);
    return start == null ? Reading.NO_NUMBERS : problem().nodes().get(node).own(start);
  }

  public Briefing briefing() {
    Geometry geometry = spec.precondition().geometry(spec.problem(), spec.method());
    return new Briefing(
        spec.seed(),
        problem().dimension(),
        geometry == null ? null : geometry.frame(),
        Objects.requireNonNullElse(problem().start(), Reading.NO_NUMBERS));
  }

  /** Returns F*, or NaN if it is not known. */
  public double optimum() {
    return reference != null && reference.kind() == Reference.Kind.OPTIMAL
        ? reference.objective()
        : Double.NaN;
  }

  /** Returns the central solver's x* in the user's units, or null if it is not known. */
  public double @Nullable [] minimizer() {
    if (reference == null || reference.kind() != Reference.Kind.OPTIMAL) {
      return null;
    }
    double[] x = new double[problem().dimension()];
    problem().units().toUser(reference.solution(), x);
    return x;
  }

  /**
   * Estimates a local solve's cost by the numbers in a node's problem: it reads each about once.
   */
  public double numbersPerNode() {
    return numbersPerNode(problem());
  }

  private static double numbersPerNode(Problem problem) {
    int sampled = Math.min(problem.size(), NODES_SAMPLED_FOR_WORK);
    double bytes = 0;
    for (int k = 0; k < sampled; k++) {
      Encoder out = new Encoder();
      problem.nodes().get((int) ((long) k * problem.size() / sampled)).write(out);
      bytes += out.size();
    }
    return bytes / Double.BYTES / sampled;
  }
}
