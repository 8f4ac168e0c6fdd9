package org.rfdgm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.actor.ActorEngine;
import org.rfdgm.method.Method;
import org.rfdgm.method.Reading;
import org.rfdgm.network.Digraphs;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Stop;

class AsynchronyTest {
  private static final int NODES = 9;
  private static final NetworkClock UNEVEN = Clocked.UNEVEN.withoutWaiting();

  private static Result run(RunSpec spec) {
    return new SequentialEngine().run(Run.prepare(spec));
  }

  /** Node i has (x − i²)², so the optimum is the mean of the squares, 68/3. */
  private static RunSpec parabolas(Method method, Schedule schedule, Stop stop) {
    List<LocalProblem> nodes =
        IntStream.range(0, NODES).mapToObj(i -> Runs.parabola("n" + i, i * i)).toList();
    return RunSpec.of(new Problem(nodes), schedule, method, stop);
  }

  private static Schedule lossy(NetworkClock clock) {
    Schedule cyclic = Schedules.cyclic(Graphs.random(NODES, 3, 2), 2, 2);
    return Schedules.withClock(
        Schedules.withTransmission(cyclic, Transmission.seeded(2).withLoss(0.2)), clock);
  }

  /** {@link Recording} on one queue of events, with no windows and no engine. */
  private static final class Events {
    private record Message(double arrival, int from, int step, double weight, double[] values) {}

    private final Schedule schedule;
    private final NetworkClock clock;
    private final double[][] x = new double[NODES][];
    private final double[][] finished = new double[NODES][];
    private final double[][] busyUntil = new double[NODES][NODES];
    private final List<List<Message>> inboxes = new ArrayList<>();
    private final int[] steps = new int[NODES];
    private final int[] finishedSteps = new int[NODES];
    private final long[] messages = new long[NODES];

    Events(Schedule schedule, double end) {
      this.schedule = schedule;
      clock = schedule.clock().orElseThrow();
      for (int i = 0; i < NODES; i++) {
        x[i] = new double[] {i, i + 1, i + 2};
        finished[i] = x[i].clone();
        inboxes.add(new ArrayList<>());
      }
      double[] next = new double[NODES];
      int[] drawn = new int[NODES];
      while (true) {
        int i = IntStream.range(0, NODES).boxed().min(Comparator.comparing(k -> next[k])).get();
        double now = next[i];
        if (now >= end) {
          return;
        }
        next[i] += Math.rint(clock.stepTime(i, drawn[i]++));
        int slot = (int) (now / clock.linkTime());
        if (!schedule.isOff(i, slot)) {
          step(i, now, send(i, now, schedule.edges(slot)));
          if (next[i] <= end) {
            finished[i] = x[i].clone();
            finishedSteps[i]++;
          }
        }
      }
    }

    private boolean send(int i, double now, Edges edges) {
      boolean sent = false;
      int[] out = edges.directed() ? edges.outDegrees(NODES) : edges.degrees(NODES);
      int[] in = edges.directed() ? edges.reversed().outDegrees(NODES) : out;
      for (int e = 0; e < edges.size(); e++) {
        int j =
            edges.from(e) == i
                ? edges.to(e)
                : edges.to(e) == i && !edges.directed() ? edges.from(e) : -1;
        if (j >= 0 && busyUntil[i][j] <= now) {
          sent = true;
          messages[i]++;
          busyUntil[i][j] = now + 6e6;
          int late = schedule.transmission().lateness(i, j, steps[i]);
          if (late != Transmission.LOST) {
            double weight = 1.0 / (1 + Math.max(out[i], in[j]));
            inboxes
                .get(j)
                .add(new Message(now + 6e6 + 4e6 + late * 1e7, i, steps[i], weight, x[i].clone()));
          }
        }
      }
      return sent;
    }

    private void step(int i, double now, boolean sent) {
      List<Message> heard =
          inboxes.get(i).stream()
              .filter(message -> message.arrival() <= now)
              .sorted(Comparator.comparing(Message::from).thenComparing(Message::step))
              .toList();
      inboxes.get(i).removeIf(message -> message.arrival() <= now);
      for (Message message : heard) {
        Arrays.setAll(
            x[i],
            e ->
                x[i][e]
                    + (message.weight() * (message.values()[e] - x[i][e])
                        + 1e-3 * (message.step() % 7)));
      }
      x[i][0] -= heard.isEmpty() && !sent ? 1e-3 : 0;
      steps[i]++;
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 10", "true, 10", "false, 37", "true, 3"})
  void theWindowsGiveWhatOneQueueOfEventsGives(boolean directed, int linkMillis) {
    Schedule links =
        Schedules.cyclic(
            directed ? Digraphs.random(NODES, 2.5, 4) : Graphs.random(NODES, 3, 4), 3, 4);
    double[] shares = {0, 0.5, 0, 0, 0.1, 0, 0, 0, 0.3};
    Schedule schedule =
        Schedules.withClock(
            Schedules.withTransmission(
                Schedules.withNodesOff(links, shares, 6, 4),
                Transmission.seeded(4).withLoss(0.3).withDelay(2)),
            UNEVEN.withLinkTime(Duration.ofMillis(linkMillis)));
    Result result = run(Clocked.on(Recording.onFaultyLinks(directed, 257), schedule));
    Events events = new Events(schedule, 257 * 1e7);
    for (int i = 0; i < NODES; i++) {
      Reading node = result.readings().of(i);
      assertThat(node.x()).containsExactly(events.finished[i], within(1e-12));
      assertThat(node.steps()).isEqualTo(events.finishedSteps[i]);
      assertThat(node.messages()).isEqualTo(events.messages[i]);
      assertThat(node.simulatedSeconds()).isEqualTo(2.57);
    }
  }

  @Test
  void evenNodesOnInstantLinksDoWhatWaitingNodesDo() {
    RunSpec waiting = Recording.onFaultyLinks(true, 150);
    NetworkClock even = NetworkClock.seeded(1).withCompute(Duration.ofMillis(7)).withoutWaiting();
    Result free =
        run(
            Clocked.on(
                Recording.onFaultyLinks(true, 150), Schedules.withClock(waiting.schedule(), even)));
    Result expected = run(waiting);
    IntStream.range(0, NODES)
        .forEach(i -> assertThat(free.estimate(i)).containsExactly(expected.estimate(i)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rfdgm-push", "asy-sonata", "admm", "dgd", "recording"})
  void theBitsAreTheSameWithActorsAndAfterAResume(String name) {
    RunSpec faulty = Clocked.withEveryFault(false, 260, UNEVEN);
    Run run =
        Run.prepare(
            (name.equals("recording")
                    ? faulty
                    : parabolas(Methods.named(name), faulty.schedule(), faulty.stop()))
                .with(new EngineSpec(EngineSpec.Kind.ACTORS, 3, Duration.ofMinutes(2))));
    List<Checkpoint> kept = new ArrayList<>();
    Hooks keep = new Hooks(sample -> {}, () -> false, kept::add);
    // Node 0 is in the middle of one step at both rounds.
    new SequentialEngine().run(run.with(new Stop(63, 0, null)), keep, null);
    new SequentialEngine().run(run.with(new Stop(64, 0, null)), keep, kept.get(kept.size() - 1));
    Runs.assertSameBits(
        ActorEngine.of(run.spec().engine(), true).run(run, Hooks.NONE, kept.get(kept.size() - 1)),
        new SequentialEngine().run(run));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rfdgm-push", "asy-sonata", "admm", "halpern-admm"})
  void exactMethodsReachTheOptimumUntuned(String name) {
    Result result =
        run(parabolas(Methods.named(name), lossy(UNEVEN), new Stop(500_000, 1e-8, null)));
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.solution()[0]).isCloseTo(68.0 / 3, within(1e-6));
    assertThat(result.warnings()).noneMatch(warning -> warning.contains("not made for"));
  }

  @Test
  void dgdSettlesWhereItDoesWithWaitingWhateverTheNodesSpeeds() {
    Method dgd = Methods.named("dgd", Map.of("step", 0.02));
    Result free = run(parabolas(dgd, lossy(UNEVEN), new Stop(30_000, 0, null)));
    Result waiting =
        run(parabolas(dgd, Schedules.fixed(Graphs.random(NODES, 3, 2)), new Stop(2000, 0, null)));
    IntStream.range(0, NODES)
        .forEach(
            i -> assertThat(free.estimate(i)).containsExactly(waiting.estimate(i), within(1e-9)));
  }

  @Test
  void otherMethodsAreWarnedOfOrRefused() {
    Schedule schedule = Schedules.withClock(Schedules.fixed(Graphs.ring(NODES)), UNEVEN);
    assertThat(Methods.defaultFor(Problem.l1Quadratic(NODES, 1, 1), schedule).name())
        .isEqualTo("rfdgm-push");
    Stop stop = new Stop(1, 0, null);
    assertThat(run(parabolas(Methods.named("diging"), schedule, stop)).warnings())
        .anyMatch(warning -> warning.contains("not made for nodes that do not wait"));
    assertThatThrownBy(() -> run(parabolas(Methods.named("rfdgm-recentered"), schedule, stop)))
        .hasMessageContaining("they do not wait");
    assertThatThrownBy(() -> run(parabolas(Methods.named("lead"), schedule, stop)))
        .hasMessageContaining("is asynchronous");
  }
}
