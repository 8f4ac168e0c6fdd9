package org.rfdgm.input.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.BadInputException;

/** What the first bytes of a file say about its format and its encoding. */
final class Signatures {
  static final int LENGTH = 512;

  /** Binary formats by the bytes that they start with. */
  private static final Map<String, String> FORMATS =
      Map.ofEntries(
          Map.entry("PAR1", "a Parquet file"),
          Map.entry("ARROW1", "an Arrow or Feather file"),
          Map.entry("FEA1", "a Feather file"),
          Map.entry("ORC", "an ORC file"),
          Map.entry("Obj\1", "an Avro file"),
          Map.entry("\211HDF", "an HDF5 or netCDF file"),
          Map.entry("CDF", "a netCDF file"),
          Map.entry("\223NUMPY", "a NumPy array"),
          Map.entry("MATLAB ", "a MATLAB .mat file"),
          Map.entry("SQLite format", "an SQLite database"),
          Map.entry("X\n\0\0", "an R .rds file"),
          Map.entry("RDX", "an R workspace"),
          Map.entry("<stata_dta>", "a Stata file"),
          Map.entry("$FL", "an SPSS file"),
          Map.entry("\0".repeat(12) + "\302\352\201", "a SAS file"),
          Map.entry("\200\2", "a Python pickle"),
          Map.entry("\200\3", "a Python pickle"),
          Map.entry("\200\4", "a Python pickle"),
          Map.entry("\200\5", "a Python pickle"),
          Map.entry("\211PNG", "an image"),
          Map.entry("\377\330\377", "an image"));

  private static final Pattern PACKED =
      Pattern.compile(
          "(?s)BZh.1AY|\3757zXZ|\\(\265/\375|7z\274\257|Rar!\32|\4\"M\30|.{257}ustar[\0 ]");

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
    String start = new String(head, StandardCharsets.ISO_8859_1);
    if (PACKED.matcher(start).lookingAt()) {
      throw new BadInputException(
          "is an archive, or is compressed but not with gzip; unpack it first");
    }
    // A header may start with PAR1 too, but holds no control characters.
    boolean binary = start.chars().anyMatch(c -> c < '\t');
    String format =
        start.startsWith("%PDF-")
            ? "a PDF document"
            : FORMATS.entrySet().stream()
                .filter(entry -> binary && start.startsWith(entry.getKey()))
                .map(Map.Entry::getValue)
                .findAny()
                .orElse(null);
    if (format != null) {
      throw new BadInputException(
          "is " + format + ", which cannot be read; export its table as CSV");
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
