package org.rfdgm.python;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * A node whose state is in Python. A call there costs more than most steps, so a round makes one,
 * which also returns the next round's message, and the numbers pass through a shared buffer.
 *
 * <p>A request starts with four integers: its kind, the round, the number of neighbors and how many
 * numbers follow. These are the neighbors' indexes, and in a step their weights, their messages'
 * lengths and the messages. An answer is a length, or -1 for nothing, then x, and then that many
 * numbers. The other end is {@code _method.py}.
 */
@Internal
public final class PythonNode implements NodeState {
  private static final int START = 0;
  private static final int STEP = 1;
  private static final int SEND_EACH = 2;
  private static final int SUBGRADIENT = 3;
  private static final int CHANGED = 4;
  private static final int JOINED = 5;
  private static final int HEADER = 4;

  private final PythonMethod.Description description;
  private final double[] x;
  private final Callbacks.Node python;
  private DoubleBuffer buffer = DoubleBuffer.allocate(0);
  private LongBuffer header = LongBuffer.allocate(0);

  /** The message for all neighbors, or else each one's length, or -1, and then their messages. */
  private double @Nullable [] outgoing;

  /** Where the next neighbor's message begins there. */
  private int next;

  PythonNode(
      int dimension,
      PythonMethod.Description description,
      Function<PythonNode, Callbacks.Node> start) {
    this.description = description;
    x = new double[dimension];
    python = start.apply(this);
    request(START, 0, 0, 0);
    outgoing = answer();
  }

  static ByteBuffer shared(int numbers) {
    return ByteBuffer.allocateDirect(Math.multiplyExact(numbers, Double.BYTES))
        .order(ByteOrder.nativeOrder());
  }

  /** Replaces the buffer by one with room for at least so many numbers. */
  public ByteBuffer reserve(int numbers) {
    ByteBuffer bytes = shared(Math.max(numbers, 2 * buffer.capacity()));
    buffer = bytes.asDoubleBuffer();
    header = bytes.asLongBuffer();
    return bytes;
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public double @Nullable [] send(Neighbors neighbors, int k) {
    int count = neighbors.size();
    if (description.sendsToEach() && k == 0) {
      request(SEND_EACH, neighbors.round(), count, count);
      putIndexes(neighbors);
      outgoing = answer();
      next = count;
    }
    if (outgoing == null || !description.sendsToEach()) {
      return outgoing;
    }
    int length = (int) outgoing[k];
    next += Math.max(0, length);
    return length < 0 ? null : Arrays.copyOfRange(outgoing, next - length, next);
  }

  @Override
  public void receive(Neighbors neighbors) {
    int count = neighbors.size();
    int numbers = 3 * count;
    for (int k = 0; k < count; k++) {
      numbers += neighbors.heard(k).length;
    }
    request(STEP, neighbors.round(), count, numbers);
    putIndexes(neighbors);
    for (int k = 0; k < count; k++) {
      buffer.put(neighbors.weight(k));
    }
    for (int k = 0; k < count; k++) {
      buffer.put(neighbors.heard(k).length);
    }
    for (int k = 0; k < count; k++) {
      buffer.put(neighbors.heard(k));
    }
    outgoing = answer();
  }

  @Override
  public void idle(int from, int to) {
    for (int round = from; round < to; round++) {
      request(STEP, round, 0, 0);
      outgoing = answer();
    }
  }

  @Override
  public void changed(int round, boolean joined) {
    if (description.hearsOfChanges()) {
      request(joined ? JOINED : CHANGED, round, 0, 0);
      outgoing = answer();
    }
  }

  @Override
  public int scalars() {
    return description.scalars();
  }

  @Override
  public boolean isGradient(int vector) {
    return Arrays.stream(description.gradients()).anyMatch(listed -> listed == vector);
  }

  @Override
  public boolean subgradient(double[] into) {
    if (!description.knowsSubgradients()) {
      return false;
    }
    request(SUBGRADIENT, 0, 0, 0);
    double[] found = answer();
    if (found != null) {
      System.arraycopy(found, 0, into, 0, found.length);
    }
    return found != null;
  }

  @Override
  public void save(Encoder out) {
    throw noCheckpoints();
  }

  @Override
  public void restore(Decoder in) {
    throw noCheckpoints();
  }

  private static BadInputException noCheckpoints() {
    return new BadInputException("a method that is written in Python cannot be checkpointed");
  }

  private void request(int kind, int round, int neighbors, int numbers) {
    if (buffer.capacity() < HEADER + numbers) {
      python.attach(reserve(HEADER + numbers));
    }
    header.put(0, kind).put(1, round).put(2, neighbors).put(3, numbers);
    buffer.clear().position(HEADER);
  }

  private void putIndexes(Neighbors neighbors) {
    for (int k = 0; k < neighbors.size(); k++) {
      buffer.put(neighbors.index(k));
    }
  }

  private double @Nullable [] answer() {
    python.call();
    buffer.get(1, x);
    int length = (int) buffer.get(0);
    if (length < 0) {
      return null;
    }
    double[] numbers = new double[length];
    buffer.get(1 + x.length, numbers);
    return numbers;
  }
}
