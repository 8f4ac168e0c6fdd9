package org.rfdgm.run;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.rfdgm.linalg.Frame;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * Hashes of what a run was built from, by which a resume notices changed input. They cover the
 * numbers read and not the files, so saving a file again in another encoding does no harm.
 */
@Internal
public record Fingerprint(long problem, long network, long method) {
  /** Hashed of a schedule that does not repeat; its union graph is hashed too. */
  private static final int ROUNDS_HASHED = 16;

  public static Fingerprint of(Run run) {
    Hash method = new Hash();
    method.add(out -> out.writeString(run.spec().method().name()));
    method.add(out -> out.writeLong(run.spec().seed()));
    method.add(out -> out.writeDouble(run.plan().weight(0, 2, run.nodes() - 1, 3, 0.5)));
    Frame frame = Objects.requireNonNullElse(run.briefing().frame(), Frame.PLAIN);
    for (int i = 0; i < run.nodes(); i++) {
      double[] parameters = frame.appendTo(run.plan().parameters(i));
      method.add(out -> out.writeDoubles(parameters));
    }
    double[] start = run.problem().start();
    if (start != null) {
      method.add(out -> out.writeDoubles(start));
      IntStream.range(0, run.nodes())
          .filter(i -> !Arrays.equals(run.problem().start(i), start))
          .forEach(i -> method.add(out -> out.writeDoubles(run.start(i))));
    }
    return new Fingerprint(
        ofProblem(run), ofNetwork(run, run.spec().schedule().filledRounds(), true), method.value());
  }

  public static long ofProblem(Run run) {
    long nodes = ofNodes(run.problem().nodes());
    if (!run.timeline().changes()) {
      return nodes;
    }
    Hash hash = new Hash();
    hash.add(out -> out.writeLong(nodes));
    run.timeline().identify(hash::add);
    return hash.value();
  }

  public static long ofNodes(List<LocalProblem> nodes) {
    Hash hash = new Hash();
    nodes.forEach(node -> hash.add(node::write));
    return hash.value();
  }

  /** Hashes so many rounds of a period, with or without the edges' weights. */
  public static long ofNetwork(Run run, int rounds, boolean weights) {
    Hash hash = new Hash();
    hash.add(out -> write(run.union(), weights, out));
    Schedule schedule = run.spec().schedule();
    int period = schedule.period();
    for (int round = 0; round < (period > 0 ? rounds : ROUNDS_HASHED); round++) {
      Edges edges = schedule.edges(round);
      hash.add(out -> write(edges, weights, out));
    }
    if (period > rounds) {
      hash.add(out -> out.writeInt(period));
    }
    if (schedule.directed()) {
      hash.add(out -> out.writeBoolean(true));
    }
    if (!schedule.transmission().perfect()) {
      hash.add(schedule.transmission()::identify);
    }
    schedule.clock().ifPresent(clock -> hash.add(clock::write));
    if (schedule.turnsNodesOff()) {
      hash.add(schedule::identifyOutages);
    }
    return hash.value();
  }

  private static void write(Edges edges, boolean weights, Encoder out) {
    out.writeInt(edges.size());
    for (int e = 0; e < edges.size(); e++) {
      out.writeInt(edges.from(e));
      out.writeInt(edges.to(e));
      if (weights && edges.weighted()) {
        out.writeDouble(edges.weight(e));
      }
    }
  }

  /** Refuses saved hashes that differ from these. */
  void require(Fingerprint saved) {
    if (!equals(saved)) {
      String part =
          problem != saved.problem ? "problem" : network != saved.network ? "network" : "method";
      throw new BadInputException(
          "the "
              + part
              + " has changed since the checkpoint was written; restore its settings and input"
              + " files, or start a new run");
    }
  }

  /** Two checksums with different polynomials: 64 bits against accidents, at memory speed. */
  private static final class Hash {
    private final CRC32 high = new CRC32();
    private final CRC32C low = new CRC32C();

    void add(Consumer<Encoder> part) {
      Encoder out = new Encoder();
      part.accept(out);
      byte[] bytes = out.toBytes();
      high.update(bytes);
      low.update(bytes);
    }

    long value() {
      return (high.getValue() << 32) | low.getValue();
    }
  }
}
