package org.rfdgm.support;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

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
  @Internal public static final int FORMAT = 3;

  private final ByteBuffer buffer;
  private @Nullable Map<String, ByteBuffer> blocks;

  public Decoder(byte[] bytes) {
    this(ByteBuffer.wrap(bytes));
  }

  private Decoder(ByteBuffer buffer) {
    this.buffer = buffer;
  }

  /** Reads what {@link Encoder#forState} began. */
  @Internal
  public static Decoder ofState(byte[] bytes) {
    Decoder in = new Decoder(bytes);
    if (in.readInt() != -FORMAT) {
      throw new MalformedException("the saved state is not of format " + FORMAT);
    }
    return in;
  }

  /**
   * Lets a reader read the whole block with this tag, if there is one. Without it, what the reader
   * would have restored starts fresh. Blocks that nobody asks for are passed over.
   *
   * @return whether the block was there
   */
  @Internal
  public boolean readBlock(String tag, Consumer<Decoder> reader) {
    Optional<Decoder> block = block(tag);
    block.ifPresent(reader.andThen(Decoder::end));
    return block.isPresent();
  }

  /** Returns the content of a block. The first call takes all the remaining bytes as blocks. */
  @Internal
  public Optional<Decoder> block(String tag) {
    if (blocks == null) {
      blocks = new HashMap<>();
      while (hasMore()) {
        String name = readString();
        int length = readCount(1);
        blocks.put(name, buffer.slice(buffer.position(), length));
        buffer.position(buffer.position() + length);
      }
    }
    return Optional.ofNullable(blocks.get(tag)).map(content -> new Decoder(content.duplicate()));
  }

  /** Returns a block that nothing can stand in for. */
  @Internal
  public Decoder requiredBlock(String tag) {
    return block(tag).orElseThrow(() -> new MalformedException("the block " + tag + " is missing"));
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

  @Internal
  public int remaining() {
    return buffer.remaining();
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
