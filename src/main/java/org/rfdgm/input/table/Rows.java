package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Limits;

/** The rows read so far from a table's files, with the ids of the nodes that hold them. */
@Internal
public final class Rows {
  /** The holder of a row that is dealt to the nodes in turn. */
  public static final int DEALT = -1;

  /** A row is held here, by its node's term and, for the reference, by the merged problem. */
  private static final int COPIES = 3;

  private static final int BYTES_BESIDE_A_ROW = 40;

  private final List<double[]> features = new ArrayList<>();
  private final List<String> ids = new ArrayList<>();
  private final Map<String, Integer> holderOfId = new HashMap<>();
  private double[] targets = new double[16];
  private int[] holders = new int[16];
  private long dropped;

  /** Refuses a file whose lines, taken as rows, would not fit in the heap with those before. */
  void requireRoom(TextFile file, int width) {
    double count = (double) (size() + file.lines());
    Limits.requireHeap(
        file.name(), COPIES * count * (Double.BYTES * (double) width + BYTES_BESIDE_A_ROW));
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

  void add(double[] row, double target, int holder) {
    int at = size();
    if (at == targets.length) {
      targets = Arrays.copyOf(targets, at + at / 2);
      holders = Arrays.copyOf(holders, at + at / 2);
    }
    features.add(row);
    targets[at] = target;
    holders[at] = holder;
  }

  void drop() {
    dropped++;
  }

  /** Returns what puts the rows back as they are now, so that a file can be read again. */
  Runnable undo() {
    int size = size();
    long droppedBefore = dropped;
    return () -> {
      features.subList(size, size()).clear();
      dropped = droppedBefore;
    };
  }

  public int size() {
    return features.size();
  }

  public long dropped() {
    return dropped;
  }

  public List<String> ids() {
    return ids;
  }

  public double[] features(int row) {
    return features.get(row);
  }

  public double target(int row) {
    return targets[row];
  }

  public int holderOf(int row) {
    return holders[row];
  }
}
