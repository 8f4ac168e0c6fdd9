package org.rfdgm.coupled;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.problem.CoupledNode;
import org.rfdgm.problem.CoupledProblem;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.PriceTerm;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/** The nodes and shared rows behind a problem from {@link CoupledProblem}. */
@Internal
public final class Coupling {
  private final List<String> names;
  private final List<PriceTerm> terms;
  private final double[] lower;
  private final double[] upper;

  private Coupling(List<String> names, List<PriceTerm> terms) {
    this.names = names;
    this.terms = terms;
    lower = new double[names.size()];
    upper = new double[names.size()];
    for (int r = 0; r < lower.length; r++) {
      double load = 0;
      for (PriceTerm term : terms) {
        load += term.node().load(r);
      }
      lower[r] = terms.get(0).lower(r) + load;
      upper[r] = terms.get(0).upper(r) + load;
    }
  }

  /** Returns null unless the problem is coupled. For one that is, this is a pass over its nodes. */
  public static @Nullable Coupling of(Problem problem) {
    PriceTerm first = PriceTerm.of(problem.nodes().get(0));
    if (first == null) {
      return null;
    }
    List<PriceTerm> terms = new ArrayList<>();
    for (LocalProblem node : problem.nodes()) {
      PriceTerm term = PriceTerm.of(node);
      if (term == null || !term.sharesLimitsWith(first, problem.size())) {
        throw new BadInputException(
            "the nodes of a coupled problem cannot be regrouped; build it with CoupledProblem.of");
      }
      terms.add(term);
    }
    return new Coupling(problem.variables(), terms);
  }

  /** Returns the same limits and sets with no costs, which leaves the question of feasibility. */
  public Coupling withoutCosts() {
    List<CoupledNode> free = new ArrayList<>();
    for (PriceTerm term : terms) {
      LocalProblem own = term.node().own();
      free.add(own == null ? term.node() : term.node().withOwn(own.constraintsOnly()));
    }
    double[] least = IntStream.range(0, rows()).mapToDouble(terms.get(0)::lower).toArray();
    double[] most = IntStream.range(0, rows()).mapToDouble(terms.get(0)::upper).toArray();
    List<LocalProblem> nodes = CoupledProblem.of(names, free, least, most).nodes();
    return new Coupling(
        names, nodes.stream().map(node -> Objects.requireNonNull(PriceTerm.of(node))).toList());
  }

  /** Returns the number of shared rows. */
  public int rows() {
    return lower.length;
  }

  public String name(int row) {
    return names.get(row);
  }

  /** Returns the least that Σ A_i x_i may be in a row, loads included. */
  public double lower(int row) {
    return lower[row];
  }

  /** Returns the most that Σ A_i x_i may be in a row, loads included. */
  public double upper(int row) {
    return upper[row];
  }

  /** Returns the number of nodes. */
  public int size() {
    return terms.size();
  }

  public CoupledNode node(int i) {
    return terms.get(i).node();
  }

  public PriceTerm term(int i) {
    return terms.get(i);
  }

  /**
   * Returns the limit that a price other than 0 holds its row to: the lower one if it is positive.
   */
  public double limitAt(int row, double price) {
    return price > 0 ? lower[row] : upper[row];
  }
}
