package org.rfdgm.util;

import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/** Checks of parameters, each of which NaN fails. Those that return an array return a copy. */
@Internal
public final class Require {
  /** An edge's key, while it is collected, sorted and copied. */
  private static final int BYTES_PER_EDGE = 40;

  private Require() {}

  public static void that(boolean holds, String name, String rule, double value) {
    if (!holds) {
      throw new BadInputException(name + " must be " + rule + ", not " + Text.number(value));
    }
  }

  public static void positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), name, "positive and finite", value);
  }

  public static void nodes(int nodes) {
    that(nodes >= 1, "nodes", "at least 1", nodes);
    Limits.require("nodes", nodes, Limits.NODES);
  }

  /** Refuses a graph that would be too large, before any of it is built. */
  public static void room(long edges) {
    Limits.require("edges", edges, Limits.EDGES);
    Limits.requireHeap("a graph of " + Text.count(edges, "edge"), (double) BYTES_PER_EDGE * edges);
  }

  public static int dimension(long dimension) {
    if (dimension < 1) {
      throw new BadInputException("dimension is " + dimension + "; it must be at least 1");
    }
    Limits.require("variables", dimension, Limits.VARIABLES);
    return (int) dimension;
  }

  /** Checks the dimension of something that needs a full matrix of that order. */
  public static int denseDimension(int dimension) {
    Limits.require("variables", dimension, Limits.DIMENSION);
    return dimension(dimension);
  }

  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new BadInputException(name + " is " + Text.number(value) + "; it must be finite");
    }
    return value;
  }

  public static double nonNegative(String name, double value) {
    if (finite(name, value) < 0) {
      throw new BadInputException(name + " is " + Text.number(value) + "; it must be at least 0");
    }
    return value;
  }

  public static void length(String name, int length, int expected) {
    if (length != expected) {
      String entries = length == 1 ? " entry" : " entries";
      throw new BadInputException(name + " has " + length + entries + ", but needs " + expected);
    }
  }

  public static double[] vector(String name, double[] values, int length) {
    length(name, values.length, length);
    int bad = firstNotFinite(values);
    if (bad >= 0) {
      finite("entry " + (bad + 1) + " of " + name, values[bad]);
    }
    return values.clone();
  }

  private static int firstNotFinite(double[] values) {
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        return k;
      }
    }
    return -1;
  }

  public static double[][] matrix(String name, double[][] rows, int columns) {
    double[][] copy = new double[rows.length][];
    for (int r = 0; r < rows.length; r++) {
      boolean sound = rows[r].length == columns && firstNotFinite(rows[r]) < 0;
      copy[r] =
          sound ? rows[r].clone() : vector("row " + (r + 1) + " of " + name, rows[r], columns);
    }
    return copy;
  }

  /** Checks a matrix whose first row gives the dimension. */
  public static double[][] matrix(String name, double[][] rows) {
    if (rows.length == 0) {
      throw new BadInputException(name + " has no rows; it needs at least one");
    }
    return matrix(name, rows, dimension(rows[0].length));
  }

  public static void bounds(double[] lower, double[] upper, int length) {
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
