package org.rfdgm.input.network;

import static org.rfdgm.input.network.NetworkField.DURATION;
import static org.rfdgm.input.network.NetworkField.END;
import static org.rfdgm.input.network.NetworkField.FROM;
import static org.rfdgm.input.network.NetworkField.SKIP;
import static org.rfdgm.input.network.NetworkField.START;
import static org.rfdgm.input.network.NetworkField.STATE;
import static org.rfdgm.input.network.NetworkField.TIME;
import static org.rfdgm.input.network.NetworkField.TO;
import static org.rfdgm.input.network.NetworkField.WEIGHT;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Text;

/** Reads a trace of contacts: instants, intervals, or events that take links up and down. */
final class ContactsReader {
  private static final List<NetworkField> FIELDS =
      List.of(FROM, TO, TIME, START, END, DURATION, STATE, WEIGHT, SKIP);
  private static final List<NetworkField> SOCIOPATTERNS = List.of(TIME, FROM, TO);
  private static final List<NetworkField> TIME_LAST = List.of(FROM, TO, TIME);
  private static final List<NetworkField> KONECT = List.of(FROM, TO, SKIP, TIME);

  /** The last column is the optional name of a radio interface. */
  private static final List<NetworkField> ONE = List.of(TIME, SKIP, FROM, TO, STATE, SKIP);

  /** The ONE simulator's events that concern messages, not links. */
  private static final Set<String> MESSAGE_EVENTS = Set.of("C", "S", "DE", "A", "DR", "R");

  private static final Set<String> UP = Set.of("up", "on", "true", "1", "+1");
  private static final Set<String> DOWN = Set.of("down", "off", "false", "0", "-1");

  private final NetworkFile file;
  private final boolean layoutGiven;
  private final boolean guessed;
  private final List<NetworkField> layout;
  private final Contacts contacts = new Contacts();
  private final LinkEvents events = new LinkEvents();
  private final Timestamps times = new Timestamps();
  private final ColumnOverlap overlap = new ColumnOverlap();
  private int messageEvents;

  private ContactsReader(NetworkFile file, @Nullable ConfigEntry columns) {
    List<NetworkField> stated = file.statedLayout(columns);
    this.file = file;
    layoutGiven = columns != null;
    guessed = stated == null;
    layout = stated == null ? guess(file) : stated;
  }

  static Schedule read(Section network, NetworkContext context) {
    NetworkNodes nodes = context.nodes();
    List<String> notes = context.notes();
    network.allow("file", "window", "columns");
    ConfigEntry window = network.get("window");
    double width = width(window);
    TextFile text = TextFile.open(network.get("file").path());
    notes.addAll(text.notes());
    ContactsReader reader =
        new ContactsReader(new NetworkFile(text, FIELDS, notes), network.find("columns"));
    reader.contacts.links().directed(context.directed());
    reader.load(notes);
    int[] index = nodes.select(reader.contacts.links(), reader.remedy());
    List<Edges> rounds =
        window.check(() -> reader.contacts.rounds(reader.times.windows(width), index));
    notes.add(
        text.name()
            + ": read as "
            + NetworkField.written(reader.layout)
            + "; the trace repeats after "
            + Text.count(rounds.size(), "round"));
    return Schedules.repeating(nodes.ids().size(), rounds);
  }

  /** A window with a unit is turned into seconds. */
  private static double width(ConfigEntry window) {
    if (window.isNumber() || NetworkCells.isNumber(window.text().strip())) {
      return window.positive();
    }
    Duration duration = window.duration();
    return (double) duration.toSeconds() + duration.toNanosPart() / 1e9;
  }

  private static List<NetworkField> guess(NetworkFile file) {
    if (file.sample().stream()
        .anyMatch(row -> row.size() > 2 && row.get(1).equalsIgnoreCase("CONN"))) {
      return ONE;
    }
    if (file.width() < (file.isKonect() ? 4 : 3)) {
      throw file.layoutError(
          "has no time (a graph without times is network.graph.kind = file)", TIME_LAST);
    }
    List<String> first = file.sample().get(0);
    boolean fourthMatters =
        first.size() == 4 && (NetworkCells.isNumber(first.get(3)) || isState(first.get(3)));
    if (file.isKonect() || (file.startsWithPercent() && fourthMatters)) {
      return KONECT;
    }
    if (fourthMatters) {
      throw file.layoutError(
          "has four columns, which can mean several things", List.of(FROM, TO, START, END));
    }
    return SOCIOPATTERNS;
  }

  private void load(List<String> notes) {
    if (count(TIME, START) == 0) {
      throw file.layoutError("has no column that is known to hold the time or start", TIME_LAST);
    }
    if (layoutGiven && (count(TIME, START) > 1 || count(END, DURATION, STATE) > 1)) {
      throw file.layoutError(
          "needs one of time and start, and at most one of end, duration and state",
          List.of(FROM, TO, START, END));
    }
    file.forEachRow(layout, this::accept);
    if (overlap.suggestsEndsFirst()) {
      throw file.layoutError(
          "and the lines after it would be read as "
              + NetworkField.written(SOCIOPATTERNS)
              + ", but their first two columns look like the ids",
          TIME_LAST);
    }
    events.replay(contacts, times.latest()).forEach(note -> notes.add(file.name() + ": " + note));
    contacts.links().report(file.name(), "contact", notes);
    if (messageEvents > 0) {
      notes.add(file.name() + ": skipped " + Text.count(messageEvents, "message event"));
    }
  }

  private long count(NetworkField... fields) {
    return Arrays.stream(fields).filter(layout::contains).count();
  }

  private void accept(NetworkRow row) {
    if (guessed && !fitsTheGuess(row)) {
      return;
    }
    LinkList links = contacts.links();
    int a = links.node(row.id(FROM));
    int b = links.node(row.id(TO));
    double start = times.read(row, layout.contains(START) ? START : TIME);
    if (layout.contains(STATE) && !layout.contains(END) && !layout.contains(DURATION)) {
      boolean up = isUp(row);
      events.add(a, b, start, up, up && row.has(WEIGHT) ? row.weight() : 0);
      return;
    }
    double end = end(row, start);
    if (end < start) {
      throw row.error("ends before it starts");
    }
    contacts.add(a, b, start, end);
    row.weigh(links, layoutGiven);
  }

  /** Refuses a line that speaks against the guessed layout; false if the layout skips the line. */
  private boolean fitsTheGuess(NetworkRow row) {
    List<String> cells = row.cells();
    if (layout.equals(SOCIOPATTERNS)) {
      overlap.add(cells);
    } else if (layout.equals(KONECT) && cells.size() > 2 && cells.get(2).startsWith("-")) {
      throw new BadInputException(
          "in KONECT a negative weight is a rating, or removes a link; set columns = "
              + NetworkField.written(KONECT)
              + " for ratings, or "
              + NetworkField.written(List.of(FROM, TO, STATE, TIME)));
    } else if (layout.equals(ONE) && cells.size() > 1 && MESSAGE_EVENTS.contains(cells.get(1))) {
      messageEvents++;
      return false;
    }
    return true;
  }

  private double end(NetworkRow row, double start) {
    if (layout.contains(END)) {
      return times.read(row, END);
    }
    return layout.contains(DURATION) ? times.reach(start + row.number(DURATION)) : start;
  }

  private static boolean isState(String cell) {
    return cell.equalsIgnoreCase("up") || cell.equalsIgnoreCase("down");
  }

  private static boolean isUp(NetworkRow row) {
    String state = row.text(STATE).toLowerCase(Locale.ROOT);
    if (!UP.contains(state) && !DOWN.contains(state)) {
      throw row.unreadable(STATE, "up or down");
    }
    return UP.contains(state);
  }

  private String remedy() {
    return guessed && layout.equals(SOCIOPATTERNS)
        ? "set columns if the layout of " + file.name() + " is not " + NetworkField.written(layout)
        : "use a trace in which they meet";
  }
}
