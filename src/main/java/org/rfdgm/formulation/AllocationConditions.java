package org.rfdgm.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.coupled.Allocation;
import org.rfdgm.coupled.Coupling;
import org.rfdgm.coupled.Swing;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.solver.Reference;
import org.rfdgm.util.Sums;

/**
 * The optimality conditions of shared resources. Each node's variables are its best at its own
 * prices, so an allocation is optimal if those prices agree, every row is within its limits, and
 * every row with a price is at its limit. Each row is tested by its own sizes, so a dear one hides
 * no other, and what the rows miss by counts at their prices against |F|.
 */
final class AllocationConditions implements Conditions {
  /** A use or a price grows with an offset, so it counts only up to this many of its swings. */
  private static final double SWINGS = 10;

  /** Variables whose margins are below this share of the tolerance of a price are all tied. */
  private static final double TIE = 1e-3;

  private final SharedResources resources;
  private final Coupling coupling;
  private final Allocation allocation;
  private final double[] prices;
  private final Residuals now;
  private final PastSizes past;
  private final double tolerance;
  private @Nullable Swing swing;

  AllocationConditions(
      SharedResources resources,
      Readings readings,
      Residuals now,
      PastSizes past,
      double tolerance) {
    this.resources = resources;
    this.now = now;
    this.past = past;
    this.tolerance = tolerance;
    allocation = resources.allocation(readings);
    coupling = allocation.coupling();
    prices = readings.mean();
  }

  @Override
  public List<Residual> quick(Precision precision) {
    return residuals(precision, Swing.unlimited(prices.length));
  }

  @Override
  public List<Residual> all(Precision precision) {
    return residuals(precision, swing());
  }

  private List<Residual> residuals(Precision precision, Swing sizes) {
    List<Residual> all = new ArrayList<>();
    double[] cleaned = cleaned(sizes);
    double missed = 0;
    for (int r = 0; r < prices.length; r++) {
      all.add(ofUse(allocation.violation(r), r, precision, sizes));
      all.add(ofPrice(cleaned[r], r, precision, sizes));
      missed += Math.abs(prices[r]) * (cleaned[r] == 0 ? allocation.violation(r) : room(r));
    }
    double cost = Math.abs(now.objective());
    double rounding =
        Precision.nearlyZero(cost, money(prices))
            ? precision.of(money(prices))
            : excused(precision, sizes);
    all.add(new Residual(missed, cost, rounding));
    return all;
  }

  private Residual ofUse(double error, int r, Precision precision, Swing sizes) {
    double size = Math.min(allocation.grossUse(r), SWINGS * sizes.use()[r]);
    return new Residual(error, size, precision.of(magnitude(r)));
  }

  private Residual ofPrice(double price, int r, Precision precision, Swing sizes) {
    double apart = 0;
    for (int i = 0; i < coupling.size(); i++) {
      apart = Math.max(apart, Math.abs(allocation.price(i, r) - price));
    }
    double margin = sizes.margin()[r];
    double low = resources.scale().lowPrice(r);
    // Where all variables are indifferent, the margin shrinks with the nodes' disagreement.
    boolean tied = margin <= TIE * tolerance * Math.abs(price);
    // A price that is small beside the variables' margins needs no more digits than they do.
    double felt = tied ? TIE * Math.abs(price) : Math.min(margin, low);
    return new Residual(
        apart,
        Math.max(Math.min(Math.abs(price), SWINGS * margin), felt),
        precision.of(Math.abs(price) + PastSizes.magnitude(past.extent(r), low)));
  }

  /** Returns the magnitude of the numbers that the use of a row is made of. */
  private double magnitude(int r) {
    double first = PastSizes.magnitude(past.gradients(r), resources.scale().use(r));
    return allocation.grossUse(r) + now.gradients(r) + first;
  }

  private double money(double[] at) {
    return Sums.of(IntStream.range(0, at.length).mapToDouble(r -> Math.abs(at[r]) * magnitude(r)));
  }

  /** Rounding also has the use that prices cannot resolve, where the margins are far smaller. */
  private double excused(Precision precision, Swing sizes) {
    double cost = precision.of(money(prices));
    for (int r = 0; r < prices.length; r++) {
      double usePerPrice = sizes.use()[r] / sizes.margin()[r];
      cost +=
          sizes.use()[r] * prices[r] == 0
              ? 0
              : Math.abs(prices[r]) * Math.ulp(prices[r]) * usePerPrice;
    }
    return precision.excused(
        Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost, Math.abs(now.objective()), tolerance);
  }

  /** Returns how far a row is from the limit that its price holds it to. */
  private double room(int r) {
    return Math.abs(allocation.use(r) - coupling.limitAt(r, prices[r]));
  }

  /** Returns the prices, with exactly 0 for the rows that have room. */
  private double[] cleaned(Swing sizes) {
    double[] cleaned = prices.clone();
    Arrays.setAll(
        cleaned,
        r -> ofUse(room(r), r, Precision.STALLED, sizes).within(tolerance) ? prices[r] : 0);
    return cleaned;
  }

  private Swing swing() {
    if (swing == null) {
      swing = Swing.of(allocation, prices, resources.alone(), resources.scale());
    }
    return swing;
  }

  @Override
  public Answer answer() {
    return Answer.unproved(cleaned(swing()));
  }

  @Override
  public double rounding(double[] point, Precision precision) {
    double sum =
        precision.of(money(point))
            + (precision == Precision.FULL ? 0 : excused(precision, swing()));
    for (int i = 0; i < coupling.size(); i++) {
      LocalProblem own = coupling.node(i).own();
      if (own != null) {
        double[] x = allocation.values(i);
        double[] lengths = resources.scale().lengths(i);
        sum += Probes.rounding(own, x, k -> precision.of(Math.abs(x[k]) + lengths[k]));
      }
    }
    return sum;
  }

  @Override
  public Repair repair(double[] point) {
    return new AllocationRepair(allocation)
        .find(point, resources.scale(), tolerance * Math.abs(now.objective()));
  }

  @Override
  public double excess(double[] point, Reference optimum) {
    return now.objective() - optimum.objective();
  }
}
