package org.rfdgm.coupled;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.rfdgm.linalg.Dense;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.support.Internal;

/** Every node's variables at one round of a coupled problem, and what they use of the rows. */
@Internal
public final class Allocation {
  private final Coupling coupling;
  private final double[][] outcomes;
  private final double[][] values;
  private final double[] use;
  private final double[] gross;

  /** Takes each node's {@link org.rfdgm.numeric.PriceSolver#outcome}. */
  public Allocation(Coupling coupling, IntFunction<double[]> outcome) {
    this.coupling = coupling;
    outcomes = new double[coupling.size()][];
    values = new double[coupling.size()][];
    use = new double[coupling.rows()];
    gross = new double[coupling.rows()];
    for (int i = 0; i < values.length; i++) {
      CoupledNode node = coupling.node(i);
      outcomes[i] = outcome.apply(i);
      values[i] = coupling.term(i).allocation(outcomes[i]);
      for (int r = 0; r < use.length; r++) {
        use[r] += node.use(r, values[i]);
        gross[r] += node.grossUse(r, values[i]);
      }
    }
  }

  public Coupling coupling() {
    return coupling;
  }

  /** Returns a copy of a node's variables. */
  public double[] values(int node) {
    return values[node].clone();
  }

  public double cost(int node) {
    return coupling.node(node).cost(values[node]);
  }

  /** Returns what a node uses of a row. */
  public double use(int node, int row) {
    return coupling.node(node).use(row, values[node]);
  }

  /** Returns what all nodes use of a row. */
  public double use(int row) {
    return use[row];
  }

  /** Returns the most by which a row's use lies outside its limits. */
  public double violation() {
    double worst = 0;
    for (int r = 0; r < use.length; r++) {
      worst = Math.max(worst, violation(r));
    }
    return worst;
  }

  /** Returns what each row's use lacks to lie within its limits; negative where it is too large. */
  public double[] shortfall() {
    double[] shortfall = new double[use.length];
    Arrays.setAll(
        shortfall, r -> Dense.clamp(use[r], coupling.lower(r), coupling.upper(r)) - use[r]);
    return shortfall;
  }

  /** Returns how much of a row's use leads toward a limit, which a multiple of it would break. */
  public double drift(int row) {
    return Double.isFinite(coupling.limitAt(row, -use[row])) ? Math.abs(use[row]) : 0;
  }

  public double violation(int row) {
    return Math.abs(use[row] - Dense.clamp(use[row], coupling.lower(row), coupling.upper(row)));
  }

  /** Returns the sum of the magnitudes of what {@link #use(int)} adds up. */
  public double grossUse(int row) {
    return gross[row];
  }

  /** Returns the price of a row at which a node chose its variables. */
  public double price(int node, int row) {
    return coupling.term(node).price(outcomes[node], row);
  }
}
