package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.fit.PackedRows;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.text.Cells;
import org.rfdgm.util.Limits;

/**
 * The rows read so far from a table's files, with the ids, labels and categories that they name.
 */
final class Rows {
  /** A row is held here, by its node's term and, for the reference, by the merged problem. */
  private static final int BYTES_PER_ENTRY = 24;

  private static final int BYTES_PER_ROW = 150;

  private final @Nullable Labels labels;
  private final Categories categories = new Categories();
  private final RowTimes times = new RowTimes();
  private PackedRows rows = new PackedRows(0);
  private final List<String> ids = new ArrayList<>();
  private final Map<String, Integer> holderOfId = new HashMap<>();
  private double bytes;
  private long dropped;
  private boolean hasHeader;

  /** With {@code labels}, the target holds classes; without, numbers. */
  Rows(@Nullable Labels labels) {
    this.labels = labels;
  }

  @Nullable Labels labels() {
    return labels;
  }

  RowTimes times() {
    return times;
  }

  Categories categories() {
    return categories;
  }

  /** Refuses a file with about this many nonzeros, if it would not fit beside those before it. */
  void requireRoom(String file, long count, double entries) {
    bytes += BYTES_PER_ROW * (double) count + BYTES_PER_ENTRY * entries;
    Limits.requireHeap(file, bytes);
    rows.reserve(entries);
  }

  /** Returns the number of the node with this id, in order of first appearance. */
  int holder(String id) {
    return holderOfId.computeIfAbsent(
        Cells.canonical(id),
        key -> {
          ids.add(id);
          return ids.size() - 1;
        });
  }

  void add(TableRow row) {
    rows.add(row);
  }

  /** Counts a row that lacks a value. */
  void drop() {
    dropped++;
  }

  void dropIf(Predicate<TableRow> lacksAValue) {
    int before = rows.size();
    replaceWith(rows.stream().filter(lacksAValue.negate()));
    dropped += before - rows.size();
  }

  void replaceAll(UnaryOperator<TableRow> change) {
    replaceWith(rows.stream().map(change));
  }

  void clear() {
    replaceWith(Stream.of());
  }

  private void replaceWith(Stream<TableRow> others) {
    PackedRows next = new PackedRows(rows.size());
    others.forEachOrdered(next::add);
    rows = next;
  }

  /** Returns what puts the rows back as they are now, so that a file can be read again. */
  Runnable undo() {
    int size = rows.size();
    long droppedBefore = dropped;
    return () -> {
      replaceWith(rows.stream().limit(size));
      dropped = droppedBefore;
    };
  }

  PackedRows all() {
    return rows;
  }

  /** Returns the rows of the test file, which is read last, or else all others. */
  List<TableRow> part(boolean test) {
    int first = rows.size();
    while (first > 0 && rows.get(first - 1).holder() == TableRow.TEST) {
      first--;
    }
    return test ? PackedRows.copyOf(rows.subList(first, rows.size())) : rows.subList(0, first);
  }

  long dropped() {
    return dropped;
  }

  List<String> ids() {
    return ids;
  }

  void noteHeader() {
    hasHeader = true;
  }

  /** Says whether a file has named its columns. */
  boolean hasHeader() {
    return hasHeader;
  }
}
