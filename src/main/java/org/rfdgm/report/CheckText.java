package org.rfdgm.report;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.method.Setting;
import org.rfdgm.support.Internal;
import org.rfdgm.theory.Check;
import org.rfdgm.theory.Finding;
import org.rfdgm.theory.Quantity;
import org.rfdgm.util.Text;

/** A check for a reader. */
@Internal
public final class CheckText {
  private static final int COLUMNS = 100;

  private CheckText() {}

  public static void write(Setting setting, List<String> notes, Check check, PrintWriter out) {
    out.println(
        Text.count(setting.problem().size(), "node")
            + ", "
            + Text.count(setting.union().size(), setting.union().directed() ? "arc" : "edge")
            + ", "
            + Formulation.of(setting.problem()).size());
    notes.forEach(note -> wrap("  ", note, out));
    heading("Assumptions", out);
    for (Finding finding : check.assumptions()) {
      String name = finding.number() + " " + finding.name();
      wrap(columns(name, finding.status().word()), finding.evidence(), out);
    }
    for (Check.Section section : check.sections()) {
      heading(section.title(), out);
      if (!section.remark().isEmpty()) {
        wrap("  ", section.remark(), out);
      }
      for (Quantity figure : section.figures()) {
        wrap(columns(figure.label(), value(figure)), mark(figure) + figure.meaning(), out);
      }
    }
    heading("Methods (Table II)", out);
    for (Check.Fit fit : check.methods()) {
      String answer = !fit.applies() ? "no" : fit.warnings().isEmpty() ? "applies" : "warning";
      wrap(columns(fit.name(), answer), fit.reason(), out);
    }
  }

  private static String value(Quantity figure) {
    String relation =
        switch (figure.kind()) {
          case LOWER_BOUND -> ">= ";
          case UPPER_BOUND -> "<= ";
          case EXACT, OBSERVED, ESTIMATE -> "";
        };
    return (Double.isFinite(figure.value()) ? relation : "") + figure.shown();
  }

  private static String mark(Quantity figure) {
    return switch (figure.kind()) {
      case OBSERVED, ESTIMATE -> figure.kind().word() + ": ";
      case EXACT, LOWER_BOUND, UPPER_BOUND -> "";
    };
  }

  private static void heading(String title, PrintWriter out) {
    out.println();
    out.println(title);
  }

  private static String columns(String name, String value) {
    return String.format(Locale.ROOT, "  %-22s %-13s ", name, value);
  }

  /** Prints text after a prefix, and its further lines beneath the first. */
  private static void wrap(String prefix, String text, PrintWriter out) {
    StringBuilder line = new StringBuilder(prefix);
    for (String word : Text.inert(text).split(" ", -1)) {
      if (line.length() > prefix.length() && line.length() + word.length() > COLUMNS) {
        out.println(line.toString().stripTrailing());
        line = new StringBuilder(" ".repeat(prefix.length()));
      }
      line.append(word).append(' ');
    }
    out.println(line.toString().stripTrailing());
  }
}
