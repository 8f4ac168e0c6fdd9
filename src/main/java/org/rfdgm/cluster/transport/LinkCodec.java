package org.rfdgm.cluster.transport;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.Monitor;
import org.rfdgm.actor.NodeActor;
import org.rfdgm.briefing.Briefing;
import org.rfdgm.briefing.Overlap;
import org.rfdgm.briefing.Timing;
import org.rfdgm.method.Links;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Steer;
import org.rfdgm.network.ScheduleCodec;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.run.Window;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Decoder.MalformedException;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Codecs;

/**
 * The binary form of the messages that go one way over a link: the actors' own messages, the
 * windows for a worker's scheduler, {@link Setup} and {@link DirectMessage}. Each starts with a
 * byte for its kind.
 *
 * <p>Both ends remember the last window and each node's last links, which are not sent twice. On a
 * schedule that repeats with the windows, an announcement so takes seven bytes.
 */
final class LinkCodec {
  private final Map<Integer, Links> lastLinks = new HashMap<>();
  private @Nullable Window lastWindow;
  private double[] lastParameters = {};

  private final Codecs<Byte, Object> table =
      new Codecs<>("message of kind", Encoder::writeByte, Decoder::readByte);

  LinkCodec() {
    add(
        NodeActor.Share.class,
        (share, out) -> {
          out.writeInt(share.from());
          out.writeInt(share.to());
          out.writeInt(share.round());
          out.writeDoubles(share.values());
        },
        in -> new NodeActor.Share(in.readInt(), in.readInt(), in.readInt(), in.readDoubles()));
    add(NodeActor.Announce.class, this::writeAnnounce, this::readAnnounce);
    add(
        NodeActor.Change.class,
        (change, out) -> {
          out.writeInt(change.to());
          out.writeInt(change.round());
          out.writeBoolean(change.joins());
          writeProblem(change.problem(), out);
        },
        in -> new NodeActor.Change(in.readInt(), in.readInt(), in.readBoolean(), readProblem(in)));
    add(
        Monitor.Report.class,
        (report, out) -> {
          report.reading().write(out);
          writeState(report.state(), out);
        },
        in -> new Monitor.Report(new Reading(in), readState(in)));
    add(
        Monitor.NodeFailed.class,
        (failed, out) -> {
          out.writeInt(failed.node());
          out.writeInt(failed.round());
          out.writeString(failed.reason());
          out.writeString(stackTrace(failed.cause()));
        },
        in ->
            new Monitor.NodeFailed(
                in.readInt(), in.readInt(), in.readString(), new RemoteCause(in.readString())));
    add(Window.class, this::writeWindow, this::readWindow);
    add(Setup.Layout.class, LinkCodec::writeLayout, LinkCodec::readLayout);
    add(Setup.Node.class, this::writeNode, this::readNode);
    add(Setup.Ready.class, (ready, out) -> {}, in -> new Setup.Ready());
    add(
        Setup.Held.class,
        (held, out) -> out.writeInt(held.round()),
        in -> new Setup.Held(in.readInt()));
    addDirectMessages();
  }

  private void addDirectMessages() {
    add(
        DirectMessage.Job.class,
        (job, out) -> out.writeBytes(job.bytes()),
        in -> new DirectMessage.Job(in.readBytes()));
    add(
        DirectMessage.Capacity.class,
        (capacity, out) -> out.writeInt(capacity.tasks()),
        in -> new DirectMessage.Capacity(in.readInt()));
    add(
        DirectMessage.Task.class,
        (task, out) -> {
          out.writeInt(task.index());
          out.writeBytes(task.bytes());
        },
        in -> new DirectMessage.Task(in.readInt(), in.readBytes()));
    add(
        DirectMessage.Done.class,
        (done, out) -> {
          out.writeInt(done.index());
          out.writeBytes(done.bytes());
        },
        in -> new DirectMessage.Done(in.readInt(), in.readBytes()));
    add(
        DirectMessage.Request.class,
        (request, out) -> {
          out.writeLong(request.number());
          out.writeString(request.site());
          out.writeBytes(request.bytes());
        },
        in -> new DirectMessage.Request(in.readLong(), in.readString(), in.readBytes()));
    add(
        DirectMessage.Inquiry.class,
        (inquiry, out) -> {
          out.writeLong(inquiry.number());
          out.writeBytes(inquiry.bytes());
        },
        in -> new DirectMessage.Inquiry(in.readLong(), in.readBytes()));
    add(
        DirectMessage.Reply.class,
        (reply, out) -> {
          out.writeLong(reply.number());
          out.writeBytes(reply.bytes());
          out.writeString(reply.refusal());
        },
        in -> new DirectMessage.Reply(in.readLong(), in.readBytes(), in.readString()));
  }

  /** Both ends run one version, so a message's place in the table can be its tag. */
  private <S> void add(Class<S> type, BiConsumer<S, Encoder> writer, Function<Decoder, S> reader) {
    table.add((byte) table.size(), type, writer, reader);
  }

  void write(Object message, Encoder out) {
    table.write(message, out);
  }

  Object read(Decoder in) {
    return table.read(in);
  }

  private void writeAnnounce(NodeActor.Announce announce, Encoder out) {
    out.writeInt(announce.to());
    writeWindow(announce.window(), out);
    writeLinks(announce.to(), announce.links(), out);
  }

  private NodeActor.Announce readAnnounce(Decoder in) {
    int node = in.readInt();
    return new NodeActor.Announce(node, readWindow(in), readLinks(node, in));
  }

  private static void writeLayout(Setup.Layout layout, Encoder out) {
    out.writeString(layout.method());
    out.writeInts(layout.workerOf());
    ScheduleCodec.writeEdges(layout.edges(), out);
    out.writeInts(layout.groups());
    out.writeBytes(layout.network());
    out.writeBytes(layout.recipe());
    layout.briefing().write(out);
  }

  private static Setup.Layout readLayout(Decoder in) {
    return new Setup.Layout(
        in.readString(),
        in.readInts(),
        ScheduleCodec.readEdges(in),
        in.readInts(),
        in.readBytes(),
        in.readBytes(),
        Briefing.read(in));
  }

  private void writeNode(Setup.Node node, Encoder out) {
    out.writeInt(node.index());
    out.writeString(node.id());
    writeProblem(node.problem(), out);
    out.writeDoubles(node.start());
    writeParameters(node.parameters(), out);
    node.overlap().write(out);
    writeState(node.saved(), out);
  }

  private Setup.Node readNode(Decoder in) {
    return new Setup.Node(
        in.readInt(),
        in.readString(),
        readProblem(in),
        in.readDoubles(),
        readParameters(in),
        Overlap.read(in),
        readState(in));
  }

  /** Records compare their arrays by identity, which is quick and is all that is needed here. */
  private void writeWindow(Window window, Encoder out) {
    boolean fresh = !window.equals(lastWindow);
    lastWindow = window;
    out.writeBoolean(fresh);
    if (fresh) {
      out.writeInt(window.from());
      out.writeInt(window.to());
      out.writeInts(window.samples());
      out.writeBoolean(window.steer().flag());
      out.writeDouble(window.steer().factor());
      out.writeBoolean(window.save());
    }
  }

  private Window readWindow(Decoder in) {
    if (in.readBoolean()) {
      lastWindow =
          new Window(
              in.readInt(),
              in.readInt(),
              in.readInts(),
              new Steer(in.readBoolean(), in.readDouble()),
              in.readBoolean());
    }
    return remembered(lastWindow);
  }

  private void writeLinks(int node, Links links, Encoder out) {
    boolean fresh = !links.equals(lastLinks.put(node, links));
    out.writeBoolean(fresh);
    if (fresh) {
      out.writeInts(links.offsets());
      out.writeInts(links.neighbors());
      out.writeDoubles(links.weights());
      out.writeInt(links.incoming().length);
      for (boolean incoming : links.incoming()) {
        out.writeBoolean(incoming);
      }
      out.writeBoolean(links.transmission().perfect());
      if (!links.transmission().perfect()) {
        links.transmission().write(out);
      }
      Timing.write(links.timing(), out);
    }
  }

  private Links readLinks(int node, Decoder in) {
    if (in.readBoolean()) {
      lastLinks.put(
          node,
          new Links(
              in.readInts(),
              in.readInts(),
              in.readDoubles(),
              readFlags(in),
              in.readBoolean() ? Transmission.PERFECT : Transmission.read(in),
              Timing.read(in)));
    }
    return remembered(lastLinks.get(node));
  }

  private static boolean[] readFlags(Decoder in) {
    boolean[] flags = new boolean[in.readCount(1)];
    for (int k = 0; k < flags.length; k++) {
      flags[k] = in.readBoolean();
    }
    return flags;
  }

  private static <T> T remembered(@Nullable T value) {
    if (value == null) {
      throw new MalformedException("an announcement refers to one that never came");
    }
    return value;
  }

  private static void writeProblem(@Nullable LocalProblem problem, Encoder out) {
    out.writeBoolean(problem != null);
    if (problem != null) {
      problem.writeWithAllRows(out);
    }
  }

  private static @Nullable LocalProblem readProblem(Decoder in) {
    return in.readBoolean() ? LocalProblem.read(in) : null;
  }

  private static void writeState(byte @Nullable [] state, Encoder out) {
    out.writeBoolean(state != null);
    if (state != null) {
      out.writeBytes(state);
    }
  }

  private static byte @Nullable [] readState(Decoder in) {
    return in.readBoolean() ? in.readBytes() : null;
  }

  /** Under many methods all nodes have the same parameters, which can hold a matrix. */
  private void writeParameters(double[] parameters, Encoder out) {
    boolean fresh = !Arrays.equals(parameters, lastParameters);
    lastParameters = parameters;
    out.writeBoolean(fresh);
    if (fresh) {
      out.writeDoubles(parameters);
    }
  }

  private double[] readParameters(Decoder in) {
    if (in.readBoolean()) {
      lastParameters = in.readDoubles();
    }
    return lastParameters;
  }

  private static String stackTrace(@Nullable Throwable cause) {
    StringWriter text = new StringWriter();
    if (cause != null) {
      cause.printStackTrace(new PrintWriter(text));
    }
    return text.toString();
  }

  /** Holds the stack trace of an exception in another JVM as its message, for the log. */
  private static final class RemoteCause extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RemoteCause(String stackTrace) {
      super(stackTrace, null, false, false);
    }
  }
}
