package org.rfdgm.migration;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds where a node's warm starts may end. They were written with neither a tag nor a length, and
 * only the solver that the release chose could read them. So this tries the layouts of all solvers,
 * in the letters of {@link Layout}, and keeps every end that the bytes allow.
 */
final class OldWarmStarts {
  /** For the argmax, the prox and the projection. */
  private static final int SOLVERS = 3;

  private static final String ACTIVE_SET = "DB";
  private static final String MULTIPLIER_METHOD = "bDdDDbD";

  /** Of a ball, a smooth term, ramps, kinks and a vector penalty. Any number follow the method. */
  private static final List<String> PENALTIES = List.of("dddb", "DD", "Bb", "BbDD", "DDddbl");

  private final ByteBuffer bytes;

  OldWarmStarts(byte[] bytes) {
    this.bytes = ByteBuffer.wrap(bytes);
  }

  /** Returns the possible ends of the warm starts that begin at an offset. */
  NavigableSet<Integer> ends(int start) {
    NavigableSet<Integer> at = new TreeSet<>(Set.of(start));
    for (int k = 0; k < SOLVERS; k++) {
      at = either(after("0", at), anySolver(after("1", at)));
    }
    return at;
  }

  private NavigableSet<Integer> anySolver(NavigableSet<Integer> at) {
    NavigableSet<Integer> prices = after("DD", at);
    return either(
        either(at, dense(at)),
        either(sparse(at), either(prices, multiplierMethod(after("D", prices)))));
  }

  private NavigableSet<Integer> dense(NavigableSet<Integer> at) {
    if (at.isEmpty()) {
      return at;
    }
    return either(either(after(ACTIVE_SET, at), multiplierMethod(at)), screened(at));
  }

  /** A solver for the rows that are near, and one for all rows. Either may have no state. */
  private NavigableSet<Integer> screened(NavigableSet<Integer> at) {
    NavigableSet<Integer> near = after("1D", at);
    NavigableSet<Integer> middle = either(after("0", at), either(near, dense(near)));
    NavigableSet<Integer> all = after("1", middle);
    return after("Dd", either(after("0", middle), either(all, dense(all))));
  }

  private NavigableSet<Integer> multiplierMethod(NavigableSet<Integer> at) {
    return repeated(PENALTIES, after(MULTIPLIER_METHOD, at));
  }

  private NavigableSet<Integer> sparse(NavigableSet<Integer> at) {
    NavigableSet<Integer> steps = after("ddib", repeated(List.of("dD"), after("D", at)));
    return either(after("0", steps), after("1bIDddB", steps));
  }

  private NavigableSet<Integer> repeated(List<String> choices, NavigableSet<Integer> at) {
    NavigableSet<Integer> reached = new TreeSet<>(at);
    for (Integer next = reached.ceiling(0); next != null; next = reached.higher(next)) {
      for (String fields : choices) {
        reached.addAll(after(fields, Set.of(next)));
      }
    }
    return reached;
  }

  private static NavigableSet<Integer> either(Set<Integer> first, Set<Integer> second) {
    NavigableSet<Integer> both = new TreeSet<>(first);
    both.addAll(second);
    return both;
  }

  /** Returns the ends of fields that begin at any of the offsets. 0 and 1 are flags that say so. */
  private NavigableSet<Integer> after(String fields, Set<Integer> starts) {
    NavigableSet<Integer> ends = new TreeSet<>();
    for (int start : starts) {
      long at = start;
      for (int k = 0; k < fields.length() && at <= bytes.limit(); k++) {
        at += size(fields.charAt(k), (int) at);
      }
      if (at <= bytes.limit()) {
        ends.add((int) at);
      }
    }
    return ends;
  }

  /** Returns the size of a field, or more than there are bytes if it cannot stand here. */
  private long size(char field, int at) {
    long impossible = bytes.limit() + 1L;
    int flag = at < bytes.limit() ? bytes.get(at) : -1;
    long count = at + Integer.BYTES <= bytes.limit() ? bytes.getInt(at) : -1;
    return switch (field) {
      case '0', '1' -> flag == field - '0' ? 1 : impossible;
      case 'b' -> flag == 0 || flag == 1 ? 1 : impossible;
      case 'i' -> Integer.BYTES;
      case 'l', 'd' -> Long.BYTES;
      case 'B' -> count < 0 ? impossible : Integer.BYTES + count;
      case 'I' -> count < 0 ? impossible : Integer.BYTES + count * Integer.BYTES;
      default -> count < 0 ? impossible : Integer.BYTES + count * Double.BYTES;
    };
  }
}
