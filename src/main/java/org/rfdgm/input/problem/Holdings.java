package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.fit.HeldRows;
import org.rfdgm.fit.NodeRows;
import org.rfdgm.fit.NodeRows.Census;
import org.rfdgm.fit.PooledGeometry;
import org.rfdgm.fit.Scaling;
import org.rfdgm.fit.Scorer;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.problem.RowPlacement.Placed;
import org.rfdgm.input.table.Table;
import org.rfdgm.util.Holders;

/**
 * The rows of a table's nodes, wherever they are. Under {@code files} and {@code sites} everything
 * is made of the same sums over each node's rows, so the two give the same bits.
 */
final class Holdings {
  private final List<NodeRows> nodes = new ArrayList<>();
  private final List<Census> counts;

  /** The parts that have test rows with a target. */
  private final List<NodeRows> testing = new ArrayList<>();

  private int testRows;
  private int leftOut;

  /**
   * Gathers the nodes' counts.
   *
   * @param ids the network's nodes
   * @param placed the rows that are here
   * @param sites null if those are all
   */
  Holdings(Table table, List<String> ids, Placed placed, Scorer scorer, @Nullable Holders sites) {
    int features = table.features().size();
    Map<Integer, List<TableRow>> testByHolder =
        placed.test().stream()
            .filter(row -> !Double.isNaN(row.target()))
            .collect(Collectors.groupingBy(TableRow::holder, TreeMap::new, Collectors.toList()));
    testByHolder
        .values()
        .forEach(rows -> testing.add(new HeldRows(scorer, features, List.of(), rows)));
    testRows = placed.test().size();
    leftOut = placed.leftOut();
    for (String id : ids) {
      NodeRows node =
          sites != null
              ? new HolderRows(sites, id)
              : new HeldRows(scorer, features, placed.held().get(nodes.size()), List.of());
      nodes.add(node);
    }
    counts = NodeRows.map(nodes, i -> Census.of(nodes.get(i).sum(NodeRows.Sum.COUNTS)));
    for (int k = 0; sites != null && k < table.ids().size(); k++) {
      NodeRows site = new HolderRows(sites, table.ids().get(k));
      Census census = Census.of(site.sum(NodeRows.Sum.COUNTS));
      if (census.test() > 0) {
        testing.add(site);
      }
      testRows += census.test();
      leftOut += ids.contains(table.ids().get(k)) ? 0 : census.fitted();
    }
  }

  List<NodeRows> nodes() {
    return nodes;
  }

  List<NodeRows> testing() {
    return testing;
  }

  /** Returns the nodes that have rows, by their index. */
  SortedMap<Integer, PooledGeometry.Rows> filled() {
    SortedMap<Integer, PooledGeometry.Rows> filled = new TreeMap<>();
    IntStream.range(0, nodes.size())
        .filter(i -> counts.get(i).fitted() > 0)
        .forEach(i -> filled.put(i, nodes.get(i)));
    return filled;
  }

  /** Returns those of some nodes that have a row whose weight is above 0. */
  List<NodeRows> weighted(int[] members) {
    return Arrays.stream(members)
        .filter(i -> counts.get(i).weighted() > 0)
        .mapToObj(nodes::get)
        .toList();
  }

  IntSummaryStatistics sizes() {
    return counts.stream().mapToInt(Census::fitted).summaryStatistics();
  }

  int rows() {
    return Math.toIntExact(sizes().getSum());
  }

  int testRows() {
    return testRows;
  }

  /** Returns the number of rows whose node the network does not have. */
  int leftOut() {
    return leftOut;
  }

  /** Returns the classes of some nodes' rows that have a weight. */
  int[] classes(int[] members) {
    return Arrays.stream(members).flatMap(i -> Arrays.stream(counts.get(i).classes())).toArray();
  }

  /** Returns the scaling of all rows, from each node's count, means and deviations. */
  Scaling pooledScaling() {
    Scaling pooled = null;
    long rows = 0;
    for (int i : filled().keySet()) {
      Scaling own = Scaling.ofNumbers(nodes.get(i).sum(NodeRows.Sum.MOMENTS));
      pooled = pooled == null ? own : pooled.with(own, rows, counts.get(i).fitted());
      rows += counts.get(i).fitted();
    }
    return Objects.requireNonNull(pooled);
  }
}
