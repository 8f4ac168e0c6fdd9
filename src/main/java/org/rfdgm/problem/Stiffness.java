package org.rfdgm.problem;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.problem.ScaleEvidence.Link;
import org.rfdgm.support.Internal;

/**
 * Guesses how hard each variable is to move: its curvature, plus the force on it over its typical
 * length. Each formula is homogeneous, so a variable's stiffness changes with the inverse square of
 * its unit and nothing else changes. Medians keep stray tiny entries and loose bounds from
 * counting.
 */
@Internal
public final class Stiffness {
  /** How many constraints away a variable may be from the nearest one with a length. */
  private static final int LONGEST_CHAIN = 30;

  /** A ratio at which the smaller of two figures is taken for a stand-in for 0. */
  private static final double NEGLIGIBLE = 1e-3;

  private final ScaleEvidence survey;
  private final int dimension;

  /** The typical change of the objective as one variable crosses its length. */
  private final double energy;

  /** Each variable's typical length, 0 where unknown. */
  private final double[] length;

  /** The length that the constraints alone give a variable, 0 where they give none. */
  private final double[] linkedLength;

  /** The typical size of a summand in each constraint, 0 where unknown. */
  private final double[] linkSize;

  private Stiffness(ScaleEvidence survey) {
    this.survey = survey;
    dimension = survey.slope.length;
    linkedLength = new double[dimension];
    linkSize = new double[survey.links.size()];
    double[] withoutBounds = each(k -> vote(k, 0));
    Arrays.setAll(linkSize, r -> survey.links.get(r).size());
    double[] withBounds = each(k -> vote(k, 0));
    boolean tinyBounds = boundsLookNegligible(withBounds, withoutBounds);
    if (tinyBounds) {
      Arrays.fill(linkSize, 0);
    }
    energy = typicalEnergy(tinyBounds ? withoutBounds : withBounds);
    length = each(k -> vote(k, energy));
    spreadLengths();
  }

  /**
   * Returns a positive stiffness for each variable in the sum of the objectives, or null if the
   * problem holds a user's term or set whose scales cannot be told.
   */
  public static double @Nullable [] of(Problem problem) {
    ScaleEvidence survey = new ScaleEvidence(problem);
    if (!survey.complete()) {
      return null;
    }
    Stiffness guess = new Stiffness(survey);
    double[] found = guess.each(guess::stiffness);
    double typical = median(found, false);
    if (typical == 0 || !Vectors.isFinite(found)) {
      return null;
    }
    // Nothing depends on a variable whose stiffness is still 0.
    return guess.each(k -> found[k] > 0 ? found[k] : typical);
  }

  private double stiffness(int k) {
    double slope = survey.slope[k];
    if (length[k] > 0) {
      // A constraint's multiplier pushes a variable even if its own cost is next to nothing.
      double push = linkedLength[k] > 0 ? energy / linkedLength[k] / 2 : 0;
      return survey.curvature[k] + Math.max(slope, push) / length[k];
    }
    double bound = survey.oneSided[k];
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
    double[] votes = new double[linkSize.length + 1];
    for (int r = 0; r < linkSize.length; r++) {
      votes[r] = linkSize[r] / Math.abs(survey.links.get(r).a()[k]);
    }
    linkedLength[k] = median(votes, true);
    double curvature = survey.curvature[k];
    double own = Math.max(survey.slope[k] / curvature, Math.sqrt(gain / curvature));
    if (linkedLength[k] == 0 || linkedLength[k] > NEGLIGIBLE * own) {
      votes[linkSize.length] = own;
    }
    double voted = median(votes, true);
    double reach = survey.reach[k];
    return voted > 0 ? Math.min(voted, reach) : Double.isFinite(reach) ? reach : 0;
  }

  /**
   * A tiny ridge beside plain bounds looks like a plain curvature beside tiny bounds, as in x - y
   * &ge; 1e-6. The reading under which the variables matter more evenly is the likelier one.
   */
  private boolean boundsLookNegligible(double[] with, double[] without) {
    int[] known =
        IntStream.range(0, dimension).filter(k -> survey.slope[k] > 0 && without[k] > 0).toArray();
    return known.length > 0 && evenness(known, with) < NEGLIGIBLE * evenness(known, without);
  }

  private double evenness(int[] variables, double[] lengths) {
    DoubleSummaryStatistics energies =
        Arrays.stream(variables).mapToDouble(k -> energy(k, lengths[k])).summaryStatistics();
    return energies.getMin() / energies.getMax();
  }

  private double energy(int k, double distance) {
    return (survey.slope[k] + survey.curvature[k] * distance) * distance;
  }

  private double typicalEnergy(double[] lengths) {
    double typical = median(each(k -> energy(k, lengths[k])), false);
    if (typical == 0) {
      typical = median(each(k -> energy(k, survey.oneSided[k])), false);
    }
    return typical > 0 ? typical : 1;
  }

  /**
   * Sizes each constraint by its summands too, as its bound may be 0. All variables vote again
   * once; after that only those with no length do, so that lengths do not drift along a chain.
   */
  private void spreadLengths() {
    boolean found = !survey.links.isEmpty();
    for (int pass = 0; pass < LONGEST_CHAIN && found; pass++) {
      Arrays.setAll(linkSize, r -> Math.max(linkSize[r], typicalSummand(survey.links.get(r))));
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

  private double typicalSummand(Link link) {
    return median(each(k -> Math.abs(link.a()[k]) * length[k]), false);
  }

  private double[] each(IntToDoubleFunction byVariable) {
    double[] values = new double[dimension];
    Arrays.setAll(values, byVariable);
    return values;
  }

  /** Returns the upper or lower median of the positive finite values, or 0 if there are none. */
  private static double median(double[] values, boolean upper) {
    double[] sorted =
        Arrays.stream(values).filter(v -> v > 0 && Double.isFinite(v)).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(sorted.length - (upper ? 0 : 1)) / 2];
  }
}
