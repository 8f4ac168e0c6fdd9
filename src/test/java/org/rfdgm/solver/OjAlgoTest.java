package org.rfdgm.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.problem.Examples.INF;
import static org.rfdgm.problem.Examples.node;
import static org.rfdgm.problem.Examples.problem;
import static org.rfdgm.problem.Examples.random;
import static org.rfdgm.problem.Examples.rows;
import static org.rfdgm.problem.Examples.v;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.rfdgm.linalg.Dense;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Terms;

/** Agreement with an independent solver, which gets the nonsmooth terms as extra variables. */
class OjAlgoTest {
  private final ExpressionsBasedModel model = new ExpressionsBasedModel();
  private final Expression cost = model.addExpression().weight(1);

  /** The matrix is singular, and the problem is given to our solver in units far from 1. */
  @ParameterizedTest
  @CsvSource({
    "0, 4", "1, 4", "2, 4", "3, 4", "4, 4", "5, 4", "6, 4", "7, 4", "8, 30", "9, 30", "10, 90",
    "11, 90"
  })
  void theArgmaxOfAQuadraticProgramAgrees(int seed, int d) {
    Random random = random(seed);
    double[] root = random.doubles(d, -1, 1).toArray();
    double[] w = random.doubles(d, -2, 2).toArray();
    double[] wall = random.doubles(d, -1, 1).toArray();
    double rho = 0.2;
    double length = Math.pow(10, 6 * (seed % 3 - 1));
    double[][] a = new double[d][];
    for (int i = 0; i < d; i++) {
      model.addVariable().lower(-1).upper(0.5);
      a[i] = Dense.scaled(root[i] / length / length, root);
    }
    for (int i = 0; i < d; i++) {
      cost.set(i, -w[i]);
      for (int j = 0; j < d; j++) {
        cost.set(i, j, root[i] * root[j] + (i == j ? rho / 2 : 0));
      }
    }
    List<Object> parts = new ArrayList<>();
    parts.add(Terms.quadratic(a, new double[d], 0));
    parts.add(Sets.box(Dense.filled(d, -length), Dense.filled(d, 0.5 * length)));
    if (seed % 2 == 1) {
      row(wall).level(0.05);
      parts.add(
          Sets.linear(
              rows(wall, wall), Dense.filled(2, 0.05 * length), Dense.filled(2, 0.05 * length)));
    }
    for (int r = 0; r < d / 5; r++) {
      double[] limit = random.doubles(d, -1, 1).toArray();
      row(limit).upper(0.1);
      parts.add(Sets.linear(rows(limit), v(-INF), v(0.1 * length)));
    }
    double[] x =
        OptimalityTest.solve(
            LocalSolver.of(node("a", d, parts.toArray())),
            Dense.scaled(1 / length, w),
            rho / length / length);

    assertThat(Dense.scaled(1 / length, x))
        .containsExactly(model.minimise().toRawCopy1D(), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"0, 3", "1, 3", "2, 3", "3, 3", "4, 20", "5, 70"})
  void theReferenceOfAQuantileRegressionAgrees(int seed, int d) {
    Random random = random(seed);
    double[][] rows = new double[19 + 2 * d][];
    Arrays.setAll(rows, r -> random.ints(d, -3, 4).asDoubleStream().toArray());
    double[] targets = random.ints(rows.length, -5, 6).asDoubleStream().toArray();
    for (int k = 0; k < d; k++) {
      model.addVariable().lower(-100).upper(100);
    }
    row(Dense.filled(d, 1)).lower(0.5);
    for (int r = 0; r < rows.length; r++) {
      Expression fit = row(rows[r]).level(targets[r]);
      fit.set(model.addVariable().lower(0).weight(0.25), -1);
      fit.set(model.addVariable().lower(0).weight(0.75), 1);
    }
    Problem problem =
        problem(
            node("a", d, Terms.loss(Loss.quantile(0.75), d, rows, targets)),
            node("b", d, Sets.linear(rows(Dense.filled(d, 1)), v(0.5), v(INF))));

    assertThat(Reference.solve(problem).objective())
        .isCloseTo(model.minimise().getValue(), within(1e-9));
  }

  private Expression row(double[] a) {
    Expression row = model.addExpression();
    for (int k = 0; k < a.length; k++) {
      row.set(k, a[k]);
    }
    return row;
  }
}
