package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rfdgm.fit.PackedRows;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.config.Section;

/** How rows reach the nodes when the table does not say who holds them. */
interface Split {
  /** Returns the rows of each node. With {@code classes}, the targets are labels. */
  List<List<TableRow>> deal(List<TableRow> rows, int nodes, boolean classes, Random random);

  /** Reads the key {@code split}, with the keys of its own that a split has. */
  static Split read(Section problem) {
    Map<String, Function<Section, Split>> kinds = new LinkedHashMap<>();
    kinds.put("in-turn", keys -> (rows, nodes, classes, random) -> inTurn(rows, nodes));
    kinds.put(
        "random", keys -> (rows, nodes, classes, random) -> inTurn(shuffled(rows, random), nodes));
    kinds.put("blocks", keys -> (rows, nodes, classes, random) -> blocks(rows, nodes));
    kinds.put("by-target", keys -> (rows, nodes, classes, random) -> blocks(byTarget(rows), nodes));
    kinds.put("dirichlet", keys -> new DirichletSplit(keys.get("concentration").positive()));
    String kind = problem.get("split").choice(kinds.keySet());
    return Objects.requireNonNull(kinds.get(kind)).apply(problem);
  }

  static <T> List<T> shuffled(List<T> items, Random random) {
    List<T> shuffled = new ArrayList<>(items);
    Collections.shuffle(shuffled, random);
    return shuffled;
  }

  /** Rows with equal targets keep their order. */
  static List<TableRow> byTarget(List<TableRow> rows) {
    return rows.stream().sorted(Comparator.comparingDouble(row -> row.target() + 0.0)).toList();
  }

  /** Cuts the rows into runs. Where they do not divide evenly, the first runs have one more. */
  static List<List<TableRow>> blocks(List<TableRow> rows, int count) {
    int size = rows.size() / count;
    int longer = rows.size() % count;
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                rows.subList(
                    i * size + Math.min(i, longer), (i + 1) * size + Math.min(i + 1, longer)))
        .toList();
  }

  private static List<List<TableRow>> inTurn(List<TableRow> rows, int nodes) {
    return IntStream.range(0, nodes)
        .mapToObj(
            i ->
                PackedRows.view(
                    (rows.size() - i + nodes - 1) / nodes, k -> rows.get(i + k * nodes)))
        .toList();
  }
}
