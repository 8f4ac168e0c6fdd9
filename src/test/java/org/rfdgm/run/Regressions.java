package org.rfdgm.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.rfdgm.Simulation;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Method;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Terms;

/** Synthetic least-squares problems in three variables, with twelve rows at each of six nodes. */
@SuppressWarnings("MutablePublicArray") // No test changes them.
public final class Regressions {
  public static final int NODES = 6;
  public static final int ROWS = 12;
  public static final double[][] UNMIXED = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  /** Makes nearly parallel columns of very different sizes. */
  public static final double[][] MIXED = {{1, 30, 0.1}, {0.9, 31, 0.1}, {1, 29, 0.11}};

  private Regressions() {}

  /** Returns a node's rows times a matrix, each followed by its target. */
  public static double[][] rows(int node, double[][] mixing) {
    Random random = new Random(100 + node);
    double[][] rows = new double[ROWS][4];
    for (double[] row : rows) {
      row[3] = random.nextGaussian() + node / 3.0;
      for (int j = 0; j < 3; j++) {
        double entry = random.nextGaussian();
        row[3] += (j + 1) * entry;
        Vectors.add(entry, mixing[j], row);
      }
    }
    return rows;
  }

  public static Problem problem(double[][] mixing) {
    List<LocalProblem> nodes = new ArrayList<>();
    for (int i = 0; i < NODES; i++) {
      double[][] rows = rows(i, mixing);
      double[][] a = Stream.of(rows).map(row -> Arrays.copyOf(row, 3)).toArray(double[][]::new);
      double[] y = Stream.of(rows).mapToDouble(row -> row[3]).toArray();
      nodes.add(
          new LocalProblem("n" + i, 3, List.of(Terms.loss(Loss.squared(), 3, a, y)), List.of()));
    }
    return new Problem(nodes);
  }

  /** Returns the gradient of a node's unmixed loss, from its rows. */
  public static double[] gradient(int node, double[] x) {
    double[] g = new double[3];
    for (double[] row : rows(node, UNMIXED)) {
      Vectors.add(Vectors.dot(x, Arrays.copyOf(row, 3)) - row[3], Arrays.copyOf(row, 3), g);
    }
    return g;
  }

  public static Simulation onARing(Problem problem, Method method, int rounds) {
    return Simulation.of(problem, Schedules.fixed(Graphs.ring(NODES)))
        .method(method)
        .rounds(rounds)
        .tolerance(0)
        .sequential();
  }
}
