package org.rfdgm.coupled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.coupled.Examples.INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.CoupledProblem;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Result;

/**
 * A feasible problem with numbers near 1, which the product gets in an awkward form. Its costs are
 * Σ q u² + c u, and linear for an even seed. It has an equation, both inequalities, a range, a row
 * with room to spare, a repeated row and a relay.
 */
final class RandomProblem {
  enum Form {
    PLAIN,
    UNITS,
    SHIFTED_VARIABLES,
    SHIFTED_COSTS,
    OPPOSED_LOADS,
    LOOSE_BOUNDS,
    TIE_BREAKS,
    ROUNDED_ZEROS
  }

  private static final int NODES = 4;
  private static final int SIZE = 2;
  private static final int D = NODES * SIZE;
  private static final int ROWS = 6;

  private final Form form;
  private final SplittableRandom random;
  private final double[] q;
  private final double[] c;
  private final double[] most;
  private final double[][] a = new double[ROWS][D];
  private final double[] lower;
  private final double[] upper;

  // The product's x is offset + length u.
  private final double[] offset = new double[D];
  private final double[] length = Dense.filled(D, 1);
  private final double[] rowUnit = Dense.filled(ROWS, 1);
  private final double money;

  /** Each unit of the equation's row costs this much more. */
  private final double surcharge;

  RandomProblem(int seed, Form form) {
    this.form = form;
    random = new SplittableRandom(seed);
    q = seed % 2 == 0 ? new double[D] : random.doubles(D, 0.1, 1).toArray();
    c = random.doubles(D, -2, 2).toArray();
    most = random.doubles(D, 1, 3).toArray();
    double[] inside = random.doubles(D, 0, 1).toArray();
    for (double[] row : a) {
      Arrays.setAll(row, k -> random.nextInt(3) == 0 ? 0 : random.nextDouble(-1, 1));
    }
    a[5] = Dense.scaled(2, a[1]);
    double[] t = Dense.times(a, inside);
    lower = new double[] {t[0], t[1], -INFINITY, t[3] - 0.3, -30, t[5]};
    upper = new double[] {t[0], INFINITY, t[2], t[3] + 0.3, 30, INFINITY};
    money = form == Form.UNITS ? power(-5, 5) : 1;
    surcharge = form == Form.SHIFTED_COSTS ? 1e4 : 0;
    switch (form) {
      case UNITS -> {
        Arrays.setAll(length, k -> power(-4, 4));
        Arrays.setAll(rowUnit, r -> power(-4, 4));
      }
      case SHIFTED_VARIABLES -> Arrays.setAll(offset, k -> Math.rint(power(4, 5)));
      case LOOSE_BOUNDS -> {
        Arrays.setAll(most, k -> q[k] > 0 || c[k] > 0 ? INFINITY : most[k]);
        lower[0] = 0;
        upper[0] = 0;
        Arrays.setAll(lower, r -> Math.min(lower[r], 0));
        Arrays.setAll(upper, r -> Math.max(upper[r], 0));
      }
      case TIE_BREAKS -> {
        for (int k = 0; k < D; k += 3) {
          c[k] *= 1e-10;
          q[k] = 0;
        }
      }
      default -> {}
    }
  }

  Problem problem() {
    List<CoupledNode> nodes = new ArrayList<>();
    double load = form == Form.OPPOSED_LOADS ? 1e5 : 0;
    nodes.add(CoupledNode.relay("relay").withLoad(Dense.filled(ROWS, load)));
    double[] from = new double[ROWS];
    double[] to = new double[ROWS];
    for (int r = 0; r < ROWS; r++) {
      from[r] = written((lower[r] + Vectors.dot(a[r], offset)) * rowUnit[r]);
      to[r] = written((upper[r] + Vectors.dot(a[r], offset)) * rowUnit[r]);
    }
    for (int i = 0; i < NODES; i++) {
      nodes.add(node(i).withLoad(Dense.filled(ROWS, i == 0 ? -load : 0)));
    }
    return CoupledProblem.of(nodes, from, to);
  }

  private CoupledNode node(int i) {
    double[][] square = new double[SIZE][SIZE];
    double[] slope = new double[SIZE];
    double constant = 0;
    double[] from = new double[SIZE];
    double[] to = new double[SIZE];
    double[][] coupling = new double[ROWS][SIZE];
    for (int j = 0; j < SIZE; j++) {
      int k = i * SIZE + j;
      double linear = money * (c[k] + surcharge * a[0][k]) / length[k];
      square[j][j] = money * q[k] / length[k] / length[k];
      slope[j] = linear - 2 * square[j][j] * offset[k];
      constant += (square[j][j] * offset[k] - linear) * offset[k];
      from[j] = offset[k];
      to[j] = written(offset[k] + most[k] * length[k]);
      for (int r = 0; r < ROWS; r++) {
        boolean rounded = form == Form.ROUNDED_ZEROS && a[r][k] == 0;
        coupling[r][j] = rounded ? power(-18, -16) : a[r][k] * rowUnit[r] / length[k];
      }
    }
    LocalProblem own =
        new LocalProblem(
            "n" + i,
            SIZE,
            List.of(Terms.quadratic(square, slope, constant)),
            List.of(Sets.box(from, to)));
    return new CoupledNode(own, coupling);
  }

  /** Checks the cost against ojAlgo's, and the prices by the optimality conditions. */
  void assertSolvedBy(Result result) {
    double[] u = new double[D];
    Arrays.setAll(u, k -> (result.allocation(1 + k / SIZE)[k % SIZE] - offset[k]) / length[k]);
    double[] reducedCost = c.clone();
    double cost = 0;
    for (int r = 0; r < ROWS; r++) {
      double price = result.solution()[r] * rowUnit[r] / money - (r == 0 ? surcharge : 0);
      double use = Vectors.dot(a[r], u);
      assertThat(use).isBetween(lower[r] - 2e-5, upper[r] + 2e-5);
      if (price != 0) {
        assertThat(use)
            .as("a row with a price")
            .isCloseTo(price > 0 ? lower[r] : upper[r], within(2e-5));
      }
      Vectors.add(-price, a[r], reducedCost);
    }
    for (int k = 0; k < D; k++) {
      double pushed = u[k] - (reducedCost[k] + 2 * q[k] * u[k]);
      assertThat(u[k]).isCloseTo(Dense.clamp(pushed, 0, most[k]), within(1e-4));
      cost += (q[k] * u[k] + c[k]) * u[k];
    }
    double optimum = optimum();
    assertThat(cost).isCloseTo(optimum, within(5e-5));
    double rounding = 1e-7 + 1e-14 * Vectors.dot(offset, offset) + 1e-9 * surcharge;
    optimum += surcharge * lower[0];
    assertThat(result.referenceObjective().orElseThrow() / money)
        .isCloseTo(optimum, within(rounding));
    assertThat(result.lowerBound().orElse(-INFINITY) / money).isLessThan(optimum + rounding);
  }

  private double optimum() {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression cost = model.addExpression().weight(1);
    for (int k = 0; k < D; k++) {
      model.addVariable().lower(0).upper(Math.min(most[k], 1000));
      cost.set(k, c[k]);
      if (q[k] > 0) {
        cost.set(k, k, q[k]);
      }
    }
    for (int r = 0; r < ROWS - 1; r++) {
      Expression row = model.addExpression();
      row.lower(Math.max(lower[r], -1000)).upper(Math.min(upper[r], 1000));
      for (int k = 0; k < D; k++) {
        row.set(k, a[r][k]);
      }
    }
    Optimisation.Result answer = model.minimise();
    assertThat(answer.getState().isOptimal()).isTrue();
    return answer.getValue();
  }

  private double written(double bound) {
    return form == Form.LOOSE_BOUNDS ? Dense.clamp(bound, -1e20, 1e20) : bound;
  }

  private double power(double from, double to) {
    return Math.pow(10, random.nextDouble(from, to));
  }
}
