package org.rfdgm.engine;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rfdgm.briefing.Timing;
import org.rfdgm.method.Links;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.Reading;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.network.Transmission;
import org.rfdgm.run.Window;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * A node that waits for nobody in simulated time. As one step ends it sends, and begins the next
 * with the messages that have arrived by then. A round is a fixed stretch of the clock.
 *
 * <p>In real time a step is held up until every message that may have arrived by its start is here,
 * so the outcome does not depend on threads. Those were all sent no later, so no node is held up
 * for good. A link that carries nothing in a step passes a bare {@link Stamp} to say so.
 *
 * <p>A step is computed at its start, and counts from its end: a reading that falls into it shows
 * the node as it was before.
 */
final class AsynchronousPace implements Pace {
  /** The places of the numbers behind a message's values, counted from the array's end. */
  private static final class Stamp {
    static final int SENT_AT = 1;

    /** NaN if nothing arrives. */
    static final int ARRIVES_AT = 2;

    static final int SENT_IN = 3;
    static final int WEIGHT = 4;
    static final int SIZE = 4;
  }

  private static final double[][] NO_MESSAGES = {};

  private final Node node;
  private final Arrivals arrivals = new Arrivals();

  /** By neighbor, the moment until which the link is taken up by the last message's bits. */
  private final Map<Integer, Double> busyUntil = new TreeMap<>();

  private Window window;
  private Links links;
  private Timing.Asynchronous timing;

  /** What is left of {@link Timing.Asynchronous#expected}. */
  private int[] missing;

  /** The window's next step. One more than its steps takes in the last messages. */
  private int next;

  private int firstLink;
  private int nextSample;
  private int roundsDone;
  private int steps;

  /** The node before the step that ends at {@link #stepEnd}, if a reading may fall into that. */
  private @Nullable Reading before;

  private double stepEnd;

  AsynchronousPace(Node node, Window window, Links links) {
    this.node = node;
    node.neighbors().markAsynchronous();
    open(window, links);
  }

  @Override
  public void open(Window opened, Links own) {
    window = opened;
    links = own;
    timing = (Timing.Asynchronous) own.timing();
    missing = timing.expected().clone();
    roundsDone = opened.from();
    next = 0;
    firstLink = 0;
    nextSample = 0;
  }

  @Override
  public int nextRound() {
    if (next < timing.starts().length) {
      return StepPlanner.intervalOf(timing.starts()[next], timing.roundTime());
    }
    return next < missing.length && window.to() > window.from() ? window.to() - 1 : window.to();
  }

  @Override
  public void passTo(int round) {
    roundsDone = round;
  }

  @Override
  public void send() {
    if (next == timing.starts().length) {
      return;
    }
    double now = timing.starts()[next];
    int count = node.state().countsRoundsOfTheClock() ? roundsDone : steps;
    int first = firstLink;
    while (firstLink < links.size() && links.offsets()[firstLink] == next) {
      firstLink++;
    }
    Neighbors neighbors = node.neighbors();
    if (busyUntil.isEmpty()) {
      neighbors.show(count, links, NO_MESSAGES, first, firstLink - first);
    } else {
      showFreeLinks(count, first, now);
    }
    Sender sender = node.sender();
    Transmission transmission = links.transmission();
    sender.begin(steps, transmission);
    for (int k = 0; k < neighbors.outDegree(); k++) {
      int other = neighbors.index(k);
      double[] message = node.state().send(neighbors, k);
      double[] delivered = message == null ? null : sender.transmit(other, message);
      double transfer = message == null ? 0 : timing.speed().transfer(sender.size(message));
      if (transfer > 0) {
        busyUntil.put(other, now + transfer);
      }
      if (delivered == null) {
        sendNothing(other, now);
        continue;
      }
      int late = transmission.delay() == 0 ? 0 : transmission.lateness(node.index(), other, steps);
      double[] stamped = Arrays.copyOf(delivered, delivered.length + Stamp.SIZE);
      stamped[stamped.length - Stamp.SENT_AT] = now;
      stamped[stamped.length - Stamp.ARRIVES_AT] =
          now + timing.speed().latency() + transfer + late * timing.roundTime();
      stamped[stamped.length - Stamp.SENT_IN] = count;
      stamped[stamped.length - Stamp.WEIGHT] = neighbors.weight(k);
      node.outbox().share(node.index(), other, roundsDone, stamped);
    }
  }

  /**
   * A link that is still busy is left out of a step, since a queue on it would grow without end.
   */
  private void showFreeLinks(int count, int first, double now) {
    busyUntil.values().removeIf(until -> until <= now);
    Links free = Links.blank(firstLink - first, false, Transmission.PERFECT);
    int size = 0;
    for (int link = first; link < firstLink; link++) {
      int other = links.neighbors()[link];
      if (busyUntil.containsKey(other)) {
        sendNothing(other, now);
      } else {
        free.neighbors()[size] = other;
        free.weights()[size++] = links.weights()[link];
      }
    }
    node.neighbors().show(count, free, NO_MESSAGES, 0, size);
  }

  private void sendNothing(int other, double now) {
    node.outbox().share(node.index(), other, roundsDone, new double[] {Double.NaN, now});
  }

  @Override
  public void hear(int from, int round, double[] values) {
    if (round < window.from()) {
      return;
    }
    int end = values.length;
    missing[timing.firstStepToHear(values[end - Stamp.SENT_AT])]--;
    double arrival = values[end - Stamp.ARRIVES_AT];
    if (!Double.isNaN(arrival)) {
      arrivals.hold(
          arrival,
          from,
          (int) values[end - Stamp.SENT_IN],
          values[end - Stamp.WEIGHT],
          Arrays.copyOf(values, end - Stamp.SIZE));
    }
  }

  @Override
  public boolean ready() {
    return missing[next] == 0;
  }

  @Override
  public void receive() {
    if (next < timing.starts().length) {
      int[] samples = window.samples();
      while (samples[nextSample] <= roundsDone) {
        nextSample++;
      }
      stepEnd = timing.ends()[next];
      before =
          samples[nextSample] * timing.roundTime() < stepEnd
              ? node.reading(roundsDone, steps, 0)
              : null;
      arrivals.deliver(timing.starts()[next], node.neighbors());
      node.step();
      steps = Math.incrementExact(steps);
    }
    next++;
  }

  @Override
  public int roundsDone() {
    return roundsDone;
  }

  @Override
  public Reading reading() {
    double now = roundsDone * timing.roundTime();
    double seconds = NetworkClock.seconds(now);
    return before != null && now < stepEnd
        ? before.at(roundsDone, seconds)
        : node.reading(roundsDone, steps, seconds);
  }

  @Override
  public void forgetReadings() {
    before = null;
  }

  @Override
  public void save(Encoder out) {
    out.writeBlock("under way", arrivals::save);
    out.writeBlock(
        "steps",
        block -> {
          block.writeInt(steps);
          block.writeDouble(stepEnd);
          block.writeInts(busyUntil.keySet().stream().mapToInt(other -> other).toArray());
          busyUntil.values().forEach(block::writeDouble);
        });
    if (before != null && roundsDone * timing.roundTime() < stepEnd) {
      out.writeBlock("before the step", before::write);
    }
  }

  @Override
  public void restore(Decoder in) {
    in.readBlock("under way", arrivals::restore);
    in.readBlock(
        "steps",
        block -> {
          steps = block.readInt();
          stepEnd = block.readDouble();
          for (int other : block.readInts()) {
            busyUntil.put(other, block.readDouble());
          }
        });
    in.readBlock("before the step", block -> before = new Reading(block));
  }
}
