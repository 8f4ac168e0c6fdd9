package org.rfdgm.input.matpower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/**
 * Reads the tables of numbers that a MATLAB file assigns to names or to the fields of a structure.
 * Nothing is executed, so a statement that could change a wanted table is refused, unless it is one
 * of the {@link FeederUnits}.
 */
final class MatlabTables {
  record Row(long line, double[] values) {}

  /** The part of a statement that one row of a table could fill. */
  private record Piece(long line, String text) {}

  private static final Pattern ASSIGNMENT =
      Pattern.compile("(?:(\\w++)\\.)?(\\w++)((?:\\.\\w++)*+)\\s*+=(?!=)\\s*+(.*)");
  private static final Pattern FUNCTION =
      Pattern.compile("function\\b\\s*+(?:\\[?\\s*+(\\w++)\\s*+\\]?\\s*+=)?.*");
  private static final Pattern NUMBER =
      Pattern.compile(
          "[+-]?(?:(?:[0-9]++\\.?[0-9]*+|\\.[0-9]++)(?:[eEdD][+-]?[0-9]++)?|[Ii]nf|NaN|nan)");
  private static final Pattern QUOTIENT =
      Pattern.compile("\\[?\\s*+(" + NUMBER + ")\\s*+(?:/\\s*+(" + NUMBER + ")\\s*+)?\\]?");
  private static final Pattern SEPARATOR = Pattern.compile("[\\s,]++");
  private static final Set<String> ENDS = Set.of("end", "endfunction", "return");

  private final TextFile file;
  private final Set<String> wanted;
  private final Map<String, List<Row>> tables = new HashMap<>();
  private final FeederUnits units = new FeederUnits(tables);
  private final List<Piece> statement = new ArrayList<>();
  private final StringBuilder piece = new StringBuilder();
  private @Nullable String structure;
  private long pieceLine;
  private int brackets;
  private int blockComments;
  private boolean ended;
  private boolean converted;

  private MatlabTables(TextFile file, Set<String> wanted) {
    this.file = file;
    this.wanted = wanted;
  }

  /** Reads those of the wanted tables that the file has, and baseMVA as a table of one number. */
  static MatlabTables read(TextFile file, Set<String> wanted) {
    Limits.requireHeap("reading " + file.name(), 10.0 * (double) file.characters());
    MatlabTables reader = new MatlabTables(file, wanted);
    file.forEachLine(reader::accept);
    reader.endPiece();
    if (reader.brackets > 0) {
      throw file.error(
          reader.statement.get(0).line(), "this bracket is never closed; is the file cut short?");
    }
    return reader;
  }

  Map<String, List<Row>> tables() {
    return tables;
  }

  /** Says whether the file has statements that convert its units. */
  boolean converted() {
    return converted;
  }

  private void accept(long line, String text) {
    String bare = text.strip();
    if (bare.equals("%{") || blockComments > 0) {
      blockComments += bare.equals("%{") ? 1 : bare.equals("%}") ? -1 : 0;
      return;
    }
    for (int k = 0; k < text.length() && "%#".indexOf(text.charAt(k)) < 0; k++) {
      char c = text.charAt(k);
      if (text.startsWith("...", k)) {
        piece.append(' ');
        return;
      }
      if (c == ';' || (c == ',' && brackets == 0)) {
        endPiece();
      } else if (!piece.isEmpty() || !Character.isWhitespace(c)) {
        pieceLine = piece.isEmpty() ? line : pieceLine;
        piece.append(c);
        brackets += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 && brackets > 0 ? -1 : 0;
        k = opensString(text, k) ? endOfString(text, k) : k;
      }
    }
    endPiece();
  }

  /** An apostrophe right after a value transposes it. */
  private static boolean opensString(String text, int at) {
    char c = text.charAt(at);
    return c == '"' || (c == '\'' && (at == 0 || " \t=,;([{'".indexOf(text.charAt(at - 1)) >= 0));
  }

  private static int endOfString(String text, int at) {
    int end = text.indexOf(text.charAt(at), at + 1);
    return end < 0 ? text.length() : end;
  }

  private void endPiece() {
    if (!piece.toString().isBlank()) {
      statement.add(new Piece(pieceLine, piece.toString().strip()));
    }
    piece.setLength(0);
    if (brackets == 0 && !statement.isEmpty()) {
      take(statement.get(0));
      statement.clear();
    }
  }

  private void take(Piece first) {
    Matcher function = FUNCTION.matcher(first.text());
    Matcher assignment = ASSIGNMENT.matcher(first.text());
    if (ENDS.contains(first.text())) {
      ended = true;
    } else if (function.matches() && structure == null && tables.isEmpty()) {
      structure = function.group(1); // Null, as for a list of tables, waits for the first one.
    } else if (!ended
        && statement.size() == 1
        && structure != null
        && !structure.isEmpty()
        && units.apply(first.text(), structure)) {
      converted |= first.text().startsWith(structure + ".");
    } else if (ended || !assignment.matches() || !isOfTheCase(assignment)) {
      throw code(first.line(), first.text());
    } else if (assignment.group(2).equals("baseMVA")) {
      Matcher value = QUOTIENT.matcher(assignment.group(4));
      double base =
          !value.matches()
              ? Double.NaN
              : number(value.group(1), first.line())
                  / (value.group(2) == null ? 1 : number(value.group(2), first.line()));
      tables.put("baseMVA", List.of(new Row(first.line(), new double[] {base})));
    } else if (wanted.contains(assignment.group(2))) {
      statement.set(0, new Piece(first.line(), assignment.group(4)));
      tables.put(assignment.group(2), rows());
    }
  }

  /** The function returns one structure or, in the format's first version, a list of tables. */
  private boolean isOfTheCase(Matcher assignment) {
    String owner = assignment.group(1) == null ? "" : assignment.group(1);
    if (structure == null) {
      structure = owner;
    }
    return owner.equals(structure);
  }

  private List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < statement.size(); k++) {
      long line = statement.get(k).line();
      String text = statement.get(k).text();
      boolean last = k == statement.size() - 1;
      if ((k == 0 && !text.startsWith("[")) || (last && !text.endsWith("]"))) {
        throw code(line, text);
      }
      double[] values =
          SEPARATOR
              .splitAsStream(text.substring(k == 0 ? 1 : 0, text.length() - (last ? 1 : 0)))
              .filter(word -> !word.isEmpty())
              .mapToDouble(word -> number(word, line))
              .toArray();
      if (values.length > 0) {
        rows.add(new Row(line, values));
      }
    }
    return rows;
  }

  private double number(String word, long line) {
    if (!NUMBER.matcher(word).matches()) {
      throw code(line, word);
    }
    return Double.parseDouble(
        word.replace('d', 'e')
            .replace('D', 'e')
            .replace("inf", "Inf")
            .replace("Inf", "Infinity")
            .replace("nan", "NaN"));
  }

  private RuntimeException code(long line, String text) {
    return file.error(
        line,
        Text.quote(text)
            + " is code, which is never executed; the case must list its tables as plain numbers,"
            + " as MATPOWER's savecase writes them");
  }
}
