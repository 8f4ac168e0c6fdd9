package org.rfdgm.cluster.job;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rfdgm.cluster.membership.WorkerMembership;
import org.rfdgm.cluster.transport.ClusterSystem;
import org.rfdgm.cluster.transport.Endpoint;
import org.rfdgm.cluster.transport.MembershipLog;
import org.rfdgm.cluster.transport.Peer;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** Hosts nodes or runs tasks for one job of a coordinator, which may start before or after it. */
@Internal
public final class Worker {
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("([^\\s:/\\[\\]]+|\\[[0-9a-fA-F:.]+]):([0-9]{1,5})");
  private static final Duration TRY_EVERY = Duration.ofMillis(200);
  private static final int CONNECT_MILLIS = 2000;

  /** A coordinator that listens answers far sooner than this, or never. */
  private static final Duration PATIENCE_FOR_ANSWER = Duration.ofSeconds(30);

  private interface Attempt<T> {
    T make() throws IOException;
  }

  private final String host;
  private final int port;
  private final Endpoint endpoint;
  private final MembershipLog news;
  private final Function<byte[], TaskRunner> runners;
  private final Map<String, HolderData> sites;

  /**
   * Takes the coordinator as HOST:PORT, or throws {@link BadInputException}.
   *
   * @param runners makes what carries out a job of {@link Tasks}, from the job's bytes
   * @param sites the data that this worker holds, by id
   */
  public Worker(
      String coordinator,
      Endpoint endpoint,
      MembershipLog news,
      Function<byte[], TaskRunner> runners,
      Map<String, HolderData> sites) {
    Matcher parts = HOST_AND_PORT.matcher(coordinator);
    port = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (port < 1 || port > Endpoint.LAST_PORT) {
      throw new BadInputException(
          "--join takes the coordinator's HOST:PORT, as in 127.0.0.1:25520, but is "
              + Text.quote(coordinator));
    }
    host = parts.group(1);
    this.endpoint = endpoint;
    this.news = news;
    this.runners = runners;
    this.sites = sites;
  }

  /**
   * Blocks until the run ends.
   *
   * @param cancelled once true, the worker asks the coordinator to let it go
   * @throws IOException with a message for the user, if the run or this worker's part in it failed
   */
  public void serve(BooleanSupplier cancelled) throws IOException, InterruptedException {
    long start = System.nanoTime();
    try {
      // In a container network the name exists only once the coordinator has started.
      InetSocketAddress coordinator =
          persist(() -> new InetSocketAddress(InetAddress.getByName(host), port), start, cancelled);
      endpoint.requireProtected(coordinator.getAddress());
      InetAddress own = persist(() -> addressFacing(coordinator), start, cancelled);
      try (ClusterSystem cluster = ClusterSystem.open(endpoint, endpoint.resolve(own), news);
          DirectHost direct = new DirectHost(runners, new HolderHost(sites, news))) {
        news.tell("Looking for the coordinator at " + host + ":" + port);
        String address = persist(() -> probe(coordinator), start, cancelled);
        WorkerMembership.Ending ending = attend(cluster, address, direct, cancelled);
        if (ending.equals(WorkerMembership.UNANSWERED)) {
          throw new IOException(whyUnanswered(coordinator, cluster.self()));
        }
        if (ending.failed()) {
          throw new IOException(ending.reason());
        }
        news.tell(ending.reason());
      }
    } catch (CancellationException e) {
      news.tell("Stopped before joining");
    }
  }

  private WorkerMembership.Ending attend(
      ClusterSystem cluster, String coordinator, DirectHost direct, BooleanSupplier cancelled)
      throws InterruptedException {
    Duration patience =
        endpoint.patience().compareTo(PATIENCE_FOR_ANSWER) < 0
            ? endpoint.patience()
            : PATIENCE_FOR_ANSWER;
    WorkerMembership.Outcome outcome = new WorkerMembership.Outcome();
    cluster.serve(
        WorkerMembership.create(
            cluster,
            new WorkerMembership.Orders(coordinator, patience, cancelled, news, direct),
            outcome));
    return outcome.await();
  }

  private String whyUnanswered(InetSocketAddress coordinator, Peer self) {
    try {
      return probe(coordinator)
          + " listens but does not answer; check that it is the coordinator's --host, that both"
          + " sides or neither use TLS, with certificates of one authority, and that the"
          + " coordinator can reach "
          + self.address();
    } catch (IOException e) {
      return "the coordinator at " + host + ":" + port + " stopped before this worker had joined";
    }
  }

  private <T> T persist(Attempt<T> attempt, long start, BooleanSupplier cancelled)
      throws IOException, InterruptedException {
    while (!cancelled.getAsBoolean()) {
      try {
        return attempt.make();
      } catch (IOException e) {
        if (Duration.ofNanos(System.nanoTime() - start).compareTo(endpoint.patience()) > 0) {
          throw new IOException(
              "found no coordinator at "
                  + host
                  + ":"
                  + port
                  + " within "
                  + endpoint.patience().toSeconds()
                  + " s ("
                  + e.getMessage()
                  + "); start one with \"rfdgm run CONF --workers N\", or raise --wait",
              e);
        }
      }
      Thread.sleep(TRY_EVERY.toMillis());
    }
    throw new CancellationException();
  }

  /** Returns this machine's address on the way to the coordinator. It sends nothing. */
  private static InetAddress addressFacing(InetSocketAddress coordinator) throws IOException {
    if (coordinator.getAddress().isLoopbackAddress()) {
      return InetAddress.getLoopbackAddress();
    }
    try (DatagramSocket socket = new DatagramSocket()) {
      socket.connect(coordinator);
      return socket.getLocalAddress();
    }
  }

  /** Returns the coordinator's address in Akka's spelling, if something listens there. */
  private static String probe(InetSocketAddress coordinator) throws IOException {
    try (Socket socket = new Socket()) {
      socket.connect(coordinator, CONNECT_MILLIS);
      return Endpoint.literal(coordinator.getAddress()) + ":" + coordinator.getPort();
    }
  }
}
