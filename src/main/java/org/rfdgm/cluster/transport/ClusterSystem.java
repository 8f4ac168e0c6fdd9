package org.rfdgm.cluster.transport;

import akka.actor.Address;
import akka.actor.AddressFromURIString;
import akka.actor.BootstrapSetup;
import akka.actor.setup.ActorSystemSetup;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.ClusterEvent.ClusterDomainEvent;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import akka.cluster.typed.Join;
import akka.cluster.typed.Subscribe;
import akka.remote.RemoteTransportException;
import akka.remote.artery.tcp.SSLEngineProvider;
import akka.remote.artery.tcp.SSLEngineProviderSetup;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.Map;
import org.rfdgm.actor.system.Systems;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Resources;

/** One JVM's actor system, listening on its port, and its part in Akka Cluster. */
@Internal
public final class ClusterSystem implements AutoCloseable {
  /** Akka Cluster joins only systems of one name. */
  private static final String SYSTEM = "rfdgmCluster";

  /** The same in every version, so that a worker of another one can be told why it is refused. */
  private static final String MEMBERSHIP = "post";

  /** A node that hangs never stops. */
  private static final Duration PATIENCE_AT_CLOSE = Duration.ofSeconds(5);

  private final ActorSystem<Void> system;
  private final Cluster cluster;

  private ClusterSystem(ActorSystem<Void> system) {
    this.system = system;
    cluster = Cluster.get(system);
  }

  /** Starts a system. The message of an {@link IOException} is for the user. */
  public static ClusterSystem open(
      Endpoint endpoint, Endpoint.Addresses addresses, MembershipLog news) throws IOException {
    Systems.requireUnsafe();
    ActorSystemSetup setup =
        ActorSystemSetup.create(BootstrapSetup.create(config(endpoint, addresses)));
    Tls tls = endpoint.tls();
    if (tls != null) {
      SSLEngineProvider provider = tls.provider(news);
      setup = setup.withSetup(SSLEngineProviderSetup.create(system -> provider));
    }
    try {
      // Akka would find this out too, but seconds later and in words of its own.
      try (ServerSocket trial = new ServerSocket()) {
        trial.bind(new InetSocketAddress(addresses.bind(), endpoint.port()));
      }
      return new ClusterSystem(ActorSystem.create(Behaviors.empty(), SYSTEM, setup));
    } catch (IOException | RemoteTransportException e) {
      throw new IOException(
          "cannot listen on "
              + Endpoint.literal(addresses.bind())
              + ":"
              + endpoint.port()
              + " ("
              + e.getMessage()
              + "); choose a --port that is free, and a --host or --bind of this machine",
          e);
    }
  }

  private static Config config(Endpoint endpoint, Endpoint.Addresses addresses) {
    Map<String, Object> artery =
        Map.of(
            "transport", endpoint.tls() == null ? "tcp" : "tls-tcp",
            "canonical.hostname", Endpoint.literal(addresses.host()),
            "canonical.port", endpoint.port(),
            "bind.hostname", Endpoint.literal(addresses.bind()));
    return ConfigFactory.parseMap(artery)
        .atPath("akka.remote.artery")
        .withFallback(
            ConfigFactory.parseString(Resources.text(ClusterSystem.class, "cluster.conf")))
        .withFallback(Systems.config());
  }

  public ActorSystem<Void> system() {
    return system;
  }

  public Peer self() {
    return Peer.of(cluster.selfMember());
  }

  /** Starts the actor that other JVMs reach by {@link #membershipAt}. */
  public ActorRef<MembershipMessage> serve(Behavior<MembershipMessage> behavior) {
    return system.systemActorOf(behavior, MEMBERSHIP, Props.empty());
  }

  public ActorRef<MembershipMessage> membershipAt(String address) {
    return ActorRefResolver.get(system).resolveActorRef(akka(address) + "/system/" + MEMBERSHIP);
  }

  public void join(String address) {
    cluster.manager().tell(Join.create(akka(address)));
  }

  public void down(Peer member) {
    cluster.manager().tell(new Down(akka(member.address())));
  }

  public void subscribe(ActorRef<ClusterDomainEvent> subscriber) {
    cluster.subscriptions().tell(Subscribe.create(subscriber, ClusterDomainEvent.class));
  }

  private static Address akka(String address) {
    return AddressFromURIString.parse("akka://" + SYSTEM + "@" + address);
  }

  @Override
  public void close() {
    Systems.end(system, PATIENCE_AT_CLOSE);
  }
}
