package org.rfdgm.method.rival;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rfdgm.method.Site;
import org.rfdgm.support.BadInputException;

/** The nodes from which a node can ever hear, for a method that keeps state on each link. */
record KnownLinks(int[] nodes) {
  /** Returns a node's parameters: the given ones, and then the nodes in ascending order. */
  static double[] after(int[] nodes, double... parameters) {
    double[] all = Arrays.copyOf(parameters, parameters.length + nodes.length);
    for (int j = 0; j < nodes.length; j++) {
      all[parameters.length + j] = nodes[j];
    }
    return all;
  }

  static KnownLinks read(double[] parameters, int first) {
    return new KnownLinks(Arrays.stream(parameters).skip(first).mapToInt(j -> (int) j).toArray());
  }

  /** Returns the positions of the node's variables that none of these neighbors holds. */
  int[] unshared(Site site) {
    boolean[] shared = new boolean[site.dimension()];
    Arrays.stream(nodes).flatMap(j -> Arrays.stream(site.shared(j))).forEach(k -> shared[k] = true);
    return IntStream.range(0, shared.length).filter(k -> !shared[k]).toArray();
  }

  int size() {
    return nodes.length;
  }

  int position(int node, String method) {
    int at = Arrays.binarySearch(nodes, node);
    if (at < 0) {
      throw new BadInputException(
          "method "
              + method
              + " must know every link in advance, but met one that the network's union graph"
              + " lacks; use the default method");
    }
    return at;
  }
}
