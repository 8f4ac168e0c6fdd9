package org.rfdgm.method.recentered;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rfdgm.method.Links;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.method.Steer;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Terms;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** One variable, f(x) = x² − 8x and γ = 2, so that x = (8 + w + 2z)/4. */
class RecenteredNodeTest {
  private final NodeState node =
      new RecenteredNode(
          new Site(
              0,
              new LocalProblem(
                  "a",
                  1,
                  List.of(Terms.quadratic(new double[][] {{1}}, new double[] {-8}, 0)),
                  List.of())),
          2,
          /* inertia= */ 1,
          /* alone= */ false);

  private void exchange(int round, double heard) {
    Neighbors neighbors = new Neighbors();
    Links link = new Links(new int[] {0}, new int[] {1}, new double[] {0.5});
    neighbors.show(round, link, new double[][] {{heard}}, 0, 1);
    assertThat(node.send(neighbors, 0)).isEqualTo(node.x());
    node.receive(neighbors);
  }

  private double center() {
    Encoder out = new Encoder();
    node.save(out);
    Decoder in = new Decoder(out.toBytes()).block("iterate").orElseThrow();
    in.readDouble();
    in.readDouble();
    in.readInt();
    return Stream.generate(in::readDoubles).limit(3).toList().get(2)[0];
  }

  private void assertHolds(double x, double z) {
    double[] g = new double[1];
    node.subgradient(g);
    assertThat(node.x()[0]).isCloseTo(x, within(1e-12));
    assertThat(center()).isCloseTo(z, within(1e-12));
    assertThat(g[0]).isCloseTo(2 * x - 8, within(1e-12));
  }

  @Test
  void anExchangeMovesTheDualVariableAndAThirdOfTheWayToX() {
    assertHolds(2, 0);
    exchange(0, 5); // w = 0.9 · 2 · 0.5 · (5 − 2)
    assertHolds((8 + 2.7 + 4.0 / 3) / 4, 2.0 / 3);
  }

  @Test
  void aNodeWithoutNeighborsRests() {
    node.idle(0, 500);
    assertHolds(2, 0);
  }

  @Test
  void aFactorWithinAnEpochScalesThePace() {
    node.idle(0, 20);
    node.steer(new Steer(false, 0.75));
    exchange(20, 2);
    assertHolds(9.0 / 4, 0.5);
  }

  @Test
  void theAnswerAtAnEpochsEndReturnsToTheMeanAndScalesGamma() {
    node.idle(0, 25);
    exchange(25, 5);
    node.idle(26, 40);
    node.steer(new Steer(true, 3));
    // Two of the four checks saw w = 2.7 and z = 2/3, and γ is now 6.
    assertHolds((8 + 1.35 + 6.0 / 3) / 8, 1.0 / 3);
  }
}
