package org.rfdgm.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.problem.Examples.INF;
import static org.rfdgm.problem.Examples.mix;
import static org.rfdgm.problem.Examples.node;
import static org.rfdgm.problem.Examples.problem;
import static org.rfdgm.problem.Examples.random;
import static org.rfdgm.problem.Examples.rows;
import static org.rfdgm.problem.Examples.table;
import static org.rfdgm.problem.Examples.v;
import static org.rfdgm.solver.OptimalityTest.solve;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Piece;
import org.rfdgm.problem.Plugged;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.scales.Units;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

class LocalSolverTest {
  @ParameterizedTest
  @MethodSource("org.rfdgm.problem.Examples#seeds")
  void aRestoredSolverGivesTheSameBits(int seed) {
    Random random = random(seed);
    Piece piece = new Piece(random, 3, random.nextBoolean(), 0);
    Term smooth = new Plugged.ByGradient(piece.term("logistic").term());
    LocalProblem node =
        switch (seed % 10) {
          case 0 -> Problem.l1Quadratic(1, 3, seed).nodes().get(0);
          case 1 -> node("a", 3, table(Loss.absolute(), 4000, 3, random));
          case 2 -> node("a", 3, smooth, new Plugged.ByProjection(piece.set("ball").set()));
          default -> mix(piece, random);
        };
    LocalSolver original = LocalSolver.of(node);
    double[] w = piece.slope();
    double rho = 1;
    for (int round = 0; round < 12; round++) {
      Encoder out = new Encoder();
      original.save(out);
      LocalSolver restored = LocalSolver.of(node);
      Decoder in = new Decoder(out.toBytes());
      restored.restore(in);
      in.end();
      Vectors.add(Math.pow(10, random.nextInt(7) - 4), piece.slope(), w);
      rho = random.nextInt(4) == 0 ? Math.pow(10, random.nextInt(5) - 2) : rho;

      assertThat(solve(restored, w, rho)).isEqualTo(solve(original, w, rho));
    }
  }

  @ParameterizedTest
  @MethodSource("org.rfdgm.problem.Examples#seeds")
  void aDivergingCallerGetsNoExceptionAndTheSolverRecovers(int seed) {
    Random random = random(seed);
    Piece piece = new Piece(random, 3, random.nextBoolean(), 0);
    LocalProblem node = mix(piece, random);
    LocalSolver solver = LocalSolver.of(node);
    double[] w = piece.slope();
    for (double size : v(1e10, 1e20, 1e50, 1e150, 1e300)) {
      solve(solver, Dense.scaled(size, w), 1);
    }

    assertThat(solve(solver, v(1, INF, 1), 1)[0]).isNaN();
    assertThat(solve(solver, w, 1))
        .containsExactly(solve(LocalSolver.of(node), w, 1), within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("org.rfdgm.problem.Examples#seeds")
  void anUpdatedFactorGivesWhatAFreshOneGivesAndSurvivesACheckpoint(int seed) {
    Random random = random(seed);
    int d = 13 + random.nextInt(40);
    LocalProblem plain = Problem.l1Quadratic(1, d, seed).nodes().get(0);
    double[] factors = Dense.gram(new double[][] {random.doubles(d).toArray()}, d);
    IntStream.range(0, d).forEach(k -> factors[k * d + k] += 1);
    Ldl.factor(factors, d);
    LocalProblem node =
        seed % 2 == 0 ? plain : plain.in(new Frame(Metric.of(d, factors), new double[0]));
    LocalSolver original = LocalSolver.of(node);
    double[] w = new double[d];
    for (int round = 0; round < 150; round++) {
      Encoder out = new Encoder();
      original.save(out);
      Arrays.setAll(w, k -> 0.9 * w[k] + 0.1 * random.nextGaussian());
      double rho = round < 120 ? 0.1 : 0.3;
      double[] x = solve(original, w, rho);
      if (round % 10 == 0) {
        LocalSolver restored = LocalSolver.of(node);
        restored.restore(new Decoder(out.toBytes()));
        assertThat(solve(restored, w, rho)).isEqualTo(x);
        assertThat(solve(LocalSolver.of(node), w, rho)).containsExactly(x, within(1e-10));
      }
    }
  }

  @Test
  void theHotPathAllocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    LocalSolver solver = LocalSolver.of(Problem.l1Quadratic(1, 5, 1).nodes().get(0));
    double[][] ws = new double[10_000][];
    Random random = random(0);
    Arrays.setAll(ws, k -> random.doubles(5, -5, 5).toArray());
    double[] x = solve(solver, ws[0], 0.1);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (double[] w : ws) {
      solver.argmax(w, 0.1, x);
    }

    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(ws.length);
  }

  @Test
  void aMatrixThatTypingMadeIndefiniteStillGivesASolutionForATinyRho() {
    Term typed = Terms.quadratic(rows(v(0.33333, 0.66667), v(0.66667, 1.3333)), v(0, 0), 0);
    LocalProblem node = node("a", 2, typed, Sets.box(v(-1, -1), v(1, 1)));

    assertThat(solve(LocalSolver.of(node), v(1, 0), 1e-12))
        .containsExactly(v(1, -0.5), within(1e-3));
  }

  @ParameterizedTest
  @MethodSource("org.rfdgm.problem.Examples#seeds")
  void usersTermsAndSetsGiveWhatTheirBuiltInTwinsGive(int seed) {
    Random random = random(seed);
    Piece piece = new Piece(random, 3, random.nextBoolean(), 0);
    Term logistic = piece.term("logistic").term();
    Term squaredNorm = Terms.quadratic(rows(v(1, 0, 0), v(0, 1, 0), v(0, 0, 1)), new double[3], 0);
    ConvexSet set = piece.set(Piece.SETS.get(seed % 5)).set();
    Units units = Units.standardized(v(1, -1), v(2, 0.5), true);
    List<Object> builtIn =
        List.of(
            logistic,
            Terms.l1(v(1, 1, 1)),
            squaredNorm,
            seed % 2 == 0 ? set : Sets.toWorking(set, units));
    ConvexSet hidden = new Plugged.ByProjection(set);
    List<Object> plugged =
        List.of(
            new Plugged.ByGradient(logistic),
            new Plugged.ByProx(3),
            new Plugged.ByArgmax(3),
            seed % 2 == 0 ? hidden : Sets.toWorking(hidden, units));
    for (int subset = 1; subset < 16; subset++) {
      LocalProblem ours = subset(builtIn, subset);
      LocalProblem theirs = subset(plugged, subset);
      double rho = theirs.theta() > 0 ? 0 : 0.5;
      double[] w = Dense.scaled(3, piece.slope());

      assertThat(solve(LocalSolver.of(theirs), w, rho))
          .containsExactly(solve(LocalSolver.of(ours), w, rho), within(1e-8));
    }
  }

  @Test
  void aTermWithOnlyASubgradientIsRefusedWithTheRemedy() {
    LocalProblem node = node("north", 2, new Plugged.BySubgradient(2));

    assertThatThrownBy(() -> LocalSolver.of(node))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("north", "ProximalTerm");
    assertThat(Reference.solve(problem(node)).kind()).isEqualTo(Reference.Kind.UNKNOWN);
  }

  @Test
  void anEmptyLocalSetFailsLoudly() {
    LocalSolver solver = LocalSolver.of(node("a", 2, Sets.simplex(2, 1), Sets.ball(v(5, 5), 1)));

    assertThatThrownBy(() -> solve(solver, v(1, 0), 1))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("infeasible");
  }

  private static LocalProblem subset(List<Object> parts, int bits) {
    return node(
        "a",
        3,
        IntStream.range(0, parts.size())
            .filter(k -> (bits >> k & 1) == 1)
            .mapToObj(parts::get)
            .toArray());
  }
}
