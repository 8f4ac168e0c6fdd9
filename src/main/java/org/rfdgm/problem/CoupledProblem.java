package org.rfdgm.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.scales.Units;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Require;

/**
 * Builds problems in which each node has variables of its own, and the nodes share resources:
 * minimize Σ f_i(x_i), with x_i in X_i and lower ≤ Σ (A_i x_i − load_i) ≤ upper.
 *
 * <p>The nodes agree on one price for each row, so the prices are the {@link Problem}'s variables
 * and a run's solution. A price is the rise in cost per unit more on its row. The x_i are the run's
 * allocation.
 *
 * <p>An entry of an A_i below 1e-14 of the largest in its shared row counts as 0. Computed matrices
 * have such entries in place of zeros.
 */
public final class CoupledProblem {
  private static final double NEGLIGIBLE_ENTRY = 1e-14;

  private CoupledProblem() {}

  /**
   * Returns the problem with rows named row1, row2, and so on. Limits may be infinite, and equal
   * ones make an equation.
   *
   * @throws BadInputException if the numbers of rows differ, or a row's limits leave no room
   */
  public static Problem of(List<CoupledNode> nodes, double[] lower, double[] upper) {
    List<String> rows = IntStream.rangeClosed(1, lower.length).mapToObj(r -> "row" + r).toList();
    return of(rows, nodes, lower, upper);
  }

  /** Returns the problem with named rows, and is otherwise like the other form. */
  public static Problem of(
      List<String> rows, List<CoupledNode> nodes, double[] lower, double[] upper) {
    if (lower.length == 0) {
      throw new BadInputException("lower and upper are empty; the nodes need a row to share");
    }
    Limits.require("shared rows", lower.length, Limits.DIMENSION);
    Require.bounds(lower, upper, lower.length);
    Require.length("rows", rows.size(), lower.length);
    CoupledNode.requireDistinct("rows", rows);
    double[] from = lower.clone();
    double[] to = upper.clone();
    double[] floors = new double[from.length];
    for (CoupledNode node : nodes) {
      node.requireRows(from.length);
      Arrays.setAll(
          floors, r -> Math.max(floors[r], NEGLIGIBLE_ENTRY * Dense.largest(node.row(r))));
    }
    List<LocalProblem> onPrices = new ArrayList<>();
    for (CoupledNode node : nodes) {
      onPrices.add(
          new PriceTerm(node.withoutEntriesBelow(floors), from, to, nodes.size()).asProblem());
    }
    return new Problem(rows, onPrices, Units.identity(from.length));
  }

  /** Whether a problem is coupled, with limits of which each node holds an equal share. */
  @Internal
  public static boolean sharesLimits(Problem problem) {
    PriceTerm term = PriceTerm.of(problem.nodes().get(0));
    return term != null && term.hasShare();
  }

  /** Deals the limits among some nodes of a coupled problem. Any others stay as they are. */
  @Internal
  public static List<LocalProblem> regrouped(List<LocalProblem> nodes) {
    List<LocalProblem> dealt = new ArrayList<>(nodes.size());
    for (LocalProblem node : nodes) {
      PriceTerm term = PriceTerm.of(node);
      dealt.add(
          term == null || term.nodes() == nodes.size()
              ? node
              : term.among(nodes.size()).asProblem());
    }
    return dealt;
  }
}
