package org.rfdgm.input.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** Decodes a stream block by block, and refuses bytes that are not of its encoding. */
final class TextBlocks {
  private static final int BLOCK = 1 << 16;
  private static final char REPLACEMENT = 0xFFFD;

  private final InputStream in;
  private final CharsetDecoder decoder;

  /** Between two calls, the bytes of a character that the last block cut in two. */
  private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK);

  private final CharBuffer characters = CharBuffer.allocate(BLOCK);

  TextBlocks(InputStream in, Charset charset) {
    this.in = in;
    decoder = charset.newDecoder();
  }

  /** Returns the next block, which is empty only at the end. */
  String next() throws IOException {
    int wanted = bytes.remaining();
    int read = in.readNBytes(bytes.array(), bytes.position(), wanted);
    int count = bytes.position() + read;
    if (decoder.charset().equals(StandardCharsets.UTF_8)) {
      // A block of ASCII, as nearly all of a table's are, is a plain copy.
      String ascii = new String(bytes.array(), 0, count, StandardCharsets.US_ASCII);
      if (ascii.indexOf(REPLACEMENT) < 0) {
        return ascii;
      }
    }
    CoderResult result = decoder.decode(bytes.position(0).limit(count), characters, read < wanted);
    if (result.isError()) {
      result.throwException();
    }
    bytes.compact();
    String block = characters.flip().toString();
    characters.clear();
    return block;
  }
}
