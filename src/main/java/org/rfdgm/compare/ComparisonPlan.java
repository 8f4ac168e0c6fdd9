package org.rfdgm.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.rfdgm.method.Supervisor;
import org.rfdgm.run.RunSpec;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/**
 * Variants × seeds × methods. Under one variant and seed, every method gets the same instance: the
 * same problem, the same links and the same F*.
 */
@Internal
public record ComparisonPlan(List<Variant> variants, List<Long> seeds) {
  /** A comparison runs all its rounds, so it takes fewer by default than a single run may. */
  public static final int ROUNDS = 100_000;

  private static final double BYTES_PER_RUN = 600;
  private static final double BYTES_PER_SAMPLE = 90;

  /** A trace thins out from about here on. */
  private static final int MOST_SAMPLES_COUNTED = 300;

  /**
   * One choice of the varied settings.
   *
   * @param label such as "network.period = 5"; empty if nothing is varied
   * @param instance builds the instance of a seed, whose own method is not run; any thread may call
   */
  public record Variant(String label, LongFunction<RunSpec> instance, List<Contender> contenders) {}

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
        rows.add(new ComparisonRow(variant.label(), contender, runs, ranking));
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
    List<String> tuned =
        contenders.stream().filter(Contender::tuned).map(Contender::label).toList();
    if (!tuned.isEmpty()) {
      notes.add(
          "steps tuned on each instance, by "
              + StepSearch.TRIALS
              + " runs: "
              + String.join(", ", tuned));
    }
    return notes;
  }
}
