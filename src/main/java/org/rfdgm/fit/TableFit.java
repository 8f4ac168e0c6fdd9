package org.rfdgm.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Provenance;
import org.rfdgm.scales.Geometry;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Holders;

/** Judges a solution on a table's rows, from the means of each part that holds some. */
@Internal
public final class TableFit implements Provenance {
  private final Provenance source;
  private final Scorer scorer;
  private final List<String> classes;
  private final List<String> labels;
  private final List<String> ids;
  private final List<NodeRows> training;
  private final List<NodeRows> testing;
  private final List<TableRow> test;

  /** Whether the loss is the negative logarithm of a class's probability. */
  private final boolean probable;

  /**
   * Creates the judge.
   *
   * @param testOnly the labels that only test rows have
   * @param testing the parts that have test rows with a target
   * @param test the test rows that are here, and can be predicted
   * @param source what follows from where the rows are held
   */
  public TableFit(
      List<String> classes,
      List<String> testOnly,
      List<String> ids,
      Loss loss,
      Scorer scorer,
      List<NodeRows> training,
      List<NodeRows> testing,
      List<TableRow> test,
      Provenance source) {
    this.source = source;
    this.scorer = scorer;
    this.classes = classes;
    labels = Stream.concat(classes.stream(), testOnly.stream()).toList();
    this.ids = test.stream().anyMatch(row -> row.holder() >= 0) ? ids : List.of();
    this.training = training;
    this.testing = testing;
    this.test = test;
    probable = loss.outputs() > 1 || loss.equals(Loss.logistic());
  }

  private TableFit(TableFit all, List<NodeRows> training) {
    source = all.source;
    scorer = all.scorer;
    classes = all.classes;
    labels = all.labels;
    ids = all.ids;
    this.training = training;
    testing = all.testing;
    test = all.test;
    probable = all.probable;
  }

  /** Returns what judges a table's model, or null if the problem is no table. */
  public static @Nullable TableFit of(Problem problem) {
    return problem.provenance() instanceof TableFit fit ? fit : null;
  }

  /** The rows of absent nodes are not fitted. The test rows stay the same. */
  @Override
  public Provenance among(int[] members) {
    return new TableFit(this, Arrays.stream(members).mapToObj(training::get).toList());
  }

  @Override
  public Optional<Geometry> geometry() {
    return source.geometry();
  }

  @Override
  public Optional<List<LocalProblem>> nodesScaledAtOnce() {
    return source.nodesScaledAtOnce();
  }

  /**
   * Returns the figures of "train" and, if there are test rows with targets, of "test". Each has
   * "loss", and "rmse" and "r2" or, for classes, "accuracy". A figure may be NaN.
   */
  public Map<String, Map<String, Double>> figures(double[] solution) {
    Map<String, Map<String, Double>> figures = new LinkedHashMap<>();
    figures.put("train", figures(training, NodeRows.Sum.TRAINING_FIT, solution));
    if (!testing.isEmpty()) {
      figures.put("test", testFigures(solution));
    }
    return figures;
  }

  /** Returns those of "test" alone, or none. */
  public Map<String, Double> testFigures(double[] solution) {
    return testing.isEmpty() ? Map.of() : figures(testing, NodeRows.Sum.TEST_FIT, solution);
  }

  private Map<String, Double> figures(List<NodeRows> parts, NodeRows.Sum kind, double[] solution) {
    try {
      return scorer.figures(NodeRows.map(parts, k -> parts.get(k).sum(kind, solution)));
    } catch (Holders.Away away) {
      return scorer.figures(List.of());
    }
  }

  /** Returns the names of the cells of a prediction, or an empty list if there are no test rows. */
  public List<String> predictionColumns() {
    if (test.isEmpty()) {
      return List.of();
    }
    List<String> columns = new ArrayList<>(ids.isEmpty() ? List.of() : List.of("id"));
    columns.addAll(List.of("line", "target", "prediction"));
    if (!classes.isEmpty() && !probable) {
      columns.add("score");
    } else {
      classes.forEach(name -> columns.add("probability:" + name));
    }
    return columns;
  }

  /** Returns the cells for each test row: each a {@link String}, a {@link Long} or a double. */
  public Stream<List<Object>> predictions(double[] solution) {
    return test.stream().map(row -> prediction(row, scorer.scores(row, solution)));
  }

  private List<Object> prediction(TableRow row, double[] scores) {
    List<Object> cells =
        new ArrayList<>(ids.isEmpty() ? List.of() : List.of(ids.get(row.holder())));
    cells.add(row.line());
    if (classes.isEmpty()) {
      cells.add(row.target());
      cells.add(scorer.prediction(scores));
      return cells;
    }
    cells.add(Double.isNaN(row.target()) ? "" : labels.get(Scorer.classOf(row)));
    cells.add(Double.isNaN(scores[0]) ? "" : classes.get(Scorer.chosen(scores)));
    Arrays.stream(probable ? scorer.probabilities(scores) : scores).forEach(cells::add);
    return cells;
  }
}
