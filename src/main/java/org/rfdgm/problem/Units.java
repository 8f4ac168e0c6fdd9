package org.rfdgm.problem;

import java.util.Arrays;
import org.rfdgm.linalg.Dense;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Text;

/**
 * The linear map from the coordinates in which the nodes work to the user's. A coefficient of a
 * standardized feature is divided by the feature's scale, and the intercept takes up the means.
 */
@Internal
public final class Units {
  /** One entry per variable: the intercept has mean 0 and scale 1. */
  private final double[] means;

  private final double[] scales;

  private Units(double[] means, double[] scales) {
    this.means = Require.vector("means", means, Require.dimension(scales.length));
    this.scales = Require.vector("scales", scales, scales.length);
    for (double scale : scales) {
      if (scale <= 0) {
        throw new BadInputException("a scale is " + Text.number(scale) + "; it must be positive");
      }
    }
  }

  public static Units identity(int dimension) {
    return new Units(new double[Require.dimension(dimension)], Dense.filled(dimension, 1));
  }

  /**
   * Returns the map for features a_k that were replaced by (a_k - means[k]) / scales[k]. Both
   * arrays have one entry per feature. The intercept is one more variable; without it the means are
   * 0.
   */
  public static Units standardized(double[] means, double[] scales, boolean intercept) {
    Require.length("means", means.length, scales.length);
    if (!intercept) {
      if (Dense.largest(means) != 0) {
        throw new BadInputException("features can be centered only if there is an intercept");
      }
      return new Units(means, scales);
    }
    double[] allScales = Arrays.copyOf(scales, scales.length + 1);
    allScales[scales.length] = 1;
    return new Units(Arrays.copyOf(means, allScales.length), allScales);
  }

  public int dimension() {
    return scales.length;
  }

  public boolean isIdentity() {
    return !centers() && Arrays.stream(scales).allMatch(scale -> scale == 1);
  }

  /** Writes x in the user's units; {@code into} may be x itself. */
  public void toUser(double[] x, double[] into) {
    double shift = 0;
    for (int k = 0; k < scales.length; k++) {
      into[k] = x[k] / scales[k];
      if (means[k] != 0) {
        shift += means[k] * into[k];
      }
    }
    into[scales.length - 1] -= shift;
  }

  /** Returns the set of working points whose user's coordinates lie in the given set. */
  public ConvexSet toWorking(ConvexSet inUserUnits) {
    Require.length("the set", inUserUnits.dimension(), dimension());
    if (isIdentity()) {
      return inUserUnits;
    }
    return inUserUnits instanceof BuiltInSet set
        ? set.toWorking(this)
        : new MappedSet(inUserUnits, this);
  }

  public void write(Encoder out) {
    out.writeDoubles(means);
    out.writeDoubles(scales);
  }

  public static Units read(Decoder in) {
    return new Units(in.readDoubles(), in.readDoubles());
  }

  /** Returns whether the last variable, the intercept, depends on the others. */
  public boolean centers() {
    return Dense.largest(means) > 0;
  }

  /** Multiplies each entry by its variable's scale. */
  double[] stretch(double[] values) {
    double[] stretched = new double[scales.length];
    Arrays.setAll(stretched, k -> values[k] * scales[k]);
    return stretched;
  }

  /** Returns the row whose product with x equals that of the given row with the user's x. */
  double[] rowToWorking(double[] row) {
    double[] mapped = new double[scales.length];
    Arrays.setAll(mapped, k -> (row[k] - means[k] * row[scales.length - 1]) / scales[k]);
    return mapped;
  }

  /** Returns the matrix of {@link #toUser}. */
  double[][] matrix() {
    int d = scales.length;
    double[][] matrix = new double[d][d];
    for (int k = 0; k < d; k++) {
      matrix[d - 1][k] -= means[k] / scales[k];
      matrix[k][k] = 1 / scales[k];
    }
    return matrix;
  }

  double[][] inverse() {
    int d = scales.length;
    double[][] inverse = new double[d][d];
    for (int k = 0; k < d; k++) {
      inverse[d - 1][k] = means[k];
      inverse[k][k] = scales[k];
    }
    return inverse;
  }
}
