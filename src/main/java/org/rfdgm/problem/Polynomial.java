package org.rfdgm.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.program.Program;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Require;
import org.rfdgm.util.Text;

/**
 * A polynomial in one variable that is convex on a range. Beyond the range it goes on as a
 * parabola, so that it is convex everywhere. The coefficient of power k stands at index k.
 */
record Polynomial(int dimension, int variable, double[] coefficients, double from, double to)
    implements BuiltInTerm {
  static final String KIND = "polynomial";

  /** The share of its summands by which a second derivative may be negative through rounding. */
  private static final double CURVATURE_SLACK = 1e-12;

  Polynomial {
    coefficients = Require.vector("coefficients", coefficients, coefficients.length);
    if (variable < 0 || variable >= dimension || !(from <= to)) {
      throw new BadInputException("a polynomial needs one of the variables, and a range");
    }
    double[] second = derivative(derivative(coefficients));
    double[] magnitudes = Arrays.stream(second).map(Math::abs).toArray();
    double beyondRoots = 2 * rootBound(second);
    double left = Double.isFinite(from) ? from : Math.min(to, -beyondRoots);
    double right = Double.isFinite(to) ? to : Math.max(from, beyondRoots);
    for (double p : turns(second, left, right)) {
      if (from < to && at(second, p) < -CURVATURE_SLACK * at(magnitudes, Math.abs(p))) {
        throw new BadInputException("is not convex: its slope falls at " + Text.number(p));
      }
    }
  }

  static Polynomial read(Decoder in) {
    return new Polynomial(
        in.readInt(), in.readInt(), in.readDoubles(), in.readDouble(), in.readDouble());
  }

  @Override
  public void write(Encoder out) {
    out.writeInt(dimension);
    out.writeInt(variable);
    out.writeDoubles(coefficients);
    out.writeDouble(from);
    out.writeDouble(to);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public double value(double[] x) {
    double p = Dense.clamp(x[variable], from, to);
    double beyond = x[variable] - p;
    return at(coefficients, p) + beyond * (at(derivative(coefficients), p) + bend(p) * beyond / 2);
  }

  @Override
  public void addSubgradient(double[] x, double[] into) {
    into[variable] += slope(x[variable]);
  }

  private double slope(double value) {
    double p = Dense.clamp(value, from, to);
    return at(derivative(coefficients), p) + bend(p) * (value - p);
  }

  @Override
  public void addTo(Program program) {
    program.addCurve(variable, this::slope, value -> bend(Dense.clamp(value, from, to)));
  }

  private double bend(double p) {
    return Math.max(0, at(derivative(derivative(coefficients)), p));
  }

  /** Returns rising points, with both ends, between which the polynomial only rises or falls. */
  private static List<Double> turns(double[] c, double left, double right) {
    List<Double> turns = new ArrayList<>(List.of(left));
    if (c.length > 2) {
      double[] slope = derivative(c);
      List<Double> pieces = turns(slope, left, right);
      for (int k = 1; k < pieces.size(); k++) {
        turns.add(rootOrEnd(slope, pieces.get(k - 1), pieces.get(k)));
      }
    }
    turns.add(right);
    return turns;
  }

  private static double rootOrEnd(double[] c, double low, double high) {
    double sign = Math.signum(at(c, low));
    for (double p = low / 2 + high / 2; low < p && p < high; p = low / 2 + high / 2) {
      if (sign * at(c, p) > 0) {
        low = p;
      } else {
        high = p;
      }
    }
    return low;
  }

  /** Cauchy's bound on the magnitudes of the roots. */
  private static double rootBound(double[] c) {
    double leading = Arrays.stream(c).reduce(1, (last, next) -> next == 0 ? last : next);
    return 1 + Dense.largest(c) / Math.abs(leading);
  }

  private static double[] derivative(double[] c) {
    double[] derivative = new double[Math.max(0, c.length - 1)];
    Arrays.setAll(derivative, k -> (k + 1) * c[k + 1]);
    return derivative;
  }

  private static double at(double[] c, double p) {
    double value = 0;
    for (int k = c.length - 1; k >= 0; k--) {
      value = value * p + c[k];
    }
    return value;
  }
}
