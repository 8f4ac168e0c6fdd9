package org.rfdgm.cluster.job;

import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.rfdgm.cluster.membership.Roster;
import org.rfdgm.cluster.membership.Vacancies;
import org.rfdgm.cluster.transport.ClusterFailure;
import org.rfdgm.cluster.transport.ClusterSystem;
import org.rfdgm.cluster.transport.Endpoint;
import org.rfdgm.cluster.transport.MembershipLog;
import org.rfdgm.engine.Failures;
import org.rfdgm.support.Internal;

/**
 * Spreads independent tasks over workers. Each worker gets as many at once as it has processors.
 * The tasks of a worker that is lost go to the others, and a replacement gets tasks at once.
 */
@Internal
public final class Tasks {
  private final int workers;
  private final Endpoint at;
  private final MembershipLog news;

  /** Checks the count and the addresses, and opens no port. */
  public Tasks(int workers, Endpoint at, MembershipLog news) {
    Roster.requireCount(workers);
    at.asCoordinator();
    this.workers = workers;
    this.at = at;
    this.news = news;
  }

  /**
   * Waits for the workers, hands the tasks out in their order, and dismisses the workers at the
   * end.
   *
   * @param job what each worker builds its {@link TaskRunner} from
   * @param done gets each task's index and result once, on the caller's thread
   * @param cancelled once true, this returns without the missing results. Any thread may ask it
   * @throws IOException with a message for the user, if a task throws or workers are missing
   */
  public void run(
      byte[] job, List<byte[]> tasks, BiConsumer<Integer, byte[]> done, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    try (ClusterSystem cluster = ClusterSystem.open(at, at.asCoordinator(), news)) {
      Roster roster =
          new Roster(cluster, news, new Vacancies(workers, List.of()), at.patience(), cancelled);
      try {
        new TaskLoop(roster, job, tasks, done).lead(cancelled);
      } catch (ClusterFailure e) {
        roster.dismiss(true, "the job failed: " + e.getMessage());
        throw e;
      } catch (InterruptedException | RuntimeException | Error e) {
        roster.dismiss(true, "the job failed: " + Failures.describe(e));
        throw e;
      }
      roster.dismiss(false, "The job has ended");
    }
  }
}
