package org.rfdgm.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.coupled.CentralSolver;
import org.rfdgm.coupled.Coupling;
import org.rfdgm.coupled.SparseAllocation;
import org.rfdgm.input.Folder;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.Solver;
import org.rfdgm.numeric.SolverChoice;
import org.rfdgm.numeric.multipliers.SoftRowsSolver;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.CoupledProblem;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Programs;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.SparseRows;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.program.Program;
import org.rfdgm.program.SoftRows;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** The sparse solver against the dense ones, on synthetic chains of constraints. */
class SparseConstraintsTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  @TempDir Path folder;

  /** Rows on neighboring variables, which a point inside the unit box meets. */
  private static ConvexSet chain(int d, Random random) {
    double[] inside = random.doubles(d, -0.5, 0.5).toArray();
    double[][] a = new double[d - 2][d];
    double[] from = new double[a.length];
    double[] to = new double[a.length];
    for (int r = 0; r < a.length; r++) {
      System.arraycopy(random.doubles(3, -1, 1).toArray(), 0, a[r], r, 3);
      from[r] = Vectors.dot(a[r], inside) - (r % 4 == 0 ? 0 : 0.1);
      to[r] = r % 4 == 0 ? from[r] : r % 4 == 1 ? INF : from[r] + 0.3;
    }
    return Sets.linear(a, from, to);
  }

  private static List<Term> everyKindOfTerm(int d, Random random) {
    double[][] rows = new double[4][];
    Arrays.setAll(rows, r -> random.doubles(d, -1, 1).toArray());
    double[] targets = random.doubles(4).toArray();
    return List.of(
        Terms.linear(random.doubles(d, -1, 1).toArray(), 2),
        Terms.l1(Dense.filled(d, 0.4)),
        Terms.loss(Loss.quantile(0.3), d, rows, targets),
        Terms.loss(Loss.huber(0.2), d, rows, Dense.scaled(3, targets)),
        Terms.loss(Loss.squared(), d, Arrays.copyOf(rows, 1), new double[] {1}),
        Terms.maxAffine(rows, targets),
        Terms.polynomial(d, 1, new double[] {0, -1, 0, 0, 5}, -1, 1),
        Terms.polynomial(d, 5, new double[] {0, 1, 4, 1}, -1, 1));
  }

  private static ConvexSet unitBox(int d) {
    return Sets.box(Dense.filled(d, -1), Dense.filled(d, 1));
  }

  /** A ball that cuts nothing off leaves the problem to the dense solver. */
  private static LocalProblem forTheDenseSolver(LocalProblem node) {
    List<ConvexSet> sets = new ArrayList<>(node.constraints());
    sets.add(Sets.ball(new double[node.dimension()], 1e3));
    return new LocalProblem("dense", node.dimension(), node.objective(), sets);
  }

  private static LocalProblem node(int d, Random random) {
    return new LocalProblem(
        "a", d, everyKindOfTerm(d, random), List.of(chain(d, random), unitBox(d)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theCentralSolversAgree(int seed) {
    LocalProblem node = node(70, new Random(seed));
    Problem sparse = new Problem(List.of(node));
    Problem dense = new Problem(List.of(forTheDenseSolver(node)));
    assertThat(ProblemForms.central(sparse)).isEqualTo(Solver.SPARSE_CONSTRAINTS);
    assertThat(ProblemForms.central(dense)).isEqualTo(Solver.MULTIPLIERS);
    Reference found = Reference.solve(sparse);
    assertThat(found.objective()).isCloseTo(Reference.solve(dense).objective(), within(1e-9));
    assertThat(node.violation(found.solution())).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void theLocalSolversAgreeInAnyFrameAndOnExactZeros(int kind) {
    int d = 70;
    Random random = new Random(kind);
    double[] full = Dense.gram(new double[][] {random.doubles(d).toArray()}, d);
    IntStream.range(0, d).forEach(k -> full[k * d + k] += 1);
    Ldl.factor(full, d);
    double[] numbers =
        kind == 0 ? new double[0] : kind == 1 ? random.doubles(d, 0.1, 9).toArray() : full;
    Frame frame = new Frame(Metric.of(d, numbers), random.doubles(d, 0, 0.01).toArray());
    LocalProblem node = node(d, random);
    assertThat(ProblemForms.local(node)).isEqualTo(Solver.SPARSE_CONSTRAINTS);
    LocalSolver sparse = LocalSolver.of(node.in(frame));
    LocalSolver dense = LocalSolver.of(forTheDenseSolver(node).in(frame));
    double[] w = new double[d];
    double[] y = new double[d];
    double[] expected = new double[d];
    for (int solve = 0; solve < 4; solve++) {
      Arrays.setAll(w, k -> w[k] + 0.1 * random.nextGaussian());
      sparse.argmax(w, 0.5, y);
      dense.argmax(w, 0.5, expected);
      assertThat(y).containsExactly(expected, within(1e-8));
      double[] sizes = Arrays.stream(sparse.point(y)).map(Math::abs).sorted().toArray();
      assertThat(sizes[0]).isZero();
      assertThat(Arrays.stream(sizes).filter(size -> size > 0 && size < 1e-10).count()).isZero();
    }
    for (double size : new double[] {1e10, 1e30, 1e300}) {
      sparse.argmax(Dense.scaled(size, w), 0.5, y);
    }
    sparse.argmax(w, 0.5, y);
    assertThat(y).containsExactly(expected, within(1e-8));
  }

  private static Coupling plants(int rows, double demand) {
    Random random = new Random(rows);
    List<CoupledNode> nodes = new ArrayList<>(List.of(CoupledNode.relay("relay")));
    for (int i = 0; i < rows; i++) {
      double[][] uses = new double[rows][2];
      uses[i][0] = 1;
      uses[(i + 1) % rows][1] = 0.8;
      List<Term> cost =
          List.of(
              Terms.linear(random.doubles(2, 1, 5).toArray(), 0),
              Terms.l2(random.doubles(2, 1, 2).toArray()));
      ConvexSet capacity = Sets.linear(new double[][] {{1, 1}}, new double[] {0}, new double[] {2});
      nodes.add(
          new CoupledNode(
              new LocalProblem(
                  "p" + i, 2, cost, List.of(capacity, Sets.box(new double[2], Dense.filled(2, 9)))),
              uses));
    }
    double[] lower = random.doubles(rows, 0.5, 1.5).toArray();
    lower[7] = demand;
    return Objects.requireNonNull(
        Coupling.of(CoupledProblem.of(nodes, lower, Dense.filled(rows, INF))));
  }

  @Test
  void sharedRowsGetThePricesOfTheDenseSolverOrAreNamedInAConflict() {
    Coupling coupling = plants(70, 2.5);
    CentralSolver.Answer sparse = Objects.requireNonNull(SparseAllocation.solve(coupling));
    CentralSolver.Answer dense = CentralSolver.solve(coupling);
    assertThat(sparse.cost()).isCloseTo(dense.cost(), within(1e-7));
    assertThat(sparse.prices()).containsExactly(dense.prices(), within(1e-6));
    assertThat(Objects.requireNonNull(SparseAllocation.solve(plants(70, 4))).detail())
        .contains("infeasible", "row8");
  }

  @Test
  void aLargeCoupledNodeAnswersPricesAsTheDenseSolverDoes() {
    int d = 70;
    Random random = new Random(4);
    Program program =
        Programs.of(
            List.of(
                new LocalProblem(
                    "a",
                    d,
                    List.of(
                        Terms.linear(random.doubles(d, -1, 1).toArray(), 0),
                        Terms.l2(Dense.filled(d, 0.1))),
                    List.of(chain(d, random), unitBox(d)))));
    double[][] rows =
        IntStream.range(0, 9).mapToObj(r -> Dense.unit(7 * r, d)).toArray(double[][]::new);
    double[] to = Dense.filled(rows.length, 0.1);
    SoftRows sparse = SolverChoice.softRows(program, rows, new double[rows.length], to);
    SoftRows dense = new SoftRowsSolver(program, rows, new double[rows.length], to);
    assertThat(sparse).isNotInstanceOf(SoftRowsSolver.class);
    double[] x = new double[d];
    double[] expected = new double[d];
    for (double stiffness : new double[] {1, 1, 1e4, 1e-3}) {
      double[] shifts = random.doubles(rows.length, -1, 1).toArray();
      assertThat(sparse.solve(shifts, Dense.filled(rows.length, stiffness), x)).isTrue();
      assertThat(dense.solve(shifts, Dense.filled(rows.length, stiffness), expected)).isTrue();
      assertThat(x).containsExactly(expected, within(1e-8));
      IntStream.range(0, rows.length)
          .forEach(
              r -> assertThat(sparse.force(r)).isCloseTo(dense.force(r), within(1e-8 * stiffness)));
    }
  }

  @Test
  void aLongChainOfDifferencesGetsItsBoxAndItsOptimum() {
    int d = 20_000;
    int[] starts = IntStream.rangeClosed(0, d).map(r -> Math.max(0, 2 * r - 1)).toArray();
    int[] columns = IntStream.range(0, 2 * d - 1).map(e -> e / 2).toArray();
    double[] values = IntStream.range(0, 2 * d - 1).mapToDouble(e -> e % 2 == 0 ? 1 : -1).toArray();
    ConvexSet steps =
        Sets.linear(
            SparseRows.of(d, starts, columns, values), Dense.filled(d, -1), Dense.filled(d, 2));
    LocalProblem node =
        new LocalProblem("a", d, List.of(Terms.linear(Dense.filled(d, 1), 0)), List.of(steps));
    assertThat(node.lower()[99]).isBetween(-100.001, -100.0);
    assertThat(node.upper()[99]).isBetween(200.0, 200.001);
    assertThat(Reference.solve(new Problem(List.of(node))).objective())
        .isCloseTo(-d * (d + 1.0) / 2, within(1e-2));
  }

  private LocalProblem configured(String a) {
    return new Folder(folder)
        .load(
            "problem { kind = explicit, dimension = 3, nodes = [{ id = a, constraints = [{ kind = linear, A = "
                + a
                + ", lower = 1, upper = [2, 3] }] }] }\nnetwork.graph.kind = path")
        .spec()
        .problem()
        .nodes()
        .get(0);
  }

  @Test
  void aMatrixMayBeGivenByItsEntries() {
    LocalProblem sparse = configured("{ rows = 2, entries = [[1, 2, -4], [0, 0, 2], [1, 0, 3]] }");
    Encoder out = new Encoder();
    sparse.write(out);
    LocalProblem copy = LocalProblem.read(new Decoder(out.toBytes()));
    assertThat(copy.violation(new double[] {1, 7, 2})).isEqualTo(6 / 5.0);
    assertThat(copy.violation(new double[] {1, 7, 0})).isZero();
    Folder.assertRefused(
        () -> configured("{ rows = 2, entries = [[1, 2, -4], [1, 2, 3]] }"),
        "row 1, column 2 is given twice");
    Folder.assertRefused(
        () -> configured("{ rows = 2, entries = [[1, 3, -4]] }"), "entries ~ 0 to 2");
    Folder.assertRefused(
        () -> configured("{ rows = 2, entries = [[1, 2]] }"), "[row, column, value]");
    Folder.assertRefused(
        () -> configured("{ rows = 2, entries = [[0, 2, 1]] }"), "infeasible ~ is zero");
  }
}
