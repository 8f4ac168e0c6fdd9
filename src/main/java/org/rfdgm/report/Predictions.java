package org.rfdgm.report;

import java.nio.file.Path;
import java.util.List;
import org.rfdgm.fit.TableFit;

/** Writes what a fitted model predicts for its test rows. */
final class Predictions {
  static final String FILE = "predictions.csv";

  private Predictions() {}

  /** Writes nothing if there are no test rows. The solution is in the user's units. */
  static void write(Path folder, TableFit fit, double[] solution) {
    List<String> columns = fit.predictionColumns();
    if (!columns.isEmpty()) {
      Csv.write(
          folder.resolve(FILE),
          columns,
          csv -> fit.predictions(solution).forEachOrdered(cells -> add(cells, csv)));
    }
  }

  private static void add(List<Object> cells, Csv csv) {
    for (Object cell : cells) {
      if (cell instanceof Double number) {
        csv.number(number);
      } else {
        csv.text(cell.toString());
      }
    }
    csv.endRow();
  }
}
