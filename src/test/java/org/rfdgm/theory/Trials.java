package org.rfdgm.theory;

import java.util.Map;
import java.util.Objects;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.method.Method;
import org.rfdgm.method.Setting;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.network.Schedule;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.Precondition;
import org.rfdgm.run.settings.Stop;

/** Shorthands for this package's tests. */
public final class Trials {
  private Trials() {}

  public static Method rfdgm(Map<String, ?> settings) {
    return Methods.named("rfdgm", settings);
  }

  public static Setting setting(Problem problem, Schedule schedule) {
    return Precondition.plainSetting(problem, schedule, schedule.union(), 1);
  }

  /** Prepares a run of exactly so many rounds. */
  public static Run prepare(Setting setting, Method method, int rounds) {
    Stop stop = new Stop(rounds, 0, null);
    return Run.prepare(
        RunSpec.of(setting.problem(), setting.schedule(), method, stop).withReference(false));
  }

  public static Readings after(int rounds, Run run) {
    Run cut = run.with(new Stop(rounds, 0, null));
    return Objects.requireNonNull(new SequentialEngine().run(cut).readings());
  }
}
