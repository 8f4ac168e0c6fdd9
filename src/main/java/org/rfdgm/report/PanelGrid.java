package org.rfdgm.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.compare.FigureOptions;

/** Chooses the rows and columns in which a figure's panels stand. */
final class PanelGrid {
  /** The width that a panel wants, in multiples of the font size, beside one of its own measure. */
  private static final double BESIDE_SAME = 14.5;

  /** The same for the panels of a single variant, which all have their own y axis. */
  private static final double ALONE = 21;

  private PanelGrid() {}

  /**
   * Sets the variants side by side, with a row for each measure, so that they share the y axis.
   * Where that would leave holes, each variant gets a row.
   *
   * @param variants each with a panel for each measure
   */
  static List<List<Panel>> of(List<List<Panel>> variants, FigureOptions options) {
    int measures = variants.get(0).size();
    double wanted = (variants.size() == 1 ? ALONE : BESIDE_SAME) * options.fontSize();
    int most =
        options.columns() > 0 ? options.columns() : (int) Math.max(1, options.width() / wanted);
    if (variants.size() == 1) {
      return cut(variants.get(0), options.columns() > 0 ? most : even(measures, most));
    }
    int columns =
        options.columns() > 0 ? Math.min(most, variants.size()) : even(variants.size(), most);
    if (variants.size() % columns != 0 && measures == columns) {
      return variants;
    }
    List<List<Panel>> rows = new ArrayList<>();
    for (List<List<Panel>> block : cut(variants, columns)) {
      for (int m = 0; m < measures; m++) {
        int measure = m;
        rows.add(block.stream().map(panels -> panels.get(measure)).toList());
      }
    }
    return rows;
  }

  /** Returns the fewest columns that need no more rows than the most columns do. */
  private static int even(int count, int most) {
    int rows = (count + most - 1) / most;
    return (count + rows - 1) / rows;
  }

  /** Cuts a list into parts of one size, but for the last. */
  static <T> List<List<T>> cut(List<T> items, int size) {
    return IntStream.iterate(0, from -> from < items.size(), from -> from + size)
        .mapToObj(from -> items.subList(from, Math.min(items.size(), from + size)))
        .toList();
  }
}
