package org.rfdgm.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.fit.Scorer;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.table.Outline.Column;
import org.rfdgm.input.table.Outline.Naming;
import org.rfdgm.input.table.Table.Target;
import org.rfdgm.input.text.DataFile;
import org.rfdgm.input.text.Spelling;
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
          "missing-values",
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
  private Outline outline;

  private TablePart(
      Section problem, Target target, @Nullable DataFile file, boolean test, List<String> notes) {
    this.problem = problem;
    this.target = target;
    rows = newRows();
    TableKeys keys = TableKeys.read(problem);
    if (file == null) {
      outline = Outline.EMPTY;
      return;
    }

    boolean libsvm = LibsvmFiles.recognizes(new Source(0, file, 0).head());
    // A LIBSVM test file would keep no index, since the table's own are not known yet.
    List<Source> sources = List.of(new Source(0, file, test && !libsvm ? TableRow.TEST : 0));
    List<String> names = Table.readRows(sources, keys, rows, notes);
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
    TablePart part =
        new TablePart(problem, target, Source.open(problem, file, "sheet"), false, notes);
    if (part.outline.naming() == Naming.HEADER) {
      notes.add("its header names the features " + Spelling.listed(part.outline.names()));
    }
    return part;
  }

  /** Reads what the coordinator has: the test file, or nothing. */
  public static TablePart ofCoordinator(Section problem, Target target, List<String> notes) {
    DataFile file =
        problem.has("test-file")
            ? Source.open(problem, problem.get("test-file").path(), "test-sheet")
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

  public HeaderHash headerHash() {
    return HeaderHash.of(outline);
  }

  /** Numbers the features from now on, so that no text of the header is sent. */
  public void withholdHeader() {
    outline = outline.unnamed();
  }

  public Outline outline() {
    return outline;
  }

  /**
   * Counts the rows of each class, and of each value of a categorical column, that pass the test
   * for their number.
   */
  public Map<String, Integer> groupSizes(IntPredicate counted) {
    Map<String, Integer> sizes = new TreeMap<>();
    Labels labels = rows.labels();
    List<String> classes = labels == null ? List.of() : labels.texts();
    Map<String, String> spellings = new HashMap<>();
    for (int r = 0; r < rows.all().size(); r++) {
      TableRow row = rows.all().get(r);
      if (row.weight() > 0 && counted.test(r)) {
        for (int e = 0; e < row.columns().length; e++) {
          int k = row.columns()[e];
          if (rows.categories().isCategorical(k)) {
            String text = rows.categories().text(k, row.values()[e]);
            sizes.merge(
                outline.columns().get(k).name()
                    + "="
                    + spellings.computeIfAbsent(Categories.level(text), level -> text),
                1,
                Integer::sum);
          }
        }
        if (!classes.isEmpty()) {
          sizes.merge("class " + classes.get((int) row.target()), 1, Integer::sum);
        }
      }
    }
    return sizes;
  }

  /** Returns why the outline, or sums over the rows, would give rows away, in words that do not. */
  public Optional<String> disclosure() {

    if (target == Target.TWO_CLASSES && !problem.has("positive") && outline.labels().size() > 2) {
      return Optional.of(
          "this loss needs two classes, and its target has "
              + outline.labels().size()
              + " labels; name the labels that are +1 with `positive`, or use loss = softmax");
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

  /** Returns the outline of the sites' table, with the labels of this, the coordinator's part. */
  public Outline pool(Map<String, Outline> bySite) {
    boolean listed = problem.has("features");
    Outline whole = Outline.pool(bySite, listed);
    bySite.forEach((id, site) -> requireNoFillValues(id, site, whole));
    if (outline.placesIn(whole, listed) == null) {
      throw new BadInputException(outline.mismatch("the test file", whole, "the sites"));
    }
    // The sites must know each label that becomes a class.
    boolean classes =
        problem.readsAsFormerly()
            || problem.has("positive")
            || whole.labels().stream().map(Labels::key).distinct().count() < 2;
    List<String> labels =
        classes
            ? Stream.concat(whole.labels().stream(), outline.labels().stream()).toList()
            : whole.labels();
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
    Rows all = placedIn(whole, ids, test);
    rows.clear();
    return Table.of(problem, target, whole.names(), all, whole.dropped(), notes);
  }

  /** Returns each row's class in the whole table. It is called before {@link #within}. */
  public int[] classesIn(Outline whole, String id) {
    Rows all = placedIn(whole, List.of(id), false);
    return Table.of(problem, target, whole.names(), all, 0, new ArrayList<>()).rows().stream()
        .mapToInt(Scorer::classOf)
        .toArray();
  }

  private Rows placedIn(Outline whole, List<String> ids, boolean test) {
    int[] places = Objects.requireNonNull(outline.placesIn(whole, problem.has("features")));
    Rows all = newRows();
    ids.forEach(all::holder);
    for (int k = 0; k < whole.columns().size(); k++) {
      for (String value : whole.columns().get(k).values()) {
        all.categories().declare(k, value);
      }
    }
    int[] labelCodes = declareLabels(whole, all.labels(), test);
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
      all.add(
          builder.build(own, row.weight(), row.time(), test ? TableRow.TEST : 0, 0, row.line()));
    }
    return all;
  }

  /** Returns, for each of this file's codes, that of the whole table. */
  private int[] declareLabels(Outline whole, @Nullable Labels all, boolean test) {
    Labels own = rows.labels();
    if (all == null || own == null) {
      return new int[0];
    }
    whole.labels().forEach(label -> all.declare(label, false));
    return own.texts().stream().mapToInt(label -> all.declare(label, test)).toArray();
  }
}
