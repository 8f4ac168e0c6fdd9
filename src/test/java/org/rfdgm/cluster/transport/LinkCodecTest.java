package org.rfdgm.cluster.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.actor.Monitor;
import org.rfdgm.actor.NodeActor;
import org.rfdgm.briefing.Briefing;
import org.rfdgm.briefing.Overlap;
import org.rfdgm.cluster.Damage;
import org.rfdgm.cluster.OwnClasses;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.method.Links;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Site;
import org.rfdgm.method.Steer;
import org.rfdgm.network.Compression;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Window;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Decoder.MalformedException;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Limits;

class LinkCodecTest {
  private static final Window WINDOW =
      new Window(10, 20, new int[] {12, 20}, new Steer(true, 0.5), true);
  private static final Links LINKS =
      new Links(new int[] {0, 3}, new int[] {5, 6}, new double[] {0.25, 0.5});
  private static final Links FAULTY_ARCS =
      new Links(
          LINKS.offsets(),
          LINKS.neighbors(),
          LINKS.weights(),
          new boolean[] {false, true},
          Transmission.seeded(7)
              .withLoss(0.1)
              .withDelay(2)
              .withNoise(0.3)
              .withCompression(Compression.qsgd(4)));

  static Stream<Object> messages() {
    LocalProblem problem = Problem.l1Quadratic(2, 3, 1).nodes().get(1);
    Site site = new Site(4, Problem.l1Quadratic(2, 1, 1).nodes().get(0));
    Reading reading =
        Reading.of(
            site, new OwnClasses.Averaging().start(site), 20, new Reading.Work(6, 7, 19, 0.25));
    return Stream.of(
        new NodeActor.Share(1, Limits.NODES - 1, 3, new double[] {-0.0, 1e-310, 1.0 / 3}),
        new NodeActor.Announce(4, WINDOW, LINKS),
        new NodeActor.Change(4, 10, true, null),
        new NodeActor.Change(4, 10, false, problem),
        new NodeActor.Announce(4, WINDOW, FAULTY_ARCS),
        new Monitor.Report(reading, null),
        new Monitor.Report(reading, new byte[] {1, 2}),
        new Monitor.NodeFailed(4, 7, "why", new ArithmeticException()),
        new Setup.Layout(
            "rfdgm",
            new int[] {0, 1, 0},
            Edges.of(new int[] {0, 1}),
            new int[] {7, 9},
            new byte[] {1},
            new byte[] {2},
            new Briefing(
                7,
                2,
                new Frame(Metric.of(2, new double[] {1, 4}), new double[] {3, 0}),
                new double[] {5, 6})),
        WINDOW,
        new Setup.Held(Integer.MAX_VALUE),
        new DirectMessage.Inquiry(9, new byte[] {6}),
        new Setup.Node(1, "site", null, new double[0], new double[] {0.1}, Overlap.NONE, null),
        new Setup.Node(
            1,
            "1",
            problem,
            new double[] {1, 2, 3},
            new double[] {0.1},
            new Overlap(new int[] {4}, new int[][] {{2, 0}}),
            new byte[] {3}),
        new Setup.Ready(),
        new DirectMessage.Job(new byte[] {1}),
        new DirectMessage.Capacity(8),
        new DirectMessage.Request(9, "east", new byte[] {4}),
        new DirectMessage.Reply(9, new byte[] {5}, "no"),
        new DirectMessage.Task(5, new byte[] {2}),
        new DirectMessage.Done(5, new byte[] {3}));
  }

  private static byte[] write(LinkCodec codec, Object message) {
    Encoder out = new Encoder();
    codec.write(message, out);
    return out.toBytes();
  }

  private static Object read(byte[] bytes) {
    return new LinkCodec().read(new Decoder(bytes));
  }

  @Test
  void coversEveryMessageThatANodeGetsOrSends() {
    // Start, Gathered and Abort come from the coordinator's own actors.
    Stream<Class<?>> local =
        Stream.of(Monitor.Start.class, Monitor.Gathered.class, Monitor.Abort.class);
    assertThat(Stream.concat(messages().map(Object::getClass).distinct(), local))
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(
                    NodeActor.Command.class,
                    Monitor.Command.class,
                    Setup.class,
                    DirectMessage.class,
                    Window.class)
                .flatMap(Damage::kinds)
                .toList());
  }

  @ParameterizedTest
  @MethodSource("messages")
  void aMessageComesBackAsItWas(Object message) {
    Decoder in = new Decoder(write(new LinkCodec(), message));
    assertThat(new LinkCodec().read(in))
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .ignoringFields("cause")
        .isEqualTo(message);
    assertThat(in.hasMore()).isFalse();
  }

  @Test
  void whatAnAnnouncementRepeatsIsNotSentAgain() {
    LinkCodec writer = new LinkCodec();
    LinkCodec reader = new LinkCodec();
    reader.read(new Decoder(write(writer, new NodeActor.Announce(4, WINDOW, LINKS))));
    Window next = Window.of(20, 30);
    reader.read(new Decoder(write(writer, new NodeActor.Announce(5, next, Links.NONE))));
    NodeActor.Announce repeat = new NodeActor.Announce(4, next, LINKS);
    byte[] bytes = write(writer, repeat);
    assertThat(bytes).hasSize(7);
    assertThat(reader.read(new Decoder(bytes))).usingRecursiveComparison().isEqualTo(repeat);
  }

  @ParameterizedTest
  @MethodSource("messages")
  void everyCutIsRefused(Object message) {
    byte[] bytes = write(new LinkCodec(), message);
    for (int length = 0; length < bytes.length; length += 1 + length / 500) {
      byte[] cut = Arrays.copyOf(bytes, length);
      assertThatThrownBy(() -> read(cut)).isInstanceOf(MalformedException.class);
    }
  }

  @ParameterizedTest
  @MethodSource("messages")
  void alteredBytesAreReadOrRefusedInLittleMemory(Object message) {
    ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    byte[] bytes = write(new LinkCodec(), message);
    Random random = new Random(1);
    for (int trial = 0; trial < 1500; trial++) {
      byte[] altered = Damage.alter(bytes, random);
      long before = memory.getCurrentThreadAllocatedBytes();
      Throwable refusal = catchThrowable(() -> read(altered));
      assertThat(memory.getCurrentThreadAllocatedBytes() - before).isLessThan(32 << 20);
      if (refusal != null) {
        assertThat(refusal)
            .isInstanceOfAny(MalformedException.class, IllegalArgumentException.class);
      }
    }
  }
}
