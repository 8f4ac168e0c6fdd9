package org.rfdgm.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfdgm.loss.LossFunction;
import org.rfdgm.loss.builtin.Huber;
import org.rfdgm.loss.builtin.Kinked;
import org.rfdgm.loss.builtin.LeastLoss;
import org.rfdgm.loss.builtin.Logistic;
import org.rfdgm.loss.builtin.Poisson;
import org.rfdgm.loss.builtin.Softmax;
import org.rfdgm.sparse.LossShape;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Decoder.MalformedException;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Plugins;
import org.rfdgm.util.Require;
import org.rfdgm.util.Text;

/** The cost of predicting p where the target is y; r stands for p - y. */
public final class Loss {
  /** The smooth losses without a parameter. A line here makes one known to the whole product. */
  private static final Map<String, LossFunction> SMOOTH = new LinkedHashMap<>();

  static {
    SMOOTH.put("logistic", new Logistic());
    SMOOTH.put("poisson", new Poisson());
  }

  /** Stands for a user's class in the binary form. */
  private static final String PLUGIN = "class";

  private final String kind;
  private final double parameter;
  private final LossShape shape;

  /** What {@link #toString} returns. */
  private final String name;

  private Loss(String kind, double parameter, LossShape shape, String name) {
    this.kind = kind;
    this.parameter = parameter;
    this.shape = shape;
    this.name = name;
  }

  private Loss(String kind, double parameter, LossFunction function) {
    this(kind, parameter, new LossShape.Single(function), kind);
  }

  /** Returns a loss of your own. */
  public static Loss of(LossFunction function) {
    return of(function, function.getClass().getName());
  }

  /** Returns a user's loss that messages call by the given name. */
  @Internal
  public static Loss of(LossFunction function, String name) {
    return new Loss(PLUGIN, 0, new LossShape.Single(function), name);
  }

  /** Returns the names that {@link #smooth} takes. */
  @Internal
  public static List<String> smoothNames() {
    return List.copyOf(SMOOTH.keySet());
  }

  @Internal
  public static Loss smooth(String name) {
    LossFunction function = SMOOTH.get(name);
    if (function == null) {
      throw new MalformedException("there is no loss " + Text.quote(name));
    }
    return new Loss(name, 0, function);
  }

  /** Returns r^2 / 2. */
  public static Loss squared() {
    return new Loss("squared", 0, Huber.SQUARED);
  }

  /** Returns |r|. */
  public static Loss absolute() {
    return new Loss("absolute", 0, new Kinked(-1, 1, false));
  }

  /** Returns r^2 / 2 up to |r| = delta, and delta (|r| - delta / 2) beyond; delta is positive. */
  public static Loss huber(double delta) {
    if (Require.finite("delta", delta) <= 0) {
      throw new BadInputException("delta is " + Text.number(delta) + "; it must be positive");
    }
    return new Loss("huber", delta, new Huber(delta));
  }

  /** Returns max((1 - level) r, -level r), for a level strictly between 0 and 1. */
  public static Loss quantile(double level) {
    if (!(level > 0 && level < 1)) {
      throw new BadInputException(
          "level is " + Text.number(level) + "; it must lie strictly between 0 and 1");
    }
    return new Loss("quantile", level, new Kinked(-level, 1 - level, false));
  }

  /** Returns max(0, 1 - y p), for targets 1 and -1. */
  public static Loss hinge() {
    return new Loss("hinge", 0, new Kinked(-1, 0, true));
  }

  /** Returns ln(1 + exp(-y p)), for targets 1 and -1. */
  public static Loss logistic() {
    return smooth("logistic");
  }

  /** Returns exp(p) - y p, for counts y from 0 up, whose mean is then exp(p). */
  public static Loss poisson() {
    return smooth("poisson");
  }

  /**
   * Returns ln(exp(p_0) + exp(p_1) + ...) - p_y, for one prediction per class and targets from 0 to
   * classes - 1. The variables are the coefficients of class 0, then those of class 1, and so on.
   */
  public static Loss softmax(int classes) {
    Require.that(classes >= 2, "classes", "at least 2", classes);
    return new Loss("softmax", classes, new LossShape.Softmax(classes), "softmax");
  }

  /** Returns the number of predictions for one row: 1, or softmax's classes. */
  @Internal
  public int outputs() {
    return shape.outputs();
  }

  /** Returns whether the targets are the labels 1 and -1. */
  @Internal
  public boolean classifies() {
    return outputs() == 1 && shape.classifies();
  }

  /** Returns the function of a loss with one output. */
  @Internal
  public LossFunction function() {
    if (shape instanceof LossShape.Single single) {
      return single.function();
    }
    throw new IllegalStateException("softmax takes one prediction per class");
  }

  /** Returns whether the loss is differentiable. Its slope need not have a Lipschitz constant. */
  @Internal
  public boolean isSmooth() {
    return outputs() > 1 || !(function() instanceof Kinked);
  }

  /** Returns whether the loss has one output, and is neither piecewise linear nor quadratic. */
  @Internal
  public boolean isCurved() {
    return shape.curved() != null;
  }

  /** Returns what a target must be, if y is not allowed. */
  @Internal
  public Optional<String> unmetBy(double y) {
    if (outputs() > 1) {
      boolean isClass = y == Math.rint(y) && y >= 0 && y < outputs();
      return isClass
          ? Optional.empty()
          : Optional.of("a whole number from 0 to " + (outputs() - 1));
    }
    return classifies() && Math.abs(y) != 1 ? Optional.of("1 or -1") : function().unmetBy(y);
  }

  /** Returns 1 or -1 if the loss falls without end as the output rises or falls, and else 0. */
  @Internal
  public int endlessSide(double y) {
    double best = shape.curved() == null ? 0 : LeastLoss.output(function(), y);
    return Double.isFinite(best) ? 0 : (int) Math.signum(best);
  }

  void requireTargets(double[] targets) {
    for (int r = 0; r < targets.length; r++) {
      Optional<String> need = unmetBy(targets[r]);
      if (need.isPresent()) {
        throw new BadInputException(
            "entry "
                + (r + 1)
                + " of targets is "
                + Text.number(targets[r])
                + "; the "
                + this
                + " loss needs "
                + need.get());
      }
    }
  }

  /** Returns the loss of one row, where p holds {@link #outputs} predictions for each row. */
  double value(double[] p, int row, double y) {
    return outputs() > 1 ? Softmax.value(p, row, outputs(), (int) y) : function().value(p[row], y);
  }

  /** Overwrites one row's predictions with the slopes of its loss, times a weight. */
  void toSlopes(double[] p, int row, double y, double weight) {
    if (outputs() > 1) {
      Softmax.toSlopes(p, row, outputs(), (int) y, weight);
    } else {
      p[row] = weight == 0 ? 0 : weight * function().slope(p[row], y);
    }
  }

  double largestSlope() {
    return outputs() > 1 ? Math.sqrt(2) : function().largestSlope();
  }

  double largestCurvature() {
    return outputs() > 1 ? 0.5 : function().largestCurvature();
  }

  @Internal
  public LossShape shape() {
    return shape;
  }

  void write(Encoder out) {
    out.writeString(kind);
    out.writeDouble(parameter);
    if (kind.equals(PLUGIN)) {
      Encoder data = new Encoder();
      function().write(data);
      out.writeString(function().getClass().getName());
      out.writeBytes(data.toBytes());
      out.writeString(name);
    }
  }

  static Loss read(Decoder in) {
    String kind = in.readString();
    double parameter = in.readDouble();
    return switch (kind) {
      case "squared" -> squared();
      case "absolute" -> absolute();
      case "huber" -> huber(parameter);
      case "quantile" -> quantile(parameter);
      case "hinge" -> hinge();
      case "softmax" -> softmax((int) parameter);
      case PLUGIN ->
          of(Plugins.create(in.readString(), LossFunction.class, in.readBytes()), in.readString());
      default -> smooth(kind);
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Loss loss && kind.equals(loss.kind) && shape.equals(loss.shape);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, parameter);
  }

  /** Returns the loss's name in a configuration. */
  @Override
  public String toString() {
    return name;
  }
}
