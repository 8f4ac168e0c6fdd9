package org.rfdgm.cluster.transport;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import org.rfdgm.support.Internal;

/**
 * One end of a stream of batches between two JVMs, each of which arrives once, whole and in order.
 * Akka drops a message that is too large, finds its queue full, or is under way when a connection
 * breaks. So batches are cut into frames, only a few are under way, and those are sent again until
 * the other end has counted them.
 */
@Internal
public final class Channel {
  /** Akka's limit is 256 KiB with its headers. */
  public static final int FRAME_BYTES = 200 << 10;

  /** The most frames under way. */
  static final int CREDITS = 16;

  /** Doubles with each try, since the other end may only be busy with a long solve. */
  private static final int TICKS_BEFORE_RESENDING = 4;

  private static final int MOST_TICKS_BEFORE_RESENDING = 32;

  private record Piece(byte[] bytes, boolean last) {}

  private final long attempt;
  private final int workerIndex;
  private final Consumer<Wire.Traffic> wire;
  private final Consumer<byte[]> reader;

  private final Deque<Piece> waiting = new ArrayDeque<>();
  private final Deque<Piece> underWay = new ArrayDeque<>();
  private long confirmed;
  private int quietTicks;
  private int patience = TICKS_BEFORE_RESENDING;

  private ByteArrayOutputStream partial = new ByteArrayOutputStream(0);
  private long received;
  private int owed;

  Channel(long attempt, int workerIndex, Consumer<Wire.Traffic> wire, Consumer<byte[]> reader) {
    this.attempt = attempt;
    this.workerIndex = workerIndex;
    this.wire = wire;
    this.reader = reader;
  }

  /** Whether a batch would start on its way at once. */
  boolean hasCredit() {
    return underWay.size() < CREDITS;
  }

  void send(byte[] batch) {
    for (int from = 0; from < batch.length; ) {
      int to = from + Math.min(FRAME_BYTES, batch.length - from);
      waiting.add(new Piece(Arrays.copyOfRange(batch, from, to), to == batch.length));
      from = to;
    }
    spendCredit();
  }

  void receive(Wire.Traffic traffic) {
    while (confirmed < traffic.received() && underWay.poll() != null) {
      confirmed++;
      quietTicks = 0;
      patience = TICKS_BEFORE_RESENDING;
    }
    if (traffic instanceof Wire.Frame frame) {
      // A repeated frame is owed a count too: the last one may have been lost.
      owed++;
      if (frame.sequence() == received) {
        received++;
        take(frame);
      }
    }
    spendCredit();
    if (owed >= CREDITS / 2) {
      giveCredit();
    }
  }

  /** To be called every {@link Wire#BEAT}. */
  void tick() {
    if (!underWay.isEmpty() && ++quietTicks >= patience) {
      quietTicks = 0;
      patience = Math.min(2 * patience, MOST_TICKS_BEFORE_RESENDING);
      long sequence = confirmed;
      for (Piece piece : underWay) {
        transmit(sequence++, piece);
      }
    }
    if (owed > 0) {
      giveCredit();
    }
  }

  private void take(Wire.Frame frame) {
    partial.writeBytes(frame.bytes());
    if (frame.last()) {
      byte[] batch = partial.toByteArray();
      partial = new ByteArrayOutputStream(0);
      reader.accept(batch);
    }
  }

  private void spendCredit() {
    while (hasCredit() && !waiting.isEmpty()) {
      Piece piece = waiting.remove();
      transmit(confirmed + underWay.size(), piece);
      underWay.add(piece);
    }
  }

  private void transmit(long sequence, Piece piece) {
    owed = 0;
    wire.accept(
        new Wire.Frame(attempt, workerIndex, received, sequence, piece.last(), piece.bytes()));
  }

  private void giveCredit() {
    owed = 0;
    wire.accept(new Wire.Credit(attempt, workerIndex, received));
  }
}
