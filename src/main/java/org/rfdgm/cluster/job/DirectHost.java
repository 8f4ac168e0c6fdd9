package org.rfdgm.cluster.job;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.system.NodeProgress;
import org.rfdgm.cluster.membership.Host;
import org.rfdgm.cluster.transport.ClusterSystem;
import org.rfdgm.cluster.transport.DirectMessage;
import org.rfdgm.cluster.transport.MembershipMessage;
import org.rfdgm.cluster.transport.Setup;
import org.rfdgm.cluster.transport.Wire;

/** Does what a worker's direct link asks for, on threads that start when they are needed. */
final class DirectHost implements Host, AutoCloseable {
  private static final Duration PATIENCE_AT_CLOSE = Duration.ofSeconds(5);

  private final Function<byte[], TaskRunner> runners;
  private final HolderHost sites;
  private final int threads = Runtime.getRuntime().availableProcessors();
  private final ExecutorService pool = Executors.newFixedThreadPool(threads, DirectHost::daemon);
  private volatile @Nullable TaskRunner runner;
  private volatile @Nullable ReadingStore readings;

  DirectHost(Function<byte[], TaskRunner> runners, HolderHost sites) {
    this.runners = runners;
    this.sites = sites;
  }

  HolderHost sites() {
    return sites;
  }

  /** Says where the readings of the latest attempt are, if the worker keeps them. */
  void answerFrom(@Nullable ReadingStore store) {
    readings = store;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "rfdgm-task");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public List<String> siteIds() {
    return sites.ids();
  }

  @Override
  public Behavior<Setup> attempt(
      Wire.Begin begin,
      ClusterSystem cluster,
      NodeProgress progress,
      ActorRef<MembershipMessage> membership,
      Consumer<Throwable> failure) {
    return WorkerAttempt.create(begin, cluster, this, progress, membership, failure);
  }

  @Override
  public void receive(
      DirectMessage message, Consumer<DirectMessage> answers, Consumer<Throwable> failure) {
    try {
      pool.execute(
          () -> {
            try {
              answers.accept(answer(message));
            } catch (RuntimeException | Error e) {
              failure.accept(e);
            }
          });
    } catch (RejectedExecutionException closed) {
      // The worker is exiting, and nobody waits for the answer.
    }
  }

  private DirectMessage answer(DirectMessage message) {
    if (message instanceof DirectMessage.Request request) {
      return sites.answer(request);
    }
    if (message instanceof DirectMessage.Inquiry inquiry) {
      return new DirectMessage.Reply(
          inquiry.number(), Objects.requireNonNull(readings).answer(inquiry.bytes()), "");
    }
    if (message instanceof DirectMessage.Job job) {
      runner = runners.apply(job.bytes());
      return new DirectMessage.Capacity(threads);
    }
    DirectMessage.Task task = (DirectMessage.Task) message;
    return new DirectMessage.Done(task.index(), Objects.requireNonNull(runner).run(task.bytes()));
  }

  @Override
  public void close() {
    pool.shutdownNow();
    try {
      pool.awaitTermination(PATIENCE_AT_CLOSE.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    TaskRunner opened = runner;
    if (opened != null) {
      opened.close();
    }
  }
}
