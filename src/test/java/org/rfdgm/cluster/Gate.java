package org.rfdgm.cluster;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Sample;

/** A watcher that holds a run at a round, so that a fault comes mid-run on any machine. */
final class Gate implements Consumer<Sample> {
  final List<Integer> rounds = new CopyOnWriteArrayList<>();

  private final AtomicInteger holdsAt;
  private final AtomicInteger reached = new AtomicInteger(-1);

  Gate(int round) {
    holdsAt = new AtomicInteger(round);
  }

  Hooks hooks() {
    return new Hooks(this, () -> false, null);
  }

  @Override
  public void accept(Sample sample) {
    rounds.add(sample.round());
    reached.set(sample.round());
    Await.until(() -> sample.round() < holdsAt.get(), () -> "the gate stayed shut");
  }

  void awaitArrival() {
    Await.until(() -> reached.get() >= holdsAt.get(), () -> "the run got to round " + reached);
  }

  void moveTo(int round) {
    holdsAt.set(round);
  }

  void open() {
    moveTo(Integer.MAX_VALUE);
  }
}
