package org.rfdgm.run;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.rfdgm.support.Internal;

/**
 * A figure that every {@link Sample} holds: a {@link Cost} or a {@link Measure}. A new one is one
 * line in either. It is then a column of the trace and of checkpoints, and an axis of the figures,
 * and comparisons can rank by it.
 */
@Internal
public sealed interface Column permits Cost, Measure {
  /** Returns all columns, in the order of {@code trace.csv}. */
  static List<Column> all() {
    Stream<Column> first =
        Stream.of(
            Cost.ROUNDS,
            Measure.OBJECTIVE,
            Measure.OPTIMALITY,
            Measure.CONSENSUS,
            Cost.MESSAGES,
            Cost.BYTES,
            Cost.SOLVES,
            Measure.DISTANCE);
    return Stream.of(first, Stream.of(Cost.values()), Stream.of(Measure.values()))
        .<Column>flatMap(columns -> columns)
        .distinct()
        .toList();
  }

  String name();

  /** Returns the name in a configuration. */
  default String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the name in the trace's header. */
  default String header() {
    return name().toLowerCase(Locale.ROOT);
  }

  String label();

  /** Returns its value, or NaN if the run has none. */
  double of(Sample sample);

  /** Whether a trace has a value of it. */
  default boolean occursIn(List<Sample> trace) {
    return trace.stream().anyMatch(sample -> !Double.isNaN(of(sample)));
  }
}
