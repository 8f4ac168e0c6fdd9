package org.rfdgm.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.rfdgm.compare.ComparisonPlan;
import org.rfdgm.compare.ComparisonPlan.Job;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonRun;
import org.rfdgm.compare.ComparisonTable;
import org.rfdgm.compare.JobPool;
import org.rfdgm.compare.RunStore;
import org.rfdgm.input.ComparisonInput;
import org.rfdgm.report.CompareFiles;
import org.rfdgm.report.CompareTables;
import org.rfdgm.run.Status;

/**
 * What {@code compare} and its {@code resume} share: from a plan to its files and its exit code.
 */
record ComparisonExecution(
    ComparisonInput input, ComparisonPlan plan, RunFolder folder, Terminal terminal) {
  /** Runs the jobs that have not ended yet. */
  int carryOut(JobPool pool, Map<Job, ComparisonRun> before) {
    try (Interruption interruption = Interruption.catchSignals(terminal)) {
      folder.writeConfiguration(input.resolved(folder.path()));
      RunStore store = folder.runs();
      store.writeLabels(plan);
      List<String> notes = Stream.concat(input.notes().stream(), plan.notes().stream()).toList();
      notes.forEach(this::announce);
      Map<Job, ComparisonRun> ended = new HashMap<>(before);
      List<Job> jobs = plan.jobs();
      List<Job> left = jobs.stream().filter(job -> !before.containsKey(job)).toList();
      show(ended.size(), jobs.size());
      if (!left.isEmpty()) {
        pool.run(
            left,
            (job, run) -> {
              store.write(job, run);
              ended.put(job, run);
              show(ended.size(), jobs.size());
            },
            interruption::requested);
      }
      ComparisonTable table = plan.table(ended, input.display().ranking());
      List<String> warnings =
          CompareFiles.write(folder.path(), table, input.display().figure(), notes);
      CompareTables.lines(table, input.display().figure()).forEach(terminal::say);
      warnings.forEach(warning -> terminal.warn("warning: " + warning));
      terminal.say(
          "Results are in " + folder.path() + "; open " + folder.path().resolve("report.html"));
      return exit(table.rows());
    }
  }

  private void announce(String note) {
    if (note.startsWith("warning:")) {
      terminal.warn(note);
    } else {
      terminal.say(note);
    }
  }

  private void show(int done, int size) {
    terminal.progress(() -> String.format(Locale.ROOT, "%,d of %,d done", done, size));
  }

  /** That a method diverges or does not apply is a finding, unless no method is left. */
  private int exit(List<ComparisonRow> rows) {
    List<ComparisonRun> runs = rows.stream().flatMap(row -> row.runs().stream()).toList();
    if (runs.stream().anyMatch(run -> run.status() == Status.INTERRUPTED)) {
      terminal.warn(
          "warning: interrupted; the results hold only the runs that had ended. Go on with: rfdgm resume "
              + folder.path());
      return Exit.INTERRUPTED;
    }
    for (ComparisonRow row : rows) {
      if (row.runs().stream().anyMatch(run -> run.status() == Status.FAILED)) {
        terminal.warn("error: " + row.contender().label() + " " + row.remark());
        return Exit.FAILED;
      }
    }
    if (runs.stream().allMatch(run -> run.last() == null)) {
      terminal.warn("warning: no method gave a result; summary.csv has the reasons");
      return Exit.MISSED;
    }
    return Exit.OK;
  }
}
