package org.rfdgm.input.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.rfdgm.network.Edges;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/** A trace's links, each with the closed interval of time in which it is up. */
final class Contacts {
  /** An edge's key and weight in one round, and its share of the round's own objects. */
  private static final double BYTES_PER_EDGE = 24;

  private final LinkList links;
  private double[] starts = new double[16];
  private double[] ends = new double[16];

  Contacts(LinkList links) {
    this.links = links;
  }

  LinkList links() {
    return links;
  }

  void add(int a, int b, double start, double end) {
    int link = links.size();
    if (link == starts.length) {
      starts = Arrays.copyOf(starts, 2 * link);
      ends = Arrays.copyOf(ends, 2 * link);
    }
    starts[link] = start;
    ends[link] = end;
    links.add(a, b);
  }

  /**
   * Returns the edges of each window that has any, or of every window, with nodes renamed by {@code
   * index}. The sweep jumps from one change to the next, so a silence costs nothing and equal
   * rounds share an object.
   */
  List<Edges> rounds(Timestamps.Windows windows, int[] index, boolean withSilences) {
    requireRoom(windows, withSilences);
    int[] order = ascending(Arrays.copyOf(starts, links.size()));
    int[] live = new int[order.length];
    int count = 0;
    int next = 0;
    long window = 0;
    List<Edges> rounds = new ArrayList<>();
    while (next < order.length || count > 0) {
      Cancellation.check();
      while (next < order.length && windows.of(starts[order[next]]) <= window) {
        live[count++] = order[next++];
      }
      long change = next < order.length ? windows.of(starts[order[next]]) : Long.MAX_VALUE;
      for (int k = 0; k < count; k++) {
        change = Math.min(change, windows.of(ends[live[k]]) + 1);
      }
      Edges edges = links.edges(Arrays.stream(live, 0, count), index);
      if (edges.size() > 0 || (withSilences && (count > 0 || next < order.length))) {
        rounds.addAll(Collections.nCopies((int) (change - window), edges));
      }
      window = change;
      count = keepLive(live, count, windows, window);
    }
    // One node alone has no contacts, and still needs a round.
    return rounds.isEmpty() ? List.of(links.edges(index)) : rounds;
  }

  /** Returns the places of the times from the earliest to the latest; ties keep their order. */
  private static int[] ascending(double[] times) {
    double[] sorted = times.clone();
    Arrays.sort(sorted);
    long[] keys = new long[times.length];
    Arrays.setAll(keys, k -> (long) Arrays.binarySearch(sorted, times[k]) << 32 | k);
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  private int keepLive(int[] live, int count, Timestamps.Windows windows, long window) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      if (windows.of(ends[live[k]]) >= window) {
        live[kept++] = live[k];
      }
    }
    return kept;
  }

  private void requireRoom(Timestamps.Windows windows, boolean withSilences) {
    double total = 0;
    double span = 0;
    for (int link = 0; link < links.size(); link++) {
      total += (double) (windows.of(ends[link]) - windows.of(starts[link]) + 1);
      span = Math.max(span, (double) windows.of(ends[link]));
    }
    total += withSilences ? span : 0;
    if (total > Limits.EDGES) {
      throw new BadInputException(
          "is so short that the contacts fill "
              + Text.number(total, 3)
              + " windows between them, past the limit of "
              + Text.number(Limits.EDGES)
              + "; make it longer");
    }
    Limits.requireHeap("a trace in windows this short", BYTES_PER_EDGE * total);
  }
}
