package org.rfdgm.problem;

import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/** Checks of parameters. Those that return an array return a copy. */
final class Require {
  private Require() {}

  static int dimension(int dimension) {
    if (dimension < 1) {
      throw new BadInputException("dimension is " + dimension + "; it must be at least 1");
    }
    Limits.require("variables", dimension, Limits.VARIABLES);
    return dimension;
  }

  static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new BadInputException(name + " is " + Text.number(value) + "; it must be finite");
    }
    return value;
  }

  static double nonNegative(String name, double value) {
    if (finite(name, value) < 0) {
      throw new BadInputException(name + " is " + Text.number(value) + "; it must be at least 0");
    }
    return value;
  }

  static void length(String name, int length, int expected) {
    if (length != expected) {
      String entries = length == 1 ? " entry" : " entries";
      throw new BadInputException(name + " has " + length + entries + ", but needs " + expected);
    }
  }

  static double[] vector(String name, double[] values, int length) {
    length(name, values.length, length);
    for (int k = 0; k < length; k++) {
      if (!Double.isFinite(values[k])) {
        finite("entry " + (k + 1) + " of " + name, values[k]);
      }
    }
    return values.clone();
  }

  static double[][] matrix(String name, double[][] rows, int columns) {
    double[][] copy = new double[rows.length][];
    for (int r = 0; r < rows.length; r++) {
      boolean sound = rows[r].length == columns && Vectors.isFinite(rows[r]);
      copy[r] =
          sound ? rows[r].clone() : vector("row " + (r + 1) + " of " + name, rows[r], columns);
    }
    return copy;
  }

  /** Checks a matrix whose first row gives the dimension. */
  static double[][] matrix(String name, double[][] rows) {
    if (rows.length == 0) {
      throw new BadInputException(name + " has no rows; it needs at least one");
    }
    return matrix(name, rows, dimension(rows[0].length));
  }

  static void bounds(double[] lower, double[] upper, int length) {
    length("lower", lower.length, length);
    length("upper", upper.length, length);
    for (int k = 0; k < length; k++) {
      if (Double.isNaN(lower[k]) || Double.isNaN(upper[k])) {
        String name = Double.isNaN(lower[k]) ? "lower" : "upper";
        throw new BadInputException(
            "entry " + (k + 1) + " of " + name + " is NaN; give a number, inf or -inf");
      }
      if (lower[k] > upper[k] || (lower[k] == upper[k] && Double.isInfinite(lower[k]))) {
        throw new BadInputException(
            "the set is infeasible: no number lies between lower = "
                + Text.number(lower[k])
                + " and upper = "
                + Text.number(upper[k])
                + " in entry "
                + (k + 1));
      }
    }
  }
}
