package org.rfdgm.input.matpower;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.input.matpower.MatlabTables.Row;
import org.rfdgm.input.matpower.MatpowerCase.Cost;
import org.rfdgm.input.matpower.MatpowerCase.Piecewise;
import org.rfdgm.input.matpower.MatpowerCase.Polynomial;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.util.Text;

/** Reads the table gencost. */
final class CostTable {
  /** The column that counts a cost's points or coefficients. */
  private static final int COST_COUNT = 3;

  private CostTable() {}

  /** Returns a generator's cost. A second row for each generator prices reactive power. */
  static Cost read(CaseTables tables, int generator) {
    TextFile file = tables.file();
    List<Row> costs = tables.required("gencost");
    int generators = tables.required("gen").size();
    if (costs.size() != generators && costs.size() != 2 * generators) {
      throw file.error(
          "the table gencost has "
              + Text.count(costs.size(), "row")
              + " for "
              + Text.count(generators, "generator"));
    }
    Row row = costs.get(generator - 1);
    tables.requireColumn(row, "gencost", COST_COUNT);
    double model = row.values()[0];
    double count = row.values()[COST_COUNT];
    if ((model != 1 && model != 2) || count % 1 != 0 || count < (model == 1 ? 2 : 0)) {
      throw file.error(
          row.line(),
          "a cost is of model 1 with at least two points, or of model 2 with its coefficients");
    }
    int numbers = (int) Math.min(model == 1 ? 2 * count : count, row.values().length);
    tables.requireColumn(row, "gencost", COST_COUNT + numbers);
    double[] values = new double[numbers];
    Arrays.setAll(
        values,
        k -> tables.finite(row, model == 1 ? COST_COUNT + 1 + k : COST_COUNT + numbers - k));
    return model == 1 ? piecewise(file, values, row.line()) : new Polynomial(values, row.line());
  }

  private static Piecewise piecewise(TextFile file, double[] pairs, long line) {
    double[] powers = new double[pairs.length / 2];
    double[] costs = new double[powers.length];
    int count = 0;
    for (int k = 0; k < pairs.length; k += 2) {
      if (count == 0 || pairs[k] > powers[count - 1]) {
        powers[count] = pairs[k];
        costs[count++] = pairs[k + 1];
      } else if (pairs[k] < powers[count - 1] || pairs[k + 1] != costs[count - 1]) {
        throw file.error(line, "the points of a piecewise linear cost must rise in power");
      }
    }
    return new Piecewise(Arrays.copyOf(powers, count), Arrays.copyOf(costs, count), line);
  }
}
