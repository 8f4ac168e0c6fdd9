package org.rfdgm.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.Minimizer;
import org.rfdgm.numeric.SolverChoice;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Programs;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.program.Argmax;
import org.rfdgm.program.Minimum;
import org.rfdgm.scales.Units;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** Holds the sparse solver against the general one, which shares no step with it. */
class SparseSolversTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("rfdgm.seeds", 21));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theArgmaxIsTheGeneralSolvers(int seed) {
    SparseCase example = new SparseCase(seed, 0);
    int d = example.dimension;
    Metric metric = example.metric(seed / 7 % 3);
    double rho = StrictMath.pow(10, example.random.nextInt(4) - 2);
    Argmax sparse = argmax(example, metric, true);
    Argmax general = SolverChoice.argmax(Programs.of(List.of(plus(example.node, metric, rho))));
    double[] w = example.gaussian(rho);
    for (double change : new double[] {0, 0.3, 1e-4}) {
      Vectors.add(change, example.gaussian(rho), w);
      double[] found = new double[d];
      double[] expected = new double[d];
      sparse.solve(w, rho, found);
      general.solve(w, 0, expected);
      assertThat(found).as("%s", example).containsExactly(expected, within(1e-7));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theOptimumIsTheGeneralSolvers(int seed) {
    SparseCase example = new SparseCase(seed, 0);
    Reference found = reference(example);
    Minimum expected = Minimizer.of(Programs.of(List.of(example.node)));
    assertThat(expected.status()).isEqualTo(Minimum.Status.OPTIMAL);
    double optimum = example.node.value(expected.point());
    assertThat(found.objective())
        .as("%s", example)
        .isCloseTo(optimum, within(1e-8 * (1 + optimum)));
    assertThat(example.node.violation(found.solution())).isLessThan(1e-10);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void trackingSolvesReachTheArgmaxAndResumeWithTheSameBits(int seed) {
    SparseCase example = new SparseCase(seed, 0);
    int d = example.dimension;
    Metric metric = example.metric(seed / 7 % 3);
    Argmax tracking = argmax(example, metric, false);
    Argmax resumed = tracking;
    double[] w = example.gaussian(1);
    double[] x = new double[d];
    double[] again = new double[d];
    for (int round = 0; round < 40; round++) {
      Vectors.add(StrictMath.pow(0.5, round), example.gaussian(1), w);
      Encoder out = new Encoder();
      resumed.save(out);
      if (round % 5 == 0) {
        resumed = argmax(example, metric, false);
        resumed.restore(new Decoder(out.toBytes()));
      }
      tracking.solve(w, 1, x);
      resumed.solve(w, 1, again);
      assertThat(again).as("%s", example).isEqualTo(x);
    }
    argmax(example, metric, true).solve(w, 1, again);
    assertThat(x).as("%s", example).containsExactly(again, within(1e-8));
  }

  /** The last shape is too large for a node without rows to factor the metric. */
  @ParameterizedTest
  @CsvSource({"80, 1, 0", "30, 3, 0", "30, 3, 1", "20, 20, 2"})
  void aBoundedInterceptWithoutRowsIsMetAsByTheGeneralSolver(int features, int classes, int kind) {
    Random random = new Random(features + kind);
    int width = features + 1;
    int d = width * classes;
    double[] centers = random.doubles(features, -1, 1).toArray();
    Units units = Units.standardized(centers, Dense.filled(features, 1), true).repeated(classes);
    ConvexSet box = Sets.toWorking(Sets.box(Dense.filled(d, -0.4), Dense.filled(d, 0.7)), units);
    Term l1 = Terms.l1(random.doubles(d, 0, 0.3).toArray());
    LocalProblem node = new LocalProblem("a", d, List.of(l1), List.of(box));
    double[][] rows = new double[2 * width][];
    Arrays.setAll(rows, r -> random.doubles(width, -0.3, 0.3).toArray());
    double[] block = Dense.gram(rows, width);
    Ldl.factor(block, width);
    Metric metric =
        kind == 2
            ? Metric.repeating(width, block, classes)
            : Metric.of(d, random.doubles((long) kind * d, 0.2, 5).toArray());
    Argmax sparse = Objects.requireNonNull(SparseSolvers.argmax(node, metric, true));
    for (double rho : new double[] {1e-3, 1, 1e4}) {
      double[] w = random.doubles(d, -1 - rho, 1 + rho).toArray();
      double[] found = new double[d];
      double[] expected = new double[d];
      sparse.solve(w, rho, found);
      SolverChoice.argmax(Programs.of(List.of(plus(node, metric, rho)))).solve(w, 0, expected);
      assertThat(found).as("rho %s", rho).containsExactly(expected, within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.05, 0.2, 0.6})
  void aPointWithinABoundedInterceptKeepsItsMarginOrIsAbsent(double margin) {
    double[] centers = new Random(1).doubles(70, 0, 0.5).toArray();
    Units units = Units.standardized(centers, Dense.filled(70, 1), true);
    ConvexSet box = Sets.toWorking(Sets.box(Dense.filled(71, 0.1), Dense.filled(71, 1.2)), units);
    List<LocalProblem> nodes = List.of(new LocalProblem("a", 71, List.of(), List.of(box)));
    Minimum found = Objects.requireNonNull(SparseSolvers.feasiblePoint(nodes, margin));
    Minimum expected = Minimizer.feasiblePoint(Programs.constraints(nodes, margin));
    assertThat(found.status()).isEqualTo(expected.status());
    assertThat(found.status() == Minimum.Status.OPTIMAL).isEqualTo(margin < 0.21);
    if (found.status() == Minimum.Status.OPTIMAL) {
      for (int k = 0; k < 142; k++) {
        double[] moved = found.point().clone();
        moved[k / 2] += k % 2 == 0 ? margin : -margin;
        assertThat(nodes.get(0).violation(moved)).isLessThan(1e-12);
      }
    }
  }

  static Argmax argmax(SparseCase example, Metric metric, boolean exact) {
    return Objects.requireNonNull(SparseSolvers.argmax(example.node, metric, exact));
  }

  static Reference reference(SparseCase example) {
    Reference found =
        Objects.requireNonNull(SparseSolvers.reference(new Problem(List.of(example.node)), null));
    assertThat(found.kind())
        .as("%s: %s", example, found.detail())
        .isEqualTo(Reference.Kind.OPTIMAL);
    return found;
  }

  /** Adds (rho/2) x'Mx as a term. */
  private static LocalProblem plus(LocalProblem node, Metric metric, double rho) {
    int d = node.dimension();
    double[] matrix = Dense.scaled(rho / 2, metric.matrix(d));
    double[][] rows = new double[d][d];
    for (int i = 0; i < d; i++) {
      System.arraycopy(matrix, i * d, rows[i], 0, d);
    }
    List<Term> terms = new ArrayList<>(node.objective());
    terms.add(Terms.quadratic(rows, new double[d], 0));
    return new LocalProblem(node.id(), d, terms, node.constraints());
  }
}
