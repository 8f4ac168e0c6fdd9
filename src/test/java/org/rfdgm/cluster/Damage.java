package org.rfdgm.cluster;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.rfdgm.support.Internal;

/** Damaged bytes, and the kinds of message that the tests of a codec must cover. */
@Internal
public final class Damage {
  private static final int[] LENGTHS = {-1, 0, 1 << 28, Integer.MAX_VALUE, Integer.MIN_VALUE};

  private Damage() {}

  /** Returns a copy with one byte changed, or with an extreme length written anywhere. */
  public static byte[] alter(byte[] bytes, Random random) {
    byte[] altered = bytes.clone();
    while (Arrays.equals(altered, bytes)) {
      if (random.nextBoolean() || bytes.length < Integer.BYTES) {
        altered[random.nextInt(bytes.length)] = (byte) random.nextInt();
      } else {
        int at = random.nextInt(bytes.length - Integer.BYTES + 1);
        ByteBuffer.wrap(altered).putInt(at, LENGTHS[random.nextInt(LENGTHS.length)]);
      }
    }
    return altered;
  }

  /** Returns the records under a sealed interface. */
  public static Stream<Class<?>> kinds(Class<?> type) {
    return type.isSealed()
        ? Arrays.stream(type.getPermittedSubclasses()).flatMap(Damage::kinds)
        : Stream.of(type);
  }
}
