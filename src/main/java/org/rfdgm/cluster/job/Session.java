package org.rfdgm.cluster.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.cluster.membership.Roster;
import org.rfdgm.cluster.membership.Vacancies;
import org.rfdgm.cluster.transport.ClusterFailure;
import org.rfdgm.cluster.transport.ClusterSystem;
import org.rfdgm.cluster.transport.Endpoint;
import org.rfdgm.cluster.transport.MembershipLog;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Engine;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Holders;
import org.rfdgm.util.Text;

/**
 * A coordinator's time with its workers, for one run. The port opens when they are first needed:
 * for the rounds, or earlier if the set-up asks for sites. Workers with sites stay until this is
 * closed, since the run's outputs ask them too.
 */
@Internal
public final class Session implements Engine, Holders, AutoCloseable {
  private final int workers;
  private final Endpoint at;
  private final MembershipLog news;
  private volatile Map<String, RemoteHolder> sites = Map.of();
  private volatile @Nullable Roster roster;
  private volatile BooleanSupplier cancelled = () -> false;
  private boolean failed = true;
  private String farewell = "the coordinator ended before the first round; its output says why";

  /** Checks the count and the addresses, and opens no port. */
  public Session(int workers, Endpoint at, MembershipLog news) {
    Roster.requireCount(workers);
    at.asCoordinator();
    this.workers = workers;
    this.at = at;
    this.news = news;
  }

  private Roster open(List<String> siteIds) throws IOException {
    ClusterSystem cluster = ClusterSystem.open(at, at.asCoordinator(), news);
    Vacancies vacancies = new Vacancies(workers, siteIds);
    Roster opened =
        new Roster(cluster, news, vacancies, at.patience(), () -> cancelled.getAsBoolean());
    roster = opened;
    return opened;
  }

  @Override
  public void require(List<String> ids) {
    try {
      Roster opened = open(List.copyOf(ids));
      Map<String, RemoteHolder> known = new LinkedHashMap<>();
      ids.forEach(id -> known.put(id, new RemoteHolder(id, opened)));
      sites = known;
      opened.await(() -> missing(opened).isEmpty() || opened.answering() >= workers, at.patience());
      List<String> missing = missing(opened);
      if (!missing.isEmpty()) {
        String reason =
            "no worker has brought "
                + (missing.size() == 1 ? "site " : "sites ")
                + Vacancies.named(missing)
                + ", with "
                + opened.members().size()
                + " of "
                + Text.count(workers, "worker")
                + " there; start a site with \""
                + opened.joinCommand()
                + " --data ID=FILE\", count it in --workers, and raise --wait if it needs longer";
        farewell = "the run failed: " + reason;
        throw new BadInputException(reason);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } catch (InterruptedException e) {
      throw cancellation();
    }
  }

  private List<String> missing(Roster opened) {
    return sites.keySet().stream().filter(id -> opened.holder(id).isEmpty()).toList();
  }

  @Override
  public byte[] prepare(String site, byte[] request) {
    return ask(site, request, true);
  }

  @Override
  public byte[] ask(String site, byte[] request) {
    return ask(site, request, false);
  }

  private byte[] ask(String site, byte[] request, boolean prepares) {
    try {
      return Objects.requireNonNull(sites.get(site), site).ask(request, prepares, cancelled);
    } catch (ClusterFailure e) {
      throw new Away(e);
    } catch (InterruptedException e) {
      throw cancellation();
    }
  }

  private static CancellationException cancellation() {
    Thread.currentThread().interrupt();
    return new CancellationException();
  }

  @Override
  public Result run(Run run, Hooks hooks, @Nullable Checkpoint from) {
    cancelled = hooks.cancelled();
    RecoveryPoint recoveryPoint = new RecoveryPoint(run, hooks, from);
    Result result;
    try {
      Roster opened = roster;
      result =
          new RecoveryLoop(
                  run, recoveryPoint, cancelled, opened != null ? opened : open(List.of()), sites)
              .lead();
    } catch (IOException e) {
      result = recoveryPoint.monitorLoop(Duration.ZERO).failure(String.valueOf(e.getMessage()), e);
    }
    failed = result.status() == Status.FAILED;
    farewell =
        failed
            ? "the run failed: " + result.reason()
            : "The run has ended: " + result.status().word();
    if (sites.isEmpty()) {
      close();
    }
    return result;
  }

  /** Dismisses the workers, and closes the port. */
  @Override
  public void close() {
    Roster opened = roster;
    roster = null;
    if (opened != null) {
      opened.dismiss(failed, farewell);
      opened.cluster().close();
    }
  }
}
