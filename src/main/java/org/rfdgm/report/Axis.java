package org.rfdgm.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.rfdgm.compare.FigureOptions.AxisOptions;
import org.rfdgm.run.Cost;
import org.rfdgm.util.Text;

/**
 * An axis of a figure.
 *
 * @param min the lower end; on a log axis, its exponent
 */
record Axis(boolean logarithmic, double min, double max) {
  /**
   * A curve this many decades beyond the typical one leaves the panel, or it would flatten the
   * rest.
   */
  private static final int REACH = 4;

  /** The same on a linear axis, in multiples of the typical curve's range. */
  private static final int LINEAR_REACH = 4;

  /** Shares beyond this are far outside the panel, where only their direction matters. */
  private static final double FAR = 40;

  private static final double TICK_SLACK = 1e-9;

  /**
   * @param share how far along the axis it stands, from 0 to 1
   * @param exponent a superscript to the text, or empty
   */
  record Tick(double share, String text, String exponent) {}

  /** Returns the x axis on which all the curves fit. */
  static Axis ofCosts(List<Curve> curves, Cost cost, AxisOptions options) {
    boolean log = options.logarithmic();
    double[] all = placed(curves.stream().map(curve -> curve.steps().of(cost)), log);
    double least = log && all.length > 0 ? Math.floor(all[0]) : 0;
    return ends(options, least, all.length > 0 ? all[all.length - 1] : least);
  }

  /** Returns the y axis for curves. */
  static Axis ofValues(List<Curve> curves, AxisOptions options) {
    boolean log = options.logarithmic();
    double[] all = placed(curves.stream().flatMap(Curve::columns), log);
    if (all.length == 0) {
      return ends(options, 0, 1);
    }
    double low = typical(curves, log, DoubleStream::min).orElse(all[0]);
    double high = typical(curves, log, DoubleStream::max).orElse(all[all.length - 1]);
    double reach =
        log ? REACH : high > low ? LINEAR_REACH * (high - low) : Double.POSITIVE_INFINITY;
    double least = Math.max(all[0], low - reach);
    double most = Math.min(all[all.length - 1], high + reach);
    if (log) {
      return most - least < 2
          ? ends(options, Math.floor(least), Math.ceil(most))
          : ends(options, -roundedUp(-least), roundedUp(most));
    }
    double margin = Math.max((most - least) / 20, Math.abs(most) * 1e-6);
    return margin > 1e-300 ? ends(options, least - margin, most + margin) : ends(options, -1, 1);
  }

  /** Returns the next whole exponent, unless most of that last decade would stay empty. */
  private static double roundedUp(double exponent) {
    return Math.ceil(exponent) - exponent > 0.5 ? Math.floor(exponent) + 0.5 : Math.ceil(exponent);
  }

  /** Takes the user's ends in place of the fitted ones, and keeps the ends apart. */
  private static Axis ends(AxisOptions options, double least, double most) {
    boolean log = options.logarithmic();
    double min = Double.isNaN(options.least()) ? least : position(options.least(), log);
    double max = Double.isNaN(options.most()) ? most : position(options.most(), log);
    if (max > min) {
      return new Axis(log, min, max);
    }
    double span = log ? 1 : Math.max(1, Math.max(Math.abs(min), Math.abs(max)));
    return Double.isNaN(options.most())
        ? new Axis(log, min, min + span)
        : new Axis(log, max - span, max);
  }

  /** Returns the lower median of the curves' least or greatest positions. */
  private static OptionalDouble typical(
      List<Curve> curves, boolean log, Function<DoubleStream, OptionalDouble> extreme) {
    double[] extremes =
        curves.stream()
            .flatMapToDouble(
                c -> extreme.apply(Arrays.stream(placed(Stream.of(c.values()), log))).stream())
            .sorted()
            .toArray();
    return Arrays.stream(extremes).skip(Math.max(0, extremes.length - 1) / 2).findFirst();
  }

  /** Returns the positions in order; a linear axis leaves room to take differences. */
  private static double[] placed(Stream<double[]> columns, boolean log) {
    return columns
        .flatMapToDouble(Arrays::stream)
        .map(value -> position(value, log))
        .filter(position -> Math.abs(position) < 1e300)
        .sorted()
        .toArray();
  }

  private static double position(double value, boolean log) {
    return log ? StrictMath.log10(value) : value;
  }

  /** Whether a value has a position, inside the axis or not. */
  boolean places(double value) {
    return Double.isFinite(position(value, logarithmic));
  }

  /** Returns 0 and 1 at the ends. NaN lies above the axis, and what has no logarithm below it. */
  double share(double value) {
    double share =
        (position(logarithmic ? Math.max(value, 0) : value, logarithmic) - min) / (max - min);
    return Double.isNaN(share) ? FAR : Math.max(-FAR, Math.min(share, FAR));
  }

  /** Returns ticks at round numbers, which cut the axis into about so many parts at most. */
  List<Tick> ticks(int parts) {
    return logarithmic && max - min >= 1 - TICK_SLACK ? decadeTicks(parts) : linearTicks(parts);
  }

  /** Marks 2 and 5 times each power too, where there is room. */
  private List<Tick> decadeTicks(int parts) {
    double span = max - min;
    int step = (int) Math.max(1, Math.ceil(span / parts - TICK_SLACK));
    List<Integer> factors = 3 * span <= parts && span < 2 ? List.of(1, 2, 5) : List.of(1);
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(min / step) * step;
        power <= max + TICK_SLACK;
        power += step) {
      for (int factor : factors) {
        double share = (power + StrictMath.log10(factor) - min) / span;
        if (share > -TICK_SLACK && share < 1 + TICK_SLACK) {
          ticks.add(new Tick(share, factor == 1 ? "10" : factor + "×10", digits(power)));
        }
      }
    }
    return ticks;
  }

  private List<Tick> linearTicks(int parts) {
    double from = logarithmic ? StrictMath.pow(10, min) : min;
    double to = logarithmic ? StrictMath.pow(10, max) : max;
    double step = roundStep((to - from) / parts);
    double first = Math.ceil(from / step - TICK_SLACK);
    List<Tick> ticks = new ArrayList<>();
    for (int k = 0; k <= parts && first + k <= to / step + TICK_SLACK; k++) {
      double value = (first + k) * step;
      ticks.add(new Tick(share(value), from == 0 ? abbreviated(value, to) : digits(value), ""));
    }
    return ticks;
  }

  /** Writes the counts on a long axis as 20k or 1.5M. */
  private static String abbreviated(double value, double most) {
    int thousands = (int) Math.floor(StrictMath.log10(most) / 3);
    return value == 0 || most < 1e4 || thousands > 4
        ? digits(value)
        : digits(value / StrictMath.pow(1000, thousands)) + "kMGT".charAt(thousands - 1);
  }

  private static String digits(double value) {
    return Text.number(value, 8).replace('-', '−');
  }

  /** Returns the next 1, 2 or 5 times a power of ten. */
  private static double roundStep(double least) {
    double power = StrictMath.pow(10, Math.floor(StrictMath.log10(least)));
    return power
        * DoubleStream.of(1, 2, 5)
            .filter(m -> m * power >= least * (1 - TICK_SLACK))
            .findFirst()
            .orElse(10);
  }
}
