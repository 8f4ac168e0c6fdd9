package org.rfdgm.report;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
          Map.entry('†', "$^\\dagger$"),
          Map.entry('‡', "$^\\ddagger$"),
          Map.entry('±', "$\\pm$"),
          Map.entry('≤', "$\\le$"),
          Map.entry('≥', "$\\ge$"),
          Map.entry('ℓ', "$\\ell$"),
          Map.entry('µ', "$\\mu$"),
          Map.entry('√', "$\\surd$"),
          Map.entry('∞', "$\\infty$"),
          Map.entry('≈', "$\\approx$"),
          Map.entry('≠', "$\\ne$"),
          Map.entry('→', "$\\to$"),
          Map.entry('·', "$\\cdot$"),
          Map.entry('÷', "$\\div$"),
          Map.entry('∇', "$\\nabla$"),
          Map.entry('∂', "$\\partial$"),
          Map.entry('∑', "$\\Sigma$"),
          Map.entry('°', "$^\\circ$"),
          Map.entry('…', "\\ldots{}"),
          Map.entry('‘', "{`}"),
          Map.entry('“', "{``}"),
          Map.entry('”', "{''}"),
          Map.entry('œ', "\\oe{}"),
          Map.entry('Œ', "\\OE{}"),
          Map.entry('ı', "\\i{}"),
          Map.entry('\u00a0', "~"));

  /** Raised and lowered digits and signs, and in the same order their plain forms. */
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";

  private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋";
  private static final String PLAIN = "0123456789+-";

  /** Combining accents, and in the same order the commands that set them. */
  private static final String ACCENTS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";

  private static final String ACCENT_COMMANDS = "`'^~=u.\"rHvc";

  /** The Greek letters that have a command, which is the last word of their Unicode name. */
  private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";

  /** In braces, these form no ligature and open no argument of the line break before them. */
  private static final String BRACED = "[]*`'";

  private static final Pattern CODE = Pattern.compile("\\{\\[U\\+(\\p{XDigit}++)\\]\\}");

  private Latex() {}

  /**
   * Returns ASCII. A character that LaTeX's own fonts lack is written as its code, as in U+4E2D.
   */
  static String text(String text) {
    StringBuilder out = new StringBuilder();
    Normalizer.normalize(Text.oneLine(text), Normalizer.Form.NFC)
        .codePoints()
        .forEach(c -> out.append(character(c)));
    return out.toString().replaceAll("-(?=-)", "-{}");
  }

  /**
   * Returns the characters that {@link #text} wrote as their codes. A user's own [ is set in
   * braces.
   */
  static String coded(String tex) {
    return CODE.matcher(tex)
        .results()
        .map(code -> Character.toString(Integer.parseInt(code.group(1), 16)))
        .distinct()
        .collect(Collectors.joining());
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
    if (RAISED.contains(letter)) {
      return "$^{" + PLAIN.charAt(RAISED.indexOf(c)) + "}$";
    }
    if (LOWERED.contains(letter)) {
      return "$_{" + PLAIN.charAt(LOWERED.indexOf(c)) + "}$";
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
