package org.rfdgm.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.rfdgm.change.Timeline;
import org.rfdgm.coupled.Sharing;
import org.rfdgm.linalg.Dense;
import org.rfdgm.method.Reading;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.method.supervision.Supervisor;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * The samples that a run keeps: dense early, then 180 for each tenfold of the rounds. If it has few
 * stages, the rounds count anew in each, so that a late change shows.
 */
@Internal
public final class Trace {
  private static final int DENSE_ROUNDS = 20;
  private static final int STRIDES_BEFORE_THINNING = 200;

  /** Above this many numbers in all nodes' x, a reading per round would crowd the heap. */
  private static final long DENSE_NUMBERS = 100_000;

  private static final int WATCHED_NODES = 16;
  private static final int WATCHED_VARIABLES = 6;

  /**
   * One kept sample.
   *
   * @param estimates for each of {@link #watchedNodes}, the first {@link #watchedVariables} entries
   *     of its x in the user's units, or NaNs while it is absent, and for those that it does not
   *     hold
   */
  public record Row(Sample sample, double[] estimates) {}

  private final Run run;
  private final boolean dense;

  // A watchdog may read the rows from another thread.
  private final List<Row> rows = new CopyOnWriteArrayList<>();

  public Trace(Run run) {
    this.run = run;
    dense =
        run.problem().nodes().stream().mapToLong(LocalProblem::dimension).sum() <= DENSE_NUMBERS;
  }

  /**
   * Returns the nodes whose estimates are kept: all, a few spread evenly, or else a few of those
   * that hold the watched variables.
   */
  public static int[] watchedNodes(Run run) {
    if (run.problem().partitioned()) {
      Sharing sharing = Sharing.of(run.problem());
      return IntStream.range(0, watchedVariables(run))
          .flatMap(v -> Arrays.stream(sharing.holders(v)))
          .distinct()
          .limit(WATCHED_NODES)
          .sorted()
          .toArray();
    }
    int count = Math.min(run.nodes(), WATCHED_NODES);
    return IntStream.range(0, count).map(k -> (int) ((long) k * run.nodes() / count)).toArray();
  }

  /** Returns how many variables are kept for each watched node. */
  public static int watchedVariables(Run run) {
    return Math.min(run.problem().dimension(), WATCHED_VARIABLES);
  }

  public boolean keeps(int round) {
    if (round < DENSE_ROUNDS && dense) {
      return true;
    }
    Timeline timeline = run.timeline();
    boolean few = timeline.stages() <= StageTrace.FEW_STAGES;
    int age = few ? round - timeline.start(timeline.indexAfter(round)) : round;
    long stride = Supervisor.PERIOD;
    while (age > stride * STRIDES_BEFORE_THINNING) {
      stride *= 10;
    }
    return round % stride == 0;
  }

  /**
   * Takes the readings of the nodes of the run's current stage, and the sums over the stages before
   * it.
   */
  public Sample add(Run stage, Tracking earlier, Readings readings, double seconds) {
    Row row = row(stage, earlier, readings, seconds);
    rows.add(row);
    return row.sample();
  }

  /** Returns the rows up to and including these readings, whether or not their round is kept. */
  public List<Row> endingAt(Run stage, Tracking earlier, Readings readings, double seconds) {
    List<Row> before = new ArrayList<>(rows);
    before.removeIf(row -> row.sample().round() >= readings.round());
    before.add(row(stage, earlier, readings, seconds));
    return List.copyOf(before);
  }

  private Row row(Run stage, Tracking earlier, Readings readings, double seconds) {
    int[] positions = Arrays.stream(watchedNodes(run)).map(stage::position).toArray();
    Reading[] present = readings.some(Arrays.stream(positions).filter(i -> i >= 0).toArray());
    int variables = watchedVariables(run);
    double[] estimates = Dense.filled(positions.length * variables, Double.NaN);

    for (int k = 0, next = 0; k < positions.length; k++) {
      if (positions[k] >= 0) {
        LocalProblem node = stage.problem().nodes().get(positions[k]);
        double[] x = present[next++].x();
        run.problem().units().toUser(x, node::variable);
        for (int own = 0; own < x.length; own++) {
          if (node.variable(own) < variables) {
            estimates[k * variables + node.variable(own)] = x[own];
          }
        }
      }
    }
    return new Row(Sample.of(stage, readings, seconds, earlier), estimates);
  }

  public void save(Encoder out) {
    out.writeBlock(
        "samples", block -> SampleColumns.write(rows.stream().map(Row::sample).toList(), block));
    out.writeBlock("estimates", block -> rows.forEach(row -> block.writeDoubles(row.estimates())));
  }

  public void restore(Decoder in) {
    Decoder estimates = in.requiredBlock("estimates");
    for (Sample saved : SampleColumns.read(in.requiredBlock("samples"))) {
      rows.add(
          new Row(
              run.timeline().changes() ? saved : saved.against(run.optimum()),
              estimates.readDoubles()));
    }
  }
}
