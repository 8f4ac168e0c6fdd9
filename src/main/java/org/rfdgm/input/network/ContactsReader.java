package org.rfdgm.input.network;

import static org.rfdgm.input.network.NetworkField.DURATION;
import static org.rfdgm.input.network.NetworkField.END;
import static org.rfdgm.input.network.NetworkField.FROM;
import static org.rfdgm.input.network.NetworkField.TO;
import static org.rfdgm.input.network.NetworkField.WEIGHT;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rfdgm.input.config.CellKeys;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.network.TraceLayout.Source;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.input.time.Durations;
import org.rfdgm.input.time.Times;
import org.rfdgm.network.Edges;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.util.Text;

/** Reads a trace of contacts: instants, intervals, or events that take links up and down. */
final class ContactsReader {
  /** The ONE simulator's events that concern messages, not links. */
  private static final Set<String> MESSAGE_EVENTS = Set.of("C", "S", "DE", "A", "DR", "R");

  private final NetworkFile file;
  private final NetworkContext context;
  private final TraceLayout layout;
  private final Contacts contacts;
  private final LinkEvents events;
  private final ColumnOverlap overlap;
  private Map<String, String> aliases = Map.of();
  private long messageEvents;

  private ContactsReader(NetworkFile file, TraceLayout layout, NetworkContext context) {
    this.file = file;
    this.layout = layout;
    this.context = context;
    contacts = new Contacts(new LinkList(context.directed()));
    overlap = new ColumnOverlap(layout.labels());
    List<String> konect = file.lines().konectWords();
    boolean twoWay = layout.source() == Source.ONE || konect.contains("sym");
    if (twoWay || konect.contains("asym")) {
      contacts.links().stateDirection(!twoWay);
    }
    boolean dynamic = konect.contains("dynamic");
    events = new LinkEvents(!twoWay && (context.directed() || dynamic), !dynamic);
  }

  static Schedule read(Section network, NetworkContext context) {
    ConfigEntry window =
        network.allow(NetworkFile.KEYS, "window", "time-format", "duration-unit").get("window");
    Times.width(window);
    Times given = Times.given(network.get("time-format"), window);
    TextFile text = CellKeys.open(network);
    context.notes().addAll(text.notes());
    NetworkFile file = new NetworkFile(text, network, TraceLayout.FIELDS, context);
    TraceLayout layout = TraceLayout.of(file, network.find("columns"));
    ContactsReader reader = new ContactsReader(file, layout, context);
    Times format = given != null ? given : reader.timeFormat(window);
    Timestamps times = new Timestamps(format);
    Durations durations =
        new Durations(
            network.get("duration-unit"), reader.heading(DURATION), format, text.isSheet());
    reader.load(times, durations);
    durations.remarks().forEach(reader::note);
    context.report(reader.contacts.links(), text, "contact");
    int[] index = context.nodes().select(reader.contacts.links(), reader.remedy());
    boolean inOwnTime = ClockInput.isAsynchronous(network);
    List<Edges> rounds =
        window.check(() -> reader.contacts.rounds(times.windows(), index, inOwnTime));
    String unit = inOwnTime ? "window" : "round";
    reader.note(
        "read as "
            + NetworkField.written(layout.columns())
            + (format.remark().isEmpty() ? "" : ", " + format.remark())
            + (rounds.size() == 1
                ? "; the whole trace falls into 1 " + unit
                : "; the trace repeats after " + Text.count(rounds.size(), unit)));
    Schedule schedule = Schedules.repeating(context.nodes().ids().size(), rounds);
    if (!inOwnTime) {
      return schedule;
    }
    reader.note(
        "each window, a silent one too, lasts "
            + Text.number(format.window())
            + " s unless network.clock.link-time is set");
    Duration length = Duration.ofNanos(Math.max(1, Math.round(format.window() * 1e9)));
    return Schedules.withClock(schedule, NetworkClock.seeded(context.seed()).withLinkTime(length));
  }

  private Times timeFormat(ConfigEntry window) {
    int column = layout.columns().indexOf(layout.start());
    String first = file.sample().get(0).cell(column);
    return Times.found(
        first,
        action ->
            forEachContact(
                row ->
                    Stream.of(layout.start(), END).filter(row::has).map(row::time).forEach(action)),
        heading(layout.start()),
        window);
  }

  /** Returns what the header calls a column, or nothing. */
  private String heading(NetworkField field) {
    int column = layout.columns().indexOf(field);
    return column >= 0 && column < file.names().size() ? file.names().get(column) : "";
  }

  private void load(Timestamps times, Durations durations) {
    if (layout.source() == Source.ONE) {
      OneHosts hosts = new OneHosts();
      forEachContact(row -> List.of(row.id(FROM), row.id(TO)).forEach(hosts::add));
      aliases = hosts.aliases(context.nodes().problemIds());
      OneHosts.remarks(aliases).forEach(this::note);
    }
    forEachContact(row -> accept(row, times, durations));
    if (overlap.suggestsEndsFirst()) {
      throw file.layoutError(
          "and the lines after it would be read as "
              + NetworkField.written(layout.columns())
              + ", but their first two columns look like the ids",
          file.after(layout.labels(), TraceLayout.TIME_LAST));
    }
    file.report(context.notes());
    events.addContacts(contacts, times.latest()).forEach(this::note);
    if (messageEvents > 0) {
      note("skipped " + Text.count(messageEvents, "message event"));
    }
  }

  private void forEachContact(Consumer<NetworkRow> action) {
    messageEvents = 0;
    file.forEachRow(
        layout.columns(),
        row -> {
          if (layout.source() == Source.ONE && MESSAGE_EVENTS.contains(row.line().cell(1))) {
            messageEvents++;
          } else {
            action.accept(row);
          }
        });
  }

  private void accept(NetworkRow row, Timestamps times, Durations durations) {
    if (layout.source() == Source.DEFAULT) {
      overlap.add(row.line());
    } else if (layout.source() == Source.KONECT
        && !layout.hasEvents()
        && row.line().cell(2).startsWith("-")) {
      throw row.file()
          .error(
              row.line().number(),
              "in KONECT a negative weight is a rating, or removes a link; set columns = "
                  + NetworkField.written(TraceLayout.RATINGS)
                  + " for ratings, or "
                  + NetworkField.written(TraceLayout.CHANGES));
    }
    int a = node(row.id(FROM));
    int b = node(row.id(TO));
    double start = times.read(row, layout.start());
    if (layout.hasEvents()) {
      boolean up = LinkEvents.isUp(row);
      events.add(a, b, start, up, up && row.has(WEIGHT) ? row.weight() : 0);
      return;
    }
    double end =
        layout.columns().contains(END)
            ? times.end(row)
            : layout.columns().contains(DURATION) ? times.end(start, row, durations) : start;
    if (end < start) {
      throw row.error("ends before it starts");
    }
    file.stateDirection(row, contacts.links());
    contacts.add(a, b, start, end);
    row.weigh(contacts.links(), layout.source() == Source.KEY);
  }

  private int node(String id) {
    return contacts.links().node(aliases.getOrDefault(id, id));
  }

  private void note(String note) {
    context.notes().add(file.name() + ": " + note);
  }

  private String remedy() {
    return layout.source() == Source.DEFAULT
        ? "set columns if the layout of "
            + file.name()
            + " is not "
            + NetworkField.written(layout.columns())
        : "use a trace in which they meet";
  }
}
