package org.rfdgm.actor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import akka.actor.testkit.typed.javadsl.BehaviorTestKit;
import akka.actor.testkit.typed.javadsl.TestInbox;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rfdgm.actor.NodeActor.Announce;
import org.rfdgm.actor.NodeActor.Share;
import org.rfdgm.method.Links;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Site;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Window;

/** Node 0 has f = (x − 3)² and γ = 2, so its argmax is x = (w + 6)/4. */
class NodeActorTest {
  private static final double GAMMA = 2;
  private static final double KAPPA = 0.5;
  private static final double ALPHA = 0.8;

  /** Round 0: neighbors 1 and 3. Round 1: none. Round 2: neighbor 2. */
  private static final Announce FIRST =
      new Announce(
          0,
          Window.of(0, 3),
          new Links(new int[] {0, 0, 2}, new int[] {1, 3, 2}, new double[] {0.5, 0.25, 1}));

  private static final double X0 = 1.5;
  private static final double W1 = -ALPHA * (0.5 * (X0 - 10) + 0.25 * (X0 - 20));
  private static final double SENT_IN_ROUND_2 = (W1 + 6) / 4 + KAPPA * W1;
  private static final double X3 = (W1 - ALPHA * (SENT_IN_ROUND_2 - 30) + 6) / 4;

  private final List<TestInbox<NodeActor.Command>> others =
      Stream.generate(TestInbox::<NodeActor.Command>create).limit(4).toList();
  private final TestInbox<Monitor.Command> monitor = TestInbox.create();
  private final BehaviorTestKit<NodeActor.Command> node =
      BehaviorTestKit.create(
          NodeActor.create(
              Methods.named("rfdgm"),
              new Site(0, Runs.parabola("a", 3), GAMMA, KAPPA, ALPHA),
              index -> others.get(index).getRef(),
              monitor.getRef()));

  private void hear(int from, int round, double value) {
    node.run(new Share(from, 0, round, new double[] {value}));
  }

  private void expectShare(int to, int round, double value) {
    Share share = (Share) others.get(to).receiveMessage();
    assertThat(List.of(share.from(), share.to(), share.round())).containsExactly(0, to, round);
    assertThat(share.values()).containsExactly(new double[] {value}, within(1e-13));
  }

  private void expectReading(int round, double x) {
    Reading reading = ((Monitor.Report) monitor.receiveMessage()).reading();
    assertThat(reading.round()).isEqualTo(round);
    assertThat(reading.x()).containsExactly(new double[] {x}, within(1e-13));
  }

  private void expectSilence() {
    assertThat(others).noneMatch(TestInbox::hasMessages);
    assertThat(monitor.hasMessages()).isFalse();
  }

  private void expectWholeFirstWindow() {
    expectShare(1, 0, X0);
    expectShare(3, 0, X0);
    expectShare(2, 2, SENT_IN_ROUND_2);
    expectReading(3, X3);
    expectSilence();
  }

  @Test
  void sendsXPlusKappaWToExactlyItsCurrentNeighborsAndWaitsForAllOfThem() {
    expectSilence();
    node.run(FIRST);
    expectShare(1, 0, X0);
    expectShare(3, 0, X0);
    expectSilence();
    hear(3, 0, 20);
    expectSilence();
    hear(1, 0, 10);
    expectShare(2, 2, SENT_IN_ROUND_2);
    expectSilence();
    hear(2, 2, 30);
    expectReading(3, X3);
    expectSilence();
  }

  @Test
  void keepsMessagesThatComeBeforeTheirRoundOrTheirWindow() {
    hear(3, 0, 20);
    node.run(FIRST);
    hear(2, 2, 30);
    hear(1, 3, 40);
    hear(1, 0, 10);
    expectWholeFirstWindow();

    node.run(
        new Announce(0, Window.of(3, 4), new Links(new int[1], new int[] {1}, new double[] {1})));
    double w3 = 4 * X3 - 6;
    expectShare(1, 3, X3 + KAPPA * w3);
    expectReading(4, (w3 - ALPHA * (X3 + KAPPA * w3 - 40) + 6) / 4);
  }

  @Test
  void repeatedStaleAndStrayMessagesChangeNothing() {
    node.run(FIRST);
    node.run(FIRST);
    hear(1, 0, 10);
    hear(1, 0, -999);
    hear(2, 0, -999);
    hear(2, 1, -999);
    hear(3, 0, 20);
    hear(3, 0, -999);
    hear(2, 2, 30);
    hear(2, 2, -999);
    node.run(FIRST);
    expectWholeFirstWindow();
  }

  @Test
  void doesNothingWithoutNeighbors() {
    node.run(new Announce(0, Window.of(0, 50), Links.NONE));
    Reading reading = ((Monitor.Report) monitor.receiveMessage()).reading();
    assertThat(reading.x()).containsExactly(X0);
    assertThat(reading.messages()).isZero();
    assertThat(reading.solves()).isOne();
    expectSilence();
  }

  @Test
  void tellsTheMonitorWhenItsMethodThrows() {
    node.run(FIRST);
    hear(1, 0, 10);
    node.run(new Share(3, 0, 0, new double[0]));
    Monitor.NodeFailed failed = (Monitor.NodeFailed) monitor.receiveMessage();
    assertThat(failed.node()).isZero();
    assertThat(failed.cause()).isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(node.isAlive()).isFalse();
  }
}
