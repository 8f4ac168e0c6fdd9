package org.rfdgm.run;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/**
 * What a run's trace holds besides the usual columns. None of it changes the iterates.
 *
 * @param iterates whether it holds every node's x
 */
@Internal
public record TraceSpec(List<Measure> measures, boolean iterates) {
  private static final int MOST_SAMPLES = 1_000;

  public static final TraceSpec DEFAULT = new TraceSpec(List.of(), false);

  public TraceSpec {
    measures = measures.stream().filter(Measure::isOnRequest).distinct().toList();
  }

  public static Measure measure(String word) {
    return Stream.of(Measure.values())
        .filter(measure -> measure.word().equals(word))
        .findFirst()
        .orElseThrow(() -> new BadInputException("there is no measure " + Text.quote(word)));
  }

  public TraceSpec with(Collection<Measure> more) {
    return new TraceSpec(Stream.concat(measures.stream(), more.stream()).toList(), iterates);
  }

  boolean takes(Measure measure) {
    return !measure.isOnRequest() || measures.contains(measure);
  }

  /** Whether a stored trace has all of this. */
  public boolean isMetBy(List<Sample> trace) {
    return measures.stream().allMatch(measure -> measure.occursIn(trace))
        && (!iterates || trace.stream().allMatch(sample -> sample.iterates() != null));
  }

  /** Refuses a problem that lacks one of the measures, or whose iterates would fill the heap. */
  void requireFits(Problem problem, int rounds) {
    for (Measure measure : measures) {
      measure
          .obstacle(problem)
          .ifPresent(
              cause -> {
                throw new BadInputException("the measure " + measure.word() + " " + cause);
              });
    }
    if (iterates) {
      int samples = Math.min(rounds / 10 + 20, MOST_SAMPLES);
      Limits.requireHeap(
          "trace.iterates at up to " + Text.count(samples, "round"),
          3.0 * Double.BYTES * samples * problem.size() * problem.dimension());
    }
  }
}
