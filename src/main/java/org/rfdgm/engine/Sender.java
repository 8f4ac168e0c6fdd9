package org.rfdgm.engine;

import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.network.Transmission;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * The near end of a node's links. It counts each message, compresses it, and then loses it or adds
 * noise. The method learns nothing of a message's fate.
 */
final class Sender {
  /** The dimension of a node whose messages each hold one vector, of any length. */
  private static final int ANY_LENGTH = 0;

  private final Site site;
  private final NodeState state;
  private final int node;
  private final int dimension;
  private final int scalars;
  private final WireCoordinates wire;

  private Transmission transmission = Transmission.PERFECT;
  private int round;
  private long messages;
  private long bytes;

  /** This round's last message and its compressed form, as one array often goes to everybody. */
  private double @Nullable [] lastMessage;

  private double[] lastCompressed = {};

  Sender(Site site, NodeState state) {
    scalars = state.scalars();
    if (scalars < 0) {
      throw new IllegalArgumentException("scalars() must not be negative, but is " + scalars);
    }
    this.site = site;
    this.state = state;
    node = site.index();
    dimension = site.problem().holdsAll() ? site.dimension() : ANY_LENGTH;
    wire = WireCoordinates.of(site, state);
  }

  void begin(int round, Transmission transmission) {
    this.round = round;
    this.transmission = transmission;
    lastMessage = null;
  }

  /** Returns a message as its receiver gets it, or null if it is lost. */
  double @Nullable [] transmit(int to, double[] message) {
    messages++;
    bytes += size(message);
    if (transmission.perfect()) {
      return message;
    }
    boolean lost = transmission.lateness(node, to, round) == Transmission.LOST;
    return lost ? null : noisy(compressedOnce(message), to);
  }

  long size(double[] message) {
    if (!transmission.compresses()) {
      return (long) Double.BYTES * message.length;
    }
    int entries = vectorEntries(message);
    int length = vectorLength(message);
    long bits = entries / length * transmission.compression().bits(length);
    return (bits + Byte.SIZE - 1) / Byte.SIZE + (long) Double.BYTES * (message.length - entries);
  }

  /** Returns how many of a message's leading numbers belong to vectors. */
  private int vectorEntries(double[] message) {
    return Math.max(0, message.length - scalars) / vectorLength(message) * vectorLength(message);
  }

  private int vectorLength(double[] message) {
    return dimension == ANY_LENGTH ? Math.max(1, message.length - scalars) : dimension;
  }

  private double[] compressedOnce(double[] message) {
    if (message != lastMessage) {
      lastMessage = message;
      lastCompressed = compressed(message);
    }
    return lastCompressed;
  }

  double[] compressed(double[] message) {
    if (!transmission.compresses()) {
      return message;
    }
    Random random = transmission.compressionDraws(node, round);
    double[] result = message.clone();
    int length = vectorLength(message);
    for (int at = 0; at < vectorEntries(message); at += length) {
      double[] vector = Arrays.copyOfRange(message, at, at + length);
      wire.toProblem(at / length, vector);
      transmission.compression().apply(vector, random);
      wire.toMethod(at / length, vector);
      System.arraycopy(vector, 0, result, at, length);
    }
    return result;
  }

  private double[] noisy(double[] message, int to) {
    if (transmission.noise() == 0) {
      return message;
    }
    Random random = transmission.noiseDraws(node, to, round);
    double[] result = message.clone();
    double[] noise = new double[vectorLength(message)];
    WireCoordinates link =
        dimension == ANY_LENGTH ? WireCoordinates.ofLink(site, state, to, noise.length) : wire;
    for (int at = 0; at < vectorEntries(message); at += noise.length) {
      Arrays.setAll(noise, k -> transmission.noise() * random.nextGaussian());
      link.toMethod(at / noise.length, noise);
      for (int k = 0; k < noise.length; k++) {
        result[at + k] += noise[k];
      }
    }
    return result;
  }

  long messages() {
    return messages;
  }

  long bytes() {
    return bytes;
  }

  void save(Encoder out) {
    out.writeLong(messages);
    out.writeLong(bytes);
  }

  void restore(Decoder in) {
    messages = in.readLong();
    bytes = in.readLong();
  }
}
