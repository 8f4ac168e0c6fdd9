package org.rfdgm.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rfdgm.briefing.Timing;
import org.rfdgm.change.NodeChange;
import org.rfdgm.method.Links;
import org.rfdgm.method.Method;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Site;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Run;
import org.rfdgm.run.Window;
import org.rfdgm.util.Cancellation;

/** All nodes on the caller's thread. In each round, every node sends before any receives. */
final class Lockstep implements NodeRunner.Outbox {
  private static final int NO_NODE = -1;

  private record Report(Reading reading, byte @Nullable [] state) {}

  private final NodeRunner[] nodes;
  private final int[] nextRounds;
  private final int[] active;

  /** Held until the window ends, so that no node is blamed for the monitor's exception. */
  private final List<Report> reports = new ArrayList<>();

  private int current = NO_NODE;
  private int round;

  Lockstep(int size) {
    nodes = new NodeRunner[size];
    nextRounds = new int[size];
    active = new int[size];
  }

  void start(Method method, IntFunction<Site> sites, @Nullable Checkpoint from) {
    for (current = 0; current < nodes.length; current++) {
      Cancellation.check();
      byte[] saved = from == null ? null : from.nodes()[current];
      nodes[current] = new NodeRunner(method, sites.apply(current), saved, this);
    }
    current = NO_NODE;
  }

  void change(int before, List<NodeChange> changes) {
    round = before;
    for (NodeChange change : changes) {
      current = change.node();
      nodes[current].change(change.joins(), change.problem());
    }
    current = NO_NODE;
  }

  /** Runs a window, and then hands over its readings and saved states. */
  void pass(Window window, Links[] links, BiConsumer<Reading, byte @Nullable []> monitor) {
    round = window.from();
    for (current = 0; current < nodes.length; current++) {
      nodes[current].open(window, links[current]);
      nextRounds[current] = nodes[current].nextRound();
    }
    boolean waits = links[0].timing() instanceof Timing.Waiting;
    for (; round < window.to(); round++) {
      int count = 0;
      for (current = 0; current < nodes.length; current++) {
        if (nextRounds[current] == round) {
          nodes[current].send();
          active[count++] = current;
        }
      }
      while (count > 0) {
        count = receive(count, waits);
      }
    }
    for (current = 0; current < nodes.length; current++) {
      nodes[current].close();
    }
    current = NO_NODE;
    reports.forEach(report -> monitor.accept(report.reading(), report.state()));
    reports.clear();
  }

  /** Frees the nodes, which may have filled the heap. */
  void discard() {
    Arrays.fill(nodes, null);
    reports.clear();
  }

  /**
   * Lets the active nodes take their steps, and returns how many remain active. Only nodes that do
   * not wait can: they may step again in the same round, or lack a message of such a step.
   */
  private int receive(int count, boolean waits) {
    int left = 0;
    for (int k = 0; k < count; k++) {
      current = active[k];
      NodeRunner node = nodes[current];
      if (waits || node.ready()) {
        node.receive();
        nextRounds[current] = node.nextRound();
        if (nextRounds[current] != round) {
          continue;
        }
        node.send();
      }
      active[left++] = current;
    }
    return left;
  }

  /** Adds to the cause of a failure the node that was at work, if one was. */
  String blame(Run run, String cause) {
    return current == NO_NODE ? cause : Failures.ofNode(run, current, round, cause);
  }

  @Override
  public void share(int from, int to, int round, double[] values) {
    nodes[to].hear(from, round, values);
  }

  @Override
  public void report(Reading reading, byte @Nullable [] state) {
    reports.add(new Report(reading, state));
  }
}
