package org.rfdgm.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.network.Digraphs;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.settings.Precondition;
import org.rfdgm.support.BadInputException;

class AdmissionTest {
  private static final Problem UNBOUNDED =
      new Problem(IntStream.range(0, 4).mapToObj(i -> Runs.parabola("n" + i, i)).toList());
  private static final Schedule RING = Schedules.fixed(Graphs.ring(4));

  private static Setting on(Schedule schedule) {
    return Precondition.plainSetting(UNBOUNDED, schedule, schedule.union(), 1);
  }

  @Test
  void whatAUsersMethodAssumesIsEnforced() {
    Method own =
        new Method() {
          @Override
          public String name() {
            return "own";
          }

          @Override
          public Set<Assumption> assumptions() {
            return Set.of(Assumption.BOUNDED_SETS);
          }

          @Override
          public NodeState start(Site site) {
            throw new AssertionError("a refused method does not start");
          }
        };

    assertThatThrownBy(() -> Admission.require(own, on(RING)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(
            "method own needs bounded sets, but node \"n0\" has an unbounded set");
  }

  @Test
  void aDirectedNetworkNamesTheMethodsThatWorkOnIt() {
    Setting directed = on(Schedules.fixed(Digraphs.ring(4)));

    assertThatThrownBy(() -> Admission.require(Methods.named("nids"), directed))
        .hasMessageContainingAll("directed", "push-diging", "dagp")
        .hasMessageNotContaining("extra");
  }

  @Test
  void aWarningNamesOnlyTheFaultsThatAMethodIsNotMadeFor() {
    Transmission faults = Transmission.seeded(1).withLoss(0.1).withNoise(0.1);
    Setting faulty = on(Schedules.withTransmission(RING, faults));

    assertThat(Admission.require(Methods.named("nids"), on(RING))).isEmpty();
    assertThat(Admission.require(Methods.named("nids"), faulty))
        .singleElement()
        .asString()
        .startsWith("method nids is not made for message loss or noise,");
    assertThat(Admission.require(Methods.named("asy-sonata"), faulty))
        .singleElement()
        .asString()
        .contains("is not made for noise,");
  }

  @Test
  void nodesCannotAgreeOnAnAccuracysParametersOverLossyLinks() {
    Method method = Methods.named("rfdgm", Map.of("accuracy", 1, "selection", "distributed"));
    Setting lossy = on(Schedules.withTransmission(RING, Transmission.seeded(1).withLoss(0.1)));

    assertThat(Admission.of(method, lossy).refusal()).contains("selection = central");
  }
}
