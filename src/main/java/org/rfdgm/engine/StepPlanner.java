package org.rfdgm.engine;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.rfdgm.briefing.Timing;
import org.rfdgm.method.Links;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.network.Schedule;
import org.rfdgm.run.Window;
import org.rfdgm.util.Cancellation;

/**
 * The scheduler's part where nodes do not wait. The moments of all steps follow from the seed, so
 * it can tell each node when it steps, whom it sends to, and how many messages to expect.
 *
 * <p>Each of the schedule's rounds is a slot of the clock's link time. A step that would begin
 * while its node is off is left out.
 */
final class StepPlanner {
  /**
   * A node's steps in a window. Those of slot s are from {@code firstIn[s]} to {@code firstIn[s +
   * 1]}.
   */
  private record Steps(double[] starts, double[] ends, int[] firstIn) {}

  /** Gives the nodes' links in so many slots from the first. */
  interface Slots {
    Links[] links(int first, int count);
  }

  private final Schedule schedule;
  private final NetworkClock clock;
  private final double roundTime;

  // By node: the start of the first step that has not been planned, and its number.
  private final double[] nextStart;
  private final long[] drawn;
  private int plannedTo;

  StepPlanner(Schedule schedule, NetworkClock clock) {
    this.schedule = schedule;
    this.clock = clock;
    roundTime = clock.roundTime(schedule.nodes());
    nextStart = new double[schedule.nodes()];
    drawn = new long[schedule.nodes()];
  }

  /**
   * Returns the k with k · length ≤ moment &lt; (k + 1) · length, as those products are rounded.
   */
  static int intervalOf(double moment, double length) {
    int k = Math.toIntExact((long) (moment / length));
    return k * length > moment ? k - 1 : (k + 1.0) * length <= moment ? k + 1 : k;
  }

  Links[] plan(Window window, Slots slots, IntPredicate absent, IntPredicate served) {
    if (window.from() < plannedTo) {
      Arrays.fill(nextStart, 0);
      Arrays.fill(drawn, 0);
    }
    plannedTo = window.to();
    double from = window.from() * roundTime;
    double to = window.to() * roundTime;
    int firstSlot = intervalOf(from, clock.linkTime());
    int count = to > from ? intervalOf(Math.nextDown(to), clock.linkTime()) - firstSlot + 1 : 0;
    Steps[] steps = new Steps[nextStart.length];
    for (int node = 0; node < steps.length; node++) {
      Cancellation.check();
      drawTo(absent.test(node) ? to : from, node);
      steps[node] = steps(node, to, firstSlot, count);
    }
    Links[] bySlot = slots.links(firstSlot, count);
    Links[] links = new Links[steps.length];
    Arrays.setAll(
        links, node -> served.test(node) ? byStep(node, bySlot[node], steps) : Links.NONE);
    return links;
  }

  private void drawTo(double moment, int node) {
    while (nextStart[node] < moment) {
      draw(node);
    }
  }

  /** Whole nanoseconds add up exactly. */
  private void draw(int node) {
    double time = Math.rint(clock.stepTime(node, drawn[node]++));
    nextStart[node] = Math.max(nextStart[node] + Math.max(1, time), Math.nextUp(nextStart[node]));
  }

  private Steps steps(int node, double to, int firstSlot, int slots) {
    double[] starts = new double[slots + 1];
    double[] ends = new double[starts.length];
    int[] firstIn = new int[slots + 1];
    int size = 0;
    while (nextStart[node] < to) {
      double start = nextStart[node];
      draw(node);
      int slot = intervalOf(start, clock.linkTime());
      if (!schedule.isOff(node, slot)) {
        if (size == starts.length) {
          starts = Arrays.copyOf(starts, 2 * size);
          ends = Arrays.copyOf(ends, 2 * size);
        }
        starts[size] = start;
        ends[size++] = nextStart[node];
        firstIn[slot - firstSlot + 1]++;
      }
    }
    for (int slot = 0; slot < slots; slot++) {
      firstIn[slot + 1] += firstIn[slot];
    }
    return new Steps(Arrays.copyOf(starts, size), Arrays.copyOf(ends, size), firstIn);
  }

  /** Gives each step the outgoing links of its slot, and counts what the incoming ones bring. */
  private Links byStep(int node, Links bySlot, Steps[] all) {
    Steps own = all[node];
    int[] expected = new int[own.starts().length + 1];
    Timing.Asynchronous timing =
        new Timing.Asynchronous(roundTime, clock.speed(), own.starts(), own.ends(), expected);
    int[] slots = bySlot.offsets();
    int size = 0;
    for (int link = 0; link < slots.length; link++) {
      int slot = slots[link];
      if (bySlot.sends(link)) {
        size += own.firstIn()[slot + 1] - own.firstIn()[slot];
      }
      if (bySlot.listens(link)) {
        Steps theirs = all[bySlot.neighbors()[link]];
        for (int step = theirs.firstIn()[slot]; step < theirs.firstIn()[slot + 1]; step++) {
          expected[timing.firstStepToHear(theirs.starts()[step])]++;
        }
      }
    }
    Links links = Links.blank(size, false, schedule.transmission());
    int filled = 0;
    for (int first = 0, end = 0; first < slots.length; first = end) {
      int slot = slots[first];
      while (end < slots.length && slots[end] == slot) {
        end++;
      }
      for (int step = own.firstIn()[slot]; step < own.firstIn()[slot + 1]; step++) {
        for (int link = first; link < end && bySlot.sends(link); link++) {
          links.offsets()[filled] = step;
          links.neighbors()[filled] = bySlot.neighbors()[link];
          links.weights()[filled++] = bySlot.weights()[link];
        }
      }
    }
    return links.with(timing);
  }
}
