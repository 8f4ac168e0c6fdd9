package org.rfdgm.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Method;
import org.rfdgm.method.recentered.Recentered;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.settings.Stop;

/** Synthetic problems for the tests of convergence and stopping. */
public final class Instances {
  public static final double INF = Double.POSITIVE_INFINITY;

  private Instances() {}

  public static Result solve(RunSpec spec) {
    return new SequentialEngine().run(Run.prepare(spec), Hooks.NONE, null);
  }

  public static RunSpec spec(Problem problem, Schedule schedule, int rounds, double tolerance) {
    return RunSpec.of(problem, schedule, new Recentered(), new Stop(rounds, tolerance, null));
  }

  /** A run on a path, without a reference. */
  public static RunSpec blind(Problem problem, Method method, int rounds, double tolerance) {
    Schedule path = Schedules.fixed(Graphs.path(problem.size()));
    return spec(problem, path, rounds, tolerance).with(method).withReference(false);
  }

  public static double[] vector(double... values) {
    return values;
  }

  public static LocalProblem node(int id, Term objective, ConvexSet... sets) {
    return new LocalProblem("n" + id, objective.dimension(), List.of(objective), List.of(sets));
  }

  public static Problem problem(LocalProblem... nodes) {
    return new Problem(List.of(nodes));
  }

  /** Returns ‖x − center‖². */
  public static Term bowl(double... center) {
    double[][] a = new double[center.length][center.length];
    for (int k = 0; k < a.length; k++) {
      a[k][k] = 1;
    }
    return Terms.quadratic(a, times(-2, center), Vectors.dot(center, center));
  }

  public static ConvexSet row(double lower, double upper, double... a) {
    return Sets.linear(new double[][] {a}, vector(lower), vector(upper));
  }

  /**
   * Rank-one quadratics, l1 and boxes of which several nearly meet at the optimum, with f
   * multiplied by {@code fUnit} and x by {@code xUnit}.
   */
  public static Problem boxed(int nodes, long seed, double fUnit, double xUnit) {
    int d = 3;
    Random random = new Random(seed);
    double[] pull = gaussian(random, d);
    List<LocalProblem> list = new ArrayList<>();
    for (int i = 0; i < nodes; i++) {
      double[] v = gaussian(random, d);
      double[][] a = new double[d][];
      Arrays.setAll(a, k -> times(fUnit / xUnit / xUnit * v[k], v));
      double[] b = gaussian(random, d);
      Vectors.add(1, pull, b);
      List<Term> terms =
          List.of(
              Terms.quadratic(a, times(fUnit / xUnit, b), 0),
              Terms.l1(times(fUnit / xUnit / nodes, vector(1, 1, 1))));
      double[] lower = times(-xUnit, random.doubles(d, 0.5, 2).toArray());
      double[] upper = times(xUnit, random.doubles(d, 0.5, 2).toArray());
      list.add(new LocalProblem("n" + i, d, terms, List.of(Sets.box(lower, upper))));
    }
    return new Problem(list);
  }

  /** A linear model in 4 variables with its rows dealt to the nodes; spare nodes hold nothing. */
  public static Problem fit(Loss loss, int nodes, int rows, double noise, long seed) {
    int d = 4;
    Random random = new Random(seed);
    double[] truth = gaussian(random, d);
    List<LocalProblem> list = new ArrayList<>();
    for (int i = 0; i < nodes; i++) {
      double[][] a = new double[(rows + nodes - 1 - i) / nodes][];
      Arrays.setAll(a, r -> gaussian(random, d));
      double[] y = new double[a.length];
      for (int r = 0; r < y.length; r++) {
        double value = Vectors.dot(a[r], truth) + noise * random.nextGaussian();
        y[r] = loss.classifies() ? Math.signum(value) : value;
      }
      List<Term> terms = y.length == 0 ? List.of() : List.of(Terms.loss(loss, d, a, y));
      list.add(new LocalProblem("n" + i, d, terms, List.of()));
    }
    return new Problem(list);
  }

  /** Linear costs over random half-spaces and a box; the first two nodes hold an equality. */
  public static Problem linearProgram(int nodes, long seed) {
    int d = 5;
    Random random = new Random(seed);
    double[] inside = gaussian(random, d);
    double[] ten = times(10, vector(1, 1, 1, 1, 1));
    List<LocalProblem> list = new ArrayList<>();
    for (int i = 0; i < nodes; i++) {
      double[] a = gaussian(random, d);
      double at = Vectors.dot(a, inside);
      ConvexSet row = i < 2 ? row(at, at, a) : row(-INF, at + random.nextDouble(), a);
      list.add(node(i, Terms.linear(gaussian(random, d), 0), row, Sets.box(times(-1, ten), ten)));
    }
    return new Problem(list);
  }

  public static List<String> ids(int nodes) {
    return IntStream.range(0, nodes).mapToObj(i -> "n" + i).toList();
  }

  public static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }

  private static double[] gaussian(Random random, int size) {
    double[] values = new double[size];
    Arrays.setAll(values, k -> random.nextGaussian());
    return values;
  }
}
