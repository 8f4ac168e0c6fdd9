package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rfdgm.fit.TableRow;

/**
 * Shares each class among the nodes in proportions drawn from a symmetric Dirichlet distribution.
 * For a target of numbers, its tenths stand for the classes. Stored configurations rely on these
 * draws.
 */
record DirichletSplit(double concentration) implements Split {
  private static final int GROUPS = 10;

  /** Any smaller concentration gives a class to one node too, but its draws can overflow. */
  private static final double LEAST = 1e-100;

  @Override
  public List<List<TableRow>> deal(List<TableRow> rows, int nodes, boolean classes, Random random) {
    Collection<List<TableRow>> groups =
        classes
            ? rows.stream()
                .collect(Collectors.groupingBy(TableRow::target, TreeMap::new, Collectors.toList()))
                .values()
            : Split.blocks(Split.byTarget(rows), GROUPS);
    List<List<TableRow>> held =
        Stream.<List<TableRow>>generate(ArrayList::new).limit(nodes).toList();
    for (List<TableRow> group : groups) {
      List<TableRow> shuffled = Split.shuffled(group, random);
      double[] totals = runningTotals(nodes, random);
      int from = 0;
      for (int i = 0; i < nodes; i++) {
        int to = (int) Math.round(totals[i] / totals[nodes - 1] * group.size());
        held.get(i).addAll(shuffled.subList(from, to));
        from = to;
      }
    }
    return held;
  }

  /** Returns the running totals of the nodes' shares, up to a common factor. */
  private double[] runningTotals(int nodes, Random random) {
    double[] logs = new double[nodes];
    for (int i = 0; i < nodes; i++) {
      logs[i] = logOfGamma(Math.max(concentration, LEAST), random);
    }
    double largest = Arrays.stream(logs).max().orElseThrow();
    double[] totals = new double[nodes];
    for (int i = 0; i < nodes; i++) {
      totals[i] = (i == 0 ? 0 : totals[i - 1]) + StrictMath.exp(logs[i] - largest);
    }
    return totals;
  }

  /**
   * Draws a gamma variate of one more than the shape by Marsaglia and Tsang's rejection, and lowers
   * its shape with a uniform factor. Only the logarithm survives a small shape.
   */
  private static double logOfGamma(double shape, Random random) {
    double d = shape + 2.0 / 3;
    while (true) {
      double normal = random.nextGaussian();
      double root = 1 + normal / (3 * Math.sqrt(d));
      double v = root * root * root;
      if (v > 0 && logOfUniform(random) < normal * normal / 2 + d * (1 - v + StrictMath.log(v))) {
        return StrictMath.log(d * v) + logOfUniform(random) / shape;
      }
    }
  }

  private static double logOfUniform(Random random) {
    return StrictMath.log(1 - random.nextDouble());
  }
}
