package org.rfdgm.cluster;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.Monitor;
import org.rfdgm.actor.NodeActor;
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

/**
 * The binary form of the messages that go one way over a link: the actors' own messages, the
 * windows for a worker's scheduler, {@link Setup} and {@link DirectMessage}. Each starts with an
 * int that holds its kind and an index.
 *
 * <p>Both ends remember the last window and each node's last links, which are not sent twice. On a
 * schedule that repeats with the windows, an announcement so takes six bytes.
 */
final class LinkCodec {
  private static final int SHARE = 0;
  private static final int ANNOUNCE = 1;
  private static final int REPORT = 2;
  private static final int FAILURE = 3;
  private static final int LAYOUT = 4;
  private static final int NODE = 5;
  private static final int READY = 6;
  private static final int JOB = 7;
  private static final int CAPACITY = 8;
  private static final int TASK = 9;
  private static final int DONE = 10;
  private static final int REQUEST = 11;
  private static final int REPLY = 12;
  private static final int INQUIRY = 13;
  private static final int WINDOW = 14;
  private static final int HELD = 15;

  private static final int INDEX_BITS = 28;

  private final Map<Integer, Links> lastLinks = new HashMap<>();
  private @Nullable Window lastWindow;
  private double[] lastParameters = {};

  void write(Object message, Encoder out) {
    if (message instanceof NodeActor.Share share) {
      writeHead(SHARE, share.to(), out);
      out.writeInt(share.from());
      out.writeInt(share.round());
      out.writeDoubles(share.values());
    } else if (message instanceof NodeActor.Announce announce) {
      writeHead(ANNOUNCE, announce.to(), out);
      writeWindow(announce.window(), out);
      writeLinks(announce.to(), announce.links(), out);
    } else if (message instanceof Monitor.Report report) {
      writeHead(REPORT, 0, out);
      report.reading().write(out);
      writeState(report.state(), out);
    } else if (message instanceof Monitor.NodeFailed failed) {
      writeHead(FAILURE, failed.node(), out);
      out.writeInt(failed.round());
      out.writeString(failed.reason());
      out.writeString(stackTrace(failed.cause()));
    } else if (message instanceof Setup.Layout layout) {
      writeHead(LAYOUT, 0, out);
      out.writeString(layout.method());
      out.writeInts(layout.workerOf());
      ScheduleCodec.writeEdges(layout.edges(), out);
      out.writeInts(layout.groups());
      out.writeBytes(layout.network());
      out.writeBytes(layout.recipe());
    } else if (message instanceof Setup.Node node) {
      writeHead(NODE, node.index(), out);
      LocalProblem problem = node.problem();
      out.writeString(node.id());
      out.writeBoolean(problem != null);
      if (problem != null) {
        problem.writeWithAllRows(out);
      }
      out.writeDoubles(node.start());
      writeParameters(node.parameters(), out);
      writeState(node.saved(), out);
    } else if (message instanceof Window window) {
      writeHead(WINDOW, 0, out);
      writeWindow(window, out);
    } else if (message instanceof Setup.Held held) {
      writeHead(HELD, 0, out);
      out.writeInt(held.round());
    } else if (message instanceof DirectMessage.Inquiry inquiry) {
      writeHead(INQUIRY, 0, out);
      out.writeLong(inquiry.number());
      out.writeBytes(inquiry.bytes());
    } else if (message instanceof Setup.Ready) {
      writeHead(READY, 0, out);
    } else if (message instanceof DirectMessage.Job job) {
      writeHead(JOB, 0, out);
      out.writeBytes(job.bytes());
    } else if (message instanceof DirectMessage.Capacity capacity) {
      writeHead(CAPACITY, capacity.tasks(), out);
    } else if (message instanceof DirectMessage.Task task) {
      writeHead(TASK, task.index(), out);
      out.writeBytes(task.bytes());
    } else if (message instanceof DirectMessage.Done done) {
      writeHead(DONE, done.index(), out);
      out.writeBytes(done.bytes());
    } else if (message instanceof DirectMessage.Request request) {
      writeHead(REQUEST, 0, out);
      out.writeLong(request.number());
      out.writeString(request.site());
      out.writeBytes(request.bytes());
    } else if (message instanceof DirectMessage.Reply reply) {
      writeHead(REPLY, 0, out);
      out.writeLong(reply.number());
      out.writeBytes(reply.bytes());
      out.writeString(reply.refusal());
    } else {
      throw new IllegalArgumentException(message.getClass() + " cannot go to another JVM");
    }
  }

  Object read(Decoder in) {
    int head = in.readInt();
    int index = head & ((1 << INDEX_BITS) - 1);
    return switch (head >>> INDEX_BITS) {
      case SHARE -> new NodeActor.Share(in.readInt(), index, in.readInt(), in.readDoubles());
      case ANNOUNCE -> new NodeActor.Announce(index, readWindow(in), readLinks(index, in));
      case REPORT -> new Monitor.Report(new Reading(in), readState(in));
      case FAILURE ->
          new Monitor.NodeFailed(
              index, in.readInt(), in.readString(), new RemoteCause(in.readString()));
      case LAYOUT ->
          new Setup.Layout(
              in.readString(),
              in.readInts(),
              ScheduleCodec.readEdges(in),
              in.readInts(),
              in.readBytes(),
              in.readBytes());
      case NODE ->
          new Setup.Node(
              index,
              in.readString(),
              in.readBoolean() ? LocalProblem.read(in) : null,
              in.readDoubles(),
              readParameters(in),
              readState(in));
      case WINDOW -> readWindow(in);
      case HELD -> new Setup.Held(in.readInt());
      case INQUIRY -> new DirectMessage.Inquiry(in.readLong(), in.readBytes());
      case READY -> new Setup.Ready();
      case JOB -> new DirectMessage.Job(in.readBytes());
      case CAPACITY -> new DirectMessage.Capacity(index);
      case TASK -> new DirectMessage.Task(index, in.readBytes());
      case DONE -> new DirectMessage.Done(index, in.readBytes());
      case REQUEST -> new DirectMessage.Request(in.readLong(), in.readString(), in.readBytes());
      case REPLY -> new DirectMessage.Reply(in.readLong(), in.readBytes(), in.readString());
      default -> throw new MalformedException("there is no message with the head " + head);
    };
  }

  private static void writeHead(int kind, int index, Encoder out) {
    out.writeInt((kind << INDEX_BITS) | index);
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
              in.readBoolean() ? Transmission.PERFECT : Transmission.read(in)));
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
