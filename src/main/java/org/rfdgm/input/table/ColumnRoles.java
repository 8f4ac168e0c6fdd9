package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.support.Limits;

/**
 * Which columns of a file play which part.
 *
 * @param node the column of node ids, or {@link #NONE}
 */
record ColumnRoles(int target, List<Integer> features, int node) {
  static final int NONE = -1;

  static ColumnRoles of(TableKeys keys, Columns columns) {
    BitSet taken = new BitSet();
    int target = take(keys.problem().get("target"), columns, taken);
    ConfigEntry nodeColumn = keys.nodeColumn();
    int node = nodeColumn == null ? NONE : columns.find(nodeColumn);
    BitSet ignored = new BitSet();
    keys.ignore().forEach(column -> ignored.set(columns.find(column)));
    List<Integer> features = new ArrayList<>();
    List<ConfigEntry> listed = keys.features();
    if (listed != null) {
      listed.forEach(column -> features.add(take(column, columns, taken)));
    } else {
      for (int column = hasRowLabels(columns) ? 1 : 0; column < columns.size(); column++) {
        if (column != target && column != node) {
          features.add(column);
        }
      }
    }
    features.removeIf(ignored::get);
    return keys.problem()
        .check(
            () -> {
              Limits.require("features", features.size(), Limits.DIMENSION);
              return new ColumnRoles(target, features, node);
            });
  }

  /** R and pandas write the row numbers as a first column without a name. */
  static boolean hasRowLabels(Columns columns) {
    return columns.hasNames() && !columns.isNamed(0);
  }

  boolean uses(int column) {
    return column == target || column == node || features.contains(column);
  }

  private static int take(ConfigEntry setting, Columns columns, BitSet taken) {
    int column = columns.find(setting);
    if (taken.get(column)) {
      throw setting.error(columns.describe(column) + " is already the target or a feature");
    }
    taken.set(column);
    return column;
  }
}
