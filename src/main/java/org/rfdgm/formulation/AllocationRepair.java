package org.rfdgm.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.coupled.Allocation;
import org.rfdgm.coupled.Coupling;
import org.rfdgm.coupled.PriceScale;
import org.rfdgm.linalg.Metric;
import org.rfdgm.problem.LocalProblem;

/** Finds the {@link Repair} of an allocation, with all nodes' variables in one vector. */
final class AllocationRepair {
  /** A variable is at most this many times as hard to move as its length suggests. */
  private static final double STIFFEST = 1e4;

  private final Allocation allocation;
  private final Coupling coupling;

  /** Where each node's variables begin, and then their number. */
  private final int[] starts;

  AllocationRepair(Allocation allocation) {
    this.allocation = allocation;
    coupling = allocation.coupling();
    starts = new int[coupling.size() + 1];
    for (int i = 0; i < coupling.size(); i++) {
      starts[i + 1] = starts[i] + coupling.node(i).dimension();
    }
  }

  /** Moves above all the variables that lose less than the allowed cost by it at these prices. */
  Repair find(double[] prices, PriceScale scale, double allowed) {
    double[] all = new double[starts[coupling.size()]];
    double[] weights = new double[all.length];
    for (int i = 0; i < coupling.size(); i++) {
      LocalProblem own = coupling.node(i).own();
      if (own != null) {
        double[] x = allocation.values(i);
        double[] slopes = new double[x.length];
        own.subgradient(x, slopes);
        double[] earnings = coupling.node(i).earnings(prices);
        for (int k = 0; k < x.length; k++) {
          double length = scale.lengths(i)[k];
          double loss = Math.abs(slopes[k] - earnings[k]) * length;
          double stiffness = loss < STIFFEST * allowed ? Math.max(1, loss / allowed) : STIFFEST;
          all[starts[i] + k] = x[k];
          weights[starts[i] + k] = (stiffness / length) * (stiffness / length);
        }
      }
    }
    return FeasibleSearch.repair(all, Metric.of(all.length, weights), this::broken, this::cost);
  }

  /** Whether any allocation is found that meets all constraints. */
  boolean findsPoint() {
    return FeasibleSearch.findsPoint(starts[coupling.size()], this::broken);
  }

  private List<Halfspace> broken(double[] all) {
    List<Halfspace> broken = new ArrayList<>();
    for (int r = 0; r < coupling.rows(); r++) {
      double[] row = new double[all.length];
      for (int i = 0; i < coupling.size(); i++) {
        double[] part = coupling.node(i).row(r);
        System.arraycopy(part, 0, row, starts[i], part.length);
      }
      int[] places = IntStream.range(0, row.length).filter(k -> row[k] != 0).toArray();
      double[] entries = Arrays.stream(places).mapToDouble(k -> row[k]).toArray();
      Halfspace.addBroken(places, entries, coupling.lower(r), coupling.upper(r), all, broken);
    }
    for (int i = 0; i < coupling.size(); i++) {
      LocalProblem own = coupling.node(i).own();
      int start = starts[i];
      if (own != null) {
        Halfspace.broken(own, own(i, all)).forEach(side -> broken.add(side.at(k -> start + k)));
      }
    }
    return broken;
  }

  private double cost(double[] all) {
    double sum = 0;
    for (int i = 0; i < coupling.size(); i++) {
      sum += coupling.node(i).cost(own(i, all));
    }
    return sum;
  }

  private double[] own(int node, double[] all) {
    return Arrays.copyOfRange(all, starts[node], starts[node + 1]);
  }
}
