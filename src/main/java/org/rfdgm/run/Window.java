package org.rfdgm.run;

import org.rfdgm.method.Steer;

/**
 * A stretch of rounds that the nodes may run without hearing from the monitor again. An empty one
 * only asks for a reading.
 *
 * @param from the first round
 * @param to the round after the last
 * @param samples the ascending counts of finished rounds at which each node reports; the last is
 *     {@code to}
 * @param steer what the nodes apply before the first round
 * @param save whether the last report carries the node's state, for a checkpoint
 */
public record Window(int from, int to, int[] samples, Steer steer, boolean save) {
  /** Checks that the samples ascend within the window and end with it. */
  public Window {
    boolean ordered = from >= 0 && samples.length > 0 && samples[samples.length - 1] == to;
    for (int k = 0; ordered && k < samples.length; k++) {
      ordered = k == 0 ? samples[0] >= from : samples[k] > samples[k - 1];
    }
    if (!ordered) {
      throw new IllegalArgumentException(
          "samples must ascend from round " + from + " and end at " + to);
    }
  }

  /** Returns a window with one report, at its end. */
  public static Window of(int from, int to) {
    return new Window(from, to, new int[] {to}, Steer.NONE, false);
  }
}
