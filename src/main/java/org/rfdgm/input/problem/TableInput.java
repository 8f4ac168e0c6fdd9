package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.problem.RowPlacement.Placed;
import org.rfdgm.input.table.Row;
import org.rfdgm.input.table.Table;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.NodeOrder;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Term;
import org.rfdgm.run.RunMemory;
import org.rfdgm.support.Cancellation;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/** A model fitted to a table: gives each node the loss of its rows and a share of the penalties. */
final class TableInput implements ProblemKind {
  private static final String INTERCEPT = "intercept";

  private final Section problem;
  private final Model.Choices choices;
  private final RowPlacement placement;
  private final Table table;
  private final Loss loss;

  TableInput(Section problem, long seed, List<String> notes) {
    this.problem = problem;
    problem.allow(
        "file",
        "files",
        "sheet",
        "target",
        "features",
        "ignore",
        "categorical",
        "node-column",
        "weight-column",
        "split",
        "concentration",
        "test-file",
        "test-sheet",
        "test-share",
        "missing",
        "totals",
        "header",
        "delimiter",
        "decimal",
        "loss",
        "delta",
        "level",
        "positive",
        "l1",
        "l2",
        INTERCEPT,
        "standardize",
        "constraints");
    LossInput lossInput = LossInput.read(problem.get("loss").choice(LossInput.names()), problem);
    choices =
        new Model.Choices(
            problem.get("l1").nonNegative(),
            problem.get("l2").nonNegative(),
            problem.get(INTERCEPT).flag(),
            problem.get("standardize").flag());
    placement = new RowPlacement(problem, seed);
    table = Table.read(problem, lossInput.target(), notes);
    loss = lossInput.forClasses().apply(table.classes().size());
    if (dimension() == 0) {
      throw problem.error("with no features and no intercept there is nothing to fit");
    }
    problem.require(() -> Limits.require("variables", dimension(), Limits.VARIABLES));
  }

  @Override
  public @Nullable List<String> ids() {
    return table.ids().isEmpty() ? null : NodeOrder.sorted(table.ids());
  }

  @Override
  public boolean allowsOtherNodes() {
    return problem.has("node-column");
  }

  @Override
  public double bytesPerNode() {
    return RunMemory.perNode(dimension());
  }

  @Override
  public Problem on(List<String> ids, List<String> notes) {
    Placed placed = placement.place(table, ids);
    // In the order of the nodes, so that sums do not depend on the order of the files.
    List<Row> kept = placed.held().stream().flatMap(List::stream).toList();
    if (kept.stream().noneMatch(row -> row.weight() > 0)) {
      throw problem.error(
          "no node of the network holds a row" + (kept.isEmpty() ? "" : " with a weight above 0"));
    }
    problem.require(
        () ->
            Limits.requireHeap(
                "fitting "
                    + Text.count(dimension(), "variable")
                    + " on "
                    + Text.count(ids.size(), "node"),
                ids.size() * bytesPerNode()));
    Scaling scaling = Scaling.of(kept, table.features().size());
    Model model = problem.check(() -> new Model(choices, loss, scaling, kept.size()));
    TableConstraints constraints =
        new TableConstraints(problem.find("constraints"), ids, table.ids(), model.units());
    describe(placed, kept.size(), scaling, notes);
    problem.require(
        () ->
            new SeparationCheck(table, loss, choices, model)
                .requireOptimum(kept, constraints.inUserUnits(), notes));
    List<LocalProblem> nodes = problem.check(() -> nodes(ids, placed, model, constraints));
    return new Problem(variables(), nodes, model.units())
        .withFit(new TableFit(table, loss, choices.intercept(), kept, placed.test()))
        .withDescription(description(kept.size()));
  }

  private long dimension() {
    return loss.outputs() * (table.features().size() + (choices.intercept() ? 1L : 0));
  }

  private List<LocalProblem> nodes(
      List<String> ids, Placed placed, Model model, TableConstraints constraints) {
    List<Term> penalties = model.penalties(ids.size());
    List<LocalProblem> nodes = new ArrayList<>(ids.size());
    for (String id : ids) {
      Cancellation.check();
      List<Row> own = placed.held().get(nodes.size());
      List<Term> terms = new ArrayList<>(own.isEmpty() ? List.of() : List.of(model.loss(own)));
      terms.addAll(penalties);
      nodes.add(new LocalProblem(id, model.units().dimension(), terms, constraints.of(id)));
    }
    return nodes;
  }

  /** A repeated name gets a number, so that every variable can be told from the others. */
  private List<String> variables() {
    List<String> prefixes =
        loss.outputs() == 1 ? List.of("") : table.classes().stream().map(c -> c + ":").toList();
    Set<String> taken = new HashSet<>();
    if (choices.intercept()) {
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
      if (choices.intercept()) {
        variables.add(prefix + INTERCEPT);
      }
    }
    return variables;
  }

  private String description(int rows) {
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

  private void describe(Placed placed, int kept, Scaling scaling, List<String> notes) {
    long empty = placed.held().stream().filter(List::isEmpty).count();
    notes.add(
        "table: "
            + Text.count(kept, "row")
            + ", "
            + Text.count(table.features().size(), "feature")
            + ", "
            + Text.count(placed.held().size(), "node")
            + (empty > 0 ? " (" + empty + " without rows)" : "")
            + ", "
            + Text.count(table.dropped(), "row")
            + " dropped"
            + (table.dropped() > 0 ? " for missing values" : "")
            + (placed.leftOut() > 0
                ? ", " + Text.count(placed.leftOut(), "row") + " left out with their nodes"
                : ""));
    if (problem.has("split") && !problem.get("split").is("in-turn")) {
      IntSummaryStatistics sizes = placed.held().stream().mapToInt(List::size).summaryStatistics();
      notes.add(
          "split %s: %s to %s at a node"
              .formatted(
                  problem.get("split").text(), sizes.getMin(), Text.count(sizes.getMax(), "row")));
    }
    long untargeted = placed.test().stream().filter(row -> Double.isNaN(row.target())).count();
    if (!placed.test().isEmpty()) {
      notes.add(
          Text.count(placed.test().size(), "test row")
              + ", which no node sees"
              + (untargeted > 0 ? " (" + untargeted + " without a target)" : ""));
    }
    note(
        "constant in every row",
        features(k -> scaling.deviations()[k] == 0 && !scaling.rounded().get(k)),
        notes);
    note("constant up to rounding, and taken as constant", features(scaling.rounded()::get), notes);
    Set<String> seen = new HashSet<>();
    note(
        "taken as nodes of their own, though spelled almost like others",
        table.ids().stream().filter(id -> !seen.add(Cells.folded(id))).toList(),
        notes);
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
