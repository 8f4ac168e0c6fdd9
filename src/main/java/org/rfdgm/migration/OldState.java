package org.rfdgm.migration;

import org.rfdgm.support.Decoder;

/** The saved state of a monitor, a node or a comparison's run, to be read from its first field. */
record OldState(int format, Decoder in) {
  /** From format 2 on a state begins with its negated format, and in format 1 with no such sign. */
  static OldState of(byte[] bytes) {
    Decoder in = new Decoder(bytes);
    int first = in.readInt();
    return first < 0 ? new OldState(-first, in) : new OldState(1, new Decoder(bytes));
  }

  boolean isCurrent() {
    return format == Decoder.FORMAT;
  }

  /** Reads the size of messages in bytes. Format 1 counted their numbers. */
  long readPayload() {
    return in.readLong() * (format == 1 ? Double.BYTES : 1);
  }
}
