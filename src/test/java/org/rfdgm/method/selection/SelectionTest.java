package org.rfdgm.method.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.rfdgm.Rfdgm;
import org.rfdgm.method.rfdgm.RfdgmPlan;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graph;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.L1Quadratic;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.solver.Feasibility;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.BadInputException;
import org.rfdgm.theory.Line;
import org.rfdgm.theory.Trials;

class SelectionTest {
  /** The sets meet in the point 1 alone. */
  private static final Problem TOUCHING =
      new Line(List.of(new Line.Node(1, 0, 0, 0, 1), new Line.Node(1, 0, 0, 1, 2))).problem();

  @Test
  void accuracySetsGammaAndKappaByFormula13() {
    Plan plan = plan(TOUCHING, Map.of("accuracy", 0.1, "dual-bound", 5));

    assertThat(plan.parameters(0)).containsExactly(0.1 / (4 * 2 * 0.5), 0.1 / 50, 0.9);
    assertThat(plan.parameters(1)).containsExactly(0.1 / (4 * 2 * 2), 0.1 / 50, 0.9);
    assertThat(plan.notes().get(0)).startsWith("D^W = 5 from method.dual-bound");
  }

  @Test
  void theSmallestDualBoundIsUsedAndNamed() {
    Problem boxes = Line.random(3, 1, 1).problem();
    Problem simplices = problem(3, i -> node(i, quadratic(new Random(i)), Sets.simplex(3, 1)));

    assertThat(plan(boxes, Map.of("accuracy", 1, "dual-bound", 1e6)).notes().get(0))
        .contains("an interior point", "in place of method.dual-bound = 1e6");
    assertThat(plan(boxes, Map.of("accuracy", 1, "dual-bound", 0.5)).notes().get(0))
        .startsWith("D^W = 0.5 from method.dual-bound");
    assertThat(plan(simplices, Map.of("accuracy", 1)).notes().get(0)).contains("identical");
  }

  @Test
  void unboundedSetsWithCurvatureGetNoGamma() {
    LocalProblem boxed = Line.random(1, 0, 1).problem().nodes().get(0);
    Plan plan =
        plan(new Problem(List.of(Runs.parabola("free", 3), boxed)), Map.of("accuracy", 0.1));

    assertThat(plan.parameters(0)[0]).isZero();
    assertThat(plan.parameters(1)[0]).isPositive();
    assertThat(plan.notes()).anyMatch(note -> note.startsWith("gamma = 0 at 1 node"));
  }

  @Test
  void problemsBeyondSectionVAreRefusedWithTheRemedy() {
    Problem flat = problem(2, i -> node(i, Terms.l1(new double[] {1, 1, 1})));

    assertThatThrownBy(() -> plan(TOUCHING, Map.of("accuracy", 0.1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("no common interior", "sets differ", "set method.dual-bound");
    assertThatThrownBy(() -> plan(flat, Map.of("accuracy", 0.1, "dual-bound", 9)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("node \"0\" has an unbounded set and theta = 0", "a box");
  }

  @Test
  void keysThatContradictOrLackAccuracyAreRefused() {
    assertThat(Trials.rfdgm(Map.of("gamma", 1))).isInstanceOf(Rfdgm.class);
    for (String key : List.of("gamma", "kappa")) {
      assertThatThrownBy(() -> Trials.rfdgm(Map.of("accuracy", 1, key, 1)))
          .hasMessageContainingAll("method." + key, "cannot be given with accuracy");
    }
    assertThatThrownBy(() -> Trials.rfdgm(Map.of("selection", "distributed")))
        .hasMessageContaining("no effect without accuracy");
    assertThatThrownBy(() -> Trials.rfdgm(Map.of("accuracy", 0))).hasMessageContaining("above 0");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void anInteriorPointBoundsTheMultipliersThatARunFinds(int seed) {
    Problem problem =
        L1Quadratic.generate(List.of("a", "b", "c", "d"), 3, 1, 0.1 * (seed % 2), seed > 2, seed);
    RunSpec spec =
        RunSpec.of(
            problem, ring(4), Methods.named("rfdgm-recentered"), new Stop(100_000, 1e-7, null));
    Result result = new SequentialEngine().run(Run.prepare(spec));
    Readings end = result.readings();
    double squares =
        IntStream.range(0, 12).mapToDouble(k -> Math.pow(end.g(k / 3, k % 3), 2)).sum();
    DualBound bound = bound(problem);

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(bound.source()).contains("interior");
    assertThat(bound.value()).isBetween(Math.sqrt(squares), 30 * Math.sqrt(squares));
  }

  /** With smooth objectives, Proposition 1 gives a multiplier: the centered gradients at x*. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void bothBoundsCoverTheMultipliersOfIdenticalSets(int seed) {
    Random random = new Random(seed);
    ConvexSet[] sets =
        switch (seed % 4) {
          case 0 -> new ConvexSet[] {Sets.simplex(3, 2)};
          case 1 -> new ConvexSet[] {Sets.ball(new double[] {5, 5, -5}, 0.3)};
          case 2 -> new ConvexSet[] {Sets.l1Ball(3, 0.5)};
          default -> new ConvexSet[0];
        };
    Problem problem = problem(4, i -> node(i, quadratic(random), sets));
    double[] x = Reference.solve(problem).solution();
    double[][] gradients = new double[4][3];
    double[] mean = new double[3];
    for (int i = 0; i < 4; i++) {
      problem.nodes().get(i).subgradient(x, gradients[i]);
      Vectors.add(0.25, gradients[i], mean);
    }
    double norm =
        Math.sqrt(
            Arrays.stream(gradients)
                .mapToDouble(g -> Math.pow(Vectors.distance(g, mean), 2))
                .sum());

    assertThat(bound(problem).value()).isBetween(norm, 30 * norm);
  }

  @Test
  void theInteriorBoundTakesTheBestRadius() {
    // (x - 3)² and (x + 3)² exceed their minima by 18 + 12 r + 2 r² within r of 0; r = 3 is best.
    Problem problem = new Problem(List.of(Runs.parabola("a", 3), Runs.parabola("b", -3)));
    Feasibility.Ball ball = new Feasibility.Ball(new double[1], 1);

    assertThat(DualBound.of(problem, ball, Double.POSITIVE_INFINITY).value())
        .isCloseTo(24, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void aNodesMinimumIsBoundedCloselyFromBelow(int seed) {
    Random random = new Random(seed);
    double[][] rows = {random.doubles(3, -1, 1).toArray(), random.doubles(3, -1, 1).toArray()};
    Loss loss =
        List.of(Loss.squared(), Loss.absolute(), Loss.hinge(), Loss.logistic()).get(seed % 4);
    ConvexSet set = seed < 4 ? Sets.ball(new double[] {2, -1, 0}, 1) : Sets.simplex(3, 1);
    LocalProblem node = node(0, Terms.loss(loss, 3, rows, new double[] {1, -1}), set);
    double minimum = Reference.solve(new Problem(List.of(node))).objective();

    assertThat(LocalBounds.least(new Site(0, node))).isBetween(minimum - 0.01, minimum + 1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "metropolis, central", "laplacian, central", "given, central",
    "metropolis, distributed", "laplacian, distributed", "given, distributed"
  })
  void deltaMeetsFormula10AndTheStepFormula11(String weights, String selection) {
    Random random = new Random(3);
    Edges plain = Graphs.scaleFree(9, 4, 1).edges();
    Edges.Builder weighted = Edges.builder();
    for (int e = 0; e < plain.size(); e++) {
      weighted.add(plain.from(e), plain.to(e), random.nextDouble(0.1, 5));
    }
    Graph graph = new Graph(9, weighted.build());
    Problem problem = Line.random(9, 0.01, 2).problem();
    for (Schedule schedule : List.of(Schedules.cyclic(graph, 2, 1), Schedules.gossip(graph, 1))) {
      Map<String, ?> settings = Map.of("accuracy", 1, "weights", weights, "selection", selection);
      RfdgmPlan plan =
          ((SelectedPlan) Trials.rfdgm(settings).plan(Trials.setting(problem, schedule))).rfdgm();
      double largest =
          IntStream.range(0, 20)
              .mapToDouble(round -> largestEigenvalue(problem, plan, schedule.edges(round)))
              .max()
              .orElseThrow();

      assertThat(largest).isBetween(plan.delta() / 8, plan.delta() * (1 + 1e-12));
      assertThat(plan.step() * plan.delta()).isBetween(0.5, 1.81);
    }
  }

  /** (10) says that no eigenvalue of √C H √C exceeds δ. */
  private static double largestEigenvalue(Problem problem, RfdgmPlan plan, Edges edges) {
    int n = problem.size();
    double[] c = new double[n];
    Arrays.setAll(c, i -> 1 / (plan.gamma(i) + problem.nodes().get(i).theta()) + plan.kappa(i));
    int[] degrees = edges.degrees(n);
    R064Store matrix = R064Store.FACTORY.make(n, n);
    for (int e = 0; e < edges.size(); e++) {
      int i = edges.from(e);
      int j = edges.to(e);
      double h = plan.weight(i, degrees[i], j, degrees[j], edges.weight(e));
      matrix.add(i, i, h * c[i]);
      matrix.add(j, j, h * c[j]);
      matrix.set(i, j, -h * Math.sqrt(c[i] * c[j]));
      matrix.set(j, i, -h * Math.sqrt(c[i] * c[j]));
    }
    Eigenvalue<Double> spectrum = Eigenvalue.R064.make(matrix, true);
    spectrum.computeValuesOnly(matrix);
    return spectrum.getEigenvalues().stream().mapToDouble(z -> z.getReal()).max().orElseThrow();
  }

  private static Plan plan(Problem problem, Map<String, ?> settings) {
    Setting setting = Trials.setting(problem, ring(problem.size()));
    return Trials.rfdgm(settings).plan(setting);
  }

  private static DualBound bound(Problem problem) {
    return DualBound.of(problem, Feasibility.interiorBall(problem), Double.POSITIVE_INFINITY);
  }

  private static Schedule ring(int nodes) {
    return Schedules.fixed(Graphs.ring(nodes));
  }

  private static Problem problem(int nodes, IntFunction<LocalProblem> node) {
    return new Problem(IntStream.range(0, nodes).mapToObj(node).toList());
  }

  private static LocalProblem node(int i, Term term, ConvexSet... sets) {
    return new LocalProblem(Integer.toString(i), 3, List.of(term), List.of(sets));
  }

  private static Term quadratic(Random random) {
    double[] a = random.doubles(3, 0.3, 2).toArray();
    double[][] matrix = {{a[0], 0.1, 0}, {0.1, a[1], 0}, {0, 0, a[2]}};
    return Terms.quadratic(matrix, random.doubles(3, -4, 4).toArray(), 0);
  }
}
