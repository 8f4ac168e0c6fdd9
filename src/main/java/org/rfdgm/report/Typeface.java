package org.rfdgm.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.HorizontalMetricsTable;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.rfdgm.util.Sums;
import org.rfdgm.util.Text;

/**
 * The font of figures: Liberation Sans, which comes with PDFBox. Its letters are as wide as those
 * of Helvetica and Arial, so one layout holds for the PDF and for the SVG.
 */
final class Typeface {
  static final String FAMILIES = "Helvetica, Arial, 'Liberation Sans', sans-serif";

  private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private final CmapLookup glyphs;
  private final HorizontalMetricsTable advances;
  private final double unitsPerEm;

  Typeface() {
    try (InputStream in = open();
        TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(in))) {
      glyphs = font.getUnicodeCmapLookup();
      advances = font.getHorizontalMetrics();
      unitsPerEm = font.getUnitsPerEm();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the font " + FILE, e);
    }
  }

  static InputStream open() {
    return Objects.requireNonNull(PDDocument.class.getResourceAsStream(FILE), FILE);
  }

  boolean has(int character) {
    return glyphs.getGlyphId(character) != 0;
  }

  /** A character that the font lacks counts as a square, as most in East Asian scripts are. */
  double width(String text, double size) {
    return size
        * Sums.of(
            text.codePoints()
                .mapToDouble(
                    c -> has(c) ? advances.getAdvanceWidth(glyphs.getGlyphId(c)) / unitsPerEm : 1));
  }

  /**
   * Breaks a user's text into lines of at most a width: at blanks, and inside a word if it must.
   */
  List<String> lines(String text, double size, double width) {
    List<String> lines = new ArrayList<>();
    for (String rest = Text.oneLine(text).strip(); !rest.isEmpty(); ) {
      int end = rest.offsetByCodePoints(0, 1);
      while (end < rest.length()
          && width(rest.substring(0, rest.offsetByCodePoints(end, 1)), size) <= width) {
        end = rest.offsetByCodePoints(end, 1);
      }
      int blank = end < rest.length() ? rest.lastIndexOf(' ', end) : -1;
      end = blank > 0 ? blank : end;
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).strip();
    }
    return lines;
  }
}
