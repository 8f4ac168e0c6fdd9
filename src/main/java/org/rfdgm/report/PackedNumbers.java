package org.rfdgm.report;

import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.zip.Deflater;

/**
 * Many small numbers as little text, which {@code replay.js} reads. Each takes bytes of seven bits,
 * the lowest first and with the eighth set on all but the last. These are deflated, in Base64.
 */
final class PackedNumbers {
  private final Deflater deflater = new Deflater();
  private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
  private final byte[] pending = new byte[1 << 15];
  private int filled;

  PackedNumbers() {
    // Random draws have no repeats worth a search.
    deflater.setStrategy(Deflater.HUFFMAN_ONLY);
  }

  /** Adds a number that is not negative. */
  void add(int number) {
    int rest = number;
    for (; rest > 0x7F; rest >>= 7) {
      pending[filled++] = (byte) (rest | 0x80);
    }
    pending[filled++] = (byte) rest;
    if (filled > pending.length - 5) {
      deflate(false);
    }
  }

  /** Returns about how many bytes the numbers take so far. */
  int bytes() {
    return packed.size();
  }

  /** Returns the text. No number can be added afterwards. */
  String finish() {
    deflate(true);
    deflater.end();
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }

  private void deflate(boolean last) {
    deflater.setInput(pending, 0, filled);
    if (last) {
      deflater.finish();
    }
    byte[] part = new byte[1 << 12];
    while (last ? !deflater.finished() : !deflater.needsInput()) {
      packed.write(part, 0, deflater.deflate(part));
    }
    filled = 0;
  }
}
