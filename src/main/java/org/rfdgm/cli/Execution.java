package org.rfdgm.cli;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rfdgm.compare.IdleRounds;
import org.rfdgm.engine.CheckpointStore;
import org.rfdgm.input.Configuration;
import org.rfdgm.input.Description;
import org.rfdgm.report.RunFiles;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Engine;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.util.Text;
import org.rfdgm.util.Version;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What {@code run} and {@code resume} share: from a prepared run to its files and its exit code.
 */
record Execution(
    Run run,
    Configuration configuration,
    RunFolder folder,
    CheckpointStore store,
    Terminal terminal) {
  private static final Logger LOG = LoggerFactory.getLogger(Execution.class);

  Execution {
    run = IdleRounds.warned(run);
  }

  int carryOut(Workers workers, @Nullable Checkpoint from) {
    LOG.info("rfdgm {} on Java {}", Version.current(), Runtime.version());
    List<String> notes = configuration.notes();
    Summary.opening(run, notes, terminal);
    Engine engine = workers.engine(run);
    // The workers are let go before a signal may end the JVM.
    try (Interruption interruption = Interruption.catchSignals(terminal);
        workers) {
      boolean keeps = run.spec().checkpointEvery() != null;
      Hooks hooks = new Hooks(this::show, interruption::requested, keeps ? this::keep : null);
      Result result = engine.run(run, hooks, from);
      if (result.status() == Status.FAILED) {
        LOG.error("The run failed", result.failure());
        terminal.warn("error: " + result.reason());
        if (from != null && result.rounds() <= from.round()) {
          return Exit.FAILED; // Nothing new, so the earlier outputs stay.
        }
      }
      try {
        RunFiles.write(folder.path(), result, Description.of(configuration), notes);
      } catch (UncheckedIOException e) {
        terminal.warn("error: " + e.getMessage());
        return Exit.FAILED;
      }
      Summary.closing(result, folder.path(), terminal);
      return Exit.of(result.status());
    }
  }

  private void keep(Checkpoint checkpoint) {
    store.write(checkpoint);
    LOG.info("Wrote the checkpoint of round {}", checkpoint.round());
  }

  private void show(Sample sample) {
    terminal.progress(
        () ->
            String.format(
                Locale.ROOT,
                "round %,d of %,d   %s   consensus %.1e",
                sample.round(),
                run.spec().stop().rounds(),
                Double.isNaN(sample.optimalityError())
                    ? "objective " + Text.number(sample.objective())
                    : String.format(Locale.ROOT, "optimality %.1e", sample.optimalityError()),
                sample.consensusError()));
  }
}
