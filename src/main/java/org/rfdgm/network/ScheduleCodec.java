package org.rfdgm.network;

import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Portable;

/** The binary form of the built-in schedules, from which a worker draws the same rounds. */
@Internal
public final class ScheduleCodec {
  private ScheduleCodec() {}

  /** Returns false, and writes nothing, if the schedule is or holds a user's class. */
  public static boolean write(Schedule schedule, Encoder out) {
    boolean known = isKnown(schedule);
    if (known) {
      writeKnown(schedule, out);
    }
    return known;
  }

  private static boolean isKnown(Schedule schedule) {
    return schedule instanceof PortableSchedule
        && (!(schedule instanceof DerivedSchedule derived) || isKnown(derived.base()));
  }

  static void writeKnown(Schedule schedule, Encoder out) {
    Portable.writeNamed((PortableSchedule) schedule, out);
  }

  public static Schedule read(Decoder in) {
    return Portable.readNamed(in, PortableSchedule.class);
  }

  static void writeGraph(Graph graph, Encoder out) {
    out.writeInt(graph.nodes());
    writeEdges(graph.edges(), out);
  }

  static Graph readGraph(Decoder in) {
    return new Graph(in.readInt(), readEdges(in));
  }

  public static void writeEdges(Edges edges, Encoder out) {
    out.writeBoolean(edges.directed());
    out.writeBoolean(edges.weighted());
    out.writeInt(edges.size());
    for (int e = 0; e < edges.size(); e++) {
      out.writeInt(edges.from(e));
      out.writeInt(edges.to(e));
      if (edges.weighted()) {
        out.writeDouble(edges.weight(e));
      }
    }
  }

  public static Edges readEdges(Decoder in) {
    Edges.Builder edges = Edges.builder(in.readBoolean());
    boolean weighted = in.readBoolean();
    for (int left = in.readCount(2 * Integer.BYTES); left > 0; left--) {
      if (weighted) {
        edges.add(in.readInt(), in.readInt(), in.readDouble());
      } else {
        edges.add(in.readInt(), in.readInt());
      }
    }
    return edges.build();
  }
}
