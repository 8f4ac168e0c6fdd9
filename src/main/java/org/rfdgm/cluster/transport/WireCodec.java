package org.rfdgm.cluster.transport;

import java.util.List;
import java.util.stream.Stream;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Decoder.MalformedException;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Codecs;
import org.rfdgm.util.Limits;

/** The binary form of {@link Wire} messages: the kind, then the fields in their order. */
final class WireCodec {
  /** A user's exception can have a message of any length, and it must fit a frame. */
  private static final int LONGEST_REASON = 10_000;

  /** Has a tag of its own, so that every version can read a greeting without sites. */
  private record WithSites(Wire.Hello hello) {}

  private static final Codecs<Integer, Object> TABLE =
      new Codecs<Integer, Object>("message of kind", Encoder::writeInt, Decoder::readInt)
          .add(
              0,
              Wire.Hello.class,
              WireCodec::writeHello,
              in -> new Wire.Hello(readPeer(in), in.readString(), List.of()))
          .add(
              1,
              Wire.Dismissal.class,
              (dismissal, out) -> {
                writePeer(dismissal.worker(), out);
                out.writeBoolean(dismissal.failed());
                writeReason(dismissal.reason(), out);
              },
              in -> new Wire.Dismissal(readPeer(in), in.readBoolean(), in.readString()))
          .add(
              2,
              Wire.Welcome.class,
              (welcome, out) -> {
                out.writeLong(welcome.link());
                out.writeInt(welcome.workerIndex());
              },
              in -> new Wire.Welcome(in.readLong(), in.readInt()))
          .add(
              3,
              Wire.Beat.class,
              WireCodec::writeBeat,
              in -> new Wire.Beat(readPeer(in), in.readLong(), readStanding(in), in.readBoolean()))
          .add(4, Wire.Begin.class, WireCodec::writeBegin, WireCodec::readBegin)
          .add(
              5,
              Wire.Goodbye.class,
              (goodbye, out) -> {
                writePeer(goodbye.worker(), out);
                writeReason(goodbye.failure(), out);
              },
              in -> new Wire.Goodbye(readPeer(in), in.readString()))
          .add(6, Wire.Frame.class, WireCodec::writeFrame, WireCodec::readFrame)
          .add(
              7,
              Wire.Credit.class,
              WireCodec::writeTraffic,
              in -> new Wire.Credit(in.readLong(), in.readInt(), in.readLong()))
          .add(8, Wire.Wait.class, (wait, out) -> {}, in -> new Wire.Wait())
          .add(
              9,
              WithSites.class,
              (greeting, out) -> {
                writeHello(greeting.hello(), out);
                writeStrings(greeting.hello().sites(), out);
              },
              in -> new Wire.Hello(readPeer(in), in.readString(), readStrings(in)));

  private WireCodec() {}

  static void write(Wire message, Encoder out) {
    TABLE.write(
        message instanceof Wire.Hello hello && !hello.sites().isEmpty()
            ? new WithSites(hello)
            : message,
        out);
  }

  static Wire read(Decoder in) {
    return (Wire) TABLE.read(in);
  }

  private static void writeHello(Wire.Hello hello, Encoder out) {
    writePeer(hello.worker(), out);
    out.writeString(hello.version());
  }

  private static void writeTraffic(Wire.Traffic traffic, Encoder out) {
    out.writeLong(traffic.attempt());
    out.writeInt(traffic.from());
    out.writeLong(traffic.received());
  }

  private static void writeFrame(Wire.Frame frame, Encoder out) {
    writeTraffic(frame, out);
    out.writeLong(frame.sequence());
    out.writeBoolean(frame.last());
    out.writeBytes(frame.bytes());
  }

  private static Wire.Frame readFrame(Decoder in) {
    return new Wire.Frame(
        in.readLong(),
        in.readInt(),
        in.readLong(),
        in.readLong(),
        in.readBoolean(),
        in.readBytes());
  }

  private static void writePeer(Peer peer, Encoder out) {
    out.writeString(peer.address());
    out.writeLong(peer.uid());
  }

  private static Peer readPeer(Decoder in) {
    return new Peer(in.readString(), in.readLong());
  }

  private static void writeStrings(List<String> strings, Encoder out) {
    out.writeInt(strings.size());
    strings.forEach(out::writeString);
  }

  private static List<String> readStrings(Decoder in) {
    return Stream.generate(in::readString).limit(in.readCount(Integer.BYTES)).toList();
  }

  private static void writeReason(String reason, Encoder out) {
    out.writeString(reason.substring(0, Math.min(reason.length(), LONGEST_REASON)));
  }

  private static void writeBeat(Wire.Beat beat, Encoder out) {
    writePeer(beat.worker(), out);
    out.writeLong(beat.attempt());
    out.writeLong(beat.standing().progress());
    out.writeInt(beat.standing().laggard());
    out.writeInt(beat.standing().round());
    out.writeBoolean(beat.standing().working());
    out.writeBoolean(beat.leaving());
  }

  private static Wire.Standing readStanding(Decoder in) {
    return new Wire.Standing(in.readLong(), in.readInt(), in.readInt(), in.readBoolean());
  }

  private static void writeBegin(Wire.Begin begin, Encoder out) {
    out.writeLong(begin.attempt());
    out.writeInt(begin.workerIndex());
    writeStrings(begin.addresses(), out);
    out.writeInt(begin.workload().nodes());
    out.writeInt(begin.workload().hosted());
    out.writeInt(begin.workload().threads());
    out.writeDouble(begin.workload().numbersPerNode());
  }

  private static Wire.Begin readBegin(Decoder in) {
    long attempt = in.readLong();
    int workerIndex = in.readInt();
    List<String> addresses = readStrings(in);
    Wire.Workload load =
        new Wire.Workload(in.readInt(), in.readInt(), in.readInt(), in.readDouble());
    // A worker allocates by these numbers.
    if (workerIndex < 0
        || workerIndex >= addresses.size() - 1
        || load.hosted() < 0
        || load.hosted() > load.nodes()
        || load.nodes() > Limits.NODES) {
      throw new MalformedException("a worker's index or its count of nodes is out of range");
    }
    return new Wire.Begin(attempt, workerIndex, addresses, load);
  }
}
