package org.rfdgm.report;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** A CSV file being written, cell by cell: the same bytes on every machine and Java version. */
@Internal
public final class Csv {
  /** Leading apostrophes count, so that taking one off always gives the user's text back. */
  private static final Pattern FORMULA = Pattern.compile("['\\s]*+[-+=@]");

  /** What would act on a terminal or reorder a line. Line breaks and tabs stay, in quotes. */
  private static final Pattern CONTROL =
      Pattern.compile(
          "[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}&&[^\\t\\n\\r]]");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  /**
   * Some spreadsheets split cells at a semicolon or a tab too, and would find a formula behind one.
   */
  private static final QuoteStrategy OTHER_SEPARATORS =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
      };

  private final CsvWriter out;
  private final List<String> row = new ArrayList<>();

  private Csv(CsvWriter out) {
    this.out = out;
  }

  /**
   * Writes a file whole or not at all, and makes its folder if need be.
   *
   * @throws java.io.UncheckedIOException naming the file
   */
  public static void write(Path file, List<String> header, Consumer<Csv> rows) {
    OutputFile.write(
        file,
        out -> {
          try (CsvWriter writer =
              CsvWriter.builder()
                  .lineDelimiter(LineDelimiter.LF)
                  .quoteStrategy(OTHER_SEPARATORS)
                  .build(out)) {
            Csv csv = new Csv(writer);
            header.forEach(csv::text);
            makeDistinct(csv.row);
            csv.endRow();
            rows.accept(csv);
          }
        });
  }

  /** Numbers a repeated name, as in {@code id, id_2}, and leaves every other name as it is. */
  private static void makeDistinct(List<String> names) {
    Set<String> taken = new HashSet<>(names);
    if (taken.size() == names.size()) {
      return;
    }
    Map<String, Integer> copies = new HashMap<>();
    for (int k = 0; k < names.size(); k++) {
      String name = names.get(k);
      int copy = copies.merge(name, 1, Integer::sum);
      if (copy > 1) {
        while (!taken.add(name + "_" + copy)) {
          copy++;
        }
        copies.put(name, copy);
        names.set(k, name + "_" + copy);
      }
    }
  }

  /**
   * Adds text with its control characters as escapes, and behind an apostrophe if a spreadsheet
   * would take it for a formula.
   */
  public Csv text(String given) {
    String text =
        CONTROL.matcher(given).replaceAll(c -> Matcher.quoteReplacement(Text.inert(c.group())));
    boolean formula = FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches();
    row.add(formula ? "'" + text : text);
    return this;
  }

  /** Adds the shortest digits that read back as the value, or an empty cell if it is not finite. */
  public Csv number(double value) {
    // Double.toString gives other digits from Java 19 on.
    row.add(Double.isFinite(value) ? NumberOutput.toString(value, true) : "");
    return this;
  }

  public Csv integer(long value) {
    row.add(Long.toString(value));
    return this;
  }

  public void endRow() {
    out.writeRecord(row);
    row.clear();
  }
}
