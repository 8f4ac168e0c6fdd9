package org.rfdgm.monitor;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Steer;
import org.rfdgm.method.supervision.NodeGroups;
import org.rfdgm.method.supervision.ReadingSource;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.method.supervision.Supervisor;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Fingerprint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.run.Verdict;
import org.rfdgm.run.Window;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * The monitor without its actor: it releases windows, gathers the readings that they ask for, and
 * ends the run. An engine hands every {@link #nextWindow} to all nodes and every reading to {@link
 * #accept}, until there is a {@link #result}.
 */
@Internal
public final class MonitorLoop {
  /**
   * With two windows open no node waits for the monitor, and the answer to a check is known in time
   * for the window that starts one period later.
   */
  private static final int OPEN_WINDOWS = 2;

  private static final int LONG_WINDOW = 100;

  /** The most numbers in all nodes' problems for which a long window still passes quickly. */
  private static final double LONG_WINDOW_NUMBERS = 200_000;

  /** A window's links are all held at once. */
  private static final int LONG_WINDOW_EDGES = 50_000;

  /** How long the rounds under way may take to finish, and leave a checkpoint, once told to end. */
  private static final Duration GRACE = Duration.ofSeconds(4);

  private final Run run;
  private final Hooks hooks;
  private final NodeGroups groups;
  private final RoundEvaluator evaluator;
  private final int windowLength;
  private final Deque<PendingRound> awaited = new ArrayDeque<>();
  private final RunClock clock;
  private final @Nullable SimulatedLimit simulatedLimit;
  private @Nullable Fingerprint fingerprint;

  /** The round at which the next window starts. */
  private int frontier;

  private int openWindows;
  private int concluded = -1;
  private int savedRound = -1;
  private long toldAt = System.nanoTime();
  private @Nullable Status cutoff;
  private @Nullable Result result;

  // A watchdog reads these two from another thread. The readings are the last that came here.
  private volatile @Nullable Readings latest;
  private volatile boolean judging;

  /** Throws {@link BadInputException} if the checkpoint does not belong to the run. */
  public MonitorLoop(Run run, Hooks hooks, @Nullable Checkpoint from) {
    this.run = run;
    this.hooks = hooks;
    groups = run.groups();
    simulatedLimit = SimulatedLimit.of(run);
    evaluator = new RoundEvaluator(run, groups, hooks.watcher(), () -> cutoffByCaller() != null);
    boolean light =
        run.nodes() * run.numbersPerNode() <= LONG_WINDOW_NUMBERS
            && run.union().size() <= LONG_WINDOW_EDGES;
    windowLength = light && !evaluator.steers() ? LONG_WINDOW : Supervisor.PERIOD;
    clock = new RunClock(from == null ? 0 : restore(from));
  }

  /** Returns the seconds that the run had taken. */
  private double restore(Checkpoint from) {
    from.requireFits(run);
    fingerprint = from.fingerprint();
    Decoder in = Decoder.ofState(from.monitor());
    double seconds = in.requiredBlock("seconds").readDouble();
    evaluator.restore(in);
    frontier = from.round();
    savedRound = from.round();
    return seconds;
  }

  public NodeGroups groups() {
    return groups;
  }

  /** Returns a window for all nodes, or null if none is due before more readings arrive. */
  public @Nullable Window nextWindow() {
    if (result != null || openWindows >= OPEN_WINDOWS) {
      return null;
    }
    if (concluded < 0) {
      return openWindows == 0 ? open(frontier, false) : null;
    }
    if (evaluator.decided() || cutoff != null) {
      // Nothing is open and there is no result, so the last checkpoint is still owed.
      return openWindows == 0 ? open(frontier, true) : null;
    }
    int to = Math.min(run.spec().stop().rounds(), (frontier / windowLength + 1) * windowLength);
    to = simulatedLimit == null ? to : simulatedLimit.shorten(to);
    if (to <= frontier) {
      return null;
    }
    to = Math.min(to, run.timeline().nextChange(frontier));
    Duration every = run.spec().checkpointEvery();
    if (hooks.keeper() == null || every == null) {
      return open(to, false);
    }
    to = (int) Math.min(to, frontier + clock.longestWindow(every));
    if (!clock.takeTurnBy(to, every)) {
      return open(to, false);
    }
    return open(Math.max(frontier + 1, (int) Math.min(to, clock.roundOfTurn(every))), true);
  }

  private Window open(int to, boolean save) {
    int from = frontier;
    int[] samples =
        IntStream.rangeClosed(Math.min(from + 1, to), to)
            .filter(round -> round == to || evaluator.wants(round))
            .toArray();
    for (int round : samples) {
      awaited.add(new PendingRound(round, run.nodes(), round == to, round == to && save));
    }
    frontier = to;
    openWindows++;
    return new Window(from, to, samples, to > from ? evaluator.answerFor(from) : Steer.NONE, save);
  }

  /**
   * Takes one node's reading, with its state if the window asked for that. Stale and repeated
   * readings change nothing.
   *
   * @return whether a sample became complete, after which there may be a window or a result
   */
  public boolean accept(Reading reading, byte @Nullable [] state) {
    for (PendingRound pending : awaited) {
      if (pending.round() == reading.round()) {
        pending.add(reading, state);
        break;
      }
    }
    return concludeComplete();
  }

  /** Does the same with all readings of a round that saves nothing, which stay on the workers. */
  public boolean accept(ReadingSource source) {
    awaited.stream()
        .filter(pending -> pending.round() == source.round() && !pending.saves())
        .findFirst()
        .ifPresent(pending -> pending.add(source));
    return concludeComplete();
  }

  private boolean concludeComplete() {
    boolean completed = false;
    while (result == null && !awaited.isEmpty() && awaited.getFirst().complete()) {
      judging = true;
      try {
        conclude(awaited.removeFirst());
      } finally {
        judging = false;
      }
      completed = true;
    }
    return completed;
  }

  private void conclude(PendingRound pending) {
    clock.start();
    double seconds = clock.seconds();
    Readings readings = pending.readings(groups);
    concluded = readings.round();
    if (readings.areHere()) {
      latest = readings;
    }
    evaluator.judge(readings, seconds);
    Consumer<Checkpoint> keeper = hooks.keeper();
    if (keeper != null && pending.saves()) {
      Encoder out = Encoder.forState();
      out.writeBlock("seconds", block -> block.writeDouble(seconds));
      Checkpoint.writeRelease(out);
      evaluator.save(out);
      keeper.accept(
          new Checkpoint(readings.round(), fingerprint(), out.toBytes(), pending.states()));
      savedRound = readings.round();
      clock.endTurn();
    }
    if (pending.endsWindow()) {
      openWindows--;
      clock.reach(readings.round(), pending.saves());
    }
    if (readings.round() == run.spec().stop().rounds()
        || (simulatedLimit != null && simulatedLimit.isReachedBy(readings))) {
      cutoff = Status.ROUND_LIMIT;
    } else if (cutoff == null) {
      cutoff = cutoffByCaller();
    }
    boolean owesCheckpoint = keeper != null && savedRound != frontier;
    if ((evaluator.decided() || cutoff != null) && !owesCheckpoint) {
      result = evaluator.result(cutoff == null ? Status.ROUND_LIMIT : cutoff, readings, seconds);
    }
  }

  /** Returns the result, or null while the run goes on. */
  public @Nullable Result result() {
    return result;
  }

  /** Returns the result of a run that fails now, with its last readings. Any thread may call. */
  public Result failure(String reason, @Nullable Throwable cause) {
    return evaluator.abandoned(
        evaluator.ofFailure(reason, frontier), cause, latest, clock.seconds());
  }

  /**
   * Returns a result from the last readings if the run was told to end some seconds ago and its
   * rounds are still under way, or else null. A thread that waits for the run asks this a few times
   * a second, and then interrupts the nodes.
   */
  public synchronized @Nullable Result overdue() {
    Status cause = cutoffByCaller();
    if (cause == null || judging) {
      toldAt = System.nanoTime();
    } else if (System.nanoTime() - toldAt > GRACE.toNanos()) {
      return evaluator.abandoned(new Verdict(cause), null, latest, clock.seconds());
    }
    return null;
  }

  private @Nullable Status cutoffByCaller() {
    Duration limit = run.spec().stop().time();
    if (hooks.cancelled().getAsBoolean()) {
      return Status.INTERRUPTED;
    }
    return limit != null && clock.exceeds(limit) ? Status.TIME_LIMIT : null;
  }

  /** Whether a sample is being judged or a checkpoint written, which is no stall. */
  public boolean judging() {
    return judging;
  }

  private Fingerprint fingerprint() {
    if (fingerprint == null) {
      fingerprint = Fingerprint.of(run);
    }
    return fingerprint;
  }
}
