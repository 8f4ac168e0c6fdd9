package org.rfdgm.input.text;

import java.io.IOException;
import org.rfdgm.util.Cancellation;

/**
 * Finds the lines of a text, which end in LF, CRLF or CR. It searches whole blocks, several times
 * faster than {@code readLine}.
 */
final class LineScanner {
  /** Takes the text in pieces, which never hold the end of a line. */
  interface Pieces {
    /** Returns false to stop. */
    boolean accept(String block, int from, int to, boolean endsLine);
  }

  private LineScanner() {}

  /** Each block ends with one piece that does not end its line, and may be empty. */
  static void scan(TextBlocks text, Pieces pieces) throws IOException {
    boolean afterReturn = false;
    for (String block = text.next(); !block.isEmpty(); block = text.next()) {
      Cancellation.check();
      int count = block.length();
      int from = afterReturn && block.charAt(0) == '\n' ? 1 : 0;
      int feed = -1;
      int carriage = -1;
      while (true) {
        feed = feed < from ? next(block, '\n', from) : feed;
        carriage = carriage < from ? next(block, '\r', from) : carriage;
        int end = Math.min(feed, carriage);
        if (!pieces.accept(block, from, end, end < count)) {
          return;
        }
        if (end == count) {
          break;
        }
        from = Math.min(count, end + (feed == end + 1 ? 2 : 1));
      }
      afterReturn = block.charAt(count - 1) == '\r';
    }
  }

  private static int next(String block, char c, int from) {
    int at = block.indexOf(c, from);
    return at < 0 ? block.length() : at;
  }
}
