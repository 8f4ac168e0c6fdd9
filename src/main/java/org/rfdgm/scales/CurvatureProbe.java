package org.rfdgm.scales;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Cancellation;

/**
 * Estimates the largest curvature of a smooth term that declares none, from its gradients along a
 * few steps of steepest descent from 0. It is no bound: the term may bend more elsewhere.
 */
@Internal
public final class CurvatureProbe {
  private static final int DESCENTS = 8;
  private static final int POWER_STEPS = 20;
  private static final int HALVINGS = 30;

  /** A difference of gradients spans this share of the point's size. */
  private static final double SPAN = 1e-5;

  private static final double SHORTEST = 1e-9;
  private static final double LONGEST = 1e12;

  private final BiConsumer<double[], double[]> addGradient;
  private double[] x;

  private CurvatureProbe(int dimension, BiConsumer<double[], double[]> addGradient) {
    this.addGradient = addGradient;
    x = new double[dimension];
  }

  public static double of(int dimension, BiConsumer<double[], double[]> addGradient) {
    CurvatureProbe probe = new CurvatureProbe(dimension, addGradient);
    if (!Vectors.isFinite(probe.gradient(probe.x))) {
      throw new BadInputException(
          "a smooth term has no finite gradient at 0, so its curvature cannot be estimated; override"
              + " its smoothness()");
    }
    double most = 0;
    for (int k = 0; k < DESCENTS; k++) {
      Cancellation.check();
      boolean moved = probe.descend();
      most =
          Math.max(
              most, Math.max(k == 0 ? probe.at(new double[probe.x.length]) : 0, probe.at(probe.x)));
      if (!moved) {
        break;
      }
    }
    return most;
  }

  /** Returns the Hessian's largest eigenvalue at a point, by the power method on differences. */
  private double at(double[] point) {
    double span = SPAN * (Dense.largest(x) > 0 ? Vectors.norm(x) : 1);
    double[] here = gradient(point);
    double[] v = new double[x.length];
    Arrays.setAll(v, k -> 1.5 + StrictMath.sin(1.0 + k));
    double curvature = 0;
    for (int k = 0; k < POWER_STEPS && Dense.largest(v) > 0; k++) {
      v = gradient(moved(point, span / Vectors.norm(v), v));
      Vectors.add(-1, here, v);
      if (!Vectors.isFinite(v)) {
        break;
      }
      curvature = Math.max(curvature, Vectors.norm(v) / span);
    }
    return curvature;
  }

  /** Goes to the least point against the gradient, and returns false if there is none. */
  private boolean descend() {
    double[] g = gradient(x);
    if (Dense.largest(g) == 0) {
      return false;
    }
    double[] down = Dense.scaled(-1 / Vectors.norm(g), g);
    double low = 0;
    double high = SHORTEST;
    for (; descends(high, down); high *= 2) {
      low = high;
      if (high > LONGEST) {
        return false;
      }
    }
    for (int k = 0; k < HALVINGS; k++) {
      double middle = (low + high) / 2;
      if (descends(middle, down)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    x = moved(x, low, down);
    return true;
  }

  private boolean descends(double length, double[] direction) {
    return Vectors.dot(gradient(moved(x, length, direction)), direction) < 0;
  }

  private static double[] moved(double[] from, double length, double[] direction) {
    double[] to = from.clone();
    Vectors.add(length, direction, to);
    return to;
  }

  private double[] gradient(double[] at) {
    double[] g = new double[at.length];
    addGradient.accept(at, g);
    return g;
  }
}
