package org.rfdgm.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Require;
import org.rfdgm.util.Seeds;

/**
 * Synthetic instances of the paper's (31): node i holds x'A_i x + b_i'x + |x|_1 / n and a box.
 *
 * <p>A_i = M_i M_i' / d + ridge I, where M_i is d by rank and standard normal. b_i = m + a standard
 * normal vector, where m is one standard normal vector for all nodes, so that the optimum does not
 * shrink to 0 as n grows. Each side of a box lies at a distance from 0 that is uniform on [0.5, 2]
 * for tight boxes and on [5, 20] for loose ones. Stored configurations rely on these draws: never
 * change them.
 */
@Internal
public final class L1Quadratic {
  private L1Quadratic() {}

  /** Returns d / 2, at least 1, so that no node's quadratic is strongly convex for d above 1. */
  public static int defaultRank(int dimension) {
    return Math.max(1, dimension / 2);
  }

  public static Problem generate(
      List<String> ids, int dimension, int rank, double ridge, boolean tightBoxes, long seed) {
    int d = Require.denseDimension(dimension);
    Require.nonNegative("ridge", ridge);
    if (rank < 0 || rank > d) {
      throw new BadInputException(
          "rank is " + rank + "; it must lie between 0 and the dimension, " + d);
    }
    Limits.requireHeap("the problem", ids.size() * (8.0 * d * (d + 3) + 300));
    Recipe recipe = new Recipe(ids.size(), d, rank, ridge, tightBoxes, seed);
    List<LocalProblem> nodes = new ArrayList<>(ids.size());
    ids.forEach(id -> nodes.add(recipe.draw(nodes.size(), id)));
    return new Problem(nodes).with(recipe);
  }

  /** All that a worker needs to draw any node by itself. */
  public static final class Recipe implements Provenance {
    private final int nodes;
    private final int rank;
    private final double ridge;
    private final boolean tightBoxes;
    private final long seed;
    private final double[] common;
    private final Term l1;

    private Recipe(int nodes, int d, int rank, double ridge, boolean tightBoxes, long seed) {
      this.nodes = nodes;
      this.rank = rank;
      this.ridge = ridge;
      this.tightBoxes = tightBoxes;
      this.seed = seed;
      common = gaussian(Seeds.stream(seed, "l1-quadratic-common", 0), Require.denseDimension(d));
      l1 = Terms.l1(Dense.filled(d, 1.0 / Math.max(1, nodes)));
    }

    public static Recipe read(Decoder in) {
      return new Recipe(
          in.readInt(),
          in.readInt(),
          in.readInt(),
          in.readDouble(),
          in.readBoolean(),
          in.readLong());
    }

    public void write(Encoder out) {
      IntStream.of(nodes, common.length, rank).forEach(out::writeInt);
      out.writeDouble(ridge);
      out.writeBoolean(tightBoxes);
      out.writeLong(seed);
    }

    public LocalProblem draw(int index, String id) {
      int d = common.length;
      Random random = Seeds.stream(seed, "l1-quadratic", index);
      ConvexSet box = box(random, d, tightBoxes ? 1 : 10);
      double[] b = gaussian(random, d);
      Vectors.add(1, common, b);
      Term quadratic = Quadratic.checked(hessian(random, d, rank, ridge), b, 0);
      return new LocalProblem(id, d, List.of(quadratic, l1), List.of(box));
    }
  }

  private static ConvexSet box(Random random, int d, double size) {
    double[] lower = new double[d];
    double[] upper = new double[d];
    for (int k = 0; k < d; k++) {
      lower[k] = -size * (0.5 + 1.5 * random.nextDouble());
      upper[k] = size * (0.5 + 1.5 * random.nextDouble());
    }
    return new Box(lower, upper);
  }

  private static double[] hessian(Random random, int d, int rank, double ridge) {
    double[][] columns = new double[rank][];
    Arrays.setAll(columns, r -> gaussian(random, d));
    double[] hessian = Dense.scaled(2.0 / d, Dense.gram(columns, d));
    for (int k = 0; k < d; k++) {
      hessian[k * d + k] += 2 * ridge;
    }
    return hessian;
  }

  private static double[] gaussian(Random random, int length) {
    double[] values = new double[length];
    for (int k = 0; k < length; k++) {
      values[k] = random.nextGaussian();
    }
    return values;
  }
}
