package org.rfdgm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rfdgm.input.Folder.assertRefused;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.run.Methods;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

public class MethodCheckTest {
  public enum Slip {
    NONE,
    SENDS_LIVE_ARRAY,
    CHANGES_WHAT_IT_HEARD,
    STATIC_COUNTER,
    DEPENDS_ON_THREAD,
    FORGETS_ITS_COUNT,
    ONE_STEP_FOR_MANY_ROUNDS,
    USES_A_FIELD
  }

  /** Averages, and then takes a proximal step that shrinks with the steps taken. */
  public static final class Averaging implements Method {
    private static final AtomicInteger STEPS_OF_ALL = new AtomicInteger();

    private final Slip slip;
    private final Thread maker = Thread.currentThread();

    /** What a worker calls. */
    public Averaging() {
      this(Slip.NONE);
    }

    Averaging(Slip slip) {
      this.slip = slip;
    }

    @Override
    public String name() {
      return "averaging";
    }

    @Override
    public NodeState start(Site site) {
      return new NodeState() {
        private final double[] x = site.start();
        private int steps;

        @Override
        public double[] x() {
          return x;
        }

        @Override
        public double[] send(Neighbors neighbors, int k) {
          return slip == Slip.SENDS_LIVE_ARRAY ? x : x.clone();
        }

        @Override
        public void receive(Neighbors neighbors) {
          double[] v = slip == Slip.CHANGES_WHAT_IT_HEARD ? neighbors.heard(0) : x.clone();
          for (int k = 0; k < v.length; k++) {
            v[k] = (x[k] + neighbors.heard(0)[k]) / 2;
          }
          step(v);
        }

        @Override
        public void idle(int from, int to) {
          int rounds = slip == Slip.ONE_STEP_FOR_MANY_ROUNDS ? 1 : to - from;
          for (int k = 0; k < rounds; k++) {
            step(x.clone());
          }
        }

        private void step(double[] v) {
          double rho = slip == Slip.STATIC_COUNTER ? STEPS_OF_ALL.incrementAndGet() : ++steps;
          boolean elsewhere = slip == Slip.DEPENDS_ON_THREAD && Thread.currentThread() != maker;
          rho *= elsewhere || slip == Slip.USES_A_FIELD ? 2 : 1;
          for (int k = 0; k < v.length; k++) {
            v[k] *= rho;
          }
          site.argmax(v, rho, x);
        }

        @Override
        public void save(Encoder out) {
          out.writeDoubles(x);
          out.writeInt(slip == Slip.FORGETS_ITS_COUNT ? 0 : steps);
        }

        @Override
        public void restore(Decoder in) {
          in.readDoubles(x);
          steps = in.readInt();
        }
      };
    }
  }

  @Test
  void aSoundMethodPasses() {
    assertThat(MethodCheck.faults(new Averaging())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "SENDS_LIVE_ARRAY, changed an array after send",
    "CHANGES_WHAT_IT_HEARD, changed an array that it heard",
    "STATIC_COUNTER, two runs differ",
    "DEPENDS_ON_THREAD, the actors give another result",
    "FORGETS_ITS_COUNT, resumed after round 1 differs",
    "ONE_STEP_FOR_MANY_ROUNDS, it must step round by round",
    "USES_A_FIELD, a cluster's worker would give another result"
  })
  void eachSlipIsNamedFirst(Slip slip, String words) {
    assertThat(MethodCheck.faults(new Averaging(slip))).first().asString().contains(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"rfdgm-recentered", "dgd", "extra", "nids", "acc-gt", "adom-plus", "kovalev"})
  void theDefaultMethodAndTheBaselinesPass(String name) {
    assertThat(MethodCheck.faults(Methods.named(name))).isEmpty();
  }

  @Test
  void aMethodThatTakesNoneOfTheProblemsIsRefusedAndNotPassed() {
    assertRefused(() -> MethodCheck.faults(Methods.named("tracking-admm")), "coupled problem");
  }

  /** Otherwise a user's override would be passed over when the class is named in a file. */
  @Test
  void aClassThatIsNamedIsAskedEverythingThatAMethodCanBeAsked() {
    Class<?> wrapper = Methods.named(Averaging.class.getName()).getClass();
    List<String> asked =
        Stream.of(Method.class.getDeclaredMethods())
            .filter(method -> !Modifier.isStatic(method.getModifiers()))
            .map(java.lang.reflect.Method::getName)
            .toList();
    assertThat(wrapper.getDeclaredMethods())
        .extracting(java.lang.reflect.Method::getName)
        .containsAll(asked);
  }
}
