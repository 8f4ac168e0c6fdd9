package org.rfdgm.network;

import java.util.Optional;
import java.util.stream.Stream;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Codecs;

/** The binary form of the built-in schedules, from which a worker draws the same rounds. */
@Internal
public final class ScheduleCodec {
  private static final Codecs<String, Schedule> TABLE =
      new Codecs<String, Schedule>("schedule", Encoder::writeString, Decoder::readString)
          .add(
              "periodic",
              Schedules.Periodic.class,
              (periodic, out) -> {
                writeGraph(periodic.graph(), out);
                out.writeInt(periodic.stored().size());
                periodic.stored().forEach(edges -> writeEdges(edges, out));
                out.writeInt(periodic.period());
              },
              in ->
                  new Schedules.Periodic(
                      readGraph(in),
                      Stream.generate(() -> readEdges(in))
                          .limit(in.readCount(Integer.BYTES))
                          .toList(),
                      in.readInt()))
          .add(
              "gossip",
              Schedules.Gossip.class,
              (gossip, out) -> {
                writeGraph(gossip.graph(), out);
                out.writeLong(gossip.seed());
              },
              in -> new Schedules.Gossip(readGraph(in), in.readLong()))
          .add(
              "mobile",
              Mobile.class,
              Mobile::write,
              in -> new Mobile(in.readInt(), in.readDouble(), in.readDouble(), in.readLong()))
          .add(
              "faults",
              Faults.class,
              (faults, out) -> {
                writeKnown(faults.base(), out);
                faults.write(out);
              },
              in ->
                  new Faults(
                      read(in), in.readDouble(), in.readDouble(), in.readDouble(), in.readLong()))
          .add(
              "restricted",
              SharedLinks.Restricted.class,
              (restricted, out) -> {
                writeKnown(restricted.base(), out);
                writeEdges(restricted.union(), out);
              },
              in -> new SharedLinks.Restricted(read(in), readEdges(in)))
          .add(
              "nodes off",
              NodesOff.class,
              (off, out) -> {
                writeKnown(off.base(), out);
                off.write(out);
              },
              in -> NodesOff.read(read(in), in))
          .add(
              "timed",
              Schedules.Timed.class,
              (timed, out) -> {
                writeKnown(timed.base(), out);
                out.writeBoolean(timed.clock().isPresent());
                timed.clock().ifPresent(clock -> clock.write(out));
              },
              in ->
                  new Schedules.Timed(
                      read(in),
                      in.readBoolean() ? Optional.of(NetworkClock.read(in)) : Optional.empty()))
          .add(
              "transmitting",
              Schedules.Transmitting.class,
              (transmitting, out) -> {
                writeKnown(transmitting.base(), out);
                transmitting.transmission().write(out);
              },
              in -> new Schedules.Transmitting(read(in), Transmission.read(in)));

  private ScheduleCodec() {}

  /** Returns false, and leaves bytes of no use, if the schedule is or holds a user's class. */
  public static boolean write(Schedule schedule, Encoder out) {
    try {
      writeKnown(schedule, out);
      return true;
    } catch (Codecs.UnknownClassException e) {
      return false;
    }
  }

  private static void writeKnown(Schedule schedule, Encoder out) {
    TABLE.write(schedule, out);
  }

  public static Schedule read(Decoder in) {
    return TABLE.read(in);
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
