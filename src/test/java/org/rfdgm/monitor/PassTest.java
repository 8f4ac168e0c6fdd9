package org.rfdgm.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.run.Instances.bowl;
import static org.rfdgm.run.Instances.node;
import static org.rfdgm.run.Instances.problem;
import static org.rfdgm.run.Instances.vector;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.recentered.Recentered;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Instances;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.solver.Reference;

/** What a run that has passed the stopping test says about its solution. */
class PassTest {

  @Test
  void residualsThatTheReferenceContradictsDoNotPass() {
    Problem bowls = problem(node(0, bowl(1)), node(1, bowl(3)));
    Run run = Run.check(Instances.blind(bowls, new Recentered(), 5000, 1e-6));
    SequentialEngine engine = new SequentialEngine();

    Result agreed = engine.run(run.with(Reference.solve(bowls)), Hooks.NONE, null);
    Reference other = new Reference(Reference.Kind.OPTIMAL, 4, vector(3), "");
    Result contradicted = engine.run(run.with(other), Hooks.NONE, null);

    assertThat(agreed.warnings()).isEmpty();
    assertThat(agreed.status()).isEqualTo(Status.CONVERGED);
    assertThat(contradicted.status()).isEqualTo(Status.FLOOR);
    assertThat(contradicted.rounds()).isGreaterThan(agreed.rounds());
    assertThat(contradicted.reason()).contains("2 below the central solver's F* = 4");
    assertThat(contradicted.confirmedBy()).isEmpty();
  }

  /** The second entry is a median, and F* is so small that putting it at 0 would cost too much. */
  @Test
  void anEntryThatBelongsJustBesideZeroIsNotPutThere() {
    Term held =
        Terms.loss(
            Loss.absolute(), 2, new double[][] {{0, 1}, {0, 1}, {0, 1}}, vector(-5, 1e-7, 5));
    Term l1 = Terms.l1(vector(0, 0.1));
    Term lower = Terms.linear(vector(0, 0), -13.999);
    Problem problem =
        problem(
            new LocalProblem("a", 2, List.of(bowl(4, 0), held, l1, lower), List.of()),
            new LocalProblem("b", 2, List.of(bowl(8, 0), held, lower), List.of()));

    Result result = Instances.solve(Instances.blind(problem, new Recentered(), 20_000, 1e-6));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.solution()[1]).isCloseTo(1e-7, within(1e-9));
  }

  /** At a lasso's optimum, an entry is 0 wherever the loss's slope is less than the penalty. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
  void everyZeroOfALassoWithCorrelatedColumnsIsExact(long seed) {
    int d = 16;
    int nodes = 12;
    double penalty = 1.5;
    Random random = new Random(seed);
    List<Term> losses = IntStream.range(0, nodes).mapToObj(i -> loss(random, d)).toList();
    Term l1 = Terms.l1(Dense.filled(d, penalty));
    Problem lasso =
        new Problem(
            IntStream.range(0, nodes)
                .mapToObj(i -> new LocalProblem("n" + i, d, List.of(losses.get(i), l1), List.of()))
                .toList());

    Result result = Instances.solve(Instances.blind(lasso, new Recentered(), 20_000, 1e-6));

    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    double[] x = result.solution();
    double[] slope = new double[d];
    losses.forEach(loss -> loss.addSubgradient(x, slope));
    assertThat(IntStream.range(0, d).filter(k -> Math.abs(slope[k]) < 0.999 * nodes * penalty))
        .isNotEmpty()
        .allMatch(k -> x[k] == 0);
  }

  private static Term loss(Random random, int d) {
    double[][] rows = new double[10][d];
    double[] targets = new double[rows.length];
    for (int r = 0; r < rows.length; r++) {
      double common = random.nextGaussian();
      Arrays.setAll(rows[r], k -> common + 0.7 * random.nextGaussian());
      targets[r] = 0.2 * Vectors.dot(rows[r], rows[0]) / d + rows[r][0] + 2 * random.nextGaussian();
    }
    return Terms.loss(Loss.squared(), d, rows, targets);
  }
}
