package org.rfdgm.coupled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.rfdgm.linalg.Dense;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.CoupledProblem;
import org.rfdgm.problem.Coupling;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;

/** Synthetic coupled problems. */
public final class Examples {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  private Examples() {}

  static Coupling coupling(Problem problem) {
    return Objects.requireNonNull(Coupling.of(problem));
  }

  /** Returns a plant with the cost a p² + b p for p between 0 and {@code most}. */
  static CoupledNode plant(String id, double a, double b, double most) {
    return new CoupledNode(
        new LocalProblem(
            id,
            1,
            List.of(Terms.quadratic(new double[][] {{a}}, new double[] {b}, 0)),
            List.of(Sets.box(new double[] {0}, new double[] {most}))),
        new double[][] {{1}});
  }

  /** For a load of 90 the price is 14, the plants give 40, 20 and 30, and the cost is 890. */
  public static Problem plants(double load) {
    return CoupledProblem.of(
        List.of("balance"),
        List.of(
            plant("a", 0.05, 10, 100),
            plant("b", 0.1, 10, 100),
            plant("c", 0, 5.666666666666667, 30),
            CoupledNode.relay("town").withLoad(new double[] {load})),
        new double[] {0},
        new double[] {0});
  }

  /** Returns vehicles with linear tariffs that share a feeder of so much power per vehicle. */
  public static Problem charging(int vehicles, int hours, double powerEach, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<CoupledNode> nodes = new ArrayList<>();
    for (int i = 0; i < vehicles; i++) {
      int stay = hours / 3 + random.nextInt(hours / 3);
      int arrival = random.nextInt(hours - stay + 1);
      double[][] coupling = new double[hours][stay];
      double[] tariff = new double[stay];
      for (int k = 0; k < stay; k++) {
        coupling[arrival + k][k] = 1;
        tariff[k] = 0.1 + 0.2 * (arrival + k) / hours + 0.1 * random.nextDouble();
      }
      double[] need = {stay * (1 + 1.5 * random.nextDouble())};
      LocalProblem own =
          new LocalProblem(
              "car" + i,
              stay,
              List.of(Terms.linear(tariff, 0)),
              List.of(
                  Sets.box(new double[stay], Dense.filled(stay, 7)),
                  Sets.linear(
                      new double[][] {Dense.filled(stay, 1)}, need, new double[] {INFINITY})));
      nodes.add(new CoupledNode(own, coupling));
    }
    return CoupledProblem.of(
        nodes, Dense.filled(hours, -INFINITY), Dense.filled(hours, powerEach * vehicles));
  }

  /** A coupled problem, and the same as one node that holds all variables. */
  record Pair(Problem coupled, Problem stacked) {}

  /**
   * Returns a feasible problem with linear, quadratic and l1 costs, and with an equation, both
   * inequalities and a range. Costs, variables and rows have random units up to 10^decades.
   */
  static Pair mixed(long seed, double decades) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] sizes = random.ints(5, 1, 4).toArray();
    int total = Arrays.stream(sizes).sum();
    double money = unit(random, decades);
    double[] rowUnits = new double[4];
    Arrays.setAll(rowUnits, r -> unit(random, decades));
    double[][] a = new double[total][total];
    double[] b = new double[total];
    double[] l1 = new double[total];
    double[] reach = new double[total];
    double[][] rows = new double[4][total];
    double[] attained = new double[4];
    List<CoupledNode> nodes = new ArrayList<>(List.of(CoupledNode.relay("relay")));
    int from = 0;
    for (int size : sizes) {
      int to = from + size;
      for (int k = from; k < to; k++) {
        double length = unit(random, decades);
        double inside = random.nextDouble(-1, 1) * length;
        reach[k] = 2 * length;
        a[k][k] = random.nextBoolean() ? 0 : random.nextDouble() * money / length / length;
        b[k] = random.nextDouble(-2, 2) * money / length;
        l1[k] = random.nextInt(4) == 0 ? money / length : 0;
        for (int r = 0; r < 4; r++) {
          rows[r][k] = random.nextInt(3) == 0 ? 0 : random.nextDouble(-1, 1) * rowUnits[r] / length;
          attained[r] += rows[r][k] * inside;
        }
      }
      LocalProblem own =
          node(
              "n" + from,
              columns(Arrays.copyOfRange(a, from, to), from, to),
              Arrays.copyOfRange(b, from, to),
              Arrays.copyOfRange(l1, from, to),
              Arrays.copyOfRange(reach, from, to));
      nodes.add(new CoupledNode(own, columns(rows, from, to)));
      from = to;
    }
    double[] lower = {attained[0], attained[1], -INFINITY, attained[3] - 0.3 * rowUnits[3]};
    double[] upper = {attained[0], INFINITY, attained[2], attained[3] + 0.3 * rowUnits[3]};
    LocalProblem limits =
        new LocalProblem("limits", total, List.of(), List.of(Sets.linear(rows, lower, upper)));
    return new Pair(
        CoupledProblem.of(nodes, lower, upper),
        new Problem(List.of(node("all", a, b, l1, reach), limits)));
  }

  private static LocalProblem node(
      String id, double[][] a, double[] b, double[] l1, double[] reach) {
    List<Term> terms = List.of(Terms.quadratic(a, b, 0), Terms.l1(l1));
    return new LocalProblem(id, b.length, terms, List.of(Sets.box(Dense.scaled(-1, reach), reach)));
  }

  private static double[][] columns(double[][] rows, int from, int to) {
    return Arrays.stream(rows)
        .map(row -> Arrays.copyOfRange(row, from, to))
        .toArray(double[][]::new);
  }

  private static double unit(SplittableRandom random, double decades) {
    return Math.pow(10, decades * random.nextDouble(-1, 1));
  }
}
