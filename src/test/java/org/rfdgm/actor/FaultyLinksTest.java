package org.rfdgm.actor;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.TestInbox;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.rfdgm.actor.NodeActor.Announce;
import org.rfdgm.actor.NodeActor.Share;
import org.rfdgm.actor.system.NodeProgress;
import org.rfdgm.engine.Recording;
import org.rfdgm.method.Links;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Site;
import org.rfdgm.method.Steer;
import org.rfdgm.network.Transmission;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Window;

/** Node 0 and its neighbor 1 on links that lose, delay or go one way. */
class FaultyLinksTest {
  private final Recording method = new Recording();
  private final TestInbox<NodeActor.Command> neighbor = TestInbox.create();
  private final TestInbox<Monitor.Command> monitor = TestInbox.create();
  private BehaviorTestKit<NodeActor.Command> node = start(null);

  private BehaviorTestKit<NodeActor.Command> start(byte[] saved) {
    NodeActor.Wiring wiring =
        new NodeActor.Wiring(index -> neighbor.getRef(), monitor.getRef(), new NodeProgress(2));
    return BehaviorTestKit.create(
        NodeActor.create(method, new Site(0, Runs.parabola("a", 3)), saved, wiring));
  }

  /** Returns the first seed's transmission whose draws give the wanted fates. */
  private static Transmission find(double loss, int delay, Predicate<Transmission> wanted) {
    return LongStream.range(0, 10_000)
        .mapToObj(seed -> Transmission.seeded(seed).withLoss(loss).withDelay(delay))
        .filter(wanted)
        .findFirst()
        .orElseThrow();
  }

  private static Links bothWays(Transmission transmission, int... offsets) {
    Links links = Links.blank(offsets.length, false, transmission);
    for (int k = 0; k < offsets.length; k++) {
      links.offsets()[k] = offsets[k];
      links.neighbors()[k] = 1;
      links.weights()[k] = 0.5 / (1 + offsets[k]);
    }
    return links;
  }

  private void hear(int round, double value) {
    node.run(new Share(1, 0, round, new double[] {value}));
  }

  private List<Integer> roundsSent() {
    return neighbor.getAllReceived().stream().map(share -> ((Share) share).round()).toList();
  }

  private Monitor.Report report() {
    return (Monitor.Report) monitor.receiveMessage();
  }

  @Test
  void aLostMessageIsNotWaitedFor() {
    Transmission lossy =
        find(
            0.5,
            0,
            t ->
                t.lateness(1, 0, 0) == Transmission.LOST
                    && t.lateness(1, 0, 1) + t.lateness(0, 1, 0) + t.lateness(0, 1, 1) == 0);
    node.run(new Announce(0, Window.of(0, 2), bothWays(lossy, 0, 1)));
    assertThat(roundsSent()).containsExactly(0, 1);
    assertThat(monitor.hasMessages()).isFalse();
    hear(1, 8);
    assertThat(report().reading().round()).isEqualTo(2);
    assertThat(method.calls(0))
        .containsExactly(
            "0: send to 1",
            "0: sent 1, heard []",
            "1: send to 1",
            "1: sent 1, heard [[8.0] from 1 of round 1, weight 0.25]");
  }

  @Test
  void aSenderPaysForALostMessageAndSeesNoDifference() {
    Transmission lossy =
        find(0.5, 0, t -> t.lateness(0, 1, 0) == Transmission.LOST && t.lateness(1, 0, 0) == 0);
    node.run(new Announce(0, Window.of(0, 1), bothWays(lossy, 0)));
    hear(0, 8);
    assertThat(roundsSent()).isEmpty();
    Reading reading = report().reading();
    assertThat(List.of(reading.messages(), reading.bytes())).containsExactly(1L, 8L);
    assertThat(method.calls(0))
        .containsExactly("0: send to 1", "0: sent 1, heard [[8.0] from 1 of round 0, weight 0.5]");
  }

  @Test
  void aLateMessageArrivesAfterItsLinkHasGoneAndOutlivesACheckpoint() {
    Transmission slow = find(0, 3, t -> t.lateness(1, 0, 0) == 3);
    node.run(new Announce(0, new Window(0, 2, new int[] {2}, Steer.NONE, true), bothWays(slow, 0)));
    hear(0, 8);
    node = start(report().state());
    node.run(new Announce(0, Window.of(2, 5), Links.NONE));
    assertThat(report().reading().round()).isEqualTo(5);
    assertThat(method.calls(0))
        .containsExactly(
            "0: send to 1",
            "0: sent 1, heard []",
            "1: idle",
            "2: idle",
            "3: sent 0, heard [[8.0] from 1 of round 0, weight 0.5]",
            "4: idle");
  }

  @Test
  void aMessageIsOvertakenAndTwoThatArriveTogetherComeOlderFirst() {
    Transmission slow =
        find(
            0,
            3,
            t -> t.lateness(1, 0, 0) == 3 && t.lateness(1, 0, 1) == 0 && t.lateness(1, 0, 3) == 0);
    node.run(new Announce(0, Window.of(0, 4), bothWays(slow, 0, 1, 3)));
    hear(3, 6);
    hear(0, 8);
    hear(1, 7);
    assertThat(method.calls(0))
        .filteredOn(call -> call.contains("from"))
        .containsExactly(
            "1: sent 1, heard [[7.0] from 1 of round 1, weight 0.25]",
            "3: sent 1, heard [[8.0] from 1 of round 0, weight 0.5,"
                + " [6.0] from 1 of round 3, weight 0.125]");
  }

  @Test
  void aOneWayLinkNeitherWaitsForAnAnswerNorGivesOne() {
    Links outThenIn =
        new Links(
            new int[] {0, 1},
            new int[] {1, 1},
            new double[] {0.5, 0.25},
            new boolean[] {false, true},
            Transmission.PERFECT);
    hear(0, -999);
    node.run(new Announce(0, Window.of(0, 2), outThenIn));
    assertThat(monitor.hasMessages()).isFalse();
    hear(1, 8);
    assertThat(roundsSent()).containsExactly(0);
    assertThat(report().reading().messages()).isOne();
    assertThat(method.calls(0))
        .containsExactly(
            "0: send to 1",
            "0: sent 1, heard []",
            "1: sent 0, heard [[8.0] from 1 of round 1, weight 0.25]");
  }
}
