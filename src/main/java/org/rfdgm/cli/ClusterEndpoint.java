package org.rfdgm.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.cluster.transport.Endpoint;
import org.rfdgm.cluster.transport.MembershipLog;
import org.rfdgm.cluster.transport.Tls;
import org.rfdgm.support.BadInputException;
import picocli.CommandLine.Option;

/** The options that a coordinator and a worker share, as a mixin. */
final class ClusterEndpoint {
  /** Not an option, since every user of a machine can read a command line. */
  private static final String PASSWORD = "RFDGM_TLS_PASSWORD";

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description =
          "The address at which the others reach this JVM. Default: 127.0.0.1. A worker that"
              + " joins another machine uses its own address on the route there.")
  private @Nullable String host;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description =
          "The port to listen on. Default: "
              + Endpoint.COORDINATOR_PORT
              + " for a coordinator, any free one for a worker.")
  private @Nullable Integer port;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "The address to listen on, if it is not that of --host.")
  private @Nullable String bind;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description =
          "How long to wait for the workers, or the coordinator. Default: "
              + Endpoint.PATIENCE_SECONDS
              + ".")
  private @Nullable Integer seconds;

  @Option(
      names = "--tls-keystore",
      paramLabel = "FILE",
      description = "This JVM's key and certificate (PKCS12). The password is in " + PASSWORD + ".")
  private @Nullable Path keyStore;

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "The certificate of the authority that signed the others' (PEM).")
  private @Nullable Path authority;

  @Option(names = "--insecure", description = "Allow addresses other than loopback without TLS.")
  private boolean insecure;

  boolean given() {
    return insecure
        || Stream.of(host, port, bind, seconds, keyStore, authority).anyMatch(Objects::nonNull);
  }

  Parts parts() {
    return new Parts();
  }

  /** A class of its own, since picocli loads every class that a mixin's methods return. */
  final class Parts {
    Endpoint endpoint(int defaultPort) {
      Duration patience = Duration.ofSeconds(seconds == null ? Endpoint.PATIENCE_SECONDS : seconds);
      return new Endpoint(host, port == null ? defaultPort : port, bind, tls(), insecure, patience);
    }

    private @Nullable Tls tls() {
      if (keyStore == null && authority == null) {
        return null;
      }
      if (keyStore == null || authority == null || insecure) {
        throw new BadInputException(
            "TLS needs both --tls-keystore and --tls-ca, and no --insecure");
      }
      String password = System.getenv(PASSWORD);
      if (password == null) {
        throw new BadInputException(
            "put the password of " + keyStore + " in the environment variable " + PASSWORD);
      }
      return Tls.load(keyStore, password.toCharArray(), authority);
    }

    MembershipLog news(Terminal terminal) {
      return new MembershipLog(terminal::tell, warning -> terminal.warn("warning: " + warning));
    }
  }
}
