package org.rfdgm.coupled;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** Proves that shared rows cannot be met, and names them. */
@Internal
public final class Conflict {
  private static final int ROWS_NAMED = 5;

  private Conflict() {}

  /**
   * Tries the rows' shortfalls, along which the prices run off, as weights for a proof.
   *
   * @return what cannot be met, or nothing if there is no proof
   */
  static String find(Coupling coupling, PriceScale scale, PriceNewton newton) {
    double[] shares = new double[coupling.rows()];
    for (int r = 0; r < shares.length; r++) {
      double shortfall = newton.target[r] - newton.use[r];
      boolean limited = newton.target[r] == coupling.limitAt(r, shortfall);
      shares[r] = limited ? shortfall / scale.use(r) : 0;
    }
    return find(coupling, scale, shares);
  }

  /** Does the same with a run's allocation, and then with its prices. */
  public static String find(Allocation allocation, PriceScale scale, double[] prices) {
    Coupling coupling = allocation.coupling();
    double[] shares = allocation.shortfall();
    Arrays.setAll(shares, r -> shares[r] / scale.use(r));
    String conflict = find(coupling, scale, shares);
    Arrays.setAll(
        shares,
        r -> Double.isFinite(coupling.limitAt(r, prices[r])) ? prices[r] / scale.price(r) : 0);
    return conflict.isEmpty() ? find(coupling, scale, shares) : conflict;
  }

  /** Takes each row's weight as a share of its typical price. */
  static String find(Coupling coupling, PriceScale scale, double[] shares) {
    List<Integer> worstFirst =
        IntStream.range(0, shares.length)
            .boxed()
            .sorted(Comparator.comparingDouble(r -> -Math.abs(shares[r])))
            .toList();
    int worst = worstFirst.get(0);
    List<Integer> shortRows =
        worstFirst.stream()
            .filter(r -> Math.abs(shares[r]) > 1e-6 * Math.abs(shares[worst]))
            .toList();
    for (List<Integer> rows : List.of(List.of(worst), shortRows)) {
      double[] weights = new double[shares.length];
      rows.forEach(r -> weights[r] = shares[r] * scale.price(r));
      double least = PriceBound.shortfall(coupling, weights);
      if (least > 0) {
        return describe(coupling, rows, weights[worst], least / Math.abs(weights[worst]));
      }
    }
    return "";
  }

  private static String describe(
      Coupling coupling, List<Integer> rows, double weight, double shortfall) {
    boolean tooLittle = weight > 0;
    double limit = coupling.limitAt(rows.get(0), weight);
    String row = "row " + Text.quote(coupling.name(rows.get(0)));
    String demand =
        (tooLittle ? "bring " + row + " up to " : "keep " + row + " down to ")
            + Text.number(limit, 10);
    if (rows.size() == 1) {
      return "the problem is infeasible: the nodes cannot "
          + demand
          + ", and miss it by "
          + Text.number(shortfall, 6);
    }
    String others =
        rows.stream()
            .skip(1)
            .limit(ROWS_NAMED - 1)
            .map(r -> Text.quote(coupling.name(r)))
            .collect(Collectors.joining(", "));
    return "the problem is infeasible: the nodes cannot "
        + demand
        + " and also meet the limits of "
        + others
        + (rows.size() > ROWS_NAMED ? " and " + (rows.size() - ROWS_NAMED) + " more" : "");
  }
}
