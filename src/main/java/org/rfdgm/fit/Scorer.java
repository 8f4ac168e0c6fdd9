package org.rfdgm.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.support.Internal;

/** Applies a solution in the user's units to rows as they stand in the user's files. */
@Internal
public final class Scorer {
  // The places in a list of means.
  private static final int WEIGHT = 0;
  private static final int LOSS = 1;
  private static final int RIGHT = 2;
  private static final int TARGET = 2;
  private static final int VARIANCE = 3;
  private static final int FITTED_LOSS = 4;

  private final Loss loss;
  private final boolean intercept;

  /** For each class, the loss of one of its rows as a function of the row's scores. */
  private final List<Term> lossOfClass;

  public Scorer(Loss loss, boolean intercept, int classes) {
    this.loss = loss;
    this.intercept = intercept;
    lossOfClass =
        IntStream.range(0, classes)
            .mapToObj(c -> new double[] {loss.classifies() ? 2 * c - 1 : c})
            .map(target -> Terms.loss(loss, loss.outputs(), new double[][] {{1}}, target))
            .toList();
  }

  Loss loss() {
    return loss;
  }

  /** Returns the number that a regression predicts from its output. */
  double prediction(double[] scores) {
    return loss.function().prediction(scores[0]);
  }

  boolean classifies() {
    return !lossOfClass.isEmpty();
  }

  /** Returns the linear model's output: one number or, under softmax, one for each class. */
  double[] scores(TableRow row, double[] solution) {
    double[] scores = new double[loss.outputs()];
    int width = solution.length / scores.length;
    for (int c = 0; c < scores.length; c++) {
      double sum = 0;
      for (int e = 0; e < row.columns().length; e++) {
        sum += row.values()[e] * solution[c * width + row.columns()[e]];
      }
      scores[c] = sum + (intercept ? solution[c * width + width - 1] : 0);
    }
    return scores;
  }

  /** The logistic and softmax losses are the negative logarithm of a class's probability. */
  double[] probabilities(double[] scores) {
    return lossOfClass.stream().mapToDouble(term -> StrictMath.exp(-term.value(scores))).toArray();
  }

  public static int classOf(TableRow row) {
    return (int) Math.max(0, row.target());
  }

  /** A tie goes to the earlier class. */
  static int chosen(double[] scores) {
    if (scores.length == 1) {
      return scores[0] > 0 ? 1 : 0;
    }
    int best = 0;
    for (int c = 1; c < scores.length; c++) {
      best = scores[c] > scores[best] ? c : best;
    }
    return best;
  }

  /**
   * Returns the rows' weight, and then weighted means over them: of the loss and of being right or,
   * for numbers, of the squared error, the target, its squared distance from that mean, and the
   * loss.
   */
  double[] means(List<TableRow> rows, double[] solution) {
    double[] means = classifies() ? classMeans(rows, solution) : numberMeans(rows, solution);
    return means[WEIGHT] == 0 ? new double[FITTED_LOSS + 1] : means;
  }

  private double[] classMeans(List<TableRow> rows, double[] solution) {
    double weight = 0;
    double known = 0;
    double lost = 0;
    double right = 0;
    for (TableRow row : rows) {
      double[] scores = scores(row, solution);
      weight += row.weight();
      right += chosen(scores) == classOf(row) ? row.weight() : 0;
      // A label that is no class of the model has no loss.
      if (classOf(row) < lossOfClass.size()) {
        known += row.weight();
        lost += row.weight() * lossOfClass.get(classOf(row)).value(scores);
      }
    }
    return new double[] {weight, lost / known, right / weight, 0};
  }

  private double[] numberMeans(List<TableRow> rows, double[] solution) {
    double origin = rows.isEmpty() ? 0 : rows.get(0).target();
    double weight = 0;
    double shift = 0;
    double error = 0;
    double lost = 0;
    for (TableRow row : rows) {
      double[] scores = scores(row, solution);
      weight += row.weight();
      shift += row.weight() * (row.target() - origin);
      error += row.weight() * square(prediction(scores) - row.target());
      lost += row.weight() * loss.function().value(scores[0], row.target());
    }
    shift /= weight;
    double variance = 0;
    for (TableRow row : PackedRows.withoutFeatures(rows)) {
      variance += row.weight() * square(row.target() - origin - shift);
    }
    return new double[] {weight, error / weight, origin + shift, variance / weight, lost / weight};
  }

  /** Returns the figures of the rows that have these {@link #means} between them. */
  Map<String, Double> figures(List<double[]> parts) {
    double weight = sum(parts, part -> 1);
    ToDoubleFunction<ToDoubleFunction<double[]>> mean = value -> sum(parts, value) / weight;
    double lost = mean.applyAsDouble(part -> part[LOSS]);
    Map<String, Double> figures = new LinkedHashMap<>();
    if (classifies()) {
      figures.put(
          "accuracy", Double.isNaN(lost) ? Double.NaN : mean.applyAsDouble(part -> part[RIGHT]));
      figures.put("loss", lost);
    } else {
      double origin =
          parts.stream()
              .filter(part -> part[WEIGHT] > 0)
              .mapToDouble(part -> part[TARGET])
              .findFirst()
              .orElse(0);
      double shift = mean.applyAsDouble(part -> part[TARGET] - origin);
      double variance =
          mean.applyAsDouble(part -> part[VARIANCE] + square(part[TARGET] - origin - shift));
      figures.put("rmse", Math.sqrt(lost));
      figures.put("r2", variance > 0 ? 1 - lost / variance : Double.NaN);
      figures.put("loss", mean.applyAsDouble(part -> part[FITTED_LOSS]));
    }
    return figures;
  }

  private static double sum(List<double[]> parts, ToDoubleFunction<double[]> value) {
    double sum = 0;
    for (double[] part : parts) {
      sum += part[WEIGHT] * value.applyAsDouble(part);
    }
    return sum;
  }

  private static double square(double value) {
    return value * value;
  }
}
