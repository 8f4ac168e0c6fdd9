package org.rfdgm.input.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/** Opens an .xlsx workbook and picks one of its sheets. No formula is ever calculated. */
final class Workbook {
  /** One sheet as tab-separated UTF-8, with what the summary should say about it. */
  record Contents(String name, byte[] text, List<String> notes) {}

  static final long UNPACKED_BYTES = 1L << 30;

  /** The shared strings and the sheet's text are held, and both are far shorter than their XML. */
  private static final double HEAP_PER_UNPACKED_BYTE = 2;

  private static final int BUFFER = 1 << 16;

  private Workbook() {}

  static boolean recognizes(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return Signatures.isZip(in.readNBytes(Signatures.LENGTH));
    }
  }

  /** Reads the sheet with this name or number, or else the first visible one with a table. */
  static Contents read(Path path, @Nullable String wanted, long limit) {
    try {
      Limits.requireHeap("this workbook", HEAP_PER_UNPACKED_BYTE * (double) unpacked(path, limit));
      try (ReadableWorkbook book =
          new ReadableWorkbook(path.toFile(), new ReadingOptions(true, false))) {
        List<Sheet> sheets = book.getSheets().toList();
        Sheet sheet = wanted == null ? firstTable(sheets) : named(sheets, wanted);
        List<String> notes =
            new ArrayList<>(List.of("read the sheet " + Text.quote(sheet.getName())));
        if (wanted == null && sheets.size() > 1) {
          notes.set(
              0, notes.get(0) + "; the key `sheet` chooses from " + Spelling.listed(names(sheets)));
        }
        try (Stream<Row> rows = sheet.openStream()) {
          return new Contents(sheet.getName(), SheetText.of(rows, limit, notes), notes);
        }
      }
    } catch (BadInputException | CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a broken part by whatever exception it happens to cause.
      throw new BadInputException(
          "is a damaged workbook or zip archive; save it again as .xlsx or CSV", e);
    }
  }

  /** Counts the bytes as they unpack, since an archive can state any size for them. */
  private static long unpacked(Path path, long limit) throws IOException {
    long total = 0;
    byte[] buffer = new byte[BUFFER];
    try (ZipFile zip = new ZipFile(path.toFile())) {
      if (zip.stream().noneMatch(entry -> entry.getName().matches("(?i).*workbook[0-9]*\\.xml"))) {
        throw new BadInputException(
            "is a zip archive or a spreadsheet, but not an .xlsx workbook; unpack it, or save it as"
                + " CSV or .xlsx");
      }
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            Cancellation.check();
            total += count;
            requireWithin(total, limit);
          }
        }
      }
    }
    return total;
  }

  static void requireWithin(long bytes, long limit) {
    if (bytes > limit) {
      throw new BadInputException(
          String.format(
              Locale.ROOT, "unpacks to more than the limit of %,d bytes; save it as CSV", limit));
    }
  }

  /** Passes over a cover sheet, which has fewer than two rows of several cells. */
  private static Sheet firstTable(List<Sheet> sheets) throws IOException {
    for (int least = 2; least > 0; least--) {
      int cells = least;
      for (Sheet sheet : sheets) {
        if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
          try (Stream<Row> rows = sheet.openStream()) {
            if (rows.filter(row -> filled(row) >= cells).limit(least).count() == least) {
              return sheet;
            }
          }
        }
      }
    }
    throw new BadInputException(
        "has no visible sheet with data; the key `sheet` chooses from "
            + Spelling.listed(names(sheets)));
  }

  private static long filled(Row row) {
    return row.stream().filter(cell -> cell != null && !cell.getText().isBlank()).count();
  }

  private static Sheet named(List<Sheet> sheets, String wanted) {
    for (Sheet sheet : sheets) {
      if (Cells.trimmed(sheet.getName()).equalsIgnoreCase(Cells.trimmed(wanted))) {
        return sheet;
      }
    }
    if (wanted.matches("[1-9][0-9]{0,5}") && Integer.parseInt(wanted) <= sheets.size()) {
      return sheets.get(Integer.parseInt(wanted) - 1);
    }
    throw new BadInputException(
        "has no sheet " + Text.quote(wanted) + "; " + Spelling.advice(wanted, names(sheets)));
  }

  private static List<String> names(List<Sheet> sheets) {
    return sheets.stream().map(Sheet::getName).toList();
  }
}
