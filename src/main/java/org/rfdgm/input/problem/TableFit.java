package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfdgm.input.table.Row;
import org.rfdgm.input.table.Table;
import org.rfdgm.problem.Fit;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;

/** Judges a solution on the rows as they stand in the user's files. Means use the rows' weights. */
final class TableFit implements Fit {
  private final Loss loss;
  private final boolean intercept;
  private final List<String> classes;
  private final List<String> ids;
  private final List<Row> training;
  private final List<Row> test;

  /** For each class, the loss of one of its rows as a function of the row's scores. */
  private final List<Term> lossOfClass;

  TableFit(Table table, Loss loss, boolean intercept, List<Row> training, List<Row> test) {
    this.loss = loss;
    this.intercept = intercept;
    this.classes = table.classes();
    this.ids = test.stream().anyMatch(row -> row.holder() >= 0) ? table.ids() : List.of();
    this.training = training;
    this.test = test;
    lossOfClass =
        IntStream.range(0, classes.size())
            .mapToObj(c -> new double[] {loss.classifies() ? 2 * c - 1 : c})
            .map(target -> Terms.loss(loss, loss.outputs(), new double[][] {{1}}, target))
            .toList();
  }

  @Override
  public Map<String, Map<String, Double>> figures(double[] solution) {
    Map<String, Map<String, Double>> figures = new LinkedHashMap<>();
    figures.put("train", figures(training, solution));
    List<Row> known = test.stream().filter(row -> !Double.isNaN(row.target())).toList();
    if (!known.isEmpty()) {
      figures.put("test", figures(known, solution));
    }
    return figures;
  }

  @Override
  public List<String> predictionColumns() {
    if (test.isEmpty()) {
      return List.of();
    }
    List<String> columns = new ArrayList<>(ids.isEmpty() ? List.of() : List.of("id"));
    columns.addAll(List.of("line", "target", "prediction"));
    if (loss.equals(Loss.hinge())) {
      columns.add("score");
    } else {
      classes.forEach(name -> columns.add("probability:" + name));
    }
    return columns;
  }

  @Override
  public Stream<List<Object>> predictions(double[] solution) {
    return test.stream().map(row -> prediction(row, scores(row, solution)));
  }

  private List<Object> prediction(Row row, double[] scores) {
    List<Object> cells =
        new ArrayList<>(ids.isEmpty() ? List.of() : List.of(ids.get(row.holder())));
    cells.add(row.line());
    if (classes.isEmpty()) {
      cells.add(row.target());
      cells.add(scores[0]);
      return cells;
    }
    cells.add(Double.isNaN(row.target()) ? "" : classes.get(classOf(row)));
    cells.add(Double.isNaN(scores[0]) ? "" : classes.get(chosen(scores)));
    if (loss.equals(Loss.hinge())) {
      cells.add(scores[0]);
    } else {
      // These losses are the negative logarithm of the class's probability.
      lossOfClass.forEach(term -> cells.add(StrictMath.exp(-term.value(scores))));
    }
    return cells;
  }

  private Map<String, Double> figures(List<Row> rows, double[] solution) {
    Map<String, Double> figures = new LinkedHashMap<>();
    if (classes.isEmpty()) {
      double origin = rows.get(0).target();
      double shift = mean(rows, row -> row.target() - origin);
      double variance = mean(rows, row -> square(row.target() - origin - shift));
      double error = mean(rows, row -> square(scores(row, solution)[0] - row.target()));
      figures.put("rmse", Math.sqrt(error));
      figures.put("r2", variance > 0 ? 1 - error / variance : Double.NaN);
    } else {
      double mean = mean(rows, row -> lossOfClass.get(classOf(row)).value(scores(row, solution)));
      double right = mean(rows, row -> chosen(scores(row, solution)) == classOf(row) ? 1 : 0);
      figures.put("accuracy", Double.isNaN(mean) ? Double.NaN : right);
      figures.put("loss", mean);
    }
    return figures;
  }

  /** Returns the linear model's output: one number or, under softmax, one for each class. */
  private double[] scores(Row row, double[] solution) {
    double[] scores = new double[loss.outputs()];
    int width = solution.length / scores.length;
    for (int c = 0; c < scores.length; c++) {
      for (int e = 0; e < row.columns().length; e++) {
        scores[c] += row.values()[e] * solution[c * width + row.columns()[e]];
      }
      scores[c] += intercept ? solution[c * width + width - 1] : 0;
    }
    return scores;
  }

  private static int classOf(Row row) {
    return (int) Math.max(0, row.target());
  }

  /** A tie goes to the earlier class. */
  private static int chosen(double[] scores) {
    if (scores.length == 1) {
      return scores[0] > 0 ? 1 : 0;
    }
    int best = 0;
    for (int c = 1; c < scores.length; c++) {
      best = scores[c] > scores[best] ? c : best;
    }
    return best;
  }

  private static double mean(List<Row> rows, ToDoubleFunction<Row> value) {
    double sum = 0;
    double weights = 0;
    for (Row row : rows) {
      sum += row.weight() * value.applyAsDouble(row);
      weights += row.weight();
    }
    return sum / weights;
  }

  private static double square(double value) {
    return value * value;
  }
}
