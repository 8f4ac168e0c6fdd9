package org.rfdgm.report;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import org.rfdgm.util.Text;

/** Turns users' text and numbers into LaTeX that pdfLaTeX takes with no further package. */
final class Latex {
  private static final Map<Character, String> ESCAPES =
      Map.ofEntries(
          Map.entry('\\', "\\textbackslash{}"),
          Map.entry('~', "\\textasciitilde{}"),
          Map.entry('^', "\\textasciicircum{}"),
          Map.entry('<', "\\textless{}"),
          Map.entry('>', "\\textgreater{}"),
          Map.entry('|', "\\textbar{}"),
          Map.entry('"', "{\\ttfamily\\char34}"),
          Map.entry('ß', "\\ss{}"),
          Map.entry('ø', "\\o{}"),
          Map.entry('Ø', "\\O{}"),
          Map.entry('æ', "\\ae{}"),
          Map.entry('Æ', "\\AE{}"),
          Map.entry('ł', "\\l{}"),
          Map.entry('Ł', "\\L{}"),
          Map.entry('–', "\\textendash{}"),
          Map.entry('—', "\\textemdash{}"),
          Map.entry('’', "{'}"),
          Map.entry('−', "$-$"),
          Map.entry('×', "$\\times$"),
          Map.entry('±', "$\\pm$"),
          Map.entry('≤', "$\\le$"),
          Map.entry('≥', "$\\ge$"),
          Map.entry('ℓ', "$\\ell$"),
          Map.entry('µ', "$\\mu$"));

  /** Combining accents, and in the same order the commands that set them. */
  private static final String ACCENTS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";

  private static final String ACCENT_COMMANDS = "`'^~=u.\"rHvc";

  /** The Greek letters that have a command, which is the last word of their Unicode name. */
  private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

  /** In braces, these form no ligature and open no argument of the line break before them. */
  private static final String BRACED = "[]*`'";

  private Latex() {}

  /**
   * Returns ASCII. A character that LaTeX's own fonts lack is written as its code, as in U+4E2D.
   */
  static String text(String text) {
    StringBuilder out = new StringBuilder();
    Normalizer.normalize(Text.inert(text), Normalizer.Form.NFC)
        .codePoints()
        .forEach(c -> out.append(character(c)));
    return out.toString().replaceAll("-(?=-)", "-{}");
  }

  private static String character(int c) {
    String letter = Character.toString(c);
    String parts = Normalizer.normalize(letter, Normalizer.Form.NFD);
    String escape = ESCAPES.get(letter.charAt(0));
    if (escape != null) {
      return escape;
    }
    if (c < 128) {
      return "#$%&_{}".contains(letter)
          ? "\\" + letter
          : BRACED.contains(letter) ? "{" + letter + "}" : letter;
    }
    if (GREEK.contains(letter)) {
      String name =
          Character.getName(c)
              .replaceAll(".* ", "")
              .replace("LAMDA", "LAMBDA")
              .toLowerCase(Locale.ROOT);
      char first =
          Character.isUpperCase(c) ? Character.toUpperCase(name.charAt(0)) : name.charAt(0);
      return "$\\" + first + name.substring(1) + "$";
    }
    if (parts.matches("[a-zA-Z][" + ACCENTS + "]")) {
      String base = parts.charAt(0) == 'i' ? "\\i" : parts.substring(0, 1);
      return "\\" + ACCENT_COMMANDS.charAt(ACCENTS.indexOf(parts.charAt(1))) + "{" + base + "}";
    }
    return String.format(Locale.ROOT, "{[U+%04X]}", c);
  }

  /** Returns math for a number as {@link Text#number} or a count's format writes it. */
  static String number(String plain) {
    return plain
        .replaceFirst("^1e(.*)", "10^{$1}")
        .replaceFirst("e(.*)", "{\\\\cdot}10^{$1}")
        .replace(",", "{,}");
  }
}
