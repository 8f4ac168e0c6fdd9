package org.rfdgm.method.rival;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.method.rfdgm.Rfdgm;
import org.rfdgm.network.Schedule;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Admission;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.Precondition;
import org.rfdgm.run.settings.Stop;

/** Synthetic problems whose optimum can be written down. */
final class RivalProblems {
  static final int NODES = 6;
  static final int DIMENSION = 3;

  private RivalProblems() {}

  static List<String> rivals() {
    return Methods.names().stream()
        .filter(name -> !name.startsWith(Rfdgm.NAME) && !name.equals(TrackingAdmm.NAME))
        .toList();
  }

  /**
   * Node i holds (i + 2)/4 · ‖x − c_i‖². With {@code kinks} it also holds ‖x‖₁/2 and a box, so that
   * the optimum has a free entry, one at the kink, and one at node 0's bound. The objective is
   * multiplied by {@code f}, and all lengths by {@code x}.
   */
  static Problem separable(boolean kinks, double f, double x) {
    List<LocalProblem> nodes = new ArrayList<>();
    for (int i = 0; i < NODES; i++) {
      double[][] a = new double[DIMENSION][DIMENSION];
      double[] b = new double[DIMENSION];
      for (int k = 0; k < DIMENSION; k++) {
        a[k][k] = weight(i) * f / (x * x);
        b[k] = -2 * weight(i) * center(i)[k] * f / x;
      }
      List<Term> terms = new ArrayList<>(List.of(Terms.quadratic(a, b, 0)));
      List<ConvexSet> sets = new ArrayList<>();
      if (kinks) {
        terms.add(Terms.l1(new double[] {f / x / 2, f / x / 2, f / x / 2}));
        sets.add(
            Sets.box(
                new double[] {-3 * x, -3 * x, -3 * x}, new double[] {3 * x, 3 * x, (1 + i) * x}));
      }
      nodes.add(new LocalProblem("n" + i, DIMENSION, terms, sets));
    }
    return new Problem(nodes);
  }

  /** The weighted mean of the centers; with kinks, shrunk toward 0 and then clipped. */
  static double[] optimum(boolean kinks) {
    double[] x = new double[DIMENSION];
    double total = 0;
    for (int i = 0; i < NODES; i++) {
      total += weight(i);
      for (int k = 0; k < DIMENSION; k++) {
        x[k] += weight(i) * center(i)[k];
      }
    }
    double threshold = kinks ? NODES / 4.0 : 0;
    for (int k = 0; k < DIMENSION; k++) {
      x[k] = Math.signum(x[k]) * Math.max(0, Math.abs(x[k]) - threshold) / total;
    }
    x[2] = kinks ? Math.min(x[2], 1) : x[2];
    return x;
  }

  private static double weight(int i) {
    return (i + 2) / 4.0;
  }

  private static double[] center(int i) {
    return new double[] {-0.3 * i - 0.1, i % 2 == 0 ? 0.35 : -0.2, 1.7 + 0.1 * i};
  }

  static Run prepare(
      Problem problem, Schedule schedule, String method, Map<String, ?> keys, int rounds) {
    return Run.prepare(
        RunSpec.of(problem, schedule, Methods.named(method, keys), new Stop(rounds, 0, null)));
  }

  static List<String> warnings(Run run) {
    RunSpec spec = run.spec();
    return Admission.require(
        spec.method(),
        Precondition.plainSetting(spec.problem(), spec.schedule(), run.union(), spec.seed()));
  }

  static Result finish(Run run) {
    return new SequentialEngine().run(run);
  }
}
