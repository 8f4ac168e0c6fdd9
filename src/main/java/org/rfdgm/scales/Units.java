package org.rfdgm.scales;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.rfdgm.linalg.Dense;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Require;
import org.rfdgm.util.Text;

/**
 * The linear map from the coordinates in which the nodes work to the user's. A coefficient of a
 * standardized feature is divided by the feature's scale, and the intercept takes up the means.
 * With several classes, the variables are one such block for each.
 */
@Internal
public final class Units {
  /** One entry per variable of a block: the intercept has mean 0 and scale 1. */
  private final double[] means;

  private final double[] scales;

  private final int classes;

  private Units(double[] means, double[] scales) {
    this(means, scales, 1);
  }

  private Units(double[] means, double[] scales, int classes) {
    this.classes = classes;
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

  /** Returns this map for as many blocks of variables as there are classes. */
  public Units repeated(int classes) {
    Require.dimension((long) classes * scales.length);
    return new Units(means, scales, classes);
  }

  public int dimension() {
    return classes * scales.length;
  }

  public boolean isIdentity() {
    return !centers() && Arrays.stream(scales).allMatch(scale -> scale == 1);
  }

  /** Writes x in the user's units; {@code into} may be x itself. */
  public void toUser(double[] x, double[] into) {
    for (int block = 0; block < dimension(); block += scales.length) {
      double shift = 0;
      for (int k = 0; k < scales.length; k++) {
        into[block + k] = x[block + k] / scales[k];
        if (means[k] != 0) {
          shift += means[k] * into[block + k];
        }
      }
      into[block + scales.length - 1] -= shift;
    }
  }

  /** Does the same in place for a node's values, given the variable of each. */
  public void toUser(double[] own, IntUnaryOperator variable) {
    if (centers()) {
      toUser(own, own); // Only a fit is centered, and its nodes hold all variables.
    } else {
      Arrays.setAll(own, k -> own[k] / scales[variable.applyAsInt(k) % scales.length]);
    }
  }

  /** Returns a gradient in the user's units. */
  public double[] gradientToUser(double[] gradient) {
    double[] mapped = stretch(gradient);
    for (int j = 0; j < mapped.length; j++) {
      mapped[j] += means[j % scales.length] * gradient[interceptOf(j)];
    }
    return mapped;
  }

  /** Returns the working coordinates of a point in the user's units. */
  public double[] fromUser(double[] point) {
    double[] x = stretch(point);
    for (int block = 0; block < x.length; block += scales.length) {
      x[block + scales.length - 1] += Dense.dot(point, block, means);
    }
    return x;
  }

  /** The scales are written once for each block, which tells the number of classes. */
  public void write(Encoder out) {
    out.writeDoubles(means);
    out.writeDoubles(stretch(Dense.filled(dimension(), 1)));
  }

  public static Units read(Decoder in) {
    double[] means = in.readDoubles();
    double[] scales = in.readDoubles();
    int classes = Math.max(1, scales.length / Require.dimension(means.length));
    Require.length("scales", scales.length, classes * means.length);
    return new Units(means, Arrays.copyOf(scales, means.length), classes);
  }

  /** Returns whether the last variable of a block, its intercept, depends on the others. */
  public boolean centers() {
    return Dense.largest(means) > 0;
  }

  /** Returns whether a variable is an intercept that depends on others. The rest are rescaled. */
  public boolean mixes(int variable) {
    return (variable + 1) % scales.length == 0 && centers();
  }

  /** Returns the row whose product with x is the user's value of a variable. */
  public double[] row(int variable) {
    double[] row = new double[dimension()];
    int place = variable % scales.length;
    for (int k = 0; k < place && variable == interceptOf(variable); k++) {
      row[variable - place + k] -= means[k] / scales[k];
    }
    row[variable] = 1 / scales[place];
    return row;
  }

  /** Multiplies each entry by its variable's scale. */
  public double[] stretch(double[] values) {
    double[] stretched = new double[dimension()];
    Arrays.setAll(stretched, k -> values[k] * scales[k % scales.length]);
    return stretched;
  }

  /** Returns the row whose product with x equals that of the given row with the user's x. */
  public double[] rowToWorking(double[] row) {
    double[] mapped = new double[dimension()];
    for (int j = 0; j < mapped.length; j++) {
      int k = j % scales.length;
      mapped[j] = (row[j] - means[k] * row[interceptOf(j)]) / scales[k];
    }
    return mapped;
  }

  /** Returns the matrix of {@link #toUser}. */
  public double[][] matrix() {
    double[][] matrix = new double[Require.denseDimension(dimension())][];
    Arrays.setAll(matrix, this::row);
    return matrix;
  }

  public double[][] inverse() {
    int d = Require.denseDimension(dimension());
    double[][] inverse = new double[d][d];
    for (int j = 0; j < d; j++) {
      int k = j % scales.length;
      inverse[interceptOf(j)][j] = means[k];
      inverse[j][j] = scales[k];
    }
    return inverse;
  }

  private int interceptOf(int variable) {
    return variable - variable % scales.length + scales.length - 1;
  }
}
