package org.rfdgm.cluster;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Hosts in new network namespaces, joined by a bridge in one more, with no way out. */
final class Hosts implements AutoCloseable {
  private final String prefix = "rfdgm-" + UUID.randomUUID().toString().substring(0, 8) + "-";
  private final String hub = prefix + "hub";
  private final List<String> made = new ArrayList<>();

  /** Skips the test on a machine that cannot make namespaces. */
  Hosts() {
    assumeTrue(canAdd(hub), "network namespaces need Linux, root and ip");
    made.add(hub);
  }

  private static boolean canAdd(String namespace) {
    try {
      return new ProcessBuilder("ip", "netns", "add", namespace).start().onExit().join().exitValue()
          == 0;
    } catch (IOException noSuchCommand) {
      return false;
    }
  }

  /** Makes hosts 0 to count − 1. */
  void add(int count) {
    ip(hub, "link add name bridge0 up type bridge");
    for (int host = 0; host < count; host++) {
      String name = prefix + host;
      Jvms.execute("ip", "netns", "add", name);
      made.add(name);
      ip(hub, "link add name port" + host + " type veth peer name eth0 netns " + name);
      ip(hub, "link set port" + host + " master bridge0 up");
      ip(name, "address add " + address(host) + "/24 dev eth0");
      ip(name, "link set eth0 up");
      ip(name, "link set lo up");
    }
  }

  static String address(int host) {
    return "10.77.0." + (host + 1);
  }

  /** Returns a command that runs another on a host. */
  List<String> on(int host, List<String> command) {
    List<String> whole = new ArrayList<>(List.of("ip", "netns", "exec", prefix + host));
    whole.addAll(command);
    return whole;
  }

  /** Pulls a host's cable at the bridge, or puts it back. */
  void plug(int host, boolean in) {
    ip(hub, "link set port" + host + (in ? " master bridge0" : " nomaster"));
  }

  /** Makes two hosts unable to reach each other, though both reach the rest. */
  void separate(int one, int other) {
    ip(prefix + one, "route add blackhole " + address(other));
  }

  private static void ip(String namespace, String command) {
    Jvms.execute(("ip -n " + namespace + " " + command).split(" "));
  }

  @Override
  public void close() {
    made.forEach(name -> Jvms.execute("ip", "netns", "delete", name));
  }
}
