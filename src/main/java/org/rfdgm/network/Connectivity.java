package org.rfdgm.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Text;

/** Whether a network's edges ever connect all its nodes. */
@Internal
public final class Connectivity {
  private static final int SIZES_SHOWN = 10;

  private Connectivity() {}

  public static boolean connected(int nodes, Edges union) {
    return groups(nodes, union).count() == 1;
  }

  /** Returns each component's nodes, ascending; the largest comes first, and ties by first node. */
  public static List<int[]> components(int nodes, Edges union) {
    UnionFind groups = groups(nodes, union);
    List<int[]> components = new ArrayList<>();
    int[][] members = new int[nodes][];
    int[] filled = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      int root = groups.find(node);
      if (filled[root] == 0) {
        members[root] = new int[groups.size(root)];
        components.add(members[root]);
      }
      members[root][filled[root]++] = node;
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
    if (connected(nodes, union)) {
      return;
    }
    List<int[]> components = components(nodes, union);
    String sizes =
        components.stream()
            .limit(SIZES_SHOWN)
            .map(component -> Integer.toString(component.length))
            .collect(
                Collectors.joining(" + ", "", components.size() > SIZES_SHOWN ? " + ..." : ""));
    throw new BadInputException(
        "the network is never connected: it has "
            + components.size()
            + " components, of "
            + sizes
            + " nodes, so node "
            + Text.quote(id.apply(components.get(1)[0]))
            + " never hears from node "
            + Text.quote(id.apply(components.get(0)[0]))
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

  private static UnionFind groups(int nodes, Edges union) {
    union.requireWithin(nodes);
    UnionFind groups = new UnionFind(nodes);
    groups.joinAll(union);
    return groups;
  }
}
