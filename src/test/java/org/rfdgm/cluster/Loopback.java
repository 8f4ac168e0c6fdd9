package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.rfdgm.cluster.job.HolderData;
import org.rfdgm.cluster.job.Session;
import org.rfdgm.cluster.job.TaskRunner;
import org.rfdgm.cluster.job.Worker;
import org.rfdgm.cluster.transport.Endpoint;
import org.rfdgm.cluster.transport.MembershipLog;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.support.Internal;

/** A coordinator, and workers if asked, on threads of this JVM, talking over real sockets. */
@Internal
public final class Loopback implements AutoCloseable {
  /** What {@link #worker} gives for a run that did not fail. */
  static final String SERVED = "served";

  public static final Endpoint ANY_PORT = new Endpoint(null, 0, null, null, false, Await.LIMIT);

  public static final MembershipLog SILENT = new MembershipLog(line -> {}, line -> {});

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicBoolean closed = new AtomicBoolean();
  private final List<String> lines = new ArrayList<>();
  private final Future<Result> result;

  Loopback(int workers, Run run) {
    this(workers, ANY_PORT, run, Hooks.NONE, null);
  }

  Loopback(int workers, Run run, Hooks hooks) {
    this(workers, ANY_PORT, run, hooks, null);
  }

  Loopback(int workers, Endpoint endpoint, Run run, Hooks hooks, Checkpoint from) {
    this(news -> new Session(workers, endpoint, news).run(run, hooks, from));
  }

  /** What the coordinator's thread does. */
  interface Leader {
    Result lead(MembershipLog news) throws IOException, InterruptedException;
  }

  Loopback(Leader leader) {
    result = threads.submit(() -> leader.lead(new MembershipLog(this::add, this::add)));
  }

  /** Runs on workers that must all end well. */
  static Result run(int workers, Run run, Hooks hooks, Checkpoint from) {
    try (Loopback cluster = new Loopback(workers, ANY_PORT, run, hooks, from)) {
      for (Future<String> worker : cluster.workers(workers)) {
        assertThat(Await.result(worker)).isEqualTo(SERVED);
      }
      return cluster.result();
    }
  }

  private synchronized void add(String line) {
    lines.add(line + "\n");
  }

  synchronized String news() {
    return String.join("", lines);
  }

  String await(String regex) {
    return Await.match(regex, this::news, result::isDone);
  }

  String address() {
    return await(Jvms.ADDRESS);
  }

  List<Future<String>> workers(int count) {
    List<Future<String>> workers = new ArrayList<>();
    while (workers.size() < count) {
      workers.add(worker(ANY_PORT, () -> false));
    }
    return workers;
  }

  /** Starts a worker, whose future is {@link #SERVED} or its error. */
  Future<String> worker(Endpoint endpoint, BooleanSupplier stopped) {
    return worker(endpoint, stopped, TaskRunner::refuse);
  }

  Future<String> worker(
      Endpoint endpoint, BooleanSupplier stopped, Function<byte[], TaskRunner> runners) {
    return serve(new Worker(address(), endpoint, SILENT, runners, Map.of()), stopped);
  }

  /** Starts a worker that holds sites. */
  Future<String> worker(Map<String, HolderData> sites, BooleanSupplier stopped) {
    return serve(new Worker(address(), ANY_PORT, SILENT, TaskRunner::refuse, sites), stopped);
  }

  private Future<String> serve(Worker worker, BooleanSupplier stopped) {
    return threads.submit(
        () -> {
          try {
            worker.serve(() -> closed.get() || stopped.getAsBoolean());
            return SERVED;
          } catch (IOException e) {
            return e.getMessage();
          }
        });
  }

  Result result() {
    return Await.result(result);
  }

  @Override
  public void close() {
    closed.set(true);
    threads.shutdownNow();
    Await.until(threads::isTerminated, this::news);
  }
}
