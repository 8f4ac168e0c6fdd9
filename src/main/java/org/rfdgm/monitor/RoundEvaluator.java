package org.rfdgm.monitor;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.change.Stage;
import org.rfdgm.change.Timeline;
import org.rfdgm.formulation.Answer;
import org.rfdgm.formulation.Certificate;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Steer;
import org.rfdgm.method.supervision.NodeGroups;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.method.supervision.SupervisedPlan;
import org.rfdgm.method.supervision.Supervisor;
import org.rfdgm.monitor.StageWatch.Scene;
import org.rfdgm.monitor.StageWatch.View;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.run.Trace;
import org.rfdgm.run.Verdict;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** What the monitor makes of complete readings: the trace, the steering and the verdict. */
final class RoundEvaluator {
  /** A verdict with the readings that it is about. */
  private record Ending(Verdict verdict, View view, double seconds) {}

  private final Run run;
  private final Consumer<Sample> watcher;
  private final Trace trace;
  private final NodeGroups groups;
  private final StageWatch stages;
  private final BooleanSupplier toldToEnd;
  private final Supervisor supervisor;

  /** Answers by the round at which the nodes apply them. */
  private final NavigableMap<Integer, Steer> answers = new TreeMap<>();

  /** Only the last stage is tested, since no run converges before it. */
  private @Nullable StoppingTest lastTest;

  private int judged = -1;
  private @Nullable Ending ending;

  RoundEvaluator(Run run, NodeGroups groups, Consumer<Sample> watcher, BooleanSupplier toldToEnd) {
    this.run = run;
    this.watcher = watcher;
    trace = new Trace(run);
    supervisor = SupervisedPlan.supervisor(run.plan());
    this.groups = groups;
    this.toldToEnd = toldToEnd;
    stages = new StageWatch(run, groups);
  }

  /** Returns the last stage's test, or a new one that describes where a run was cut off. */
  private StoppingTest test(Scene scene) {
    if (!scene.isLast()) {
      return new StoppingTest(scene.run(), supervisor, toldToEnd);
    }
    if (lastTest == null) {
      lastTest = new StoppingTest(scene.run(), supervisor, toldToEnd);
    }
    return lastTest;
  }

  boolean steers() {
    return supervisor.steers();
  }

  boolean wants(int round) {
    boolean checks = steers() || run.spec().stop().tolerance() > 0;
    return (checks && round % Supervisor.PERIOD == 0) || trace.keeps(round);
  }

  Steer answerFor(int round) {
    return answers.getOrDefault(round, Steer.NONE);
  }

  boolean decided() {
    return ending != null;
  }

  /**
   * Takes readings in the order of their rounds. After a verdict it goes on tracing and steering
   * through the rounds already under way, so that a checkpoint behind them is whole.
   */
  void judge(Readings all, double seconds) {
    int round = all.round();
    if (round <= judged) {
      return;
    }
    judged = round;
    View view = stages.see(all);
    Readings readings = view.present();
    if (trace.keeps(round)) {
      Sample sample = trace.add(view.scene().run(), view.scene().earlier(), readings, seconds);
      if (ending == null) {
        watcher.accept(sample);
      }
    }
    // The clock decides which other rounds are read, so they must not decide a run.
    boolean regular = wants(round) || round == run.spec().stop().rounds() || stages.endsAt(round);
    Verdict verdict = regular ? stages.obstacle(readings) : null;
    StoppingTest test = view.scene().isLast() ? test(view.scene()) : null;
    if (verdict == null && regular && test != null) {
      verdict = test.inspect(readings);
    }
    if (verdict == null && round % Supervisor.PERIOD == 0) {
      if (test != null
          && run.spec().stop().tolerance() > 0
          && round >= SupervisedPlan.openingRounds(run.plan())) {
        verdict = test.check(readings);
      }
      if (steers()) {
        answers.headMap(round).clear();
        answers.put(round + Supervisor.PERIOD, supervisor.steer(readings));
      }
    }
    if (stages.endsAt(round)) {
      stages.end(readings);
    }
    if (ending == null && verdict != null) {
      all.fetched();
      ending = new Ending(stages.dated(verdict), view, seconds);
    }
  }

  /** Returns the verdict's result if there is one, or else that of a run cut off for a cause. */
  Result result(Status cause, Readings latest, double seconds) {
    Ending end = ending;
    View view = end != null ? end.view() : stages.see(latest.fetched());
    StoppingTest test = test(view.scene());
    Readings readings = view.present();
    if (end == null) {
      Verdict verdict =
          cause == Status.INTERRUPTED ? new Verdict(cause) : test.atLimit(readings, cause);
      if (cause == Status.ROUND_LIMIT && latest.round() < run.spec().stop().rounds()) {
        verdict = SimulatedLimit.verdict(verdict);
      }
      end = new Ending(stages.dated(verdict), view, seconds);
    }
    Status status = end.verdict().status();
    return result(end, test.answer(readings, status), test.certificate(readings, status), null);
  }

  /** Returns the result of a run that ends without its rounds under way. Any thread may call. */
  Result abandoned(
      Verdict verdict, @Nullable Throwable cause, @Nullable Readings latest, double seconds) {
    View view = stages.lastSeen(latest);
    try {
      if (view != null) {
        return result(
            new Ending(verdict, view, seconds),
            Answer.unproved(view.present().mean()),
            null,
            cause);
      }
    } catch (RuntimeException again) {
      // What failed may be a measure, which the last sample takes once more.
      if (cause == null) {
        throw again;
      }
    }
    return new Result(run, verdict, null, cause);
  }

  /**
   * Returns the verdict on a failure in or before a round. A node whose own constraints cannot be
   * met fails in its first solve, before any reading could show that the problem is infeasible.
   */
  Verdict ofFailure(String reason, int round) {
    Timeline timeline = run.timeline();
    boolean tells = run.problem().provenance().tellsInfeasibility();
    for (int index = timeline.indexAt(Math.max(0, judged));
        tells && index <= timeline.indexAt(round);
        index++) {
      Stage stage = timeline.stage(index);
      Optional<String> why = stage.problem().provenance().infeasibility();
      if (why.isPresent()) {
        return new Verdict(
            Status.INFEASIBLE, (timeline.changes() ? StageWatch.since(stage) : "") + why.get());
      }
    }
    return new Verdict(Status.FAILED, reason);
  }

  private Result result(
      Ending end, Answer answer, @Nullable Certificate certificate, @Nullable Throwable cause) {
    Run stage = end.view().scene().run();
    Readings readings = end.view().present();
    // A cluster that has failed cannot be asked for the absent nodes any more.
    Readings all = end.view().all().areHere() ? end.view().all() : readings;
    List<Trace.Row> rows =
        trace.endingAt(stage, end.view().scene().earlier(), readings, end.seconds());
    return new Result(
        stage,
        end.verdict(),
        new Result.Evidence(readings, all, rows, stages.endingAt(end.view()), answer, certificate),
        cause);
  }

  void save(Encoder out) {
    out.writeBlock("judged", block -> block.writeInt(judged));
    out.writeBlock("trace", trace::save);
    if (run.timeline().changes()) {
      out.writeBlock("stages", stages::save);
    }
    if (stages.scene().isLast()) {
      out.writeBlock("stopping test", test(stages.scene())::save);
    }
    out.writeBlock("supervisor", supervisor::save);
    out.writeBlock("answers", this::saveAnswers);
    Ending end = ending;
    if (end != null) {
      out.writeBlock("ending", block -> saveEnding(end, block));
    }
  }

  private void saveAnswers(Encoder out) {
    out.writeInt(answers.size());
    for (Map.Entry<Integer, Steer> answer : answers.entrySet()) {
      out.writeInt(answer.getKey());
      out.writeBoolean(answer.getValue().flag());
      out.writeDouble(answer.getValue().factor());
    }
  }

  private void saveEnding(Ending end, Encoder out) {
    out.writeDouble(run.spec().stop().tolerance());
    out.writeString(end.verdict().status().name());
    out.writeString(end.verdict().reason());
    out.writeString(end.verdict().advice());
    out.writeDouble(end.seconds());
    for (int i = 0; i < run.nodes(); i++) {
      end.view().all().of(i).write(out);
    }
    if (run.timeline().changes()) {
      stages.write(end.view().scene(), out);
    }
  }

  void restore(Decoder in) {
    judged = in.requiredBlock("judged").readInt();
    in.readBlock("trace", trace::restore);
    in.readBlock("stages", stages::restore);
    in.readBlock("stopping test", block -> test(stages.scene()).restore(block));
    in.readBlock("supervisor", supervisor::restore);
    in.readBlock("answers", this::restoreAnswers);
    in.readBlock("ending", this::restoreEnding);
  }

  private void restoreAnswers(Decoder in) {
    for (int left = in.readCount(Integer.BYTES); left > 0; left--) {
      answers.put(in.readInt(), new Steer(in.readBoolean(), in.readDouble()));
    }
  }

  private void restoreEnding(Decoder in) {
    double tolerance = in.readDouble();
    Verdict verdict =
        new Verdict(Status.valueOf(in.readString()), in.readString(), in.readString());
    double seconds = in.readDouble();
    Reading[] readings = new Reading[run.nodes()];
    for (int i = 0; i < readings.length; i++) {
      readings[i] = new Reading(in);
    }
    Scene scene = run.timeline().changes() ? stages.read(in) : stages.scene();
    // Under another tolerance the verdict is void, and the run goes on.
    if (tolerance == run.spec().stop().tolerance()) {
      ending = new Ending(verdict, scene.view(new Readings(groups, readings)), seconds);
    }
  }
}
