package org.rfdgm.input.network;

import static org.rfdgm.input.network.NetworkField.STATE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.rfdgm.util.Cancellation;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/** Events that take links up and down, in any order. */
final class LinkEvents {
  private record Event(int a, int b, double time, boolean up, double weight) {}

  private static final Set<String> UP = Set.of("up", "on", "true", "yes", "1", "+1");
  private static final Set<String> DOWN = Set.of("down", "off", "false", "no", "0", "-1");

  private final List<Event> events = new ArrayList<>();
  private final boolean ordered;
  private final boolean counted;
  private int stray;

  /**
   * Starts without events.
   *
   * @param ordered whether the link from a to b is another than that from b to a
   * @param counted whether a link is up while its ups outnumber its downs, as in traces that record
   *     overlapping sightings of one pair; otherwise its last event decides
   */
  LinkEvents(boolean ordered, boolean counted) {
    this.ordered = ordered;
    this.counted = counted;
  }

  static boolean isUp(NetworkRow row) {
    String state = row.text(STATE).toLowerCase(Locale.ROOT);
    if (!UP.contains(state) && !DOWN.contains(state)) {
      throw row.unreadable(STATE, "up or down");
    }
    return UP.contains(state);
  }

  /** The weight is 0 if there is none. */
  void add(int a, int b, double time, boolean up, double weight) {
    events.add(new Event(a, b, time, up, weight));
  }

  /** Adds the contacts that the events make, and returns notes on those without a partner. */
  List<String> addContacts(Contacts contacts, double endOfTrace) {
    List<Event> unclosed = replay((up, down) -> close(up, down.time(), contacts));
    unclosed.forEach(up -> close(up, endOfTrace, contacts));
    List<String> notes = new ArrayList<>();
    if (!unclosed.isEmpty()) {
      notes.add(
          "kept "
              + Text.count(unclosed.size(), "link")
              + " with no down event up to the end of the trace");
    }
    if (stray > 0) {
      notes.add("ignored " + Text.count(stray, "down event") + " on a link that was not up");
    }
    return notes;
  }

  /** Adds the links that are up after the last event, and returns how many went down before. */
  int addRemaining(LinkList links) {
    List<Event> downs = new ArrayList<>();
    for (Event up : replay((up, down) -> downs.add(down))) {
      links.add(up.a(), up.b());
      links.weighLast(up.weight());
    }
    return downs.size();
  }

  /** Hands over each up with its down, and returns the ups that have none. */
  private List<Event> replay(BiConsumer<Event, Event> closed) {
    // Where they are counted, the ups of one instant come first, so a contact of no length counts.
    events.sort(
        Comparator.comparingDouble(Event::time).thenComparing(event -> counted && !event.up()));
    Map<Long, Deque<Event>> open = new LinkedHashMap<>();
    for (Event event : events) {
      Cancellation.check();
      long pair = pair(event.a(), event.b());
      Deque<Event> waiting = open.computeIfAbsent(pair, key -> new ArrayDeque<>(1));
      if (!event.up() && waiting.isEmpty()) {
        stray++;
      } else if (!event.up()) {
        closed.accept(waiting.remove(), event);
      } else if (counted || waiting.isEmpty()) {
        waiting.add(event);
      }
      if (waiting.isEmpty()) {
        open.remove(pair);
      }
    }
    return open.values().stream().flatMap(Deque::stream).toList();
  }

  private long pair(int a, int b) {
    return ordered || a <= b ? (long) a * Limits.NODES + b : pair(b, a);
  }

  private static void close(Event up, double end, Contacts contacts) {
    contacts.add(up.a(), up.b(), up.time(), end);
    contacts.links().weighLast(up.weight());
  }
}
