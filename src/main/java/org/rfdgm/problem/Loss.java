package org.rfdgm.problem;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.numeric.Program;
import org.rfdgm.sparse.LossShape;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Decoder.MalformedException;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Require;
import org.rfdgm.util.Text;

/** The cost of predicting p where the target is y; r stands for p - y. */
public final class Loss {
  private enum Kind {
    SQUARED,
    ABSOLUTE,
    HUBER,
    QUANTILE,
    HINGE,
    LOGISTIC,
    SOFTMAX
  }

  private final Kind kind;
  private final double parameter;

  private Loss(Kind kind, double parameter) {
    this.kind = kind;
    this.parameter = parameter;
  }

  /** Returns r^2 / 2. */
  public static Loss squared() {
    return new Loss(Kind.SQUARED, 0);
  }

  /** Returns |r|. */
  public static Loss absolute() {
    return new Loss(Kind.ABSOLUTE, 0);
  }

  /** Returns r^2 / 2 up to |r| = delta, and delta (|r| - delta / 2) beyond; delta is positive. */
  public static Loss huber(double delta) {
    if (Require.finite("delta", delta) <= 0) {
      throw new BadInputException("delta is " + Text.number(delta) + "; it must be positive");
    }
    return new Loss(Kind.HUBER, delta);
  }

  /** Returns max((1 - level) r, -level r), for a level strictly between 0 and 1. */
  public static Loss quantile(double level) {
    if (!(level > 0 && level < 1)) {
      throw new BadInputException(
          "level is " + Text.number(level) + "; it must lie strictly between 0 and 1");
    }
    return new Loss(Kind.QUANTILE, level);
  }

  /** Returns max(0, 1 - y p), for targets 1 and -1. */
  public static Loss hinge() {
    return new Loss(Kind.HINGE, 0);
  }

  /** Returns ln(1 + exp(-y p)), for targets 1 and -1. */
  public static Loss logistic() {
    return new Loss(Kind.LOGISTIC, 0);
  }

  /**
   * Returns ln(exp(p_0) + exp(p_1) + ...) - p_y, for one prediction per class and targets from 0 to
   * classes - 1. The variables are the coefficients of class 0, then those of class 1, and so on.
   */
  public static Loss softmax(int classes) {
    Require.that(classes >= 2, "classes", "at least 2", classes);
    return new Loss(Kind.SOFTMAX, classes);
  }

  /** Returns the number of predictions for one row: 1, or softmax's classes. */
  @Internal
  public int outputs() {
    return kind == Kind.SOFTMAX ? (int) parameter : 1;
  }

  /** Returns whether the targets are the labels 1 and -1. */
  @Internal
  public boolean classifies() {
    return kind == Kind.HINGE || kind == Kind.LOGISTIC;
  }

  void requireTargets(double[] targets) {
    for (int r = 0; r < targets.length && (classifies() || outputs() > 1); r++) {
      double y = targets[r];
      if (classifies() ? Math.abs(y) != 1 : y != Math.rint(y) || y < 0 || y >= outputs()) {
        throw new BadInputException(
            "entry "
                + (r + 1)
                + " of targets is "
                + Text.number(y)
                + "; the "
                + this
                + " loss needs "
                + (classifies() ? "1 or -1" : "a whole number from 0 to " + (outputs() - 1)));
      }
    }
  }

  /** Returns the loss of one row, where p holds {@link #outputs} predictions for each row. */
  double value(double[] p, int row, double y) {
    return kind == Kind.SOFTMAX ? Softmax.value(p, row, outputs(), (int) y) : value(p[row], y);
  }

  /** Overwrites one row's predictions with the slopes of its loss, times a weight. */
  void toSlopes(double[] p, int row, double y, double weight) {
    if (kind == Kind.SOFTMAX) {
      Softmax.toSlopes(p, row, outputs(), (int) y, weight);
    } else {
      p[row] = weight * slope(p[row], y);
    }
  }

  double value(double p, double y) {
    double r = p - y;
    return switch (kind) {
      case SQUARED -> r * r / 2;
      case ABSOLUTE -> Math.abs(r);
      case HUBER ->
          Math.abs(r) <= parameter ? r * r / 2 : parameter * (Math.abs(r) - parameter / 2);
      case QUANTILE -> Math.max((1 - parameter) * r, -parameter * r);
      case HINGE -> Math.max(0, 1 - y * p);
      case LOGISTIC -> Math.max(0, -y * p) + StrictMath.log1p(StrictMath.exp(-Math.abs(p)));
      case SOFTMAX -> throw severalOutputs();
    };
  }

  double slope(double p, double y) {
    double r = p - y;
    return switch (kind) {
      case SQUARED -> r;
      case ABSOLUTE -> Math.signum(r);
      case HUBER -> Dense.clamp(r, -parameter, parameter);
      case QUANTILE -> r > 0 ? 1 - parameter : r < 0 ? -parameter : 0;
      case HINGE -> y * p < 1 ? -y : 0;
      case LOGISTIC -> -y / (1 + StrictMath.exp(y * p));
      case SOFTMAX -> throw severalOutputs();
    };
  }

  double largestSlope() {
    return switch (kind) {
      case SQUARED -> Double.POSITIVE_INFINITY;
      case HUBER -> parameter;
      case QUANTILE -> Math.max(parameter, 1 - parameter);
      case ABSOLUTE, HINGE, LOGISTIC -> 1;
      case SOFTMAX -> Math.sqrt(2);
    };
  }

  double largestCurvature() {
    return switch (kind) {
      case SQUARED, HUBER -> 1;
      case LOGISTIC -> 0.25;
      case SOFTMAX -> 0.5;
      case ABSOLUTE, QUANTILE, HINGE -> Double.POSITIVE_INFINITY;
    };
  }

  LossShape shape() {
    return switch (kind) {
      case SQUARED -> new LossShape.Huber(Double.POSITIVE_INFINITY);
      case ABSOLUTE -> new LossShape.Kink(-1, 1, false);
      case HUBER -> new LossShape.Huber(parameter);
      case QUANTILE -> new LossShape.Kink(-parameter, 1 - parameter, false);
      case HINGE -> new LossShape.Kink(-1, 0, true);
      case LOGISTIC -> new LossShape.Logistic();
      case SOFTMAX -> new LossShape.Softmax(outputs());
    };
  }

  /** The logistic loss takes only the weight 1. */
  void addTo(Program program, double[] row, double y, double weight) {
    double root = Math.sqrt(weight);
    double[] scaled = weight == 1 ? row : Dense.scaled(root, row);
    switch (kind) {
      case SQUARED -> program.addHuber(scaled, root * y, Double.POSITIVE_INFINITY);
      case ABSOLUTE -> program.addKink(row, y, -weight, weight);
      case HUBER -> program.addHuber(scaled, root * y, root * parameter);
      case QUANTILE -> program.addKink(row, y, -weight * parameter, weight * (1 - parameter));
      case HINGE -> program.addKink(row, y, weight * Math.min(0, -y), weight * Math.max(0, -y));
      case LOGISTIC -> program.addLogistic(row, y);
      case SOFTMAX -> throw severalOutputs();
    }
  }

  private static IllegalStateException severalOutputs() {
    return new IllegalStateException("softmax takes one prediction per class");
  }

  void write(Encoder out) {
    out.writeString(toString());
    out.writeDouble(parameter);
  }

  static Loss read(Decoder in) {
    String name = in.readString();
    double parameter = in.readDouble();
    return switch (name) {
      case "squared" -> squared();
      case "absolute" -> absolute();
      case "huber" -> huber(parameter);
      case "quantile" -> quantile(parameter);
      case "hinge" -> hinge();
      case "logistic" -> logistic();
      case "softmax" -> softmax((int) parameter);
      default -> throw new MalformedException("there is no loss " + Text.quote(name));
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Loss loss && kind == loss.kind && parameter == loss.parameter;
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind.name(), parameter);
  }

  /** Returns the loss's name in a configuration. */
  @Override
  public String toString() {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
