package org.rfdgm.scales;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Guesses how hard each variable is to move: its curvature, plus the force on it over its typical
 * length. Each formula is homogeneous, so a variable's stiffness changes with the inverse square of
 * its unit and nothing else changes. Medians keep stray tiny entries and loose bounds from
 * counting.
 */
final class Stiffness {
  /** How many constraints away a variable may be from the nearest one with a length. */
  private static final int LONGEST_CHAIN = 30;

  /** A ratio at which the smaller of two figures is taken for a stand-in for 0. */
  private static final double NEGLIGIBLE = 1e-3;

  private final ScaleSummary summary;
  private final int dimension;

  /** The typical change of the objective as one variable crosses its length. */
  private final double energy;

  /** Each variable's typical length, 0 where unknown. */
  private final double[] length;

  /** The length that the constraints alone give a variable, 0 where they give none. */
  private final double[] linkedLength;

  /** The typical size of a summand in each constraint, 0 where unknown. */
  private final double[] wallSize;

  /** For each variable, its entries in the constraints. */
  private final List<List<Entry>> entries;

  private record Entry(int wall, double size) {}

  Stiffness(ScaleSummary summary) {
    this.summary = summary;
    dimension = summary.slope.length;
    linkedLength = new double[dimension];
    wallSize = new double[summary.walls.size()];
    entries = Stream.<List<Entry>>generate(ArrayList::new).limit(dimension).toList();
    for (int r = 0; r < wallSize.length; r++) {
      Wall wall = summary.walls.get(r);
      for (int e = 0; e < wall.columns().length; e++) {
        entries.get(wall.columns()[e]).add(new Entry(r, Math.abs(wall.entries()[e])));
      }
    }
    double[] withoutBounds = each(k -> vote(k, 0));
    Arrays.setAll(wallSize, r -> Math.abs(summary.walls.get(r).target()));
    double[] withBounds = each(k -> vote(k, 0));
    boolean tinyBounds = boundsLookNegligible(withBounds, withoutBounds);
    if (tinyBounds) {
      Arrays.fill(wallSize, 0);
    }
    energy = typicalEnergy(tinyBounds ? withoutBounds : withBounds);
    length = each(k -> vote(k, energy));
    spreadLengths();
  }

  /** Returns each variable's typical length, 0 where the problem shows none. */
  double[] lengths() {
    return each(k -> length[k] > 0 ? length[k] : oneSided(k));
  }

  /** Returns the typical change of the objective as one variable crosses its length. */
  double energy() {
    return energy;
  }

  /** Returns a positive stiffness for each variable in the sum of the objectives. */
  double[] byVariable() {
    double[] found = each(this::stiffness);
    double typical = Medians.lower(found);
    // Nothing depends on a variable whose stiffness is still 0.
    return each(
        k -> found[k] > 0 && Double.isFinite(found[k]) ? found[k] : typical > 0 ? typical : 1);
  }

  /** Returns the distance to a variable's further bound; infinite unless it has two. */
  private double reach(int k) {
    double further = Math.max(Math.abs(summary.lower[k]), Math.abs(summary.upper[k]));
    return further > 0 ? further : Double.POSITIVE_INFINITY;
  }

  /** Returns the distance to a variable's only bound, or 0. */
  private double oneSided(int k) {
    double nearer = Math.min(Math.abs(summary.lower[k]), Math.abs(summary.upper[k]));
    return Double.isFinite(nearer) && !Double.isFinite(reach(k)) ? nearer : 0;
  }

  private double stiffness(int k) {
    double slope = summary.slope[k];
    if (length[k] > 0) {
      // A constraint's multiplier pushes a variable even if its own cost is next to nothing.
      double push = linkedLength[k] > 0 ? energy / linkedLength[k] / 2 : 0;
      return summary.curvature[k] + Math.max(slope, push) / length[k];
    }
    double bound = oneSided(k);
    if (slope > 0) {
      return slope / Math.max(bound, energy / slope);
    }
    return bound > 0 ? energy / bound / bound : 0;
  }

  /**
   * Returns the median of the lengths that a variable's constraints and its curvature give, within
   * its reach. A curved variable goes to its minimum, or far enough to gain the given energy.
   */
  private double vote(int k, double gain) {
    double curvature = summary.curvature[k];
    double own = Math.max(summary.slope[k] / curvature, Math.sqrt(gain / curvature));
    double[] votes = new double[entries.get(k).size() + 1];
    for (int r = 0; r < votes.length - 1; r++) {
      Entry entry = entries.get(k).get(r);
      votes[r] = wallSize[entry.wall] / entry.size;
      if (summary.walls.get(entry.wall).met()
          && own > 0
          && own < votes[r]
          && Double.isFinite(votes[r])) {
        votes[r] = own; // A wall that lies beyond the minimum does not matter.
      }
    }
    linkedLength[k] = Medians.upper(votes);
    if (linkedLength[k] == 0 || linkedLength[k] > NEGLIGIBLE * own) {
      votes[votes.length - 1] = own;
    }
    double voted = Medians.upper(votes);
    double reach = reach(k);
    return voted > 0 ? Math.min(voted, reach) : Double.isFinite(reach) ? reach : 0;
  }

  /**
   * A tiny ridge beside plain bounds looks like a plain curvature beside tiny bounds, as in x - y
   * &ge; 1e-6. The reading under which the variables matter more evenly is the likelier one.
   */
  private boolean boundsLookNegligible(double[] with, double[] without) {
    int[] known =
        IntStream.range(0, dimension).filter(k -> summary.slope[k] > 0 && without[k] > 0).toArray();
    return known.length > 0 && evenness(known, with) < NEGLIGIBLE * evenness(known, without);
  }

  private double evenness(int[] variables, double[] lengths) {
    DoubleSummaryStatistics energies =
        Arrays.stream(variables).mapToDouble(k -> energy(k, lengths[k])).summaryStatistics();
    return energies.getMin() / energies.getMax();
  }

  private double energy(int k, double distance) {
    return (summary.slope[k] + summary.curvature[k] * distance) * distance;
  }

  private double typicalEnergy(double[] lengths) {
    double typical = Medians.lower(each(k -> energy(k, lengths[k])));
    if (typical == 0) {
      typical = Medians.lower(each(k -> energy(k, oneSided(k))));
    }
    return typical > 0 ? typical : 1;
  }

  /**
   * Sizes each constraint by its summands too, as its bound may be 0. All variables vote again
   * once; after that only those with no length do, so that lengths do not drift along a chain.
   */
  private void spreadLengths() {
    boolean found = !summary.walls.isEmpty();
    for (int pass = 0; pass < LONGEST_CHAIN && found; pass++) {
      Arrays.setAll(wallSize, r -> Math.max(wallSize[r], typicalSummand(summary.walls.get(r))));
      found = false;
      for (int k = 0; k < dimension; k++) {
        boolean unknown = length[k] == 0;
        if (unknown || pass == 0) {
          length[k] = vote(k, energy);
          found |= unknown && length[k] > 0;
        }
      }
    }
  }

  private double typicalSummand(Wall wall) {
    double[] summands = new double[wall.columns().length];
    Arrays.setAll(summands, e -> Math.abs(wall.entries()[e]) * length[wall.columns()[e]]);
    return Medians.lower(summands);
  }

  private double[] each(IntToDoubleFunction byVariable) {
    double[] values = new double[dimension];
    Arrays.setAll(values, byVariable);
    return values;
  }
}
