package org.rfdgm.network;

import java.util.Random;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * A map Q by which a vector takes fewer bits to send. Sizes are those of a code of fixed length,
 * with 64 bits for a number. The static methods give all kinds; programs do not add their own.
 */
public interface Compression {
  /** Sends every entry in full. */
  static Compression none() {
    return new Uncompressed();
  }

  /** Rounds each entry to 32 bits. */
  static Compression float32() {
    return new Float32();
  }

  /** Sends the k entries of largest magnitude with their positions; the others arrive as 0. */
  static Compression topK(int k) {
    return new TopK(k);
  }

  /** Sends k entries, unscaled, at random positions that follow from a seed which all share. */
  static Compression randK(int k) {
    return new RandK(k);
  }

  /** Sends the norm, and each entry's share of it, rounded at random to one of so many levels. */
  static Compression qsgd(int levels) {
    return new Qsgd(levels);
  }

  /** Returns the compression with this {@link #kind} and {@link #parameter}. */
  @Internal
  static Compression of(String kind, int parameter) {
    return switch (kind) {
      case Uncompressed.KIND -> none();
      case Float32.KIND -> float32();
      case TopK.KIND -> topK(parameter);
      case RandK.KIND -> randK(parameter);
      case Qsgd.KIND -> qsgd(parameter);
      default -> throw new BadInputException("there is no compression " + Text.quote(kind));
    };
  }

  /** Returns the name that a configuration gives this kind. */
  @Internal
  String kind();

  /** Returns k or the levels, or 0 for a kind that has neither. */
  @Internal
  default int parameter() {
    return 0;
  }

  /** Replaces a vector v by Qv. */
  @Internal
  void apply(double[] v, Random random);

  /** Returns the bits that a vector of d entries takes. */
  @Internal
  long bits(int d);

  /** Returns the c for which the mean of cQv is v, up to rounding, or NaN if there is none. */
  @Internal
  default double unbiasedScale(int d) {
    return 1;
  }

  /** Returns the c for which cQ is contractive. */
  @Internal
  default double contractiveScale(int d) {
    return 1;
  }

  /**
   * Returns δ: with the contractive c, the mean of ‖cQv − v‖² is at most (1 − δ)‖v‖². With the
   * unbiased c it is at most ω‖v‖², where ω = 1/δ − 1.
   */
  @Internal
  default double delta(int d) {
    return 1;
  }
}
