package org.rfdgm.network;

import java.util.List;
import java.util.stream.Stream;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** The binary form of the built-in schedules, from which a worker draws the same rounds. */
@Internal
public final class ScheduleCodec {
  private ScheduleCodec() {}

  /** Returns false, and leaves bytes of no use, if the schedule is or holds a user's class. */
  public static boolean write(Schedule schedule, Encoder out) {
    if (schedule instanceof Schedules.Periodic periodic) {
      out.writeString("periodic");
      writeGraph(periodic.graph(), out);
      out.writeInt(periodic.stored().size());
      periodic.stored().forEach(edges -> writeEdges(edges, out));
      out.writeInt(periodic.period());
    } else if (schedule instanceof Schedules.Gossip gossip) {
      out.writeString("gossip");
      writeGraph(gossip.graph(), out);
      out.writeLong(gossip.seed());
    } else if (schedule instanceof Mobile mobile) {
      out.writeString("mobile");
      mobile.write(out);
    } else if (schedule instanceof Faults faults) {
      out.writeString("faults");
      faults.write(out);
      return write(faults.base(), out);
    } else if (schedule instanceof Schedules.Transmitting transmitting) {
      out.writeString("transmitting");
      transmitting.transmission().write(out);
      return write(transmitting.base(), out);
    } else {
      return false;
    }
    return true;
  }

  public static Schedule read(Decoder in) {
    String kind = in.readString();
    return switch (kind) {
      case "periodic" -> {
        Graph graph = readGraph(in);
        List<Edges> stored =
            Stream.generate(() -> readEdges(in)).limit(in.readCount(Integer.BYTES)).toList();
        yield new Schedules.Periodic(graph, stored, in.readInt());
      }
      case "gossip" -> new Schedules.Gossip(readGraph(in), in.readLong());
      case "mobile" -> new Mobile(in.readInt(), in.readDouble(), in.readDouble(), in.readLong());
      case "faults" -> {
        double linkLoss = in.readDouble();
        double burst = in.readDouble();
        double nodeSleep = in.readDouble();
        long seed = in.readLong();
        yield new Faults(read(in), linkLoss, burst, nodeSleep, seed);
      }
      case "transmitting" -> {
        Transmission transmission = Transmission.read(in);
        yield new Schedules.Transmitting(read(in), transmission);
      }
      default -> throw new Decoder.MalformedException("there is no schedule " + Text.quote(kind));
    };
  }

  private static void writeGraph(Graph graph, Encoder out) {
    out.writeInt(graph.nodes());
    writeEdges(graph.edges(), out);
  }

  private static Graph readGraph(Decoder in) {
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
