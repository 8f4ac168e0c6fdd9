package org.rfdgm.run;

import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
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
    Hash problem = new Hash();
    Hash method = new Hash();
    method.add(out -> out.writeString(run.spec().method().name()));
    method.add(out -> out.writeLong(run.spec().seed()));
    method.add(out -> out.writeDouble(run.plan().weight(0, 2, run.nodes() - 1, 3, 0.5)));
    for (int i = 0; i < run.nodes(); i++) {
      LocalProblem node = run.problem().nodes().get(i);
      double[] parameters = run.plan().parameters(i);
      problem.add(node::write);
      method.add(out -> out.writeDoubles(parameters));
    }
    Hash network = new Hash();
    network.add(out -> write(run.union(), out));
    Schedule schedule = run.spec().schedule();
    for (int round = 0;
        round < (schedule.period() > 0 ? schedule.period() : ROUNDS_HASHED);
        round++) {
      Edges edges = schedule.edges(round);
      network.add(out -> write(edges, out));
    }
    return new Fingerprint(problem.value(), network.value(), method.value());
  }

  private static void write(Edges edges, Encoder out) {
    out.writeInt(edges.size());
    for (int e = 0; e < edges.size(); e++) {
      out.writeInt(edges.from(e));
      out.writeInt(edges.to(e));
      if (edges.weighted()) {
        out.writeDouble(edges.weight(e));
      }
    }
  }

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
