package org.rfdgm.migration;

import java.util.List;
import org.rfdgm.run.Status;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** The monitor's state. The stopping test's memory is left out, so it takes its sizes anew. */
final class OldMonitor {
  private static final List<String> COLUMNS =
      List.of("round", "objective", "consensus_error", "messages", "bytes", "solves", "seconds");

  private OldMonitor() {}

  static byte[] translate(byte[] bytes, String method, int nodes) {
    OldState old = OldState.of(bytes);
    Decoder in = old.in();
    Encoder out = Encoder.forState();
    out.writeBlock("seconds", block -> Layout.copy("d", in, block));
    out.writeBlock("judged", block -> Layout.copy("i", in, block));
    out.writeBlock("trace", block -> trace(old, block));
    Layout.skip(old.format() == 1 ? "dddDD" : "dddDDdi", in);
    out.writeBlock("supervisor", block -> OldMethods.supervisor(method, old, block));
    out.writeBlock("answers", block -> Layout.copyList("ibd", in, block));
    if (in.readBoolean()) {
      out.writeBlock("ending", block -> ending(old, nodes, block));
    }
    in.end();
    return out.toBytes();
  }

  private static void trace(OldState old, Encoder out) {
    Decoder in = old.in();
    OldSamples samples = new OldSamples(COLUMNS, in.readCount(Long.BYTES));
    Encoder estimates = new Encoder();
    for (int row = 0; row < samples.rows(); row++) {
      samples.read(row, in);
      samples.set("distance", row, old.format() == 1 ? Double.NaN : in.readDouble());
      Layout.copy("D", in, estimates);
    }
    out.writeBlock("samples", samples::write);
    out.writeBlock("estimates", estimates.toBytes());
  }

  private static void ending(OldState old, int nodes, Encoder out) {
    Decoder in = old.in();
    Layout.copy("d", in, out); // The tolerance.
    String status = in.readString();
    out.writeString(status);
    Layout.copy("B", in, out); // The reason.
    out.writeString(old.format() == 1 ? Status.valueOf(status).advice() : in.readString());
    Layout.copy("d", in, out); // The seconds.
    for (int i = 0; i < nodes; i++) {
      Layout.copy("i", in, out); // A reading's node.
      int round = in.readInt();
      out.writeInt(round);
      Layout.copy("id", in, out); // The dimension and the objective.
      // Messages, bytes, solves and steps.
      out.writeDoubles(
          new double[] {
            (double) in.readLong(), (double) old.readPayload(), (double) in.readLong(), round
          });
      Layout.copy("D", in, out);
      out.writeDoubles(old.format() == 1 ? new double[0] : in.readDoubles());
    }
  }
}
