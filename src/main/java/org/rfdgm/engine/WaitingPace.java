package org.rfdgm.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rfdgm.briefing.Timing;
import org.rfdgm.method.Links;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.Reading;
import org.rfdgm.network.LinkSpeed;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.run.Window;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Cancellation;

/**
 * A node that takes one step a round, once its neighbors' messages are there. A clock only
 * measures: with c_i the time of a step, node i ends round k at
 *
 * <pre>
 *   t_i(k+1) = max(t_i(k), t_j(k) + latency + bits / bandwidth for each j that sends to i) + c_i.
 * </pre>
 *
 * <p>Under a clock each message ends with its time of arrival, and a lost one is that time alone.
 */
final class WaitingPace implements Pace {
  private final Node node;
  private final Receiver receiver;
  private int from;
  private int to;
  private int[] off = {};
  private double[] stepTimes = {};
  private @Nullable LinkSpeed speed;
  private int roundsDone;
  private int roundsOff;
  private double time;

  WaitingPace(Node node) {
    this.node = node;
    receiver = new Receiver(node.index());
  }

  @Override
  public void open(Window window, Links links) {
    Timing.Waiting timing = (Timing.Waiting) links.timing();
    from = window.from();
    to = window.to();
    off = timing.off();
    stepTimes = timing.stepTimes();
    speed = timing.speed();
    receiver.open(from, links, speed != null);
  }

  /** A message that falls due while the node is off waits for its return. */
  @Override
  public int nextRound() {
    int round = Math.max(roundsDone, receiver.nextRound(to));
    while (isOff(round)) {
      round++;
    }
    return round;
  }

  private boolean isOff(int round) {
    return off.length > 0 && Arrays.binarySearch(off, round - from) >= 0;
  }

  @Override
  public void passTo(int round) {
    while (roundsDone < round) {
      Cancellation.check();
      boolean resting = isOff(roundsDone);
      int end = off.length == 0 ? round : roundsDone + 1;
      while (end < round && isOff(end) == resting) {
        end++;
      }
      if (resting) {
        node.state().rest(roundsDone, end);
        roundsOff += end - roundsDone;
      } else {
        node.state().idle(roundsDone, end);
        for (int passed = roundsDone; speed != null && passed < end; passed++) {
          time += stepTimes[passed - from];
        }
      }
      roundsDone = end;
    }
  }

  @Override
  public void send() {
    Neighbors neighbors = node.neighbors();
    Sender sender = node.sender();
    receiver.begin(roundsDone, neighbors);
    sender.begin(roundsDone, receiver.transmission());
    for (int k = 0; k < neighbors.outDegree(); k++) {
      int other = neighbors.index(k);
      double[] message = node.state().send(neighbors, k);
      double[] delivered = message == null ? Receiver.NOTHING : sender.transmit(other, message);
      if (speed != null) {
        delivered =
            delivered == null ? new double[1] : Arrays.copyOf(delivered, delivered.length + 1);
        delivered[delivered.length - 1] =
            message == null ? 0 : time + speed.latency() + speed.transfer(sender.size(message));
      }
      if (delivered != null) {
        node.outbox().share(node.index(), other, roundsDone, delivered);
      }
    }
  }

  @Override
  public void hear(int sender, int round, double[] values) {
    receiver.hear(sender, round, values);
  }

  @Override
  public boolean ready() {
    return receiver.ready();
  }

  @Override
  public void receive() {
    if (speed != null) {
      time = Math.max(time, receiver.takeArrivalTimes()) + stepTimes[roundsDone - from];
    }
    receiver.deliver(node.neighbors());
    node.step();
    receiver.finish();
    roundsDone++;
  }

  @Override
  public int roundsDone() {
    return roundsDone;
  }

  @Override
  public Reading reading() {
    return node.reading(roundsDone, roundsDone - roundsOff, NetworkClock.seconds(time));
  }

  @Override
  public void save(Encoder out) {
    out.writeBlock("under way", receiver::save);
    out.writeBlock(
        "clock",
        block -> {
          block.writeInt(roundsOff);
          block.writeDouble(time);
        });
  }

  @Override
  public void restore(Decoder in) {
    roundsDone = in.requiredBlock("round").readInt();
    in.readBlock("under way", receiver::restore);
    in.readBlock(
        "clock",
        block -> {
          roundsOff = block.readInt();
          time = block.readDouble();
        });
  }
}
