package org.rfdgm.network.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.rfdgm.network.Edges;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * Whether a network's edges ever lead from every node to every other. For arcs that is strong
 * connectivity.
 */
@Internal
public final class Connectivity {
  private static final int SIZES_SHOWN = 10;

  private Connectivity() {}

  /** Returns each component's nodes, ascending; the largest comes first, and ties by first node. */
  public static List<int[]> components(int nodes, Edges union) {
    return members(union.components(nodes));
  }

  private static List<int[]> members(int[] labels) {
    int[] sizes = new int[labels.length];
    Arrays.stream(labels).forEach(label -> sizes[label]++);
    List<int[]> components = new ArrayList<>();
    int[][] members = new int[labels.length][];
    int[] filled = new int[labels.length];
    for (int node = 0; node < labels.length; node++) {
      int label = labels[node];
      if (filled[label] == 0) {
        members[label] = new int[sizes[label]];
        components.add(members[label]);
      }
      members[label][filled[label]++] = node;
    }
    components.sort(Comparator.comparingInt(component -> -component.length));
    return components;
  }

  /** Refuses a network that never connects. */
  public static void require(int nodes, Edges union, IntFunction<String> id) {
    require(nodes, union, id, "add links between them");
  }

  /** Refuses a network that never connects, with a remedy that suits its kind. */
  public static void require(int nodes, Edges union, IntFunction<String> id, String remedy) {
    int[] labels = union.components(nodes);
    List<int[]> components = members(labels);
    if (components.size() == 1) {
      return;
    }
    int first = components.get(0)[0];
    int second = components.get(1)[0];
    // Of two strong components, one may well hear from the other.
    boolean swapped = union.directed() && labels[first] > labels[second];
    String sizes =
        components.stream()
            .limit(SIZES_SHOWN)
            .map(component -> Integer.toString(component.length))
            .collect(
                Collectors.joining(" + ", "", components.size() > SIZES_SHOWN ? " + ..." : ""));
    throw new BadInputException(
        "the network is never "
            + (union.directed() ? "strongly " : "")
            + "connected: it has "
            + components.size()
            + " components, of "
            + sizes
            + " nodes, so node "
            + Text.quote(id.apply(swapped ? first : second))
            + " never hears from node "
            + Text.quote(id.apply(swapped ? second : first))
            + "; "
            + remedy
            + ", or set network.keep = largest-component",
        new Disconnected());
  }

  /** Whether an error is that of {@link #require}, with or without a place in front. */
  public static boolean isRefusal(Throwable error) {
    Throwable cause = error.getCause();
    return cause instanceof Disconnected || (cause != null && isRefusal(cause));
  }

  private static final class Disconnected extends Exception {
    private static final long serialVersionUID = 1L;
  }
}
