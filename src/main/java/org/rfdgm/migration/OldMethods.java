package org.rfdgm.migration;

import java.util.List;
import org.rfdgm.linalg.Frame;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * The states of this project's own methods. Any other method, a user's too, reads its old state
 * itself.
 */
final class OldMethods {
  private static final String RECENTERED = "rfdgm-recentered";
  private static final String PUSH = "rfdgm-push";

  private OldMethods() {}

  /** Translates a node's state, or returns false if the method needs no translation. */
  static boolean node(String method, OldState old, int dimension, Encoder out) {
    switch (method) {
      case RECENTERED -> recenteredNode(old, dimension, out);
      case PUSH -> pushNode(old.in(), dimension, out);
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void recenteredNode(OldState old, int dimension, Encoder out) {
    Decoder in = old.in();
    if (old.format() > 1) {
      // γ, the pace, the round, x, y, w and z; the epoch's end, its checks and its ten vectors.
      out.writeBlock("iterate", block -> withoutX("ddi", "DDD", dimension, in, block));
      out.writeBlock("epoch", block -> Layout.copy("ii" + "D".repeat(10), in, block));
      return;
    }
    // γ and the pace belong to a metric that was not saved, so only x, w and z carry over.
    Layout.skip("dd", in);
    out.writeBlock(
        "plain iterate",
        block -> {
          Layout.copy("i", in, block); // The epoch's end.
          Layout.skip("i", in);
          Layout.copy("iDDD", in, block); // The round, x, w and z.
        });
    Layout.skip("DD", in);
  }

  /** Moves the point x that our nodes kept, and its coordinates y, to the site's block. */
  static void solution(String method, OldState old, Frame frame, Encoder out) {
    if (!method.equals(RECENTERED) && !method.equals(PUSH)) {
      return;
    }
    Decoder in = old.in();
    boolean push = method.equals(PUSH);
    Layout.skip(push ? "dddi" : old.format() > 1 ? "ddi" : "ddiii", in);
    double[] x = in.readDoubles();
    Layout.skip(push ? "DD" : "", in);
    double[] y = old.format() > 1 ? in.readDoubles() : frame.coordinates(x);
    out.writeBlock("solution", block -> List.of(y, x).forEach(block::writeDoubles));
  }

  private static void withoutX(
      String before, String after, int dimension, Decoder in, Encoder out) {
    Layout.copy(before, in, out);
    in.readDoubles(new double[dimension]);
    Layout.copy(after, in, out);
  }

  private static void pushNode(Decoder in, int dimension, Encoder out) {
    // γ, η, the first step, the count of steps, x, w, z, y, g and c.
    out.writeBlock("iterate", block -> withoutX("dddi", "DDDDD", dimension, in, block));
    // The epoch's start, samples and products, and the trends of z, g and y.
    out.writeBlock("epoch", block -> Layout.copy("iid" + "idDDD".repeat(3), in, block));
    out.writeBlock("vote", block -> Layout.copy("Dldd", in, block));
    // The other node, its newest round, whether it answered, the last evening out, four totals.
    out.writeBlock("links", block -> Layout.copyList("iibiDDDD", in, block));
  }

  /** Translates the part of a method that lives in the monitor. Only one method had any. */
  static void supervisor(String method, OldState old, Encoder out) {
    if (!method.equals(RECENTERED)) {
      return;
    }
    Decoder in = old.in();
    Encoder course = new Encoder();
    Encoder figures = new Encoder();
    Layout.copy("iddd", in, figures);
    Layout.skip(old.format() == 1 ? "D".repeat(10) : "", in);
    Layout.copy("i", in, course);
    Layout.copy("dd", in, figures);
    Layout.copy("bd", in, course);
    Layout.copy("dd", in, figures);
    Layout.copy("bd", in, course);
    out.writeBlock("course", course.toBytes());
    // Those of format 1 belong to other coordinates, and start afresh as the nodes' do.
    if (old.format() > 1) {
      out.writeBlock("figures", figures.toBytes());
    }
  }
}
