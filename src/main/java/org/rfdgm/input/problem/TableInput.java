package org.rfdgm.input.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.table.Rows;
import org.rfdgm.input.table.Table;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.NodeOrder;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.problem.Units;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/** A model fitted to a table: deals the rows to the nodes, and gives each its share of the fit. */
final class TableInput implements ProblemInput {
  private static final String INTERCEPT = "intercept";

  private final Section problem;
  private final Loss loss;
  private final Model.Choices choices;
  private final Table table;

  TableInput(Section problem, List<String> notes) {
    this.problem = problem;
    problem.allow(
        "file",
        "files",
        "target",
        "features",
        "ignore",
        "node-column",
        "missing",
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
    loss = TermInput.loss(problem.get("loss").choice(TermInput.LOSSES), problem);
    choices =
        new Model.Choices(
            problem.get("l1").nonNegative(),
            problem.get("l2").nonNegative(),
            problem.get(INTERCEPT).flag(),
            problem.get("standardize").flag());
    table = Table.read(problem, loss.classifies(), notes);
    if (table.features().isEmpty() && !choices.intercept()) {
      throw problem.error("with no features and no intercept there is nothing to fit");
    }
  }

  @Override
  public @Nullable List<String> ids() {
    List<String> named = table.rows().ids();
    return named.isEmpty() ? null : NodeOrder.sorted(named);
  }

  @Override
  public boolean allowsOtherNodes() {
    return problem.has("node-column");
  }

  @Override
  public Problem on(List<String> ids, List<String> notes) {
    Rows rows = table.rows();
    int[][] held = deal(ids);
    // In the order of the nodes, so that sums do not depend on the order of the files.
    List<double[]> kept = new ArrayList<>(rows.size());
    for (int[] own : held) {
      IntStream.of(own).forEach(row -> kept.add(rows.features(row)));
    }
    if (kept.isEmpty()) {
      throw problem.error("no node of the network holds a row");
    }
    List<String> variables = variables();
    int dimension = variables.size();
    problem.require(() -> Limits.require("variables", dimension, Limits.DIMENSION));
    problem.require(() -> requireHeap(held, dimension));
    Scaling scaling = Scaling.of(kept, table.features().size());
    Model model = problem.check(() -> new Model(choices, scaling, kept.size()));
    List<Term> penalties = problem.check(() -> model.penalties(ids.size()));
    Function<String, List<ConvexSet>> constraints = constraints(ids, model.units(), dimension);
    List<LocalProblem> nodes = new ArrayList<>(ids.size());
    for (int i = 0; i < ids.size(); i++) {
      String id = ids.get(i);
      int[] own = held[i];
      nodes.add(
          problem.check(
              () ->
                  new LocalProblem(
                      id, dimension, objective(own, model, penalties), constraints.apply(id))));
    }
    describe(held, kept.size(), scaling, notes);
    return new Problem(variables, nodes, model.units());
  }

  /** A node with rows factors a dense matrix, and under the squared loss keeps its Gram matrix. */
  private void requireHeap(int[][] held, int dimension) {
    long holders = Stream.of(held).filter(own -> own.length > 0).count();
    double matrices = problem.get("loss").is("squared") ? 2 : 1;
    Limits.requireHeap(
        "fitting " + Text.count(dimension, "variable") + " on " + Text.count(holders, "node"),
        matrices * (double) holders * Double.BYTES * dimension * dimension);
  }

  private List<Term> objective(int[] own, Model model, List<Term> penalties) {
    List<Term> terms = new ArrayList<>();
    if (own.length > 0) {
      double[][] a = new double[own.length][];
      double[] y = new double[own.length];
      for (int k = 0; k < own.length; k++) {
        a[k] = model.working(table.rows().features(own[k]));
        y[k] = table.targetOf().applyAsDouble(table.rows().target(own[k]));
      }
      terms.add(Terms.loss(loss, a[0].length, a, y));
    }
    terms.addAll(penalties);
    return terms;
  }

  /** Returns each node's rows. Those of a node that the network left out go to none. */
  private int[][] deal(List<String> ids) {
    Rows rows = table.rows();
    Map<String, Integer> position = new HashMap<>();
    ids.forEach(id -> position.put(id, position.size()));
    int nowhere = ids.size();
    int[] nodeOfHolder =
        rows.ids().stream().mapToInt(id -> position.getOrDefault(id, nowhere)).toArray();
    int[] nodeOfRow = new int[rows.size()];
    int[] counts = new int[nowhere + 1];
    for (int row = 0; row < nodeOfRow.length; row++) {
      int holder = rows.holderOf(row);
      nodeOfRow[row] = holder == Rows.DEALT ? row % ids.size() : nodeOfHolder[holder];
      counts[nodeOfRow[row]]++;
    }
    int[][] held =
        IntStream.range(0, nowhere).mapToObj(i -> new int[counts[i]]).toArray(int[][]::new);
    for (int row = nodeOfRow.length - 1; row >= 0; row--) {
      int node = nodeOfRow[row];
      if (node != nowhere) {
        held[node][--counts[node]] = row;
      }
    }
    return held;
  }

  /** A repeated name gets a number, so that every variable can be told from the others. */
  private List<String> variables() {
    Set<String> taken = new HashSet<>(choices.intercept() ? Set.of(INTERCEPT) : Set.of());
    List<String> variables = new ArrayList<>();
    for (String feature : table.features()) {
      String name = feature;
      for (int copy = 2; !taken.add(name); copy++) {
        name = feature + "_" + copy;
      }
      variables.add(name);
    }
    if (choices.intercept()) {
      variables.add(INTERCEPT);
    }
    return variables;
  }

  /** Returns each node's sets in working coordinates, from a list for all or a block by id. */
  private Function<String, List<ConvexSet>> constraints(
      List<String> ids, Units units, int dimension) {
    ConfigEntry given = problem.find("constraints");
    if (given == null) {
      return id -> List.of();
    }
    if (!given.isSection() || isOneSet(given.section())) {
      List<ConvexSet> shared = working(given, units, dimension);
      return id -> shared;
    }
    Set<String> known = new HashSet<>(ids);
    known.addAll(table.rows().ids());
    Map<String, List<ConvexSet>> byId = new HashMap<>();
    for (String id : given.section().keys()) {
      ConfigEntry sets = given.section().get(id);
      if (!known.contains(id)) {
        throw sets.error("there is no node " + Text.quote(id) + "; " + Spelling.advice(id, ids));
      }
      byId.put(id, working(sets, units, dimension));
    }
    return id -> byId.getOrDefault(id, List.of());
  }

  private static boolean isOneSet(Section block) {
    return block.has("kind") && !block.get("kind").isList() && !block.get("kind").isSection();
  }

  private static List<ConvexSet> working(ConfigEntry sets, Units units, int dimension) {
    List<ConvexSet> inUserUnits = SetInput.readAll(sets, dimension);
    return sets.check(() -> inUserUnits.stream().map(units::toWorking).toList());
  }

  private void describe(int[][] held, int kept, Scaling scaling, List<String> notes) {
    Rows rows = table.rows();
    long empty = IntStream.range(0, held.length).filter(i -> held[i].length == 0).count();
    notes.add(
        "table: "
            + Text.count(kept, "row")
            + ", "
            + Text.count(table.features().size(), "feature")
            + ", "
            + Text.count(held.length, "node")
            + (empty > 0 ? " (" + empty + " without rows)" : "")
            + ", "
            + Text.count(rows.dropped(), "row")
            + " dropped"
            + (rows.dropped() > 0 ? " for missing values" : "")
            + (kept < rows.size()
                ? ", " + Text.count(rows.size() - kept, "row") + " left out with their nodes"
                : ""));
    List<String> constant =
        IntStream.range(0, table.features().size())
            .filter(k -> scaling.deviations()[k] == 0)
            .mapToObj(table.features()::get)
            .toList();
    if (!constant.isEmpty()) {
      notes.add("constant in every row: " + Spelling.listed(constant));
    }
    Set<String> seen = new HashSet<>();
    List<String> alike = rows.ids().stream().filter(id -> !seen.add(Cells.folded(id))).toList();
    if (!alike.isEmpty()) {
      notes.add(
          "taken as nodes of their own, though spelled almost like others: "
              + Spelling.listed(alike));
    }
  }
}
