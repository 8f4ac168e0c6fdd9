package org.rfdgm.input.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.BadInputException;

/** What the first bytes of a file say about its format and its encoding. */
final class Signatures {
  static final int LENGTH = 512;

  private Signatures() {}

  /** Returns the encoding that the bytes mark, or null. Refuses well-known binary formats. */
  static @Nullable Charset charset(byte[] head) {
    refuseBinary(head);
    if (startsWith(head, 0xef, 0xbb, 0xbf)) {
      return StandardCharsets.UTF_8;
    }
    if (startsWith(head, 0xff, 0xfe, 0, 0) || startsWith(head, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(head, 0xff, 0xfe) || hasHighZeros(head, 1)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(head, 0xfe, 0xff) || hasHighZeros(head, 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return null;
  }

  static boolean isZip(byte[] head) {
    return startsWith(head, 'P', 'K', 3, 4);
  }

  private static void refuseBinary(byte[] head) {
    if (isZip(head)) {
      throw new BadInputException("is a workbook or a zip archive, where text is needed");
    }
    if (startsWith(head, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new BadInputException(
          "is an .xls workbook or has a password; save it as CSV, or as .xlsx without a password");
    }
    boolean bzip2 = startsWith(head, 'B', 'Z', 'h') && head.length > 9 && head[4] == 0x31;
    if (bzip2
        || startsWith(head, 0xfd, '7', 'z', 'X', 'Z')
        || startsWith(head, 0x28, 0xb5, 0x2f, 0xfd)) {
      throw new BadInputException("is compressed, but not with gzip; unpack it first");
    }
  }

  /** UTF-16 without a mark shows in the zero high byte of every digit and separator. */
  private static boolean hasHighZeros(byte[] head, int high) {
    int count = 0;
    for (int k = 0; k + 1 < head.length; k += 2) {
      if (head[k + high] == 0 && head[k + 1 - high] != 0) {
        count++;
      }
    }
    return count > head.length / 8;
  }

  private static boolean startsWith(byte[] head, int... signature) {
    for (int k = 0; k < signature.length; k++) {
      if (k >= head.length || (head[k] & 0xff) != signature[k]) {
        return false;
      }
    }
    return true;
  }
}
