package org.rfdgm.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

class GuardedStateTest {
  enum Habit {
    COPIES,
    SENDS_ITS_STATE,
    CHANGES_ITS_MESSAGE_WHEN_IDLE,
    ONE_BUFFER_FOR_ALL_ROUNDS,
    ONE_BUFFER_FOR_ALL_NEIGHBORS,
    CHANGES_WHAT_IT_HEARD
  }

  private static Result run(Habit habit) {
    Method method =
        new Method() {
          @Override
          public String name() {
            return "careless";
          }

          @Override
          public NodeState start(Site site) {
            return new State(habit);
          }
        };
    return new SequentialEngine()
        .run(
            Run.prepare(
                RunSpec.of(
                        Problem.l1Quadratic(6, 1, 1),
                        Schedules.cyclic(Graphs.complete(6), 8, 1),
                        method,
                        new Stop(30, 0, null))
                    .withReference(false)));
  }

  @Test
  void aMethodThatCopiesRuns() {
    assertThat(run(Habit.COPIES).status()).isEqualTo(Status.COMPLETED);
  }

  @ParameterizedTest
  @CsvSource({
    "SENDS_ITS_STATE, after send returned it",
    "CHANGES_ITS_MESSAGE_WHEN_IDLE, after send returned it",
    "ONE_BUFFER_FOR_ALL_ROUNDS, after send returned it",
    "ONE_BUFFER_FOR_ALL_NEIGHBORS, after send returned it",
    "CHANGES_WHAT_IT_HEARD, that it heard"
  })
  void aMethodThatChangesASharedArrayFailsTheRun(Habit habit, String words) {
    Result result = run(habit);
    assertThat(result.status()).isEqualTo(Status.FAILED);
    assertThat(result.reason()).contains("node \"", words);
  }

  private static final class State implements NodeState {
    private final Habit habit;
    private final double[] x = new double[1];
    private double[] buffer = new double[1];

    State(Habit habit) {
      this.habit = habit;
    }

    @Override
    public double[] x() {
      return x;
    }

    @Override
    public double[] send(Neighbors neighbors, int k) {
      boolean reuses =
          habit == Habit.ONE_BUFFER_FOR_ALL_ROUNDS
              || (habit == Habit.ONE_BUFFER_FOR_ALL_NEIGHBORS && k > 0);
      buffer = reuses ? buffer : new double[1];
      Arrays.fill(buffer, habit == Habit.ONE_BUFFER_FOR_ALL_NEIGHBORS ? k : x[0]);
      return habit == Habit.SENDS_ITS_STATE ? x : buffer;
    }

    @Override
    public void receive(Neighbors neighbors) {
      x[0] += 0.01;
      if (habit == Habit.CHANGES_WHAT_IT_HEARD) {
        neighbors.heard(0)[0]++;
      }
    }

    @Override
    public void idle(int from, int to) {
      if (habit == Habit.CHANGES_ITS_MESSAGE_WHEN_IDLE) {
        buffer[0]++;
      }
    }

    @Override
    public void save(Encoder out) {}

    @Override
    public void restore(Decoder in) {}
  }
}
