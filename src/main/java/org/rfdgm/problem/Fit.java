package org.rfdgm.problem;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rfdgm.support.Internal;

/** The rows of a table, against which a solution in the user's units is judged. */
@Internal
public interface Fit {
  /**
   * Returns the figures of "train" and, if there are test rows with targets, of "test". Each has
   * "loss", and "rmse" and "r2" or, for classes, "accuracy". A figure may be NaN.
   */
  Map<String, Map<String, Double>> figures(double[] solution);

  /** Returns those of "test" alone, or none. */
  Map<String, Double> testFigures(double[] solution);

  /** Returns the names of the cells of a prediction, or an empty list if there are no test rows. */
  List<String> predictionColumns();

  /** Returns the cells for each test row: each a {@link String}, a {@link Long} or a double. */
  Stream<List<Object>> predictions(double[] solution);
}
