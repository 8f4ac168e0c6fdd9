package org.rfdgm.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.rfdgm.compare.ComparisonPlan;
import org.rfdgm.compare.ComparisonPlan.Job;
import org.rfdgm.compare.ComparisonRun;
import org.rfdgm.compare.JobPool;
import org.rfdgm.compare.JobRunner;
import org.rfdgm.input.ComparisonDisplay;
import org.rfdgm.input.ComparisonInput;
import org.rfdgm.input.Configuration;
import org.rfdgm.run.Cost;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/**
 * Continues a comparison from the runs that had ended, or only writes its tables and figure anew.
 */
final class ComparisonResume {
  /** What leaves the stored runs valid. A moved file is checked by what is read from it. */
  private static final Pattern MAY_CHANGE =
      Pattern.compile(
          "\\s*((engine|trace|compare\\.(seeds|"
              + String.join("|", ComparisonDisplay.KEYS)
              + "))\\b|(problem|network|network\\.graph)\\.(test-)?files?\\s*=)");

  private ComparisonResume() {}

  static boolean holdsComparison(Path directory) {
    try (BufferedReader in = Files.newBufferedReader(directory.resolve(RunFolder.CONFIGURATION))) {
      return Files.exists(directory.resolve("summary.csv"))
          || ComparisonInput.isHeading(String.valueOf(in.readLine()));
    } catch (IOException noConfiguration) {
      return false;
    }
  }

  /** Returns the exit code. */
  static int resume(
      Path directory, List<String> overrides, ClusterOptions cluster, Terminal terminal) {
    BiFunction<ComparisonInput, JobRunner, JobPool> pools =
        ComparisonPool.choose(cluster, terminal);
    overrides.forEach(ComparisonResume::requireHarmless);
    Configuration configuration =
        Configuration.load(directory.resolve(RunFolder.CONFIGURATION), overrides);
    ComparisonInput input = ComparisonInput.readStored(configuration);
    try (RunFolder folder = RunFolder.open(directory)) {
      ComparisonPlan plan = folder.runs().withFirstLabels(input.plan());
      JobRunner runner = new JobRunner(plan);
      Map<Job, ComparisonRun> stored =
          folder.runs().read(plan.jobs(), warning -> terminal.warn("warning: " + warning));
      List<Cost> costs = List.of(input.display().ranking().cost(), input.display().figure().x());
      int before = stored.size();
      for (Job job : List.copyOf(stored.keySet())) {
        stored.computeIfPresent(job, (key, run) -> runner.stillValid(key, run, costs).orElse(null));
      }
      if (stored.size() < before) {
        terminal.warn(
            "warning: a measure or cost that is now asked for was not traced, so "
                + Text.count(before - stored.size(), "run")
                + " must be repeated");
      }
      terminal.tell(
          "Resuming with "
              + stored.size()
              + " of "
              + Text.count(plan.jobs().size(), "run")
              + " done");
      return new ComparisonExecution(input, plan, folder, terminal)
          .carryOut(pools.apply(input, runner), stored);
    } catch (IOException e) {
      throw new BadInputException("cannot write to " + directory + " (" + Text.reason(e) + ")", e);
    }
  }

  private static void requireHarmless(String override) {
    if (!MAY_CHANGE.matcher(override).lookingAt()) {
      throw new BadInputException(
          "--set "
              + Text.quote(override)
              + " would change the runs themselves; resuming a comparison takes compare.seeds, compare."
              + String.join(", compare.", ComparisonDisplay.KEYS)
              + ", keys under engine and trace, and the paths of files that have moved");
    }
  }
}
