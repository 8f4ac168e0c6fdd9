package org.rfdgm.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.supervision.Supervisor;
import org.rfdgm.run.Measure;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.TraceSpec;
import org.rfdgm.run.settings.Precondition;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/**
 * Variants × seeds × methods. Under one variant and seed, every method gets the same instance: the
 * same problem, the same links and the same F*.
 *
 * @param goal if not null, tuning lowers its last value in place of the usual score
 */
@Internal
public record ComparisonPlan(List<Variant> variants, List<Long> seeds, @Nullable Measure goal) {
  public ComparisonPlan(List<Variant> variants, List<Long> seeds) {
    this(variants, seeds, null);
  }

  /** A comparison runs all its rounds, so it takes fewer by default than a single run may. */
  public static final int ROUNDS = 100_000;

  private static final double BYTES_PER_RUN = 600;
  private static final double BYTES_PER_SAMPLE = 220;

  /** A trace thins out from about here on. */
  private static final int MOST_SAMPLES_COUNTED = 300;

  /**
   * One choice of the varied settings.
   *
   * @param label such as "network.period = 5"; empty if nothing is varied
   * @param instance builds the instance of a seed, whose own method is not run; any thread may call
   * @param precondition holds in place of the instance's own
   */
  public record Variant(
      String label,
      LongFunction<RunSpec> instance,
      List<Contender> contenders,
      Precondition precondition) {
    public Variant(String label, LongFunction<RunSpec> instance, List<Contender> contenders) {
      this(label, instance, contenders, Precondition.NONE);
    }

    public Variant withLabel(String other) {
      return new Variant(other, instance, contenders, precondition);
    }

    public Variant with(List<Contender> others) {
      return new Variant(label, instance, others, precondition);
    }

    public Variant with(Precondition other) {
      return new Variant(label, instance, contenders, other);
    }
  }

  /** One method on one instance, with the search for its step. The ints are positions. */
  public record Job(int variant, long seed, int contender) {}

  /**
   * Refuses a comparison whose results cannot all be held, as they are until its files are written.
   */
  public static void requireRoom(long runs, int rounds) {
    Limits.requireHeap(
        "a comparison of " + Text.count(runs, "run"),
        (double) runs
            * (BYTES_PER_RUN
                + BYTES_PER_SAMPLE * Math.min(rounds / Supervisor.PERIOD, MOST_SAMPLES_COUNTED)));
  }

  /** Returns the jobs, with those of one instance next to each other. */
  public List<Job> jobs() {
    requireRoom(
        seeds.size() * variants.stream().mapToLong(variant -> variant.contenders().size()).sum(),
        0);
    List<Job> jobs = new ArrayList<>();
    for (int v = 0; v < variants.size(); v++) {
      for (long seed : seeds) {
        for (int c = 0; c < variants.get(v).contenders().size(); c++) {
          jobs.add(new Job(v, seed, c));
        }
      }
    }
    return jobs;
  }

  /** Returns the plan whose runs also trace what the tables and the figure show. */
  public ComparisonPlan showing(Ranking ranking, FigureOptions figure) {
    // A last test loss must not steer the tuning.
    Measure last = ranking.last();
    Measure goal = last != null && last.coversStages() ? last : null;
    TraceSpec shown =
        new TraceSpec(ranking.shown(), !figure.iterates().isEmpty())
            .with(figure.measures().keySet());
    UnaryOperator<RunSpec> tracing =
        spec -> {
          figure.requireVariablesOf(spec.problem());
          if (goal != null && spec.stop().simulatedTime() != null) {
            throw new BadInputException(
                "a ranking by "
                    + goal.word()
                    + " needs the same stages for all methods, and stages count rounds; set stop.rounds in place of stop.simulated-time");
          }
          TraceSpec own = spec.trace().with(shown.measures());
          return spec.with(new TraceSpec(own.measures(), own.iterates() || shown.iterates()));
        };
    return new ComparisonPlan(
        variants.stream()
            .map(
                v ->
                    new Variant(
                        v.label,
                        seed -> tracing.apply(v.instance.apply(seed)),
                        v.contenders,
                        v.precondition))
            .toList(),
        seeds,
        goal);
  }

  public Contender contender(Job job) {
    return variants.get(job.variant()).contenders().get(job.contender());
  }

  /** Names a job's instance in a message. */
  String place(Job job) {
    String label = variants.get(job.variant()).label();
    return (label.isEmpty() ? "" : Text.inert(label) + ", ") + "seed " + job.seed();
  }

  /** Sums up the jobs that have ended. All others count as interrupted. */
  public ComparisonTable table(Map<Job, ComparisonRun> ended, Ranking ranking) {
    List<List<ComparisonRow>> table = new ArrayList<>();
    for (int v = 0; v < variants.size(); v++) {
      Variant variant = variants.get(v);
      List<ComparisonRow> rows = new ArrayList<>();
      for (Contender contender : variant.contenders()) {
        List<ComparisonRun> runs = new ArrayList<>();
        for (long seed : seeds) {
          Job job = new Job(v, seed, rows.size());
          runs.add(ended.getOrDefault(job, ComparisonRun.interrupted(seed)));
        }
        rows.add(
            new ComparisonRow(variant.label(), contender, runs, ranking, variant.precondition()));
      }
      table.add(rows);
    }
    return new ComparisonTable(table, ranking);
  }

  /** Returns sentences on the methods, the seeds and the tuning. */
  public List<String> notes() {
    List<Contender> contenders = variants.get(0).contenders();
    List<String> notes = new ArrayList<>();
    notes.add(
        Text.count(contenders.size(), "method")
            + (seeds.size() == 1 ? " on seed " : " on seeds ")
            + seeds.stream().map(Object::toString).collect(Collectors.joining(", ")));
    Map<String, List<String>> tuned = new LinkedHashMap<>();
    for (Contender contender : contenders.stream().filter(Contender::tuned).toList()) {
      String keys =
          contender.keys().stream().map(Contender.Key::name).collect(Collectors.joining(" and "));
      String effort =
          (keys.equals("step") ? "steps" : keys)
              + " tuned on each instance, by "
              + contender.trials()
              + " runs: ";
      tuned.computeIfAbsent(effort, first -> new ArrayList<>()).add(contender.label());
    }
    tuned.forEach((effort, labels) -> notes.add(effort + String.join(", ", labels)));
    return notes;
  }
}
