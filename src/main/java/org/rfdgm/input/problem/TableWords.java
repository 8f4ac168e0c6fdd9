package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rfdgm.fit.RepeatedFeatures;
import org.rfdgm.fit.Scaling;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.table.Table;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.problem.Loss;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/**
 * How a fit is shown to the user: its variables' names, its description and the summary's notes.
 */
record TableWords(Section problem, Table table, Loss loss, boolean intercept) {
  private static final String INTERCEPT = "intercept";

  /** A repeated name gets a number, so that every variable can be told from the others. */
  List<String> variables() {
    List<String> prefixes =
        loss.outputs() == 1 ? List.of("") : table.classes().stream().map(c -> c + ":").toList();
    Set<String> taken = new HashSet<>();
    if (intercept) {
      prefixes.forEach(prefix -> taken.add(prefix + INTERCEPT));
    }
    List<String> variables = new ArrayList<>();
    for (String prefix : prefixes) {
      for (String feature : table.features()) {
        String name = prefix.concat(feature);
        for (int copy = 2; !taken.add(name); copy++) {
          name = prefix + feature + "_" + copy;
        }
        variables.add(name);
      }
      if (intercept) {
        variables.add(prefix + INTERCEPT);
      }
    }
    return variables;
  }

  String description(int rows) {
    Set<String> read = problem.resolved().keySet();
    StringBuilder text = new StringBuilder("A linear model of ");
    ConfigEntry target = problem.find("target");
    text.append(target == null || target.isNumber() ? "" : Text.quote(target.text()) + " from ")
        .append(Text.count(table.features().size(), "feature"))
        .append(loss.outputs() > 1 ? " for " + loss.outputs() + " classes" : "")
        .append(", fitted to ")
        .append(Text.count(rows, problem.has("weight-column") ? "weighted row" : "row"))
        .append(" under the " + loss + " loss");
    for (String key : List.of("delta", "level", "l1", "l2")) {
      if (read.contains(key) && problem.get(key).number() > 0) {
        text.append(", " + key + " = " + Text.number(problem.get(key).number()));
      }
    }
    return text + (problem.has("constraints") ? ", with constraints." : ".");
  }

  void addNotes(Holdings holdings, List<TableRow> test, Scaling scaling, List<String> notes) {
    int empty = holdings.nodes().size() - holdings.filled().size();
    notes.add(
        "table: "
            + Text.count(holdings.rows(), "row")
            + ", "
            + Text.count(table.features().size(), "feature")
            + ", "
            + Text.count(holdings.nodes().size(), "node")
            + (empty > 0 ? " (" + empty + " without rows)" : "")
            + ", "
            + Text.count(table.dropped(), "row")
            + " dropped"
            + (table.dropped() > 0 ? " for missing values" : "")
            + (holdings.leftOut() > 0
                ? ", " + Text.count(holdings.leftOut(), "row") + " left out with their nodes"
                : ""));
    if (problem.has("split") && !problem.get("split").is("in-turn")) {
      IntSummaryStatistics sizes = holdings.sizes();
      notes.add(
          "split %s: %s%s at a node"
              .formatted(
                  problem.get("split").text(),
                  sizes.getMin() < sizes.getMax() ? sizes.getMin() + " to " : "",
                  Text.count(sizes.getMax(), "row")));
    }
    long untargeted = test.stream().filter(row -> Double.isNaN(row.target())).count();
    if (holdings.testRows() > 0) {
      notes.add(
          Text.count(holdings.testRows(), "test row")
              + ", which no node sees"
              + (untargeted > 0 ? " (" + untargeted + " without a target)" : ""));
    }
    note(
        "constant in every row",
        features(k -> scaling.deviations()[k] == 0 && !scaling.rounded().get(k)),
        notes);
    note("constant up to rounding, and taken as constant", features(scaling.rounded()::get), notes);
    notes.addAll(Spelling.doubtfulIds(table.ids()));
  }

  String warning(RepeatedFeatures pair) {
    return Notes.warning(
        "the features %s and %s differ only in their units and origin, so the coefficients and F* may be fitted to rounding errors; list one in `ignore`"
            .formatted(
                Text.quote(table.features().get(pair.first())),
                Text.quote(table.features().get(pair.second()))));
  }

  private List<String> features(IntPredicate chosen) {
    List<String> all = table.features();
    return IntStream.range(0, all.size()).filter(chosen).mapToObj(all::get).toList();
  }

  private static void note(String finding, List<String> names, List<String> notes) {
    if (!names.isEmpty()) {
      notes.add(finding + ": " + Spelling.listed(names));
    }
  }
}
