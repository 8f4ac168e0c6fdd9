package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rfdgm.cluster.job.TaskRunner;
import org.rfdgm.cluster.job.Tasks;
import org.rfdgm.cluster.transport.Channel;
import org.rfdgm.support.BadInputException;

@Timeout(300)
class TasksTest {
  private static final int TASKS = 20;

  private final List<String> results = new CopyOnWriteArrayList<>();
  private final AtomicInteger closed = new AtomicInteger();

  /** The job is larger than a frame and ends in 100. Task k is the byte k. */
  private Loopback coordinator(int workers) {
    byte[] job = new byte[3 * Channel.FRAME_BYTES];
    job[job.length - 1] = 100;
    List<byte[]> tasks = IntStream.range(0, TASKS).mapToObj(k -> new byte[] {(byte) k}).toList();
    return new Loopback(
        news -> {
          new Tasks(workers, Loopback.ANY_PORT, news)
              .run(job, tasks, (k, bytes) -> results.add(k + Arrays.toString(bytes)), () -> false);
          return null;
        });
  }

  private Function<byte[], TaskRunner> runners(UnaryOperator<byte[]> first) {
    return job ->
        new TaskRunner() {
          @Override
          public byte[] run(byte[] task) {
            return new byte[] {(byte) (first.apply(task)[0] + job[job.length - 1])};
          }

          @Override
          public void close() {
            closed.incrementAndGet();
          }
        };
  }

  @Test
  void theTasksOfALostWorkerGoToItsReplacementAndEachResultComesOnce() {
    AtomicBoolean holdsATask = new AtomicBoolean();
    UnaryOperator<byte[]> neverEnds =
        task -> {
          holdsATask.set(true);
          Await.pause(Await.LIMIT);
          return task;
        };
    try (Loopback cluster = coordinator(1)) {
      Future<String> leaver =
          cluster.worker(Loopback.ANY_PORT, holdsATask::get, runners(neverEnds));
      assertThat(Await.result(leaver)).contains("it was stopped");
      Future<String> next = cluster.worker(Loopback.ANY_PORT, () -> false, runners(task -> task));
      assertThat(Await.result(next)).isEqualTo(Loopback.SERVED);
      assertThat(results)
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(0, TASKS).mapToObj(k -> k + "[" + (100 + k) + "]").toList());
      assertThat(closed).hasValue(2);
    }
  }

  @Test
  void aTaskThatThrowsFailsTheJobWithItsWords() {
    UnaryOperator<byte[]> refuses =
        task -> {
          throw new BadInputException("no such column");
        };
    try (Loopback cluster = coordinator(1)) {
      assertThat(Await.result(cluster.worker(Loopback.ANY_PORT, () -> false, runners(refuses))))
          .contains("no such column");
      assertThatThrownBy(cluster::result).hasMessageContaining("failed: no such column");
    }
  }
}
