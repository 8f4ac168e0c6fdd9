package org.rfdgm.input.config;

import java.util.Arrays;
import java.util.List;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** Reads vectors and matrices of a known size. A single number stands for a constant vector. */
@Internal
public final class Shapes {
  private Shapes() {}

  /** Returns finite numbers, one for each {@code what}, such as "variable". */
  public static double[] vector(ConfigEntry setting, int length, String what) {
    return setting.isList()
        ? sized(setting, setting.numbers(), length, what)
        : constant(setting.number(), length);
  }

  /** Returns numbers that may be infinite. */
  public static double[] bounds(ConfigEntry setting, int length, String what) {
    if (!setting.isList()) {
      return constant(setting.bound(), length);
    }
    return sized(
        setting, setting.list().stream().mapToDouble(ConfigEntry::bound).toArray(), length, what);
  }

  /**
   * Returns a list of rows. A matrix of one row may be written as that row, and any matrix by its
   * {@link MatrixEntries}.
   */
  public static double[][] matrix(ConfigEntry setting, int columns) {
    if (setting.isSection()) {
      MatrixEntries entries = MatrixEntries.read(setting.section(), columns);
      return setting.check(entries::full);
    }
    if (!setting.isList() && columns == 1) {
      return new double[][] {{setting.number()}};
    }
    List<ConfigEntry> rows = setting.list();
    if (!rows.isEmpty() && rows.stream().noneMatch(ConfigEntry::isList)) {
      rows = columns == 1 ? rows : List.of(setting);
    }
    double[][] matrix = new double[rows.size()][];
    for (int r = 0; r < matrix.length; r++) {
      ConfigEntry row = rows.get(r);
      double[] entries =
          columns == 1 && !row.isList() ? new double[] {row.number()} : row.numbers();
      matrix[r] = sized(row, entries, columns, "variable");
    }
    return matrix;
  }

  private static double[] constant(double value, int length) {
    double[] vector = new double[length];
    Arrays.fill(vector, value);
    return vector;
  }

  private static double[] sized(ConfigEntry setting, double[] values, int length, String what) {
    if (values.length != length) {
      throw setting.error(
          "has "
              + Text.count(values.length, "number")
              + ", but needs "
              + length
              + ", one for each "
              + what);
    }
    return values;
  }
}
