package org.rfdgm.input.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/**
 * Events that take links up and down, in any order. A link is up while its ups outnumber its downs,
 * since traces record overlapping sightings of one pair as separate contacts.
 */
final class LinkEvents {
  private record Event(int a, int b, double time, double weight) {
    long pair(boolean directed) {
      return directed
          ? (long) a * Limits.NODES + b
          : (long) Math.min(a, b) * Limits.NODES + Math.max(a, b);
    }
  }

  private final List<Event> ups = new ArrayList<>();
  private final List<Event> downs = new ArrayList<>();

  /** The weight is 0 if there is none. */
  void add(int a, int b, double time, boolean up, double weight) {
    (up ? ups : downs).add(new Event(a, b, time, weight));
  }

  /** Adds the contacts that the events make, and returns notes on those without a partner. */
  List<String> replay(Contacts contacts, double endOfTrace) {
    ups.sort(Comparator.comparingDouble(Event::time));
    downs.sort(Comparator.comparingDouble(Event::time));
    Map<Long, Deque<Event>> open = new LinkedHashMap<>();
    boolean directed = contacts.links().directed();
    int next = 0;
    int stray = 0;
    for (Event down : downs) {
      // At one instant ups come first, so that a contact of no length counts.
      for (; next < ups.size() && ups.get(next).time() <= down.time(); next++) {
        open.computeIfAbsent(ups.get(next).pair(directed), pair -> new ArrayDeque<>(1))
            .add(ups.get(next));
      }
      Deque<Event> waiting = open.get(down.pair(directed));
      if (waiting == null) {
        stray++;
      } else {
        close(waiting.remove(), down.time(), contacts);
        if (waiting.isEmpty()) {
          open.remove(down.pair(directed));
        }
      }
    }
    List<Event> unclosed = new ArrayList<>(ups.subList(next, ups.size()));
    open.values().forEach(unclosed::addAll);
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

  private static void close(Event up, double end, Contacts contacts) {
    contacts.add(up.a(), up.b(), up.time(), end);
    if (up.weight() > 0) {
      contacts.links().weighLast(up.weight());
    }
  }
}
