package org.rfdgm.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.SparseRows;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.scales.Units;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * A linear model in the coordinates that the nodes work in. Features are scaled unless {@code
 * rescale} is off, because the rounds needed grow with their spread of scales; {@code standardize}
 * only decides whether the penalties see the scaled coefficients or the raw ones.
 */
@Internal
public final class Model {
  /** The user's keys of these names. */
  public record Choices(
      double l1, double l2, boolean intercept, boolean standardize, boolean rescale) {

    boolean penalizes() {
      return l1 > 0 || l2 > 0;
    }
  }

  private final Choices choices;
  private final Loss loss;
  private final Scaling scaling;
  private final int rows;
  private final BitSet rounded;
  private final double[] centers;
  private final double[] scales;
  private final Units units;

  public Model(Choices choices, Loss loss, Scaling scaling, int rows) {
    this.choices = choices;
    this.loss = loss;
    this.scaling = scaling;
    this.rows = rows;
    rounded = scaling.rounded();
    int features = scaling.means().length;
    // Only an intercept can make up for a shift of the features.
    centers = choices.intercept() && choices.rescale() ? scaling.means() : new double[features];
    scales = new double[features];
    for (int k = 0; k < features; k++) {
      double deviation = scaling.deviations()[k];
      if (!Double.isFinite(deviation)) {
        throw new BadInputException(
            "feature " + (k + 1) + " is too large to compute with; rescale it");
      }
      // Raw coefficients leave the scale free: even out the curvature of the loss and of l2.
      double scale =
          choices.standardize()
              ? deviation
              : Math.max(
                  StrictMath.hypot(deviation, scaling.means()[k] - centers[k]),
                  Math.sqrt(choices.l2() / rows));
      scales[k] = scale > 0 && choices.rescale() ? scale : 1;
    }
    units = Units.standardized(centers, scales, choices.intercept()).repeated(loss.outputs());
  }

  /** Writes what a site lacks to build the same model. */
  public void write(Encoder out) {
    out.writeDoubles(scaling.toNumbers());
    out.writeInt(rows);
  }

  public static Model read(Choices choices, Loss loss, Decoder in) {
    return new Model(choices, loss, Scaling.ofNumbers(in.readDoubles()), in.readInt());
  }

  public Units units() {
    return units;
  }

  /** Returns rows as the nodes hold them. */
  SparseRows working(List<TableRow> rows) {
    int[] starts = new int[rows.size() + 1];
    for (int r = 0; r < rows.size(); r++) {
      starts[r + 1] = Math.addExact(starts[r], rows.get(r).columns().length);
    }
    int[] columns = new int[starts[rows.size()]];
    double[] values = new double[columns.length];
    for (int r = 0; r < rows.size(); r++) {
      TableRow row = rows.get(r);
      System.arraycopy(row.columns(), 0, columns, starts[r], row.columns().length);
      System.arraycopy(row.values(), 0, values, starts[r], row.columns().length);
    }
    if (choices.intercept() && choices.rescale() && !rounded.isEmpty()) {
      Arrays.setAll(values, e -> rounded.get(columns[e]) ? centers[columns[e]] : values[e]);
    }
    return SparseRows.of(scales.length, starts, columns, values)
        .standardized(centers, scales, choices.intercept());
  }

  /** Returns the loss of some rows. */
  public Term loss(List<TableRow> rows) {
    // Rows that are held twice would double the memory, and only a batch needs them at a node.
    return Terms.withRowsOnDemand(() -> wholeLoss(rows));
  }

  private Term wholeLoss(List<TableRow> rows) {
    List<TableRow> held = List.copyOf(rows);
    return Terms.loss(
        loss,
        working(held),
        held.stream().mapToDouble(TableRow::target).toArray(),
        held.stream().mapToDouble(TableRow::weight).toArray());
  }

  /** Returns one node's share of the penalties. */
  public List<Term> penalties(int nodes) {
    List<Term> terms = new ArrayList<>();
    if (choices.l1() > 0) {
      terms.add(Terms.l1(byVariable(k -> choices.l1() / nodes / penalizedScale(k))));
    }
    if (choices.l2() > 0) {
      terms.add(
          Terms.l2(byVariable(k -> choices.l2() / nodes / penalizedScale(k) / penalizedScale(k))));
    }
    return terms;
  }

  /** Gives each class's coefficient its feature's weight. An intercept has none. */
  private double[] byVariable(IntToDoubleFunction weightOfFeature) {
    double[] weights = new double[units.dimension()];
    int width = weights.length / loss.outputs();
    Arrays.setAll(
        weights, j -> j % width < scales.length ? weightOfFeature.applyAsDouble(j % width) : 0);
    return weights;
  }

  /** A working coefficient is this multiple of the one that is penalized. */
  private double penalizedScale(int feature) {
    double deviation = scaling.deviations()[feature];
    return scales[feature] / (choices.standardize() && deviation > 0 ? deviation : 1);
  }
}
