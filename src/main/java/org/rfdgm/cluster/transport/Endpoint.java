package org.rfdgm.cluster.transport;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * Where a JVM listens, how that is protected, and how long it waits for the others to come.
 *
 * @param host at which the others reach it, or null for the default
 * @param port 0 for any free one
 * @param bind the address to listen on, or null for the host's
 * @param insecure allows plain TCP beyond this machine
 */
@Internal
public record Endpoint(
    @Nullable String host,
    int port,
    @Nullable String bind,
    @Nullable Tls tls,
    boolean insecure,
    Duration patience) {
  public static final int COORDINATOR_PORT = 25520;
  public static final int PATIENCE_SECONDS = 60;

  public static final int LAST_PORT = 65535;

  public Endpoint {
    if (port < 0 || port > LAST_PORT) {
      throw new BadInputException("port must lie between 0 and " + LAST_PORT + ", but is " + port);
    }
    if (patience.isNegative() || patience.isZero()) {
      throw new BadInputException("the time to wait must be above 0");
    }
  }

  /** The addresses that a JVM gives out and listens on. */
  record Addresses(InetAddress host, InetAddress bind) {}

  /** Returns the addresses of a coordinator, which is on loopback unless it is told otherwise. */
  public Addresses asCoordinator() {
    return resolve(InetAddress.getLoopbackAddress());
  }

  /** Looks the names up, and refuses addresses that are open to others without protection. */
  public Addresses resolve(InetAddress defaultHost) {
    InetAddress advertised = host == null ? defaultHost : lookUp(host);
    if (advertised.isAnyLocalAddress()) {
      throw new BadInputException(
          "--host must be an address at which the others reach this machine; to listen on all"
              + " addresses, add --bind 0.0.0.0");
    }
    InetAddress listened = bind == null ? advertised : lookUp(bind);
    requireProtected(advertised);
    requireProtected(listened);
    return new Addresses(advertised, listened);
  }

  public void requireProtected(InetAddress address) {
    if (!address.isLoopbackAddress() && tls == null && !insecure) {
      throw new BadInputException(
          address.getHostAddress()
              + " is not a loopback address, so the cluster needs mutual TLS (--tls-keystore and"
              + " --tls-ca), or --insecure on a network where everyone is trusted");
    }
  }

  private static InetAddress lookUp(String name) {
    try {
      return InetAddress.getByName(name);
    } catch (UnknownHostException e) {
      throw new BadInputException("there is no host " + Text.quote(name), e);
    }
  }

  /**
   * Returns an address as Akka spells it. Akka ignores a peer that calls it by any other text, so
   * both sides use numbers: {@code localhost} and {@code 127.0.0.1} are then the same.
   */
  public static String literal(InetAddress address) {
    String text = address.getHostAddress();
    return address instanceof Inet6Address ? "[" + text + "]" : text;
  }
}
