package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.util.Limits;

/**
 * Which columns of a file play which part. The target, the node, the weight and the time may be
 * {@link #NONE}.
 *
 * @param rowLabels the columns that are no features only because they label the rows
 */
record ColumnRoles(
    int target,
    List<Integer> features,
    BitSet categorical,
    int node,
    int weight,
    int time,
    List<Integer> rowLabels) {
  static final int NONE = -1;

  /** A test file needs only the features. */
  static ColumnRoles of(TableKeys keys, Columns columns, boolean test) {
    ToIntFunction<@Nullable ConfigEntry> optional =
        entry -> entry == null || (test && columns.lacks(entry)) ? NONE : columns.find(entry);
    BitSet taken = new BitSet();
    ConfigEntry targetKey = keys.problem().get("target");
    int target = take(targetKey, optional.applyAsInt(targetKey), columns, taken);
    int weight =
        take(keys.weightColumn(), optional.applyAsInt(keys.weightColumn()), columns, taken);
    int time = take(keys.timeColumn(), optional.applyAsInt(keys.timeColumn()), columns, taken);
    int node = optional.applyAsInt(keys.nodeColumn());
    BitSet ignored = new BitSet();
    keys.ignore().stream().mapToInt(optional).filter(k -> k != NONE).forEach(ignored::set);
    BitSet categorical = new BitSet();
    keys.categorical().forEach(entry -> categorical.set(columns.find(entry)));
    List<Integer> features = new ArrayList<>();
    List<Integer> rowLabels = new ArrayList<>();
    List<ConfigEntry> listed = keys.features();
    if (listed != null) {
      listed.forEach(entry -> features.add(take(entry, columns.find(entry), columns, taken)));
    } else {
      for (int column = 0; column < columns.size(); column++) {
        if (!taken.get(column) && categorical.get(column)) {
          features.add(column);
        } else if (!taken.get(column) && column != node) {
          boolean formerFeature =
              keys.problem().readsAsFormerly() && columns.name(column).endsWith("names");
          (columns.holdsRowLabels(column) && !formerFeature ? rowLabels : features).add(column);
        }
      }
    }
    features.removeIf(ignored::get);
    for (ConfigEntry entry : keys.categorical()) {
      if (!features.contains(columns.find(entry))) {
        throw entry.error(
            columns.describe(columns.find(entry))
                + " is no feature; remove it here, or make it one");
      }
    }
    keys.problem().require(() -> Limits.require("features", features.size(), Limits.FEATURES));
    return new ColumnRoles(
        target, features, categorical, test ? NONE : node, weight, test ? NONE : time, rowLabels);
  }

  ColumnRoles withFeatures(List<Integer> others) {
    return new ColumnRoles(target, others, categorical, node, weight, time, rowLabels);
  }

  private static int take(@Nullable ConfigEntry entry, int column, Columns columns, BitSet taken) {
    if (entry != null && column != NONE) {
      if (taken.get(column)) {
        throw entry.error(
            columns.describe(column)
                + " is already the target, the weight, a stream's column or a feature");
      }
      taken.set(column);
    }
    return column;
  }
}
