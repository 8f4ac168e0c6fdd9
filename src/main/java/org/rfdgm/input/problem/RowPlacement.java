package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.fit.PackedRows;
import org.rfdgm.fit.Scorer;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.table.Table;
import org.rfdgm.util.Parallel;
import org.rfdgm.util.Seeds;
import org.rfdgm.util.Text;

/** Decides which rows of a table are kept for testing, and which node holds each of the others. */
final class RowPlacement {
  /**
   * Where the rows went.
   *
   * @param held the rows of each node
   * @param leftOut the number of rows whose node the network does not have
   */
  record Placed(List<List<TableRow>> held, List<TableRow> test, int leftOut) {}

  private final long seed;
  private final ConfigEntry testShare;

  /** Null if the table names its nodes. */
  private final @Nullable Split split;

  RowPlacement(Section problem, long seed) {
    this.seed = seed;
    testShare = problem.get("test-share");
    if (testShare.number() < 0 || testShare.number() >= 1) {
      throw testShare.expected("a share of the rows, from 0 to below 1");
    }
    if (testShare.number() > 0 && problem.has("test-file")) {
      throw testShare.error("the test rows are those of `test-file`; remove one of the two keys");
    }
    boolean named = problem.has("files") || problem.has("sites") || problem.has("node-column");
    if (named && problem.has("split")) {
      throw problem
          .get("split")
          .error(
              "`files`, `sites` or `node-column` already says who holds a row; remove one of the keys");
    }
    split = named ? null : Split.read(problem);
  }

  /** With {@code everyClass}, no class loses all its rows to the test. */
  Placed place(Table table, List<String> ids, boolean everyClass, List<String> notes) {
    BitSet drawn = drawTestRows(table.rows().size());
    if (everyClass && !drawn.isEmpty()) {
      keepEveryClass(table, drawn, notes);
    }
    int[] fitted = IntStream.range(0, table.rows().size()).filter(r -> !drawn.get(r)).toArray();
    List<TableRow> training = PackedRows.view(fitted.length, r -> table.rows().get(fitted[r]));
    List<TableRow> test = new ArrayList<>(table.test());
    drawn.stream().forEach(r -> test.add(table.rows().get(r)));
    List<List<TableRow>> held =
        split == null
            ? byHolder(training, table.ids(), ids)
            : split.deal(
                training, ids.size(), !table.classes().isEmpty(), Seeds.stream(seed, "split", 0));
    return new Placed(
        Parallel.map(held.size(), i -> PackedRows.copyOf(held.get(i))),
        test,
        training.size() - held.stream().mapToInt(List::size).sum());
  }

  private static void keepEveryClass(Table table, BitSet drawn, List<String> notes) {
    BitSet fitted = new BitSet();
    IntStream.range(0, table.rows().size())
        .filter(r -> !drawn.get(r))
        .forEach(r -> fitted.set(Scorer.classOf(table.rows().get(r))));
    for (int r : drawn.stream().toArray()) {
      int own = Scorer.classOf(table.rows().get(r));
      if (!fitted.get(own)) {
        fitted.set(own);
        drawn.clear(r);
        notes.add(keptClass(table.classes().get(own)));
      }
    }
  }

  static String keptClass(String name) {
    return "every row of the class "
        + Text.quote(name)
        + " was drawn for the test, so the first is fitted instead";
  }

  BitSet drawTestRows(int rows) {
    BitSet drawn = new BitSet();
    if (testShare.number() > 0) {
      long count = Math.round(testShare.number() * rows);
      if (count == 0 || count == rows) {
        throw testShare.error(
            "this share of %s leaves none for %s; change it"
                .formatted(Text.count(rows, "row"), count == 0 ? "testing" : "the fit"));
      }
      Split.shuffled(IntStream.range(0, rows).boxed().toList(), Seeds.stream(seed, "test-share", 0))
          .stream()
          .limit(count)
          .forEach(drawn::set);
    }
    return drawn;
  }

  private static List<List<TableRow>> byHolder(
      List<TableRow> rows, List<String> holders, List<String> ids) {
    Map<String, List<TableRow>> byId = new HashMap<>();
    rows.forEach(
        row -> byId.computeIfAbsent(holders.get(row.holder()), id -> new PackedRows(0)).add(row));
    return ids.stream().map(id -> byId.getOrDefault(id, List.of())).toList();
  }
}
