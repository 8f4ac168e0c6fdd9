package org.rfdgm.cluster;

import java.util.List;
import java.util.stream.Stream;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Decoder.MalformedException;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Limits;

/** The binary form of {@link Wire} messages: the kind, then the fields in their order. */
final class WireCodec {
  private static final int HELLO = 0;
  private static final int DISMISSAL = 1;
  private static final int WELCOME = 2;
  private static final int BEAT = 3;
  private static final int BEGIN = 4;
  private static final int GOODBYE = 5;
  private static final int FRAME = 6;
  private static final int CREDIT = 7;
  private static final int WAIT = 8;
  private static final int HELLO_WITH_SITES = 9;

  /** A user's exception can have a message of any length, and it must fit a frame. */
  private static final int LONGEST_REASON = 10_000;

  private WireCodec() {}

  static void write(Wire message, Encoder out) {
    if (message instanceof Wire.Frame frame) {
      writeTraffic(FRAME, frame, out);
      out.writeLong(frame.sequence());
      out.writeBoolean(frame.last());
      out.writeBytes(frame.bytes());
    } else if (message instanceof Wire.Credit credit) {
      writeTraffic(CREDIT, credit, out);
    } else if (message instanceof Wire.Beat beat) {
      writeBeat(beat, out);
    } else if (message instanceof Wire.Welcome welcome) {
      out.writeInt(WELCOME);
      out.writeLong(welcome.link());
      out.writeInt(welcome.workerIndex());
    } else if (message instanceof Wire.Begin begin) {
      writeBegin(begin, out);
    } else if (message instanceof Wire.Wait) {
      out.writeInt(WAIT);
    } else if (message instanceof Wire.Hello hello) {
      writePeer(hello.sites().isEmpty() ? HELLO : HELLO_WITH_SITES, hello.worker(), out);
      out.writeString(hello.version());
      if (!hello.sites().isEmpty()) {
        writeStrings(hello.sites(), out);
      }
    } else if (message instanceof Wire.Dismissal dismissal) {
      writePeer(DISMISSAL, dismissal.worker(), out);
      out.writeBoolean(dismissal.failed());
      writeReason(dismissal.reason(), out);
    } else {
      Wire.Goodbye goodbye = (Wire.Goodbye) message;
      writePeer(GOODBYE, goodbye.worker(), out);
      writeReason(goodbye.failure(), out);
    }
  }

  static Wire read(Decoder in) {
    int kind = in.readInt();
    return switch (kind) {
      case FRAME ->
          new Wire.Frame(
              in.readLong(),
              in.readInt(),
              in.readLong(),
              in.readLong(),
              in.readBoolean(),
              in.readBytes());
      case CREDIT -> new Wire.Credit(in.readLong(), in.readInt(), in.readLong());
      case BEAT -> new Wire.Beat(readPeer(in), in.readLong(), readStanding(in), in.readBoolean());
      case WELCOME -> new Wire.Welcome(in.readLong(), in.readInt());
      case BEGIN -> readBegin(in);
      case WAIT -> new Wire.Wait();
      case HELLO -> new Wire.Hello(readPeer(in), in.readString(), List.of());
      case HELLO_WITH_SITES -> new Wire.Hello(readPeer(in), in.readString(), readStrings(in));
      case DISMISSAL -> new Wire.Dismissal(readPeer(in), in.readBoolean(), in.readString());
      case GOODBYE -> new Wire.Goodbye(readPeer(in), in.readString());
      default -> throw new MalformedException("there is no message of kind " + kind);
    };
  }

  private static void writeTraffic(int kind, Wire.Traffic traffic, Encoder out) {
    out.writeInt(kind);
    out.writeLong(traffic.attempt());
    out.writeInt(traffic.from());
    out.writeLong(traffic.received());
  }

  private static void writePeer(int kind, Peer peer, Encoder out) {
    out.writeInt(kind);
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
    writePeer(BEAT, beat.worker(), out);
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
    out.writeInt(BEGIN);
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
