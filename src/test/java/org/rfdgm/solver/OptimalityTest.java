package org.rfdgm.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.problem.Examples.mix;
import static org.rfdgm.problem.Examples.node;
import static org.rfdgm.problem.Examples.random;
import static org.rfdgm.problem.Examples.seeds;
import static org.rfdgm.problem.Examples.table;
import static org.rfdgm.problem.Examples.v;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Piece;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;

/** Holds the argmax of every term, set and mix to its optimality conditions. */
class OptimalityTest {
  static Stream<String> pairs() {
    return Piece.TERMS.stream().flatMap(term -> Piece.SETS.stream().map(set -> term + " " + set));
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void everyTermOverEverySetIsOptimalForTheirTwins(String pair) {
    for (int seed : seeds().filter(seed -> seed % 5 == 0).toArray()) {
      int d = 1 + seed % 6;
      Piece piece = new Piece(random(seed), d, seed % 2 == 0, 0);
      Piece.TermTwin term = piece.term(pair.substring(0, pair.indexOf(' ')));
      Piece.SetTwin set = piece.set(pair.substring(pair.indexOf(' ') + 1));
      assertOptimal(node("a", d, term.term(), set.set()), term.value(), set.excess(), piece, 0.3);
    }
  }

  @ParameterizedTest
  @MethodSource("org.rfdgm.problem.Examples#seeds")
  void mixesAreOptimalForWeakAndStrongRegularizers(int seed) {
    Random random = random(seed);
    for (double rho : v(1e-8, 1e-3, 1, 1e8)) {
      Piece piece = new Piece(random, 1 + random.nextInt(8), random.nextBoolean(), 0);
      LocalProblem node = mix(piece, random);
      assertOptimal(node, node::value, node::violation, piece, rho);
    }
  }

  @ParameterizedTest
  @MethodSource("org.rfdgm.problem.Examples#seeds")
  void warmAndColdSolvesAgreeWhenUnitsDiffer(int seed) {
    Random random = random(seed);
    Piece piece = new Piece(random, 1 + random.nextInt(8), random.nextBoolean(), 3);
    LocalProblem node = mix(piece, random);
    LocalSolver warm = LocalSolver.of(node);
    double[] w = piece.slope();
    for (double change = 10; change > 1e-5; change /= 10) {
      Vectors.add(change, piece.slope(), w);
      double[] cold = solve(LocalSolver.of(node), w, 1);
      double size = Vectors.norm(cold) + Vectors.norm(w) + Vectors.norm(piece.inside());
      assertThat(solve(warm, w, 1)).containsExactly(cold, within(1e-9 * (1 + size)));
    }
  }

  @ParameterizedTest
  @MethodSource("org.rfdgm.problem.Examples#seeds")
  void aQuadraticWithL1AndABoxMeetsItsConditionsInEveryUnit(int seed) {
    Random random = random(seed);
    int d = 1 + random.nextInt(12);
    Piece piece = new Piece(random, d, random.nextBoolean(), 6);
    Term quadratic = piece.term("quadratic").term();
    Term l1 = piece.term("l1").term();
    ConvexSet box = piece.set("box").set();
    LocalSolver solver = LocalSolver.of(node("a", d, quadratic, l1, box));
    double[] weights = gradient(l1, Dense.filled(d, 1));
    double[] b = gradient(quadratic, new double[d]);
    for (int round = 0; round < 20; round++) {
      double rho = Math.pow(10, 16 * random.nextDouble() - 8);
      double[] w = piece.slope();
      double[] x = solve(solver, w, rho);
      double[] gradient = gradient(quadratic, x);
      for (int k = 0; k < d; k++) {
        double[] axis = new double[d];
        axis[k] = 0x1p100;
        double[] row = Dense.scaled(0x1p-100, gradient(quadratic, axis));
        double parts = IntStream.range(0, d).mapToDouble(j -> Math.abs(row[j] * x[j])).sum();
        double slack = 1e-12 * (parts + Math.abs(w[k]) + Math.abs(b[k]) + weights[k]) + 1e-200;
        double slope = gradient[k] + rho * x[k] - w[k];
        assertThat(x[k])
            .isGreaterThan(Math.nextDown(box.lower()[k]))
            .isLessThan(Math.nextUp(box.upper()[k]));
        if (x[k] < box.upper()[k]) {
          assertThat(slope + (x[k] >= 0 ? weights[k] : -weights[k])).isGreaterThan(-slack);
        }
        if (x[k] > box.lower()[k]) {
          assertThat(slope + (x[k] > 0 ? weights[k] : -weights[k])).isLessThan(slack);
        }
      }
    }
  }

  @Test
  void aMaximumOfManyPiecesDoesNotMakeTheMethodZigzag() {
    for (int seed = 0; seed < 20; seed++) {
      Piece piece = new Piece(random(seed), 18, true, 0);
      Piece.TermTwin maximum = piece.term("max-affine");
      LocalProblem node = node("a", 18, maximum.term());
      assertOptimal(node, maximum.value(), node::violation, piece, 1e-7);
    }
  }

  @Test
  void lossesOverManyRowsStayOptimalAsTheSolutionWanders() {
    Random random = random(0);
    for (Loss loss : List.of(Loss.quantile(0.9), Loss.hinge(), Loss.huber(0.5))) {
      LocalProblem node = node("a", 3, table(loss, 5000, 3, random), Sets.ball(v(0, 0, 0), 3));
      assertOptimal(node, node::value, node::violation, new Piece(random, 3, false, 0), 2);
      LocalSolver warm = LocalSolver.of(node);
      double[] w = new double[3];
      for (double change : v(0, 0.1, 10, 30, 500, 1, 1e-3)) {
        w[random.nextInt(3)] += change;
        assertThat(solve(warm, w, 2))
            .containsExactly(solve(LocalSolver.of(node), w, 2), within(1e-10));
      }
    }
  }

  static double[] solve(LocalSolver solver, double[] w, double rho) {
    double[] x = Dense.filled(w.length, Double.NaN);
    solver.argmax(w, rho, x);
    return x;
  }

  private static double[] gradient(Term term, double[] x) {
    double[] gradient = new double[x.length];
    term.addSubgradient(x, gradient);
    return gradient;
  }

  /**
   * x is optimal exactly if w - rho x is a subgradient there: f(u) &ge; f(x) + (w - rho x)'(u - x)
   * for all feasible u. The points u that come closest to breaking this solve nearby problems.
   */
  private static void assertOptimal(
      LocalProblem node,
      ToDoubleFunction<double[]> f,
      ToDoubleFunction<double[]> excess,
      Piece piece,
      double rho) {
    LocalSolver solver = LocalSolver.of(node);
    double scale = Math.max(1, rho);
    double[] w = Dense.scaled(3 * scale, piece.slope());
    double[] x = solve(solver, w, rho);
    double[] subgradient = w.clone();
    Vectors.add(-rho, x, subgradient);
    for (double reach = 10; reach > 1e-6; reach /= 10) {
      double[] nearby = w.clone();
      Vectors.add(reach * scale, piece.slope(), nearby);
      double[] u = solve(solver, nearby, rho);
      double size = 1 + Vectors.norm(x) + Vectors.norm(u);
      double rise = f.applyAsDouble(u) - f.applyAsDouble(x);
      double curved = 1e-3 * node.smoothness() * size;
      double slack =
          1e-11 * size * (10 + Vectors.norm(nearby) + Vectors.norm(w) + rho * size + curved);

      assertThat(excess.applyAsDouble(u)).isLessThan(1e-11 * size);
      assertThat(rise)
          .isGreaterThan(Vectors.dot(subgradient, u) - Vectors.dot(subgradient, x) - slack);
    }
  }
}
