package org.rfdgm.problem;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * Estimates the gradient of a node's smooth part from rows that are drawn with replacement. Terms
 * without rows give their exact gradients.
 *
 * <p>With a memory it is SAGA. It keeps each row's slope t_s from when the row was last drawn, at
 * first 0, and from b of m rows it estimates
 *
 * <pre>
 *   (m/b) Σ over drawn s of (∇f_s(x) − t_s a_s)  +  Σ over all s of t_s a_s.
 * </pre>
 */
@Internal
public final class SampledRows {
  private final boolean remembers;

  // For each term with rows, by its position: the slopes t, and the sum of the t_s a_s.
  private final Map<Integer, double[]> slopes = new LinkedHashMap<>();
  private final Map<Integer, double[]> sums = new LinkedHashMap<>();

  public SampledRows(boolean remembers) {
    this.remembers = remembers;
  }

  /** Overwrites {@code into} with an unbiased estimate from so many rows. */
  public void gradient(LocalProblem node, double[] x, int batch, Random random, double[] into) {
    List<Term> smooth = node.smoothTerms();
    int rows = node.rows();
    node.count(rows > 0 ? batch : Math.min(1, smooth.size()));
    Arrays.fill(into, 0);
    smooth.stream()
        .filter(term -> RowTerm.rowsOf(term) == 0)
        .forEach(term -> term.addSubgradient(x, into));
    int[] drawn = new int[rows > 0 ? batch : 0];
    Arrays.setAll(drawn, j -> random.nextInt(rows));
    int before = 0;
    for (int t = 0; t < smooth.size(); t++) {
      int first = before;
      if (smooth.get(t) instanceof RowTerm data && data.rowCount() > 0) {
        int[] own =
            Arrays.stream(drawn)
                .map(r -> r - first)
                .filter(r -> r >= 0 && r < data.rowCount())
                .toArray();
        double[] fresh = data.rowSlopes(own, x);
        if (remembers) {
          addCorrected(t, data, own, fresh, (double) rows / batch, into);
        } else {
          data.addRows(own, Dense.scaled((double) rows / batch, fresh), into);
        }
        before += data.rowCount();
      }
    }
  }

  private void addCorrected(
      int position, RowTerm data, int[] drawn, double[] fresh, double factor, double[] into) {
    Vectors.add(1, sums.getOrDefault(position, new double[0]), into);
    if (drawn.length == 0) {
      return;
    }
    int outputs = fresh.length / drawn.length;
    double[] kept = slopes.computeIfAbsent(position, p -> new double[data.rowCount() * outputs]);
    int[] at =
        IntStream.range(0, fresh.length)
            .map(e -> drawn[e / outputs] * outputs + e % outputs)
            .toArray();
    double[] change = new double[fresh.length];
    Arrays.setAll(change, e -> factor * (fresh[e] - kept[at[e]]));
    data.addRows(drawn, change, into);
    // A row that was drawn twice changes the sum once.
    for (int e = 0; e < fresh.length; e++) {
      change[e] = fresh[e] - kept[at[e]];
      kept[at[e]] = fresh[e];
    }
    data.addRows(drawn, change, sums.computeIfAbsent(position, p -> new double[into.length]));
  }

  /** Forgets all slopes, as when the node's rows change. */
  public void clear() {
    slopes.clear();
    sums.clear();
  }

  /** Writes nothing unless there is a memory. */
  public void save(Encoder out) {
    if (!remembers) {
      return;
    }
    out.writeInts(slopes.keySet().stream().mapToInt(position -> position).toArray());
    slopes.values().forEach(out::writeDoubles);
    sums.values().forEach(out::writeDoubles);
  }

  public void restore(Decoder in) {
    clear();
    int[] positions = remembers ? in.readInts() : new int[0];
    for (Map<Integer, double[]> kept : List.of(slopes, sums)) {
      Arrays.stream(positions).forEach(position -> kept.put(position, in.readDoubles()));
    }
  }
}
