package org.rfdgm.support;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Reads what an {@link Encoder} wrote. Every length is checked against the bytes that remain before
 * anything is allocated, and damaged bytes raise {@link MalformedException}.
 */
public final class Decoder {
  /** The bytes are cut short, or are not what the reader expects. */
  public static final class MalformedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public MalformedException(String message) {
      super(message);
    }
  }

  /** The number of the checkpoint format that this release writes. */
  @Internal public static final int FORMAT = 2;

  private final ByteBuffer buffer;
  private final int format;

  public Decoder(byte[] bytes) {
    this(bytes, FORMAT);
  }

  private Decoder(byte[] bytes, int format) {
    this.buffer = ByteBuffer.wrap(bytes);
    this.format = format;
  }

  /**
   * Reads what {@link Encoder#forState} began. A block of format 1 names no format, and starts with
   * a number that is not negative.
   */
  @Internal
  public static Decoder ofState(byte[] bytes) {
    int first = new Decoder(bytes).readInt();
    Decoder in = new Decoder(bytes, first < 0 ? -first : 1);
    if (first < 0) {
      in.readInt();
    }
    return in;
  }

  /** Returns the format in which the bytes were written. */
  @Internal
  public int format() {
    return format;
  }

  /** Skips to the last so many bytes. */
  @Internal
  public void skipAllBut(int bytes) {
    need(bytes).position(buffer.limit() - bytes);
  }

  public boolean readBoolean() {
    byte value = need(1).get();
    if (value != 0 && value != 1) {
      throw new MalformedException("a flag holds " + value);
    }
    return value == 1;
  }

  @Internal
  public byte readByte() {
    return need(1).get();
  }

  public int readInt() {
    return need(Integer.BYTES).getInt();
  }

  public long readLong() {
    return need(Long.BYTES).getLong();
  }

  public double readDouble() {
    return need(Double.BYTES).getDouble();
  }

  /** Reads an int that counts the items after it, each at least {@code bytesEach} long. */
  public int readCount(int bytesEach) {
    int count = readInt();
    if (count < 0 || (long) count * Math.max(1, bytesEach) > buffer.remaining()) {
      throw new MalformedException(
          "a length of " + count + " does not fit the " + buffer.remaining() + " bytes left");
    }
    return count;
  }

  public byte[] readBytes() {
    byte[] values = new byte[readCount(1)];
    buffer.get(values);
    return values;
  }

  public int[] readInts() {
    int[] values = new int[readCount(Integer.BYTES)];
    for (int k = 0; k < values.length; k++) {
      values[k] = buffer.getInt();
    }
    return values;
  }

  public double[] readDoubles() {
    double[] values = new double[readCount(Double.BYTES)];
    for (int k = 0; k < values.length; k++) {
      values[k] = buffer.getDouble();
    }
    return values;
  }

  /** Reads an array into one of exactly the same length. */
  public void readDoubles(double[] into) {
    int length = readCount(Double.BYTES);
    if (length != into.length) {
      throw new MalformedException("found " + length + " numbers, expected " + into.length);
    }
    for (int k = 0; k < length; k++) {
      into[k] = buffer.getDouble();
    }
  }

  public String readString() {
    return new String(readBytes(), StandardCharsets.UTF_8);
  }

  public boolean hasMore() {
    return buffer.hasRemaining();
  }

  /** Fails unless every byte was read. */
  public void end() {
    if (buffer.hasRemaining()) {
      throw new MalformedException(buffer.remaining() + " bytes are left over");
    }
  }

  private ByteBuffer need(int bytes) {
    if (buffer.remaining() < bytes) {
      throw new MalformedException("the data ends early");
    }
    return buffer;
  }
}
