package org.rfdgm.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.rfdgm.support.Text;

/**
 * An axis of {@link SvgFigure}.
 *
 * @param min the lower end; on a log axis, its exponent
 */
record Axis(boolean logarithmic, double min, double max) {
  /**
   * A curve this many decades beyond the typical one leaves the panel, or it would flatten the
   * rest.
   */
  private static final int REACH = 4;

  private static final int MOST_DECADE_TICKS = 8;
  private static final int MOST_LINEAR_TICKS = 6;

  /**
   * @param share how far along the axis it stands, from 0 to 1
   * @param exponent a superscript to the text, or empty
   */
  record Tick(double share, String text, String exponent) {}

  static Axis ofRounds(Panel panel) {
    int last =
        panel.curves().stream()
            .flatMapToInt(curve -> Arrays.stream(curve.steps().rounds()))
            .max()
            .orElse(0);
    return new Axis(false, 0, Math.max(last, MOST_LINEAR_TICKS));
  }

  static Axis ofValues(Panel panel) {
    boolean log = panel.logarithmic();
    double[] all =
        placed(panel.curves().stream().flatMap(Curve::columns).flatMapToDouble(Arrays::stream), log)
            .sorted()
            .toArray();
    if (all.length == 0) {
      return new Axis(log, 0, 1);
    }
    double least = all[0];
    double most = all[all.length - 1];
    if (log) {
      double top = Math.min(most, typical(panel, DoubleStream::max).orElse(most) + REACH);
      double bottom = Math.max(least, typical(panel, DoubleStream::min).orElse(least) - REACH);
      return new Axis(true, Math.floor(bottom), Math.max(Math.ceil(top), Math.floor(bottom) + 1));
    }
    double margin = Math.max((most - least) / 20, Math.abs(most) * 1e-6);
    return margin > 1e-300
        ? new Axis(false, least - margin, most + margin)
        : new Axis(false, -1, 1);
  }

  /** Returns the lower median of the curves' least or greatest exponents. */
  private static OptionalDouble typical(
      Panel panel, Function<DoubleStream, OptionalDouble> extreme) {
    double[] extremes =
        panel.curves().stream()
            .flatMapToDouble(c -> extreme.apply(placed(Arrays.stream(c.values()), true)).stream())
            .sorted()
            .toArray();
    return Arrays.stream(extremes).skip(Math.max(0, extremes.length - 1) / 2).findFirst();
  }

  /** Returns the values that have a place; a linear axis leaves room to take differences. */
  private static DoubleStream placed(DoubleStream values, boolean log) {
    return (log ? values.map(StrictMath::log10) : values).filter(v -> Math.abs(v) < 1e300);
  }

  /** Returns a value's place: 0 and 1 at the ends, and never far outside them. */
  double share(double value) {
    double share = ((logarithmic ? StrictMath.log10(value) : value) - min) / (max - min);
    return Double.isNaN(share) ? 2 : Math.max(-1, Math.min(share, 2));
  }

  List<Tick> ticks() {
    return logarithmic ? decadeTicks() : linearTicks();
  }

  /** Marks 2 and 5 times each power too, where there is room. */
  private List<Tick> decadeTicks() {
    double span = max - min;
    int step = (int) Math.ceil(span / MOST_DECADE_TICKS);
    List<Integer> factors = 3 * span <= MOST_DECADE_TICKS ? List.of(1, 2, 5) : List.of(1);
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.ceil(min / step) * step; power <= max; power += step) {
      for (int factor : power < max ? factors : List.of(1)) {
        double share = (power + StrictMath.log10(factor) - min) / span;
        ticks.add(new Tick(share, factor == 1 ? "10" : factor + "×10", digits(power)));
      }
    }
    return ticks;
  }

  private List<Tick> linearTicks() {
    double step = roundStep((max - min) / MOST_LINEAR_TICKS);
    List<Tick> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(min / step); k * step <= max; k++) {
      ticks.add(new Tick(share(k * step), digits(k * step), ""));
    }
    return ticks;
  }

  private static String digits(double value) {
    return Text.number(value, 8).replace('-', '−');
  }

  /** Returns the next 1, 2 or 5 times a power of ten. */
  private static double roundStep(double least) {
    double power = StrictMath.pow(10, Math.floor(StrictMath.log10(least)));
    return power * DoubleStream.of(1, 2, 5).filter(m -> m * power >= least).findFirst().orElse(10);
  }
}
