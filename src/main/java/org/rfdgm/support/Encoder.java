package org.rfdgm.support;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Writes the binary format of checkpoints and cluster messages, which {@link Decoder} reads back
 * bit for bit: big-endian numbers, and arrays and UTF-8 text behind a 32-bit length.
 */
public final class Encoder {
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

  private ByteBuffer buffer = ByteBuffer.allocate(128);

  public Encoder() {}

  /** Begins the state of a monitor or a node, which names its format wherever it travels. */
  @Internal
  public static Encoder forState() {
    Encoder out = new Encoder();
    out.writeInt(-Decoder.FORMAT);
    return out;
  }

  public void writeBoolean(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
  }

  @Internal
  public void writeByte(byte value) {
    room(1).put(value);
  }

  public void writeInt(int value) {
    room(Integer.BYTES).putInt(value);
  }

  public void writeLong(long value) {
    room(Long.BYTES).putLong(value);
  }

  public void writeDouble(double value) {
    room(Double.BYTES).putDouble(value);
  }

  public void writeBytes(byte[] values) {
    room(Integer.BYTES + (long) values.length).putInt(values.length).put(values);
  }

  public void writeInts(int[] values) {
    ByteBuffer out = room(Integer.BYTES + (long) Integer.BYTES * values.length);
    out.putInt(values.length);
    for (int value : values) {
      out.putInt(value);
    }
  }

  public void writeDoubles(double[] values) {
    ByteBuffer out = room(Integer.BYTES + (long) Double.BYTES * values.length);
    out.putInt(values.length);
    for (double value : values) {
      out.putDouble(value);
    }
  }

  public void writeString(String value) {
    writeBytes(value.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Writes a tag, a length and the content, for {@link Decoder#readBlock}. Blocks nest, and come
   * after any plain fields beside them. Content that changes its layout takes a new tag.
   */
  @Internal
  public void writeBlock(String tag, Consumer<Encoder> content) {
    writeString(tag);
    writeInt(0);
    int start = size();
    content.accept(this);
    buffer.putInt(start - Integer.BYTES, size() - start);
  }

  @Internal
  public void writeBlock(String tag, byte[] content) {
    writeString(tag);
    writeBytes(content);
  }

  /** Returns the number of bytes written so far. */
  public int size() {
    return buffer.position();
  }

  /** Returns a copy of the bytes written so far. */
  public byte[] toBytes() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private ByteBuffer room(long bytes) {
    if (buffer.remaining() < bytes) {
      long needed = buffer.position() + bytes;
      if (needed > LARGEST_ARRAY) {
        throw new IllegalStateException("one encoded value cannot exceed 2 GB");
      }
      int capacity = (int) Math.min(LARGEST_ARRAY, Math.max(needed, 2L * buffer.capacity()));
      buffer = ByteBuffer.allocate(capacity).put(buffer.flip());
    }
    return buffer;
  }
}
