package org.rfdgm.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.rfdgm.method.Links;
import org.rfdgm.method.Neighbors;
import org.rfdgm.network.Transmission;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * The messages under way to one node. An engine delivers each in the round in which it was sent,
 * and it is held here until it is due, so a checkpoint finds every message at its receiver.
 */
final class Arrivals {
  /** Due in a round or, where nodes do not wait, at a moment. */
  private record Message(double due, int from, int sentIn, double weight, double[] values) {}

  private static final Comparator<Message> ORDER =
      Comparator.comparingDouble(Message::due)
          .thenComparingInt(Message::from)
          .thenComparingInt(Message::sentIn);

  private static final Comparator<Message> BY_SENDER =
      Comparator.comparingInt(Message::from).thenComparingInt(Message::sentIn);

  private final PriorityQueue<Message> held = new PriorityQueue<>(1, ORDER);

  void hold(double due, int from, int sentIn, double weight, double[] values) {
    held.add(new Message(due, from, sentIn, weight, values));
  }

  /** Returns the next round in which a message is due, or {@code otherwise} if that is earlier. */
  int nextRound(int otherwise) {
    return held.isEmpty() ? otherwise : (int) Math.min(held.element().due(), otherwise);
  }

  /** Takes out the messages that are due by now, and shows them. */
  void deliver(double now, Neighbors neighbors) {
    List<Message> due = new ArrayList<>();
    while (!held.isEmpty() && held.element().due() <= now) {
      due.add(held.remove());
    }
    due.sort(BY_SENDER);
    Links links = Links.blank(due.size(), false, Transmission.PERFECT);
    double[][] values = new double[due.size()][];
    for (int k = 0; k < values.length; k++) {
      Message message = due.get(k);
      links.offsets()[k] = message.sentIn();
      links.neighbors()[k] = message.from();
      links.weights()[k] = message.weight();
      values[k] = message.values();
    }
    neighbors.showHeard(0, links, values, 0, values.length);
  }

  void save(Encoder out) {
    out.writeInt(held.size());
    for (Message message : held.stream().sorted(ORDER).toList()) {
      out.writeDouble(message.due());
      out.writeInt(message.from());
      out.writeInt(message.sentIn());
      out.writeDouble(message.weight());
      out.writeDoubles(message.values());
    }
  }

  void restore(Decoder in) {
    for (int left = in.readCount(Long.BYTES); left > 0; left--) {
      held.add(
          new Message(
              in.readDouble(), in.readInt(), in.readInt(), in.readDouble(), in.readDoubles()));
    }
  }
}
