package org.rfdgm.monitor;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.formulation.Answer;
import org.rfdgm.method.NodeGroups;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Readings;
import org.rfdgm.method.Steer;
import org.rfdgm.method.Supervisor;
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
  private record Ending(Verdict verdict, Readings readings, double seconds) {}

  private final Run run;
  private final Consumer<Sample> watcher;
  private final Trace trace;
  private final StoppingTest test;
  private final Supervisor supervisor;

  /** Answers by the round at which the nodes apply them. */
  private final NavigableMap<Integer, Steer> answers = new TreeMap<>();

  private int judged = -1;
  private @Nullable Ending ending;

  RoundEvaluator(Run run, Consumer<Sample> watcher, BooleanSupplier toldToEnd) {
    this.run = run;
    this.watcher = watcher;
    trace = new Trace(run);
    supervisor = run.plan().supervisor();
    test = new StoppingTest(run, supervisor, toldToEnd);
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
  void judge(Readings readings, double seconds) {
    int round = readings.round();
    if (round <= judged) {
      return;
    }
    judged = round;
    if (trace.keeps(round)) {
      Sample sample = trace.add(readings, seconds);
      if (ending == null) {
        watcher.accept(sample);
      }
    }
    // The clock decides which other rounds are read, so they must not decide a run.
    boolean regular = wants(round) || round == run.spec().stop().rounds();
    Verdict verdict = regular ? test.inspect(readings) : null;
    if (verdict == null && round % Supervisor.PERIOD == 0) {
      if (run.spec().stop().tolerance() > 0 && round >= run.plan().openingRounds()) {
        verdict = test.check(readings);
      }
      if (steers()) {
        answers.headMap(round).clear();
        answers.put(round + Supervisor.PERIOD, supervisor.steer(readings));
      }
    }
    if (ending == null && verdict != null) {
      ending = new Ending(verdict, readings.fetched(), seconds);
    }
  }

  /** Returns the verdict's result if there is one, or else that of a run cut off for a cause. */
  Result result(Status cause, Readings latest, double seconds) {
    Ending end = ending;
    if (end == null) {
      Verdict verdict =
          cause == Status.INTERRUPTED ? new Verdict(cause) : test.atLimit(latest, cause);
      end = new Ending(verdict, latest.fetched(), seconds);
    }
    Status status = end.verdict().status();

    Readings readings = end.readings();
    return new Result(
        run,
        end.verdict(),
        new Result.Evidence(
            readings,
            trace.endingAt(readings, end.seconds()),
            test.answer(readings, status),
            test.certificate(readings, status)),
        null);
  }

  /** Returns the result of a run that ends without its rounds under way. Any thread may call. */
  Result abandoned(
      Verdict verdict, @Nullable Throwable cause, @Nullable Readings latest, double seconds) {
    if (latest == null) {
      return new Result(run, verdict, null, cause);
    }
    List<Trace.Row> rows = trace.endingAt(latest, seconds);
    return new Result(
        run,
        verdict,
        new Result.Evidence(latest, rows, Answer.unproved(latest.mean()), null),
        cause);
  }

  void save(Encoder out) {
    out.writeBlock("judged", block -> block.writeInt(judged));
    out.writeBlock("trace", trace::save);
    out.writeBlock("stopping test", test::save);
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
      end.readings().of(i).write(out);
    }
  }

  void restore(Decoder in, NodeGroups groups) {
    judged = in.requiredBlock("judged").readInt();
    in.readBlock("trace", trace::restore);
    in.readBlock("stopping test", test::restore);
    in.readBlock("supervisor", supervisor::restore);
    in.readBlock("answers", this::restoreAnswers);
    in.readBlock("ending", block -> restoreEnding(block, groups));
  }

  private void restoreAnswers(Decoder in) {
    for (int left = in.readCount(Integer.BYTES); left > 0; left--) {
      answers.put(in.readInt(), new Steer(in.readBoolean(), in.readDouble()));
    }
  }

  private void restoreEnding(Decoder in, NodeGroups groups) {
    double tolerance = in.readDouble();
    Verdict verdict =
        new Verdict(Status.valueOf(in.readString()), in.readString(), in.readString());
    double seconds = in.readDouble();
    Reading[] readings = new Reading[run.nodes()];
    for (int i = 0; i < readings.length; i++) {
      readings[i] = new Reading(in);
    }
    // Under another tolerance the verdict is void, and the run goes on.
    if (tolerance == run.spec().stop().tolerance()) {
      ending = new Ending(verdict, new Readings(groups, readings), seconds);
    }
  }
}
