package org.rfdgm.migration;

import java.util.List;
import java.util.function.Consumer;
import org.rfdgm.method.Method;
import org.rfdgm.method.Site;
import org.rfdgm.problem.PriceTerm;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Fingerprint;
import org.rfdgm.run.Run;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/** Brings what another release stored into the current format, and under the current defaults. */
@Internal
public final class Migration {
  private static final List<String> COMPARED_COLUMNS =
      List.of(
          "round",
          "objective",
          "optimality_error",
          "consensus_error",
          "messages",
          "bytes",
          "solves",
          "seconds",
          "distance");

  private Migration() {}

  /** Refuses a run that a checkpoint of any format cannot continue. */
  public static void requireFits(Checkpoint stored, Run run) {
    if (stored.isOfThisRelease()) {
      stored.requireFits(run);
      return;
    }
    Fingerprint saved = stored.fingerprint();
    // The method's hash covers default steps, which may have improved since.
    stored.requireFits(
        run,
        new Fingerprint(
            OldFingerprint.problem(stored.format(), run),
            OldFingerprint.network(stored.format(), run, saved.network()),
            saved.method()));
  }

  /**
   * Translates a checkpoint that fits, but for its nodes' states, which may be sealed until they
   * reach their workers.
   */
  public static Checkpoint checkpoint(Checkpoint stored, Run run, Consumer<String> warnings) {
    if (stored.isOfThisRelease()) {
      return stored;
    }
    Fingerprint current = Fingerprint.of(run);
    if (current.method() != stored.fingerprint().method()) {
      warnings.accept(
          "an earlier release wrote the checkpoint, and the method's default steps or its"
              + " settings have changed since; the run goes on with the new ones");
    }
    byte[] monitor =
        stored.format() == Decoder.FORMAT
            ? stored.monitor()
            : OldMonitor.translate(stored.monitor(), run.spec().method().name(), run.nodes());
    return new Checkpoint(stored.round(), current, monitor, stored.nodes());
  }

  /** Translates a node's state. This may start the method on the site, and so solve there. */
  public static byte[] node(byte[] stored, Method method, Site site) {
    if (OldState.of(stored).isCurrent()) {
      return stored;
    }
    return new OldNode(stored, method.name(), site.dimension(), () -> method.start(site))
        .translated(
            site.problem().unframed().soleTerm() instanceof PriceTerm, site.problem().frame());
  }

  /** Translates a comparison's run. Its digest covered default steps, and so is left out. */
  public static byte[] comparisonRun(byte[] stored) {
    OldState old = OldState.of(stored);
    if (old.isCurrent()) {
      return stored;
    }
    Decoder in = old.in();
    Encoder out = Encoder.forState();
    // The seed, the status, the reason, the step, and whether that was the last one tried.
    out.writeBlock("outcome", block -> Layout.copy("lBBdb", in, block));
    OldSamples samples = new OldSamples(COMPARED_COLUMNS, in.readCount(Long.BYTES));
    for (int row = 0; row < samples.rows(); row++) {
      samples.read(row, in);
    }
    out.writeBlock("samples", samples::write);
    out.writeBlock("scale", block -> Layout.copy("dd", in, block));
    out.writeBlock("warnings", block -> Layout.copyList("B", in, block));
    Layout.skip("l", in);
    in.end();
    return out.toBytes();
  }
}
