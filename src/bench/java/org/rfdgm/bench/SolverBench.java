package org.rfdgm.bench;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Terms;
import org.rfdgm.solver.LocalSolver;

/** The local argmax of (31) while w drifts around a loop, beside a cold solve by ojAlgo. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class SolverBench {
  private static final double GAMMA = 0.1;
  private static final double L1 = 0.02;
  private static final int STEPS = 1024;

  @Param({"5", "50"})
  public int d;

  private double[][] path;
  private double[] b;
  private double[] x;
  private LocalSolver solver;
  private R064Store hessian;
  private R064Store rows;
  private R064Store bounds;
  private int step;

  @Setup
  public void draw() {
    Random random = new Random(1);
    double[][] a = new double[d][d];
    for (int rank = 0; rank < (3 * d) / 5; rank++) {
      double[] v = gaussian(random);
      for (int k = 0; k < d; k++) {
        Vectors.add(v[k] / d, v, a[k]);
      }
    }
    b = gaussian(random);
    double[] lower = random.doubles(d, -2, -0.5).toArray();
    double[] upper = random.doubles(d, 0.5, 2).toArray();
    double[] weights = new double[d];
    Arrays.fill(weights, L1);
    solver =
        LocalSolver.of(
            new LocalProblem(
                "node",
                d,
                List.of(Terms.quadratic(a, b, 0), Terms.l1(weights)),
                List.of(Sets.box(lower, upper))));
    x = new double[d];
    path = new double[STEPS][d];
    double[] east = gaussian(random);
    double[] north = gaussian(random);
    for (int k = 0; k < STEPS; k++) {
      Vectors.add(0.2 * Math.cos(2 * Math.PI * k / STEPS), east, path[k]);
      Vectors.add(0.2 * Math.sin(2 * Math.PI * k / STEPS), north, path[k]);
    }
    split(a, lower, upper);
    requireAgreement();
  }

  private double[] gaussian(Random random) {
    double[] v = new double[d];
    Arrays.setAll(v, k -> random.nextGaussian());
    return v;
  }

  /**
   * x = p − q with p, q ≥ 0. At the optimum pq = 0, so γ may act on each, which keeps Q regular.
   */
  private void split(double[][] a, double[] lower, double[] upper) {
    hessian = R064Store.FACTORY.make(2L * d, 2L * d);
    rows = R064Store.FACTORY.make(4L * d, 2L * d);
    bounds = R064Store.FACTORY.make(4L * d, 1L);
    for (int k = 0; k < 2 * d; k++) {
      for (int j = 0; j < 2 * d; j++) {
        double sign = (k < d) == (j < d) ? 1 : -1;
        hessian.set(k, j, sign * 2 * a[k % d][j % d] + (k == j ? GAMMA : 0));
      }
      rows.set(2 * k, k, -1.0);
      rows.set(2 * k + 1, k, 1.0);
      bounds.set(2 * k + 1, 0, k < d ? upper[k] : -lower[k - d]);
    }
  }

  private void requireAgreement() {
    Optimisation.Result theirs = ojAlgo();
    step--;
    double[] ours = warm();
    for (int k = 0; k < d; k++) {
      if (!(Math.abs(theirs.doubleValue(k) - theirs.doubleValue(d + k) - ours[k]) < 1e-6)) {
        throw new IllegalStateException("the solvers disagree");
      }
    }
  }

  @Benchmark
  public double[] warm() {
    solver.argmax(path[step++ & (STEPS - 1)], GAMMA, x);
    return x;
  }

  @Benchmark
  public Optimisation.Result ojAlgo() {
    double[] w = path[step++ & (STEPS - 1)];
    R064Store linear = R064Store.FACTORY.make(2L * d, 1L);
    for (int k = 0; k < d; k++) {
      linear.set(k, 0, w[k] - b[k] - L1);
      linear.set(d + k, 0, b[k] - w[k] - L1);
    }
    Optimisation.Options options = new Optimisation.Options();
    options.sparse = false; // Its direct solver, which is the faster one at these sizes.
    return ConvexSolver.newBuilder()
        .objective(hessian, linear)
        .inequalities(rows, bounds)
        .build(options)
        .solve();
  }

  public static void main(String[] args) throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options.include("SolverBench").addProfiler(GCProfiler.class).verbosity(VerboseMode.SILENT);
    Map<String, RunResult> results = new HashMap<>();
    for (RunResult result : new Runner(options.shouldFailOnError(true).build()).run()) {
      results.put(result.getPrimaryResult().getLabel() + result.getParams().getParam("d"), result);
    }
    for (String d : List.of("5", "50")) {
      double ours = results.get("warm" + d).getPrimaryResult().getScore();
      double theirs = results.get("ojAlgo" + d).getPrimaryResult().getScore();
      double bytes =
          results.get("warm" + d).getSecondaryResults().get("gc.alloc.rate.norm").getScore();
      Bench.print(
          "d = %s: warm argmax %,.0f ns and %.2f bytes, cold ojAlgo %,.0f ns: %,.0fx",
          d, ours, bytes, theirs, theirs / ours);
    }
  }
}
