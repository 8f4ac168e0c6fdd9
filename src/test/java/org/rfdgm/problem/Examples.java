package org.rfdgm.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfdgm.util.Seeds;

/** Short ways to write small problems, and the seeds of the property tests. */
public final class Examples {
  public static final double INF = Double.POSITIVE_INFINITY;

  private Examples() {}

  /** {@code -Drfdgm.seeds=5000} turns the property tests into a long search. */
  public static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("rfdgm.seeds", 20));
  }

  public static Random random(int seed) {
    return Seeds.stream(seed, "test", 0);
  }

  public static double[] v(double... entries) {
    return entries;
  }

  public static double[][] rows(double[]... rows) {
    return rows;
  }

  /** Returns a node that holds the given terms and sets. */
  public static LocalProblem node(String id, int dimension, Object... parts) {
    return new LocalProblem(
        id,
        dimension,
        Stream.of(parts).filter(Term.class::isInstance).map(Term.class::cast).toList(),
        Stream.of(parts).filter(ConvexSet.class::isInstance).map(ConvexSet.class::cast).toList());
  }

  public static Problem problem(LocalProblem... nodes) {
    return new Problem(List.of(nodes));
  }

  /** Returns a node with up to three terms and up to three sets, of any kinds. */
  public static LocalProblem mix(Piece piece, Random random) {
    List<Object> parts = new ArrayList<>();
    for (int left = random.nextInt(4); left > 0; left--) {
      parts.add(piece.term(Piece.TERMS.get(random.nextInt(Piece.TERMS.size()))).term());
    }
    for (int left = random.nextInt(4); left > 0; left--) {
      parts.add(piece.set(Piece.SETS.get(random.nextInt(Piece.SETS.size()))).set());
    }
    return node("mix", piece.inside().length, parts.toArray());
  }

  /** Returns a loss over many synthetic rows with an intercept. */
  public static Term table(Loss loss, int count, int dimension, Random random) {
    double[][] rows = new double[count][];
    double[] targets = new double[count];
    for (int r = 0; r < count; r++) {
      rows[r] =
          IntStream.range(0, dimension)
              .mapToDouble(k -> k == 0 ? 1 : random.nextGaussian())
              .toArray();
      double y = Arrays.stream(rows[r]).sum() + 2 * random.nextGaussian();
      targets[r] = loss.classifies() ? Math.signum(y) : y;
    }
    return Terms.loss(loss, dimension, rows, targets);
  }
}
