package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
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
  private final List<TableRow> rows = new ArrayList<>();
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
    rows.removeIf(lacksAValue);
    dropped += before - rows.size();
  }

  void replaceAll(UnaryOperator<TableRow> change) {
    rows.replaceAll(change);
  }

  /** Returns what puts the rows back as they are now, so that a file can be read again. */
  Runnable undo() {
    int size = rows.size();
    long droppedBefore = dropped;
    return () -> {
      rows.subList(size, rows.size()).clear();
      dropped = droppedBefore;
    };
  }

  List<TableRow> all() {
    return rows;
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
