package org.rfdgm.method.rival;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.rfdgm.method.Method.LinkCondition;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.method.steps.Trial;
import org.rfdgm.network.Compression;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.util.Seeds;

/**
 * Finds out which steps of a method a network bears, by running the method on it with a parabola (x
 * − c_i)²/2 at every node. The known bounds are far too small to use, and no function of the mixing
 * rate alone fits: a ring whose links take turns bears far less than a random graph that mixes as
 * slowly. Messages are lost and late, and nodes do not wait, only for a method that is made for
 * that.
 */
final class StepTrial {
  private static final int MOST_HALVINGS = 12;
  private static final int MOST_ROUNDS = 20_000;

  /** Nodes and links visited in one trial: about a second's work. */
  private static final long WORK = 5_000_000;

  /** Growing or shrinking by this factor settles a trial early. */
  private static final double DECISIVE = 1e3;

  private StepTrial() {}

  /**
   * Halves a step, given as a multiple of 1/L, until twice that step is stable.
   *
   * @param plans gives the method's plan for a step, on objectives with L = 1
   */
  static double safeStep(
      Rival method, Setting setting, double largest, DoubleFunction<Plan> plans) {
    double step = largest;
    for (int k = 0; k < MOST_HALVINGS; k++) {
      if (stable(method, setting, plans.apply(2 * step))) {
        break;
      }
      step /= 2;
    }
    return step;
  }

  private static boolean stable(Rival method, Setting setting, Plan plan) {
    int n = setting.problem().size();
    if (n == 1) {
      return true;
    }
    Random random = Seeds.stream(setting.seed(), "diging-trial", 0);
    List<Site> sites = new ArrayList<>();
    double sum = 0;
    for (int i = 0; i < n; i++) {
      double center = random.nextGaussian();
      Term parabola = Terms.quadratic(new double[][] {{0.5}}, new double[] {-center}, 0);
      LocalProblem problem = new LocalProblem("trial", 1, List.of(parabola), List.of());
      sites.add(new Site(i, problem, new double[] {center}, plan.parameters(i)));
      sum += center;
    }
    boolean asynchronous =
        setting.schedule().asynchronous() && method.bears().contains(LinkCondition.ASYNCHRONY);
    Schedule schedule =
        asynchronous ? setting.schedule() : Schedules.withoutClock(setting.schedule());
    Transmission faults =
        method.bears().contains(LinkCondition.LOSS)
            ? schedule.transmission().withNoise(0).withCompression(Compression.none())
            : Transmission.PERFECT;
    Iterator<List<Reading>> rounds =
        Trial.start(
            method,
            sites,
            Schedules.withTransmission(schedule, faults),
            method.weights().applyTo(plan));
    double optimum = sum / n;
    double first = error(rounds.next(), optimum);
    List<Double> errors = new ArrayList<>(List.of(first));
    long work = 0;
    for (int round = 0; round < MOST_ROUNDS && (work < WORK || round < 2); round++) {
      List<Reading> readings = rounds.next();
      long messages = readings.stream().mapToLong(Reading::messages).sum();
      work = (round + 1L) * n + (schedule.directed() ? messages : messages / 2);
      double error = error(readings, optimum);
      if (!(error > first / DECISIVE && error < first * DECISIVE)) {
        return error < first;
      }
      errors.add(error);
    }
    return errors.get(errors.size() - 1) <= errors.get(errors.size() / 2);
  }

  private static double error(List<Reading> readings, double optimum) {
    double squares = 0;
    for (Reading reading : readings) {
      squares += (reading.x(0) - optimum) * (reading.x(0) - optimum);
    }
    return Math.sqrt(squares);
  }
}
