package org.rfdgm.actor.system;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.rfdgm.support.Internal;

/**
 * Where each node stands, and a way to cut its work short, for a watchdog. A node that is solving
 * can answer no message, so this is the one thing that nodes share outside their actors. No result
 * depends on it.
 */
@Internal
public final class NodeProgress {
  /** Per node: 0 before its start, then its round + 1, negated while it works. */
  private final AtomicIntegerArray marks;

  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private volatile boolean cancelled;

  public NodeProgress(int nodes) {
    marks = new AtomicIntegerArray(nodes);
  }

  /** Notes a thread that belongs to these nodes alone. */
  public void register(Thread thread) {
    threads.add(thread);
  }

  /** Makes the nodes give up what they are doing, and do nothing more. */
  public synchronized void cancel() {
    if (!cancelled) {
      cancelled = true;
      for (Thread thread : threads) {
        thread.interrupt();
      }
    }
  }

  public boolean cancelled() {
    return cancelled;
  }

  public void enter(int node, int round) {
    marks.setOpaque(node, -(round + 1));
  }

  public void leave(int node, int round) {
    marks.setOpaque(node, round + 1);
  }

  /** Returns a number that grows whenever a node starts or finishes a round. */
  public long progress() {
    long sum = 0;
    for (int i = 0; i < marks.length(); i++) {
      sum += Math.abs(marks.getOpaque(i));
    }
    return sum;
  }

  /** Returns the node that a stalled run waits for: one at work, or else the one furthest back. */
  public int laggard() {
    int laggard = 0;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < marks.length(); i++) {
      int mark = marks.getOpaque(i);
      if (mark != 0 && mark < least) {
        laggard = i;
        least = mark;
      }
    }
    return laggard;
  }

  /** Whether the node is inside its method. */
  public boolean working(int node) {
    return marks.getOpaque(node) < 0;
  }

  public int round(int node) {
    return Math.max(0, Math.abs(marks.getOpaque(node)) - 1);
  }
}
