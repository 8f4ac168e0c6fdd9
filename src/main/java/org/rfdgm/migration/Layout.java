package org.rfdgm.migration;

import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * Passes over fields that are spelled by a letter each: {@code b} a flag, {@code i} an int, {@code
 * l} a long and {@code d} a double; {@code B}, {@code I} and {@code D} arrays of bytes, ints and
 * doubles. Text is an array of bytes.
 */
final class Layout {
  private Layout() {}

  static void skip(String fields, Decoder in) {
    copy(fields, in, new Encoder());
  }

  static void copy(String fields, Decoder in, Encoder out) {
    for (int k = 0; k < fields.length(); k++) {
      switch (fields.charAt(k)) {
        case 'b' -> out.writeBoolean(in.readBoolean());
        case 'i' -> out.writeInt(in.readInt());
        case 'l', 'd' -> out.writeLong(in.readLong());
        case 'B' -> out.writeBytes(in.readBytes());
        case 'I' -> out.writeInts(in.readInts());
        case 'D' -> out.writeDoubles(in.readDoubles());
        default -> throw new IllegalArgumentException("no such field in " + fields);
      }
    }
  }

  /** Copies a count, and then the fields so many times. */
  static void copyList(String fields, Decoder in, Encoder out) {
    int count = in.readCount(1);
    out.writeInt(count);
    for (int k = 0; k < count; k++) {
      copy(fields, in, out);
    }
  }
}
