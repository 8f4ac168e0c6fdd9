package org.rfdgm.briefing;

import java.util.Arrays;
import org.rfdgm.coupled.Sharing;
import org.rfdgm.network.Edges;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * What one node of a partitioned problem has in common with each neighbor that it can ever have.
 *
 * @param neighbors in ascending order
 * @param positions for each of them, as {@link Sharing#common} gives them
 */
@Internal
public record Overlap(int[] neighbors, int[][] positions) {
  /** That of a node whose problem is not partitioned. */
  public static final Overlap NONE = new Overlap(new int[0], new int[0][]);

  public static Overlap of(Problem problem, Edges union, int node) {
    if (!problem.partitioned()) {
      return NONE;
    }
    int[] neighbors = union.neighbors(problem.size()).of(node);
    Sharing sharing = Sharing.of(problem);
    return new Overlap(
        neighbors,
        Arrays.stream(neighbors).mapToObj(j -> sharing.common(node, j)).toArray(int[][]::new));
  }

  public int[] with(int neighbor) {
    int at = Arrays.binarySearch(neighbors, neighbor);
    if (at < 0) {
      throw new BadInputException(
          "the links of a partitioned problem must be known in advance, but the network's union graph lacks the one to node index "
              + neighbor);
    }
    return positions[at];
  }

  public void write(Encoder out) {
    out.writeInts(neighbors);
    Arrays.stream(positions).forEach(out::writeInts);
  }

  public static Overlap read(Decoder in) {
    int[] neighbors = in.readInts();
    int[][] positions = new int[neighbors.length][];
    Arrays.setAll(positions, j -> in.readInts());
    return neighbors.length == 0 ? NONE : new Overlap(neighbors, positions);
  }
}
