package org.rfdgm.input.numpy;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/** A type that NumPy spells like {@code <f8}: the byte order, the kind and the size. */
record ElementType(boolean bigEndian, char kind, int bytes) {
  private static final Pattern READABLE =
      Pattern.compile("([<>|])(f[48]|[iu][1248]|b1|[US][0-9]{1,7})");
  private static final Charset LITTLE_TEXT = Charset.forName("UTF-32LE");
  private static final Charset BIG_TEXT = Charset.forName("UTF-32BE");

  static ElementType of(String spelling) {
    Matcher type = READABLE.matcher(spelling);
    if (!type.matches()) {
      throw new BadInputException(
          spelling.endsWith("O")
              ? "holds Python objects, which are never loaded; save it as numbers or as text"
              : "has the type " + Text.quote(spelling) + "; save it as float64, integers or text");
    }
    char kind = type.group(2).charAt(0);
    int size = Integer.parseInt(type.group(2).substring(1));
    return new ElementType(type.group(1).equals(">"), kind, kind == 'U' ? 4 * size : size);
  }

  Object read(byte[] data, int at) {
    ByteBuffer in =
        ByteBuffer.wrap(data).order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    return switch (kind) {
      case 'f' -> bytes == 8 ? in.getDouble(at) : (double) in.getFloat(at);
      case 'b' -> data[at] != 0;
      case 'i' -> signed(in, at);
      case 'u' -> unsigned(signed(in, at));
      default -> text(data, at);
    };
  }

  private long signed(ByteBuffer in, int at) {
    return switch (bytes) {
      case 1 -> in.get(at);
      case 2 -> in.getShort(at);
      case 4 -> in.getInt(at);
      default -> in.getLong(at);
    };
  }

  private Object unsigned(long signed) {
    if (bytes < Long.BYTES) {
      return signed & ((1L << (Byte.SIZE * bytes)) - 1);
    }
    return signed >= 0 ? (Object) signed : new BigInteger(Long.toUnsignedString(signed)).toString();
  }

  /** Text is filled up with zeros. */
  private String text(byte[] data, int at) {
    Charset charset = kind == 'S' ? StandardCharsets.UTF_8 : bigEndian ? BIG_TEXT : LITTLE_TEXT;
    String text = new String(data, at, bytes, charset);
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == 0) {
      end--;
    }
    return text.substring(0, end);
  }
}
