package org.rfdgm.run;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Dense;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Holders;
import org.rfdgm.util.Text;

/** The monitor's figures after a number of rounds, in the user's units. Immutable. */
@SuppressWarnings("EnumOrdinal") // The positions are never stored, and a trace holds many samples.
public final class Sample {
  // By the columns' ordinals.
  private final double[] costs;
  private final double[] measures;

  private final @Nullable Iterates iterates;

  Sample(ToDoubleFunction<Column> values, @Nullable Iterates iterates) {
    costs = Arrays.stream(Cost.values()).mapToDouble(values).toArray();
    measures = Arrays.stream(Measure.values()).mapToDouble(values).toArray();
    this.iterates = iterates;
  }

  /** Creates a sample with the usual columns alone, but for the distance. */
  @Internal
  public Sample(
      int round,
      double objective,
      double optimalityError,
      double consensusError,
      long messages,
      long bytes,
      long solves,
      double seconds) {
    this(
        round,
        objective,
        optimalityError,
        consensusError,
        messages,
        bytes,
        solves,
        seconds,
        Double.NaN);
  }

  /** Creates a sample with the usual columns alone. */
  @Internal
  public Sample(
      int round,
      double objective,
      double optimalityError,
      double consensusError,
      long messages,
      long bytes,
      long solves,
      double seconds,
      double distance) {
    costs = Dense.filled(Cost.values().length, Double.NaN);
    measures = Dense.filled(Measure.values().length, Double.NaN);
    iterates = null;
    costs[Cost.ROUNDS.ordinal()] = round;
    costs[Cost.MESSAGES.ordinal()] = (double) messages;
    costs[Cost.BYTES.ordinal()] = (double) bytes;
    costs[Cost.SOLVES.ordinal()] = (double) solves;
    costs[Cost.SECONDS.ordinal()] = seconds;
    measures[Measure.OBJECTIVE.ordinal()] = objective;
    measures[Measure.OPTIMALITY.ordinal()] = optimalityError;
    measures[Measure.CONSENSUS.ordinal()] = consensusError;
    measures[Measure.DISTANCE.ordinal()] = distance;
  }

  static Sample of(Run run, Readings readings, double seconds, Tracking earlier) {
    TraceSpec wanted = run.spec().trace();
    Observation observation = new Observation(run, readings, seconds, earlier);
    return new Sample(
        column -> {
          if (column instanceof Measure measure) {
            try {
              return wanted.takes(measure) ? measure.at(observation) : Double.NaN;
            } catch (Holders.Away away) {
              return Double.NaN;
            }
          }
          return ((Cost) column).at(observation);
        },
        wanted.iterates() ? Iterates.of(run, readings) : null);
  }

  /** Returns the rounds done. */
  public int round() {
    return (int) cost(Cost.ROUNDS);
  }

  /** Returns Σ f_i(x_i). */
  public double objective() {
    return measure(Measure.OBJECTIVE);
  }

  /** Returns |objective − F*|, or NaN if F* is not known. */
  public double optimalityError() {
    return measure(Measure.OPTIMALITY);
  }

  /** Returns (1/n) Σ ‖x_i − x̄‖. */
  public double consensusError() {
    return measure(Measure.CONSENSUS);
  }

  /** Returns the largest ‖x_i − x*‖, or NaN if x* is not known. */
  public double distance() {
    return measure(Measure.DISTANCE);
  }

  /** Returns the messages sent between neighbors so far. */
  public long messages() {
    return (long) cost(Cost.MESSAGES);
  }

  /** Returns their payload, at 8 bytes a number unless they are compressed. */
  public long bytes() {
    return (long) cost(Cost.BYTES);
  }

  /** Returns the local solves so far. */
  public long solves() {
    return (long) cost(Cost.SOLVES);
  }

  /** Returns the wall time of the rounds so far: the one figure that does not repeat. */
  public double seconds() {
    return cost(Cost.SECONDS);
  }

  /**
   * Returns any column of the trace by its name, such as {@code gradients} or {@code test_loss}. It
   * is NaN if the run did not take it.
   */
  public double value(String column) {
    return Column.all().stream()
        .filter(known -> known.header().equals(column) || known.word().equals(column))
        .findFirst()
        .orElseThrow(() -> new BadInputException("the trace has no column " + Text.quote(column)))
        .of(this);
  }

  /** Returns a node's x, or no numbers unless the trace holds the iterates. */
  public double[] estimate(int node) {
    return iterates == null ? new double[0] : iterates.of(node);
  }

  @Internal
  public @Nullable Iterates iterates() {
    return iterates;
  }

  double cost(Cost cost) {
    return costs[cost.ordinal()];
  }

  double measure(Measure measure) {
    return measures[measure.ordinal()];
  }

  /** Returns the sample with another value in one column. */
  @Internal
  public Sample with(Column changed, double value) {
    return new Sample(column -> column.equals(changed) ? value : column.of(this), iterates);
  }

  /** Returns the sample with its error taken against another F*. */
  Sample against(double optimum) {
    return with(Measure.OPTIMALITY, Math.abs(objective() - optimum));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sample that
        && Arrays.equals(costs, that.costs)
        && Arrays.equals(measures, that.measures)
        && Objects.equals(iterates, that.iterates);
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(costs), Arrays.hashCode(measures));
  }

  @Override
  public String toString() {
    return Column.all().stream()
        .filter(column -> !Double.isNaN(column.of(this)))
        .map(column -> column.header() + "=" + column.of(this))
        .collect(Collectors.joining(", ", "Sample[", "]"));
  }
}
