package org.rfdgm.input.network;

import static org.rfdgm.input.network.NetworkField.CLOCK;
import static org.rfdgm.input.network.NetworkField.DURATION;
import static org.rfdgm.input.network.NetworkField.END;
import static org.rfdgm.input.network.NetworkField.FROM;
import static org.rfdgm.input.network.NetworkField.SKIP;
import static org.rfdgm.input.network.NetworkField.START;
import static org.rfdgm.input.network.NetworkField.STATE;
import static org.rfdgm.input.network.NetworkField.TIME;
import static org.rfdgm.input.network.NetworkField.TO;
import static org.rfdgm.input.network.NetworkField.WEIGHT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.text.Line;
import org.rfdgm.input.text.Numerals;
import org.rfdgm.input.time.Dates;

/**
 * What the columns of a trace hold, and how that is known.
 *
 * @param labels the columns of row labels before a layout that was guessed
 */
record TraceLayout(List<NetworkField> columns, Source source, int labels) {
  enum Source {
    KEY,
    HEADER,
    /** The ONE simulator's events. */
    ONE,
    KONECT,
    /** Nothing speaks for another layout than SocioPatterns' "time from to". */
    DEFAULT,
    /** Only the third column is written like a time. */
    DATES_LAST
  }

  static final Fields FIELDS =
      new Fields(
          List.of(FROM, TO, TIME, CLOCK, START, END, DURATION, STATE, WEIGHT, SKIP),
          List.of(List.of(FROM, TO)),
          3);
  static final List<NetworkField> TIME_LAST = List.of(FROM, TO, TIME);
  static final List<NetworkField> RATINGS = List.of(FROM, TO, SKIP, TIME);
  static final List<NetworkField> CHANGES = List.of(FROM, TO, STATE, TIME);

  private static final String UP_OR_DOWN = "(?i)up|down";
  private static final List<NetworkField> INTERVALS = List.of(FROM, TO, START, END);

  static TraceLayout of(NetworkFile file, @Nullable ConfigEntry key) {
    List<NetworkField> stated = file.statedLayout(key);
    if (stated == null) {
      return guessed(file);
    }
    TraceLayout layout =
        key != null
            ? new TraceLayout(stated, Source.KEY, 0)
            : new TraceLayout(withTimes(stated, file), Source.HEADER, 0);
    if (layout.count(TIME, START) == 0) {
      List<NetworkField> example = new ArrayList<>(stated);
      int last = example.lastIndexOf(SKIP);
      example.addAll(last < 0 ? List.of(TIME) : List.of());
      example.set(last < 0 ? stated.size() : last, TIME);
      throw file.layoutError("has no column that is known to hold the time or start", example);
    }
    if (key != null && (layout.count(TIME, START) > 1 || layout.count(END, DURATION, STATE) > 1)) {
      throw file.layoutError(
          "needs one of time and start, and at most one of end, duration and state", INTERVALS);
    }
    return layout;
  }

  /** Returns the column in which a contact's time or start stands. */
  NetworkField start() {
    return columns.contains(START) ? START : TIME;
  }

  boolean hasEvents() {
    return columns.contains(STATE) && count(END, DURATION) == 0;
  }

  private long count(NetworkField... fields) {
    return Arrays.stream(fields).filter(columns::contains).count();
  }

  /** If a header names the time and leaves just two columns open, those are the ends. */
  private static @Nullable List<NetworkField> withEnds(List<NetworkField> named, int labels) {
    List<Integer> open =
        IntStream.range(labels, named.size()).filter(k -> named.get(k) == SKIP).boxed().toList();
    if (open.size() != 2
        || named.contains(FROM)
        || named.contains(TO)
        || named.contains(TIME) == named.contains(START)
        || (named.contains(END) && !named.contains(START))) {
      return null;
    }
    List<NetworkField> layout = new ArrayList<>(named);
    layout.set(open.get(0), FROM);
    layout.set(open.get(1), TO);
    return layout;
  }

  /** Finds a date and a time of day in two columns, and dates under a name that is not known. */
  private static List<NetworkField> withTimes(List<NetworkField> named, NetworkFile file) {
    List<NetworkField> layout = new ArrayList<>(named);
    layout.replaceAll(field -> field == CLOCK ? SKIP : field);
    Line first = file.sample().get(0);
    List<Integer> dates = new ArrayList<>();
    List<Integer> clocks = new ArrayList<>();
    for (int column = 0; column < named.size(); column++) {
      String cell = first.cell(column);
      if (List.of(TIME, CLOCK, SKIP).contains(named.get(column)) && Dates.isWrittenAsTime(cell)) {
        boolean clock = Dates.secondsOfDay(cell) != null;
        (clock ? clocks : dates)
            .addAll(clock && named.get(column) == SKIP ? List.of() : List.of(column));
      }
    }
    int start = named.indexOf(START);
    if (dates.size() == 1
        && start >= 0
        && Dates.secondsOfDay(first.cell(start)) != null
        && isDay(first.cell(dates.get(0)))) {
      layout.replaceAll(field -> field == TIME ? SKIP : field);
      layout.set(start, CLOCK);
      layout.set(dates.get(0), TIME);
    } else if (dates.size() == 1 && start < 0) {
      if (clocks.size() == 1 && isDay(first.cell(dates.get(0)))) {
        layout.replaceAll(field -> field == TIME ? SKIP : field);
        layout.set(clocks.get(0), CLOCK);
      }
      if (!layout.contains(TIME)) {
        layout.set(dates.get(0), TIME);
      }
    }
    return layout;
  }

  /** Databases and spreadsheets write a day with a time of midnight. */
  private static boolean isDay(String date) {
    return !date.replaceFirst("[ T]0?0:00(:00(\\.0++)?)?$", "").contains(":");
  }

  /** Returns the likeliest layout of four columns, to suggest. */
  private static List<NetworkField> fourColumns(NetworkFile file, int labels) {
    Line first = file.sample().get(0);
    if (labels == 0 && file.countsRows()) {
      return Dates.isWrittenAsTime(first.cell(3))
          ? List.of(SKIP, FROM, TO, TIME)
          : List.of(SKIP, TIME, FROM, TO);
    }
    if (first.cell(labels + 3).matches(UP_OR_DOWN)) {
      return file.after(labels, List.of(TIME, FROM, TO, STATE));
    }
    if (!Dates.isWrittenAsTime(first.cell(labels))) {
      return file.after(labels, INTERVALS);
    }
    return file.after(
        labels,
        Dates.isWrittenAsTime(first.cell(labels + 1))
            ? List.of(START, END, FROM, TO)
            : List.of(TIME, FROM, TO, DURATION));
  }

  private static boolean shareValues(List<Line> rows, int column, int other) {
    Set<String> values = rows.stream().map(row -> row.cell(column)).collect(Collectors.toSet());
    return rows.stream().anyMatch(row -> values.contains(row.cell(other)));
  }

  private static TraceLayout guessed(NetworkFile file) {
    if (file.sample().stream()
        .anyMatch(row -> row.cells().size() > 2 && row.cell(1).equalsIgnoreCase("CONN"))) {
      // The last column is the optional name of a radio interface.
      return new TraceLayout(List.of(TIME, SKIP, FROM, TO, STATE, SKIP), Source.ONE, 0);
    }
    List<String> konect = file.lines().konectWords();
    if (file.width() < (konect.isEmpty() ? 3 : 4)) {
      throw file.layoutError(
          "has no time (a graph without times is network.graph.kind = file)", TIME_LAST);
    }
    int labels = file.labels(3);
    List<NetworkField> named = withEnds(FIELDS.named(file.names()), labels);
    if (named != null && named.size() == file.width()) {
      return new TraceLayout(withTimes(named, file), Source.HEADER, 0);
    }
    Line first = file.sample().get(0);
    String fourth = first.cell(labels + 3);
    boolean fourthMatters =
        first.cells().size() == labels + 4
            && (Numerals.isNumber(fourth)
                || Dates.isWrittenAsTime(fourth)
                || fourth.matches(UP_OR_DOWN)
                || (file.countsRows() && shareValues(file.sample(), labels + 2, labels + 3)));
    boolean percent =
        file.lines().openingComments().stream().limit(1).anyMatch(line -> line.startsWith("%"));
    if (!konect.isEmpty() || (percent && fourthMatters)) {
      return new TraceLayout(konect.contains("dynamic") ? CHANGES : RATINGS, Source.KONECT, 0);
    }
    if (fourthMatters) {
      throw file.layoutError(
          "has four columns, which can mean several things", fourColumns(file, labels));
    }
    return Dates.isWrittenAsTime(first.cell(labels + 2))
            && !Dates.isWrittenAsTime(first.cell(labels))
        ? new TraceLayout(file.after(labels, TIME_LAST), Source.DATES_LAST, labels)
        : new TraceLayout(file.after(labels, List.of(TIME, FROM, TO)), Source.DEFAULT, labels);
  }
}
