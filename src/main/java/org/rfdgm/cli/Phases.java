package org.rfdgm.cli;

import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.engine.SetUp;
import org.rfdgm.input.Configuration;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Verdict;

/** Runs the phases before the first round, and says so when one takes long. */
final class Phases {
  private static final int QUIET_SECONDS = 3;

  /** A log or a pipe gets a line this often, where a terminal redraws one. */
  private static final int LINE_EVERY_SECONDS = 30;

  private final Configuration configuration;
  private final Terminal terminal;
  private final SetUp setUp;

  Phases(Configuration configuration, Terminal terminal) {
    this.configuration = configuration;
    this.terminal = terminal;
    setUp = new SetUp(configuration.stop().time());
  }

  /** Reads and checks the input. Returns null, and says why, if the time runs out. */
  @Nullable Run check() {
    RunSpec spec = shown("reading the input", () -> setUp.required(configuration::spec));
    Run run =
        spec == null ? null : shown("setting up", () -> setUp.required(() -> Run.check(spec)));
    if (run == null) {
      Verdict late = SetUp.OUT_OF_TIME;
      terminal.warn("error: " + late.status().word() + ": " + late.reason() + ". " + late.advice());
    }
    return run;
  }

  Run finish(Run run) {
    return Objects.requireNonNull(
        shown("finding F* (reference = off skips this)", () -> setUp.finish(run, () -> false)));
  }

  private <T> @Nullable T shown(String phase, Supplier<@Nullable T> work) {
    Timer timer = new Timer("rfdgm-progress", true);
    TimerTask tick =
        new TimerTask() {
          private int seconds = QUIET_SECONDS;

          @Override
          public void run() {
            String line = "Still " + phase + " after " + seconds + " s...";
            if (seconds == QUIET_SECONDS || seconds % LINE_EVERY_SECONDS == 0) {
              terminal.tell(line);
            } else {
              terminal.progress(() -> line);
            }
            seconds++;
          }
        };
    timer.scheduleAtFixedRate(tick, QUIET_SECONDS * 1000L, 1000);
    try {
      return work.get();
    } finally {
      timer.cancel();
    }
  }
}
