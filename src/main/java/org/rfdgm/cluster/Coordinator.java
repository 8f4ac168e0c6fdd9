package org.rfdgm.cluster;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.rfdgm.cluster.job.Session;
import org.rfdgm.cluster.membership.Roster;
import org.rfdgm.cluster.transport.Endpoint;
import org.rfdgm.cluster.transport.MembershipLog;
import org.rfdgm.cluster.transport.Tls;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Engine;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/**
 * An engine that places the nodes on workers, each a JVM started by {@code rfdgm worker}. The
 * result has the same bits as in one JVM. Immutable: each setting returns a new coordinator.
 *
 * <pre>{@code
 * Result result = Simulation.of(problem, schedule).engine(Coordinator.of(2).port(25520)).run();
 * }</pre>
 *
 * <p>Each run opens the port, waits for its workers, and dismisses them at its end. When a worker
 * is lost, the others take its nodes and repeat the rounds since the last checkpoint, which is
 * taken every minute and held in memory. A watcher gets no round twice. A replacement may join, and
 * takes nodes at the next checkpoint.
 *
 * <p>Your own terms, sets and methods must be on each worker's class path. A schedule of your own
 * is evaluated in this JVM. Arrivals and losses are logged through SLF4J.
 */
public final class Coordinator implements Engine {
  private final int workers;
  private final Endpoint at;

  private Coordinator(int workers, Endpoint at) {
    Roster.requireCount(workers);
    this.workers = workers;
    this.at = at;
  }

  /** Returns a coordinator that waits a minute for so many workers, on 127.0.0.1:25520. */
  public static Coordinator of(int workers) {
    Duration patience = Duration.ofSeconds(Endpoint.PATIENCE_SECONDS);
    Endpoint local = new Endpoint(null, Endpoint.COORDINATOR_PORT, null, null, false, patience);
    return new Coordinator(workers, local);
  }

  /**
   * Sets the name or address at which the workers reach this JVM. One that is not a loopback
   * address needs {@link #tls} or {@link #insecure}, or else the run is refused.
   */
  public Coordinator host(String host) {
    return with(new Endpoint(host, at.port(), at.bind(), at.tls(), at.insecure(), at.patience()));
  }

  /** Sets the TCP port. */
  public Coordinator port(int port) {
    return with(new Endpoint(at.host(), port, at.bind(), at.tls(), at.insecure(), at.patience()));
  }

  /** Sets the address to listen on where that is not the host's, as behind a NAT. */
  public Coordinator bind(String bind) {
    return with(new Endpoint(at.host(), at.port(), bind, at.tls(), at.insecure(), at.patience()));
  }

  /**
   * Turns mutual TLS on. The files are read at once, and the password is not kept.
   *
   * @param keyStore a PKCS12 file with this JVM's key and certificate
   * @param password the key store's
   * @param authority a PEM file with the certificate that signed the workers'
   * @throws BadInputException if a file cannot be used
   */
  public Coordinator tls(Path keyStore, char[] password, Path authority) {
    Tls tls = Tls.load(keyStore, password, authority);
    return with(new Endpoint(at.host(), at.port(), at.bind(), tls, at.insecure(), at.patience()));
  }

  /** Allows plain TCP on any address. Whoever reaches the port can then read and alter the run. */
  public Coordinator insecure() {
    return with(new Endpoint(at.host(), at.port(), at.bind(), at.tls(), true, at.patience()));
  }

  /** Sets how long a run waits for its workers, or for a new one once all are lost. */
  public Coordinator waitFor(Duration limit) {
    return with(new Endpoint(at.host(), at.port(), at.bind(), at.tls(), at.insecure(), limit));
  }

  private Coordinator with(Endpoint other) {
    return new Coordinator(workers, other);
  }

  @Internal
  @Override
  public Result run(Run run, Hooks hooks, @Nullable Checkpoint from) {
    try (Session session = new Session(workers, at, MembershipLog.logged())) {
      return session.run(run, hooks, from);
    }
  }
}
