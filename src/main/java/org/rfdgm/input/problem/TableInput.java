package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.fit.HeldRows;
import org.rfdgm.fit.Model;
import org.rfdgm.fit.NodeRows;
import org.rfdgm.fit.PackedRows;
import org.rfdgm.fit.PooledGeometry;
import org.rfdgm.fit.Scaling;
import org.rfdgm.fit.Scorer;
import org.rfdgm.fit.SeparationCheck;
import org.rfdgm.fit.TableFit;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.problem.RowPlacement.Placed;
import org.rfdgm.input.table.Table;
import org.rfdgm.input.text.NodeOrder;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Provenance;
import org.rfdgm.problem.Term;
import org.rfdgm.run.RunMemory;
import org.rfdgm.scales.Geometry;
import org.rfdgm.util.Holders;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/** A model fitted to a table: gives each node the loss of its rows and a share of the penalties. */
final class TableInput implements ProblemKind {
  private static final String INTERCEPT = "intercept";

  private final Section problem;
  private final Model.Choices choices;
  private final RowPlacement placement;
  private final Table table;
  private final Loss loss;

  /** Null unless the rows are at their sites. */
  private final @Nullable Holders sites;

  TableInput(Section problem, long seed, @Nullable Holders sites, List<String> notes) {
    this.problem = problem;
    problem.allow(
        "file",
        "files",
        "sites",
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
        "missing-values",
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
        "rescale",
        "constraints",
        "stream");
    if (problem.has("stream")) {
      TableStream.check(problem);
    }
    LossInput lossInput = LossInput.read(problem);
    choices = LossInput.choices(problem);
    placement = new RowPlacement(problem, seed);
    this.sites = problem.has("sites") ? sites : null;
    table =
        problem.has("sites")
            ? HolderTable.read(problem, lossInput.target(), placement, sites, notes)
            : Table.read(problem, lossInput.target(), lossInput::objection, notes);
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
    Placed placed =
        sites == null
            ? placement.place(table, ids, needsEveryClass(), notes)
            : new Placed(List.of(), table.test(), 0);
    Scorer scorer = new Scorer(loss, choices.intercept(), table.classes().size());
    Holdings holdings = new Holdings(table, ids, placed, scorer, sites);
    if (holdings.weighted().isEmpty()) {
      throw problem.error(
          "no node of the network holds a row"
              + (holdings.rows() == 0 ? "" : " with a weight above 0"));
    }
    problem.require(
        () ->
            Limits.requireHeap(
                "fitting "
                    + Text.count(dimension(), "variable")
                    + " on "
                    + Text.count(ids.size(), "node"),
                ids.size() * bytesPerNode()));
    // In the order of the nodes, so that sums do not depend on the order of the files.
    List<TableRow> kept = PackedRows.joined(placed.held());
    boolean pooled = sites != null || problem.has("files");
    Scaling scaling = pooled ? holdings.pooledScaling() : Scaling.of(kept, table.features().size());
    Model model = problem.check(() -> new Model(choices, loss, scaling, holdings.rows()));
    TableConstraints constraints = constraints(ids, model);
    describe(holdings, placed.test(), scaling, notes);
    SeparationCheck separation =
        new SeparationCheck(table.features(), table.classes(), loss, choices, model);
    TableStream stream =
        problem.has("stream")
            ? new TableStream(problem.section("stream"), table.rows(), placed.held())
            : null;
    List<TableRow> solved =
        stream == null ? kept : stream.lastWindow().stream().flatMap(List::stream).toList();
    if (sites == null) {
      problem.require(() -> separation.requireOptimum(solved, constraints.inUserUnits(), notes));
    }
    List<LocalProblem> rest = problem.check(() -> withoutRows(ids, model, constraints));
    Provenance source =
        pooled && stream == null ? new Pooled(holdings, rest, placed) : Provenance.UNKNOWN;
    Function<List<NodeRows>, Problem> fit =
        rows ->
            new Problem(variables(), problem.check(() -> joined(rows, model, rest)), model.units())
                .with(
                    new TableFit(
                        table.classes(),
                        table.testOnly(),
                        table.ids(),
                        loss,
                        scorer,
                        rows,
                        holdings.testing(),
                        placed.test(),
                        source));
    if (stream != null) {
      int features = table.features().size();
      return stream
          .of(
              held ->
                  fit.apply(
                      held.stream()
                          .<NodeRows>map(rows -> new HeldRows(scorer, features, rows, List.of()))
                          .toList()),
              notes)
          .withDescription(description(holdings.rows()) + " A window slides over the rows.");
    }
    Problem whole = fit.apply(holdings.nodes());
    if (sites != null) {
      problem.require(
          () ->
              separation.requireOptimumAtSites(
                  holdings.weighted(), holdings.classes(), constraints.inUserUnits(), notes));
    }
    return whole.withDescription(description(holdings.rows()));
  }

  /** A table with a file for each node, here or at its site. */
  private final class Pooled implements Provenance {
    private final Holdings holdings;
    private final List<LocalProblem> rest;
    private final Placed placed;

    Pooled(Holdings holdings, List<LocalProblem> rest, Placed placed) {
      this.holdings = holdings;
      this.rest = rest;
      this.placed = placed;
    }

    @Override
    public Optional<Geometry> geometry() {
      return Optional.of(PooledGeometry.of(loss, rest, holdings.filled(), choices.intercept()));
    }

    @Override
    public Optional<List<LocalProblem>> nodesScaledAtOnce() {
      List<TableRow> kept = PackedRows.joined(placed.held());
      if (kept.isEmpty()) {
        return Optional.empty();
      }
      Model model =
          new Model(choices, loss, Scaling.of(kept, table.features().size()), kept.size());
      List<String> ids = rest.stream().map(LocalProblem::id).toList();
      List<LocalProblem> nodes = withoutRows(ids, model, constraints(ids, model));
      for (int i : holdings.filled().keySet()) {
        nodes.set(i, NodeRows.withLoss(model.loss(placed.held().get(i)), nodes.get(i)));
      }
      return Optional.of(nodes);
    }
  }

  private TableConstraints constraints(List<String> ids, Model model) {
    return new TableConstraints(problem.find("constraints"), ids, table.ids(), model.units());
  }

  /** Without a row of a class, its intercept would fall for ever. */
  private boolean needsEveryClass() {
    return choices.intercept() && (loss.outputs() > 1 || loss.equals(Loss.logistic()));
  }

  private long dimension() {
    return loss.outputs() * (table.features().size() + (choices.intercept() ? 1L : 0));
  }

  private static List<LocalProblem> withoutRows(
      List<String> ids, Model model, TableConstraints constraints) {
    List<Term> penalties = model.penalties(ids.size());
    List<LocalProblem> nodes = new ArrayList<>(ids.size());
    ids.forEach(
        id ->
            nodes.add(
                new LocalProblem(id, model.units().dimension(), penalties, constraints.of(id))));
    return nodes;
  }

  private static List<LocalProblem> joined(
      List<NodeRows> rows, Model model, List<LocalProblem> rest) {
    return NodeRows.map(rows, i -> rows.get(i).join(model, rest.get(i)));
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

  private void describe(
      Holdings holdings, List<TableRow> test, Scaling scaling, List<String> notes) {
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
