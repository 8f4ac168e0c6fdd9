package org.rfdgm.report;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.run.settings.Help;
import org.rfdgm.run.settings.Precondition;

/** Says on what terms a comparison's methods ran, in the same words wherever it is shown. */
final class EqualTerms {
  private EqualTerms() {}

  /** Returns a row's label with a mark for each kind of help that it got. */
  static String label(ComparisonRow row) {
    return row.contender().label() + marks(List.of(row));
  }

  static String marks(List<ComparisonRow> rows) {
    return marked(rows).stream().map(Help::mark).collect(Collectors.joining());
  }

  /** Returns the preconditioning and the meaning of each mark, a sentence each. */
  static List<String> notes(List<ComparisonRow> rows) {
    List<String> notes = new ArrayList<>();
    rows.stream()
        .map(ComparisonRow::precondition)
        .distinct()
        .forEach(setting -> notes.add(setting.describe() + "."));
    marked(rows).forEach(help -> notes.add(help.mark() + " " + help.meaning() + "."));
    return notes;
  }

  /** Returns the same in one short line, for a figure or a table in a paper. */
  static String brief(List<ComparisonRow> rows) {
    String settings =
        rows.stream()
            .map(row -> row.precondition().word())
            .distinct()
            .collect(Collectors.joining(" or "));
    return marked(rows).stream()
        .map(help -> "; " + help.mark() + " " + help.brief())
        .collect(Collectors.joining("", "precondition = " + settings, ""));
  }

  /** What every method gets needs no mark. */
  private static Set<Help> marked(List<ComparisonRow> rows) {
    Set<Help> marked = EnumSet.noneOf(Help.class);
    for (ComparisonRow row : rows) {
      row.help().stream()
          .filter(help -> help != Help.PRECONDITIONED || row.precondition() == Precondition.OWN)
          .forEach(marked::add);
    }
    return marked;
  }
}
