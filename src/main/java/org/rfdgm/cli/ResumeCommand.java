package org.rfdgm.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.rfdgm.actor.system.Systems;
import org.rfdgm.engine.CheckpointStore;
import org.rfdgm.input.Configuration;
import org.rfdgm.input.config.ReadingKeys;
import org.rfdgm.migration.Migration;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Run;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "resume", description = "Continue or extend a run or a comparison.")
final class ResumeCommand implements Callable<Integer> {
  /** What leaves the rounds already run valid, besides the keys that a fingerprint checks. */
  private static final Pattern MAY_CHANGE =
      Pattern.compile("\\s*((stop|engine|checkpoint)\\b|reference\\s*=)");

  @Parameters(paramLabel = "DIR", description = "The folder of the run or comparison.")
  private Path directory = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description =
          "Change reference, a key under stop, engine or checkpoint, or where a file is and how it"
              + " is read. A comparison takes more seeds, another ranking and another figure.")
  private List<String> overrides = new ArrayList<>();

  @Mixin private ClusterOptions cluster = new ClusterOptions();
  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    if (ComparisonResume.holdsComparison(directory)) {
      return ComparisonResume.resume(directory, overrides, cluster, terminal);
    }
    Systems.readAhead();
    try (Workers workers = cluster.workers(terminal)) {
      return resume(workers);
    }
  }

  private int resume(Workers workers) {
    Path file = directory.resolve(RunFolder.CONFIGURATION);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          directory + " is not the folder of a run or a comparison; give the one named as --out");
    }
    for (String override : overrides) {
      if (!MAY_CHANGE.matcher(override).lookingAt() && !ReadingKeys.areChangedBy(override)) {
        throw new BadInputException(
            "--set "
                + Text.quote(override)
                + " would change the run itself; resume takes keys under stop, engine and"
                + " checkpoint, reference, and the keys that say where a file is and how it is read");
      }
    }
    Configuration configuration = workers.serve(Configuration.load(file, overrides));
    Phases phases = new Phases(configuration, terminal);
    Run run = phases.check();
    if (run == null) {
      return Exit.MISSED;
    }
    try (RunFolder folder = RunFolder.open(directory)) {
      CheckpointStore store = folder.checkpoints();
      Consumer<String> warnings = warning -> terminal.warn("warning: " + warning);
      Checkpoint stored = store.read(warnings);
      Checkpoint from = null;
      if (stored == null) {
        terminal.warn("warning: there is no whole checkpoint, so the run starts again at round 0");
      } else {
        configuration.requireUnchanged(() -> Migration.requireFits(stored, run));
        terminal.tell("Resuming at round " + stored.round());
        from = Migration.checkpoint(stored, run, warnings);
      }
      folder.writeConfiguration(configuration.resolved(folder.path()));
      return new Execution(phases.finish(run), configuration, folder, store, terminal)
          .carryOut(workers, from);
    } catch (IOException e) {
      throw new BadInputException("cannot write to " + directory + " (" + Text.reason(e) + ")", e);
    }
  }
}
