package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.fit.HeldRows;
import org.rfdgm.fit.Model;
import org.rfdgm.fit.NodeRows;
import org.rfdgm.fit.PackedRows;
import org.rfdgm.fit.PooledGeometry;
import org.rfdgm.fit.RepeatedFeatures;
import org.rfdgm.fit.Scaling;
import org.rfdgm.fit.Scorer;
import org.rfdgm.fit.SeparationCheck;
import org.rfdgm.fit.TableFit;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.problem.RowPlacement.Placed;
import org.rfdgm.input.table.Table;
import org.rfdgm.input.text.NodeOrder;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Provenance;
import org.rfdgm.problem.Term;
import org.rfdgm.run.settings.RunMemory;
import org.rfdgm.scales.Geometry;
import org.rfdgm.util.Holders;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/** A model fitted to a table: gives each node the loss of its rows and a share of the penalties. */
final class TableInput implements ProblemKind {

  private final Section problem;
  private final Model.Choices choices;
  private final RowPlacement placement;
  private final Table table;
  private final Loss loss;

  /** Null unless the rows are at their sites. */
  private final @Nullable Holders sites;

  /** Tests the rows that some nodes hold in the last stage, once {@link #on} has placed them. */
  private BiConsumer<int[], List<String>> optimumTest = (members, notes) -> {};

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
        "intercept",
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
            ? HolderTable.read(
                problem,
                lossInput.target(),
                placement,
                classes -> needsEveryClass(lossInput.forClasses().apply(classes)),
                sites,
                notes)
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
            ? placement.place(table, ids, needsEveryClass(loss), notes)
            : new Placed(List.of(), table.test(), 0);
    Scorer scorer = new Scorer(loss, choices.intercept(), table.classes().size());
    Holdings holdings = new Holdings(table, ids, placed, scorer, sites);
    int[] everyNode = IntStream.range(0, ids.size()).toArray();
    if (holdings.weighted(everyNode).isEmpty()) {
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
    TableWords words = new TableWords(problem, table, loss, choices.intercept());
    words.addNotes(holdings, placed.test(), scaling, notes);
    if (choices.l2() == 0) {
      RepeatedFeatures.find(kept, scaling).map(words::warning).ifPresent(notes::add);
    }
    SeparationCheck separation =
        new SeparationCheck(table.features(), table.classes(), loss, choices, model);
    TableStream stream =
        problem.has("stream")
            ? new TableStream(problem.section("stream"), table.rows(), placed.held())
            : null;
    List<List<TableRow>> solved = stream == null ? placed.held() : stream.lastWindow();
    optimumTest =
        (members, found) -> {
          List<ConvexSet> sets =
              constraints.inUserUnits(
                  Arrays.stream(members).mapToObj(ids::get).collect(Collectors.toSet()));
          if (sites == null) {
            separation.requireOptimum(
                PackedRows.joined(Arrays.stream(members).mapToObj(solved::get).toList()),
                sets,
                found);
          } else {
            separation.requireOptimumAtSites(
                holdings.weighted(members), holdings.classes(members), sets, found);
          }
        };
    if (sites == null) {
      requireOptimumAmong(everyNode, notes);
    }
    List<LocalProblem> rest = problem.check(() -> withoutRows(ids, model, constraints));
    Provenance source =
        pooled && stream == null ? new Pooled(holdings, rest, placed) : Provenance.UNKNOWN;
    Function<List<NodeRows>, Problem> fit =
        rows ->
            new Problem(
                    words.variables(),
                    problem.check(() -> joined(rows, model, rest)),
                    model.units())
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
          .withDescription(words.description(holdings.rows()) + " A window slides over the rows.");
    }
    Problem whole = fit.apply(holdings.nodes());
    if (sites != null) {
      requireOptimumAmong(everyNode, notes);
    }
    return whole.withDescription(words.description(holdings.rows()));
  }

  @Override
  public void requireOptimumAmong(int[] members, List<String> notes) {
    List<String> found = new ArrayList<>();
    problem.require(() -> optimumTest.accept(members, found));
    found.removeAll(notes);
    notes.addAll(found);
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
  private boolean needsEveryClass(Loss fitted) {
    return choices.intercept() && (fitted.outputs() > 1 || fitted.equals(Loss.logistic()));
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
}
