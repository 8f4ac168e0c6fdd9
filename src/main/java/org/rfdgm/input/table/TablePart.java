package org.rfdgm.input.table;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.config.CellKeys;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.table.Outline.Column;
import org.rfdgm.input.table.Outline.Naming;
import org.rfdgm.input.table.Table.Target;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * One file of a table whose other files lie on other machines. It is read alone, tells its {@link
 * Outline}, and then takes the features and classes of the whole table.
 */
@Internal
public final class TablePart {
  /** The keys that say how a site reads its file. */
  public static final List<String> KEYS =
      List.of(
          "sheet",
          "target",
          "features",
          "ignore",
          "categorical",
          "weight-column",
          "missing",
          "totals",
          "header",
          "delimiter",
          "decimal",
          "positive");

  /** So many different texts may be the names of classes, however few the rows are. */
  private static final int FEW_TEXTS = 10;

  private final Section problem;
  private final Target target;
  private final Rows rows;
  private final Outline outline;

  private TablePart(
      Section problem, Target target, @Nullable TextFile file, boolean test, List<String> notes) {
    this.problem = problem;
    this.target = target;
    rows = newRows();
    TableKeys keys = TableKeys.read(problem);
    if (file == null) {
      outline = Outline.EMPTY;
      return;
    }
    notes.addAll(file.notes());
    boolean libsvm = LibsvmFiles.recognizes(new Source(0, file, 0).head());
    // A LIBSVM test file would keep no index, since the table's own are not known yet.
    List<Source> sources = List.of(new Source(0, file, test && !libsvm ? TableRow.TEST : 0));
    List<String> names =
        libsvm
            ? LibsvmFiles.read(sources, keys, rows, notes)
            : DelimitedFile.readAll(sources, keys, rows, notes);
    FillValues.remove(names, rows, sources, keys, notes);
    Naming naming = libsvm ? Naming.LIBSVM : rows.hasHeader() ? Naming.HEADER : Naming.POSITION;
    Labels labels = rows.labels();
    outline =
        names.isEmpty() && rows.all().isEmpty()
            ? Outline.EMPTY
            : new Outline(
                naming,
                columns(names),
                labels == null ? List.of() : labels.texts().stream().sorted().toList(),
                rows.all().size(),
                rows.dropped());
  }

  /** Reads a site's file. */
  public static TablePart ofSite(Section problem, Target target, Path file, List<String> notes) {
    return new TablePart(problem, target, CellKeys.open(problem, file, "sheet"), false, notes);
  }

  /** Reads what the coordinator has: the test file, or nothing. */
  public static TablePart ofCoordinator(Section problem, Target target, List<String> notes) {
    TextFile file =
        problem.has("test-file")
            ? CellKeys.open(problem, problem.get("test-file").path(), "test-sheet")
            : null;
    TablePart part = new TablePart(problem, target, file, true, notes);
    if (file != null && part.outline.rows() == 0) {
      throw problem.get("test-file").error(file.name() + " has no row with all its values");
    }
    return part;
  }

  private Rows newRows() {
    return new Rows(target == Target.NUMBERS ? null : new Labels());
  }

  private List<Column> columns(List<String> names) {
    Map<Integer, Set<String>> values = new HashMap<>();
    BitSet ordinary = new BitSet();
    BitSet huge = new BitSet();
    for (TableRow row : rows.all()) {
      for (int e = 0; e < row.columns().length; e++) {
        int k = row.columns()[e];
        if (rows.categories().isCategorical(k)) {
          values
              .computeIfAbsent(k, first -> new TreeSet<>())
              .add(rows.categories().text(k, row.values()[e]));
        } else if (row.values()[e] != 0) {
          (Math.abs(row.values()[e]) < FillValues.LEAST ? ordinary : huge).set(k);
        }
      }
    }
    return IntStream.range(0, names.size())
        .mapToObj(
            k ->
                new Column(
                    names.get(k),
                    List.copyOf(values.getOrDefault(k, Set.of())),
                    ordinary.get(k),
                    huge.get(k)))
        .toList();
  }

  public Outline outline() {
    return outline;
  }

  /** Returns why the outline, or sums over the rows, would give rows away, in words that do not. */
  public Optional<String> disclosure() {
    if (outline.naming() == Naming.HEADER && looksLikeARow(outline.names())) {
      return Optional.of(
          "its header holds mostly numbers and may be a row, so it is not sent; name the columns, or set problem.header = false");
    }
    if (target == Target.TWO_CLASSES && !problem.has("positive") && outline.labels().size() > 2) {
      return Optional.of(
          "this loss needs two classes, and its target has "
              + outline.labels().size()
              + " labels; name the label that is +1 with `positive`, or use loss = softmax");
    }
    if (identifyRows(outline.labels())) {
      return Optional.of(
          "most of its rows have a label of their own, so the labels are not sent; this loss needs a column of classes");
    }
    return outline.columns().stream()
        .filter(column -> identifyRows(column.values()))
        .findFirst()
        .map(
            column ->
                "most of its rows have a value of their own in the categorical column "
                    + Text.quote(column.name())
                    + ", so the values are not sent; leave the column out with `ignore`");
  }

  private boolean identifyRows(List<String> texts) {
    return texts.size() > FEW_TEXTS && 2L * texts.size() > outline.rows();
  }

  /** Years, wavelengths and column numbers rise. */
  private static boolean looksLikeARow(List<String> names) {
    double[] numbers =
        names.stream().mapToDouble(Numerals::either).filter(Double::isFinite).toArray();
    return 2 * numbers.length > names.size()
        && IntStream.range(1, numbers.length).anyMatch(k -> numbers[k] <= numbers[k - 1]);
  }

  /** Returns the outline of the sites' table, with the labels of this, the coordinator's part. */
  public Outline pool(Map<String, Outline> bySite) {
    boolean listed = problem.has("features");
    Outline whole = Outline.pool(bySite, listed);
    bySite.forEach((id, site) -> requireNoFillValues(id, site, whole));
    if (outline.placesIn(whole, listed) == null) {
      throw new BadInputException(outline.mismatch("the test file", whole, "the sites"));
    }
    List<String> labels =
        Stream.concat(whole.labels().stream(), outline.labels().stream()).toList();
    return new Outline(
        whole.naming(), whole.columns(), labels, whole.rows(), whole.dropped() + outline.dropped());
  }

  /** A site finds fill values only beside ordinary numbers of its own. */
  private void requireNoFillValues(String id, Outline site, Outline whole) {
    int[] places = Objects.requireNonNull(site.placesIn(whole, problem.has("features")));
    for (int k = 0; k < places.length; k++) {
      Column own = site.columns().get(k);
      if (own.huge() && !own.ordinary() && whole.columns().get(places[k]).ordinary()) {
        throw new BadInputException(
            "site %s has only enormous numbers in the feature %s, which look like fill values for missing data; leave the column out with `ignore`"
                .formatted(Text.quote(id), Text.quote(own.name())));
      }
    }
  }

  /**
   * Returns the whole table with only this file's rows. It is called once.
   *
   * @param ids the sites
   * @param test whether this is the test file
   */
  public Table within(Outline whole, List<String> ids, boolean test, List<String> notes) {
    int[] places = Objects.requireNonNull(outline.placesIn(whole, problem.has("features")));
    Rows all = newRows();
    ids.forEach(all::holder);
    for (int k = 0; k < whole.columns().size(); k++) {
      for (String value : whole.columns().get(k).values()) {
        all.categories().declare(k, value);
      }
    }
    int[] labelCodes = declareLabels(whole, all.labels());
    RowBuilder builder = new RowBuilder();
    for (TableRow row : rows.all()) {
      for (int e = 0; e < row.columns().length; e++) {
        int k = row.columns()[e];
        double value = row.values()[e];
        if (rows.categories().isCategorical(k)) {
          builder.add(
              places[k], all.categories().code(places[k], rows.categories().text(k, value)));
        } else if (places[k] >= 0) {
          builder.add(places[k], value);
        }
      }
      boolean coded = target != Target.NUMBERS && !Double.isNaN(row.target());
      double own = coded ? labelCodes[(int) row.target()] : row.target();
      all.add(builder.build(own, row.weight(), test ? TableRow.TEST : 0, 0, row.line()));
    }
    rows.all().clear();
    Table table = Table.of(problem, target, whole.names(), all, notes);
    return new Table(
        table.features(),
        table.classes(),
        table.ids(),
        table.rows(),
        table.test(),
        whole.dropped());
  }

  /** Returns, for each of this file's codes, that of the whole table. */
  private int[] declareLabels(Outline whole, @Nullable Labels all) {
    Labels own = rows.labels();
    if (all == null || own == null) {
      return new int[0];
    }
    whole.labels().forEach(label -> all.declare(label, "a site"));
    return own.texts().stream().mapToInt(label -> all.declare(label, "a site")).toArray();
  }
}
