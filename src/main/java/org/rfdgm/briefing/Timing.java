package org.rfdgm.briefing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Links;
import org.rfdgm.network.LinkSpeed;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * When one node steps in a window, as the scheduler announces it with the node's {@link Links}.
 * Times are nanoseconds of the simulated clock. The arrays are never changed.
 */
@Internal
public sealed interface Timing {
  /** A step in every round, and no clock. */
  Timing NONE = new Waiting(new int[0], new double[0], null);

  /**
   * The node takes one step a round, and waits for its neighbors.
   *
   * @param off the ascending rounds in which it is off, counted from the window's first
   * @param stepTimes one for each round, if there is a clock
   * @param speed null without a clock
   */
  record Waiting(int[] off, double[] stepTimes, @Nullable LinkSpeed speed) implements Timing {}

  /**
   * The node waits for nobody. The offsets of its links count its steps, and it sends on them all.
   *
   * @param starts the ascending moments at which its steps begin
   * @param ends those at which they end, of which the last may lie past the window
   * @param expected for each step, the messages of the window for which that is the {@link
   *     #firstStepToHear}; and last, the count of those that are too late for any
   */
  record Asynchronous(
      double roundTime, LinkSpeed speed, double[] starts, double[] ends, int[] expected)
      implements Timing {
    /** Returns the first step by whose start a message that was sent at a moment may be there. */
    public int firstStepToHear(double sentAt) {
      int found = Arrays.binarySearch(starts, sentAt + speed.latency());
      return found >= 0 ? found : -found - 1;
    }
  }

  static void write(Timing timing, Encoder out) {
    out.writeBoolean(timing instanceof Waiting);
    if (timing instanceof Waiting waiting) {
      out.writeInts(waiting.off());
      out.writeDoubles(waiting.stepTimes());
      LinkSpeed speed = waiting.speed();
      out.writeBoolean(speed != null);
      if (speed != null) {
        write(speed, out);
      }
    } else if (timing instanceof Asynchronous steps) {
      out.writeDouble(steps.roundTime());
      write(steps.speed(), out);
      out.writeDoubles(steps.starts());
      out.writeDoubles(steps.ends());
      out.writeInts(steps.expected());
    }
  }

  private static void write(LinkSpeed speed, Encoder out) {
    out.writeDouble(speed.latency());
    out.writeDouble(speed.bandwidth());
  }

  static Timing read(Decoder in) {
    return in.readBoolean()
        ? new Waiting(in.readInts(), in.readDoubles(), in.readBoolean() ? speed(in) : null)
        : new Asynchronous(
            in.readDouble(), speed(in), in.readDoubles(), in.readDoubles(), in.readInts());
  }

  private static LinkSpeed speed(Decoder in) {
    return new LinkSpeed(in.readDouble(), in.readDouble());
  }
}
