package org.rfdgm.migration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Supplier;
import org.rfdgm.linalg.Frame;
import org.rfdgm.method.NodeState;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * A node's state: its round, counters, messages under way, warm starts and its method's state. The
 * warm starts are left out, so the solvers start cold.
 */
final class OldNode {
  private final byte[] bytes;
  private final OldState old;
  private final String method;
  private final int dimension;
  private final Supplier<NodeState> fresh;

  OldNode(byte[] bytes, String method, int dimension, Supplier<NodeState> fresh) {
    this.bytes = bytes;
    this.method = method;
    this.dimension = dimension;
    this.fresh = fresh;
    old = OldState.of(bytes);
  }

  byte[] translated(boolean onPrices, Frame frame) {
    Decoder in = old.in();
    Encoder out = Encoder.forState();
    out.writeBlock("round", block -> Layout.copy("i", in, block));
    out.writeBlock(
        "sent",
        block -> {
          block.writeLong(in.readLong());
          block.writeLong(old.readPayload());
        });
    if (old.format() > 1) {
      out.writeBlock("under way", block -> underWay(in, block));
    }
    out.writeBlock("solves", block -> Layout.copy("l", in, block));
    int warmStarts = bytes.length - in.remaining();
    if (onPrices && in.readBoolean()) {
      // The allocation and the prices open the warm start, but are results.
      double[] allocation = in.readDoubles();
      double[] prices = in.readDoubles();
      double[] outcome = Arrays.copyOf(allocation, allocation.length + prices.length);
      System.arraycopy(prices, 0, outcome, allocation.length, prices.length);
      out.writeBlock("outcome", block -> block.writeDoubles(outcome));
    }
    byte[] state = methodState(warmStarts);
    OldMethods.solution(method, new OldState(old.format(), new Decoder(state)), frame, out);
    out.writeBlock("method", read(state));
    return out.toBytes();
  }

  private static void underWay(Decoder in, Encoder out) {
    int count = in.readCount(Long.BYTES);
    out.writeInt(count);
    for (int k = 0; k < count; k++) {
      out.writeDouble((double) in.readLong()); // The round in which it is due.
      Layout.copy("iidD", in, out);
    }
  }

  /**
   * Returns what follows the warm starts: of their possible ends, the one from which the method
   * reads all the rest. Most states keep their size, so the ends are tried by nearness to that.
   */
  private byte[] methodState(int warmStarts) {
    Encoder first = new Encoder();
    fresh.get().save(first);
    int likeliest = bytes.length - first.size();
    Decoder.MalformedException none =
        new Decoder.MalformedException("the checkpoint holds no state of " + method);
    for (int end :
        new OldWarmStarts(bytes)
            .ends(warmStarts).stream()
                .sorted(Comparator.comparingInt(end -> Math.abs(end - likeliest)))
                .toList()) {
      try {
        byte[] state = Arrays.copyOfRange(bytes, end, bytes.length);
        read(state);
        return state;
      } catch (RuntimeException wrongEnd) {
        none.addSuppressed(wrongEnd);
      }
    }
    throw none;
  }

  /** A run of zeros fits any layout as empty arrays, so the method reads a translation too. */
  private byte[] read(byte[] state) {
    Decoder stored = new Decoder(state);
    Encoder out = new Encoder();
    boolean translated =
        OldMethods.node(method, new OldState(old.format(), stored), dimension, out);
    if (translated) {
      stored.end();
    }
    byte[] current = translated ? out.toBytes() : state;
    Decoder in = new Decoder(current);
    fresh.get().restore(in);
    in.end();
    return current;
  }
}
