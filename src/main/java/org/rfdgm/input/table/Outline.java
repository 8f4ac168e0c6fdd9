package org.rfdgm.input.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * What a file tells of itself so that it can form one table with files on other machines: names and
 * counts, and no number from a cell.
 *
 * @param labels the target's classes, if it has any
 */
@Internal
public record Outline(
    Naming naming, List<Column> columns, List<String> labels, long rows, long dropped) {
  /** The outline of a file without a line. */
  static final Outline EMPTY = new Outline(Naming.NOTHING, List.of(), List.of(), 0, 0);

  /** Where the features' names come from. */
  enum Naming {
    NOTHING,
    HEADER,
    POSITION,
    LIBSVM
  }

  /**
   * A feature.
   *
   * @param values those of a categorical one, sorted
   * @param ordinary whether it has a number besides 0 that cannot be a fill value
   * @param huge whether it has a number that can be one
   */
  record Column(String name, List<String> values, boolean ordinary, boolean huge) {
    Column with(Column other) {
      List<String> all = Stream.concat(values.stream(), other.values.stream()).distinct().toList();
      return new Column(name, all, ordinary || other.ordinary, huge || other.huge);
    }
  }

  /** Returns this without the text of a header. */
  Outline unnamed() {
    List<Column> numbered = new ArrayList<>();
    columns.forEach(
        column ->
            numbered.add(
                new Column(
                    "x" + (numbered.size() + 1), column.values, column.ordinary, column.huge)));
    return naming == Naming.HEADER
        ? new Outline(Naming.POSITION, numbered, labels, rows, dropped)
        : this;
  }

  List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /**
   * Returns the outline of the table that the sites' files form, as {@code files} would read it.
   *
   * @throws BadInputException naming the sites whose columns differ
   */
  static Outline pool(Map<String, Outline> bySite, boolean featuresListed) {
    Map<String, Outline> read = new LinkedHashMap<>(bySite);
    read.values().removeIf(outline -> outline.naming == Naming.NOTHING);
    if (read.values().stream().allMatch(outline -> outline.rows == 0)) {
      throw new BadInputException("no site has a row with all its values");
    }
    String firstId = read.keySet().iterator().next();
    Outline first = read.values().iterator().next();
    List<Column> columns = new ArrayList<>(first.columns);
    if (first.naming == Naming.LIBSVM && !featuresListed) {
      columns = allIndexes(read.values());
    }
    Outline shape = new Outline(first.naming, List.copyOf(columns), List.of(), first.rows, 0);
    for (Map.Entry<String, Outline> site : read.entrySet()) {
      int[] places = site.getValue().placesIn(shape, featuresListed);
      if (places == null) {
        throw new BadInputException(
            site.getValue()
                .mismatch(
                    "site " + Text.quote(site.getKey()), first, "site " + Text.quote(firstId)));
      }
      for (int k = 0; k < places.length; k++) {
        columns.set(places[k], columns.get(places[k]).with(site.getValue().columns.get(k)));
      }
    }
    return new Outline(
        first.naming,
        columns,
        read.values().stream().flatMap(outline -> outline.labels.stream()).distinct().toList(),
        read.values().stream().mapToLong(Outline::rows).sum(),
        read.values().stream().mapToLong(Outline::dropped).sum());
  }

  private static List<Column> allIndexes(Collection<Outline> outlines) {
    return outlines.stream()
        .filter(outline -> outline.naming == Naming.LIBSVM)
        .flatMap(outline -> outline.names().stream())
        .distinct()
        .sorted(Comparator.comparingInt(name -> Integer.parseInt(name.substring(1))))
        .map(name -> new Column(name, List.of(), false, false))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  String mismatch(String own, Outline other, String others) {
    if ((naming == Naming.LIBSVM) != (other.naming == Naming.LIBSVM)) {
      return "of %s and %s only one is in the LIBSVM format".formatted(own, others);
    }
    List<String> extra = new ArrayList<>(names());
    extra.removeAll(Set.copyOf(other.names()));
    List<String> lacking = new ArrayList<>(other.names());
    lacking.removeAll(Set.copyOf(names()));
    return "the columns of %s differ from those of %s".formatted(own, others)
        + (extra.isEmpty() ? "" : "; it has " + Spelling.listed(extra) + " in addition")
        + (lacking.isEmpty() ? "" : "; it lacks " + Spelling.listed(lacking))
        + "; list the shared ones by name in `features`";
  }

  /**
   * Returns the place of each feature in a table, or null if the two do not go together. A LIBSVM
   * index that the table lacks has the place -1.
   */
  int @Nullable [] placesIn(Outline table, boolean featuresListed) {
    if (naming == Naming.NOTHING) {
      return new int[0];
    }
    if (naming == Naming.LIBSVM || table.naming == Naming.LIBSVM) {
      return naming == table.naming ? placesByName(table) : null;
    }
    boolean byName =
        !featuresListed
            && naming == Naming.HEADER
            && table.naming == Naming.HEADER
            && !names().equals(table.names());
    int[] places = byName ? placesByName(table) : IntStream.range(0, columns.size()).toArray();
    boolean fits =
        places.length == table.columns.size()
            && Arrays.stream(places).filter(place -> place >= 0).distinct().count()
                == places.length;
    for (int k = 0; fits && k < places.length && rows > 0 && table.rows > 0; k++) {
      fits = columns.get(k).values.isEmpty() == table.columns.get(places[k]).values.isEmpty();
    }
    return fits ? places : null;
  }

  /** A name that is spelled exactly alike goes before one in another letter case. */
  private int[] placesByName(Outline table) {
    Map<String, Integer> exact = new HashMap<>();
    Map<String, Integer> folded = new HashMap<>();
    for (int k = 0; k < table.columns.size(); k++) {
      exact.put(table.columns.get(k).name, k);
      folded.put(Cells.folded(table.columns.get(k).name), k);
    }
    return names().stream()
        .mapToInt(name -> exact.getOrDefault(name, folded.getOrDefault(Cells.folded(name), -1)))
        .toArray();
  }

  public void write(Encoder out) {
    out.writeString(naming.name());
    out.writeInt(columns.size());
    for (Column column : columns) {
      out.writeString(column.name);
      writeTexts(column.values, out);
      out.writeBoolean(column.ordinary);
      out.writeBoolean(column.huge);
    }
    writeTexts(labels, out);
    out.writeLong(rows);
    out.writeLong(dropped);
  }

  public static Outline read(Decoder in) {
    Naming naming = Naming.valueOf(in.readString());
    List<Column> columns = new ArrayList<>();
    for (int left = in.readCount(Integer.BYTES); left > 0; left--) {
      columns.add(new Column(in.readString(), readTexts(in), in.readBoolean(), in.readBoolean()));
    }
    return new Outline(naming, columns, readTexts(in), in.readLong(), in.readLong());
  }

  private static void writeTexts(List<String> texts, Encoder out) {
    out.writeInt(texts.size());
    texts.forEach(out::writeString);
  }

  private static List<String> readTexts(Decoder in) {
    return Stream.generate(in::readString).limit(in.readCount(Integer.BYTES)).toList();
  }
}
