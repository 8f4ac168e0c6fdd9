package org.rfdgm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.network.Compression;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** What a method hears when two nodes in 3 variables keep sending two vectors and three scalars. */
class TransmittedTest {
  private static final double[] MESSAGE = {1, -5, 2, 7, 0.1, 3, 11, 12, 13};
  private static final int ROUNDS = 5000;

  private record Heard(int by, int sentIn, int late, double[] values) {}

  private final List<Heard> heard = new ArrayList<>();
  private final List<double[]> predictedByNode0 = new ArrayList<>();

  private Result run(Transmission transmission, int rounds) {
    Method method =
        new Method() {
          @Override
          public String name() {
            return "constant";
          }

          @Override
          public NodeState start(Site site) {
            return new Constant(site.index());
          }
        };
    RunSpec spec =
        RunSpec.of(
            Problem.l1Quadratic(2, 3, 1),
            Schedules.withTransmission(Schedules.fixed(Graphs.path(2)), transmission),
            method,
            new Stop(rounds, 0, null));
    return new SequentialEngine().run(Run.prepare(spec.withReference(false)));
  }

  private List<Integer> roundsHeardBy(int node) {
    return heard.stream().filter(h -> h.by() == node).map(Heard::sentIn).toList();
  }

  @Test
  void theTwoDirectionsLoseTheirShareIndependently() {
    Result result = run(Transmission.seeded(1).withLoss(0.3), ROUNDS);
    assertThat(heard.size() / (2.0 * ROUNDS)).isCloseTo(0.7, within(0.02));
    long both = heard.size() - heard.stream().map(Heard::sentIn).distinct().count();
    assertThat((double) both / ROUNDS).isCloseTo(0.49, within(0.03));
    assertThat(result.last().messages()).isEqualTo(2L * ROUNDS);
  }

  @Test
  void delaysAreUniformAndEveryMessageArrivesOnce() {
    run(Transmission.seeded(1).withDelay(3), ROUNDS);
    for (int late : new int[] {0, 1, 2, 3}) {
      long count = heard.stream().filter(h -> h.late() == late).count();
      assertThat((double) count / heard.size()).isCloseTo(0.25, within(0.02));
    }
    assertThat(heard).allMatch(h -> h.late() >= 0 && h.late() <= 3);
    assertThat(roundsHeardBy(0).stream().sorted().limit(ROUNDS - 3).toList())
        .isEqualTo(IntStream.range(0, ROUNDS - 3).boxed().toList());
  }

  @Test
  void noiseIsGaussianOnVectorsAndSparesScalars() {
    run(Transmission.seeded(1).withNoise(0.5), ROUNDS);
    for (int e : new int[] {0, 5}) {
      double[] errors = heard.stream().mapToDouble(h -> h.values()[e] - MESSAGE[e]).toArray();
      assertThat(Arrays.stream(errors).sum() / errors.length).isCloseTo(0, within(0.02));
      long withinOneDeviation = Arrays.stream(errors).filter(v -> Math.abs(v) < 0.5).count();
      assertThat((double) withinOneDeviation / errors.length).isCloseTo(0.6827, within(0.02));
    }
    assertThat(heard.stream().map(h -> h.values()[0]).distinct()).hasSize(2 * ROUNDS);
    assertThat(heard).allMatch(h -> Arrays.equals(h.values(), 6, 9, MESSAGE, 6, 9));
  }

  @Test
  void eachVectorIsCompressedOnItsOwnAndPaidForInWholeBytes() {
    Result result = run(Transmission.seeded(1).withCompression(Compression.topK(1)), 1);
    assertThat(heard.get(0).values()).containsExactly(0, -5, 0, 7, 0, 0, 11, 12, 13);
    // Two vectors of 64 + 2 bits make 17 bytes, and three scalars 24.
    assertThat(result.last().bytes()).isEqualTo(2 * (17 + 24));
  }

  @Test
  void aSenderCanWorkOutWhatARandomCompressionDelivers() {
    run(Transmission.seeded(1).withCompression(Compression.qsgd(2)), 50);
    assertThat(heard.stream().filter(h -> h.by() == 1).map(Heard::values))
        .containsExactlyElementsOf(predictedByNode0);
    assertThat(predictedByNode0.stream().map(Arrays::toString).distinct()).hasSizeGreaterThan(5);
  }

  private final class Constant implements NodeState {
    private final int index;

    Constant(int index) {
      this.index = index;
    }

    @Override
    public double[] x() {
      return new double[3];
    }

    @Override
    public int scalars() {
      return 3;
    }

    @Override
    public double[] send(Neighbors neighbors, int k) {
      if (index == 0) {
        predictedByNode0.add(neighbors.compressed(MESSAGE));
      }
      return MESSAGE;
    }

    @Override
    public void receive(Neighbors neighbors) {
      for (int k = 0; k < neighbors.size(); k++) {
        int sentIn = neighbors.sentIn(k);
        heard.add(new Heard(index, sentIn, neighbors.round() - sentIn, neighbors.heard(k)));
      }
    }

    @Override
    public void save(Encoder out) {}

    @Override
    public void restore(Decoder in) {}
  }
}
