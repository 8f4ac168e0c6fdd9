package org.rfdgm.method.rival;

import java.util.Map;
import java.util.TreeMap;
import org.rfdgm.method.Neighbors;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * The newest message from each neighbor, for a node that does not wait. One that averaged only with
 * what is new would weigh its neighbors by their speed, and its own objective by its own.
 */
final class LatestMessages {
  private record Message(int sentIn, double weight, double[] values) {}

  private final Map<Integer, Message> bySender = new TreeMap<>();

  void take(Neighbors neighbors) {
    for (int j = 0; j < neighbors.size(); j++) {
      bySender.merge(
          neighbors.index(j),
          new Message(neighbors.sentIn(j), neighbors.weight(j), neighbors.heard(j)),
          (held, heard) -> heard.sentIn() > held.sentIn() ? heard : held);
    }
  }

  /** Returns a value moved toward each message by its weight; without any, the same array. */
  double[] average(double[] own) {
    if (bySender.isEmpty()) {
      return own;
    }
    double[] mixed = own.clone();
    for (Message message : bySender.values()) {
      for (int k = 0; k < mixed.length; k++) {
        mixed[k] += message.weight() * (message.values()[k] - own[k]);
      }
    }
    return mixed;
  }

  void save(Encoder out) {
    bySender.forEach(
        (sender, message) -> {
          out.writeInt(sender);
          out.writeInt(message.sentIn());
          out.writeDouble(message.weight());
          out.writeDoubles(message.values());
        });
  }

  void restore(Decoder in) {
    while (in.hasMore()) {
      bySender.put(in.readInt(), new Message(in.readInt(), in.readDouble(), in.readDoubles()));
    }
  }
}
