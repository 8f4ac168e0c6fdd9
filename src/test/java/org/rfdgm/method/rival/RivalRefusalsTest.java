package org.rfdgm.method.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Status;
import org.rfdgm.support.BadInputException;

class RivalRefusalsTest {
  private static final Edges PATH = Edges.of(new int[] {0, 1}, new int[] {1, 2});
  private static final Edges TRIANGLE = Graphs.complete(3).edges();
  private static final Problem THREE =
      new Problem(List.of(Runs.parabola("a", 0), Runs.parabola("b", 1), Runs.parabola("c", 5)));

  private record Irregular(IntFunction<Edges> rounds, Edges union) implements Schedule {
    @Override
    public int nodes() {
      return 3;
    }

    @Override
    public Edges edges(int round) {
      return rounds.apply(round);
    }
  }

  /** A problem that meets Table II's three assumptions but for one flaw. */
  private static Problem flawed(String flaw) {
    Term square = Terms.quadratic(new double[][] {{1}}, new double[] {0}, 0);
    Term term = flaw.equals("flat") ? Terms.l1(new double[] {1}) : square;
    double upper = flaw.equals("unbounded") ? Double.POSITIVE_INFINITY : 2;
    ConvexSet set = Sets.box(new double[] {flaw.equals("thin") ? 1 : 0}, new double[] {upper});
    ConvexSet unit = Sets.box(new double[] {0}, new double[] {1});
    return new Problem(
        List.of(
            new LocalProblem("a", 1, List.of(square), List.of(unit)),
            new LocalProblem("b", 1, List.of(term), List.of(set))));
  }

  /** A cell begins with "!" for a refusal, and otherwise holds a warning. */
  @ParameterizedTest
  @CsvSource({
    "subgradient,           '',               unbounded set,    no interior",
    "proximal-minimization, '',               unbounded set,    no interior",
    "dpda-d,                '',               unbounded set,    ''",
    "dpda-tv,               strongly convex,  unbounded set,    ''",
    "dykstra,               !strongly convex, '',               ''",
    "fdgm,                  !strongly convex, '',               no interior",
    "admm,                  '',               '',               ''",
    "diging,                !nonsmooth term,  !has constraints, !has constraints"
  })
  void aMethodIsRefusedWithoutAStepAndWarnsWithoutAProof(
      String method, String flat, String unbounded, String thin) {
    Schedule pair = Schedules.fixed(Graphs.complete(2));
    Map.of("flat", flat, "unbounded", unbounded, "thin", thin)
        .forEach(
            (flaw, reason) -> {
              if (reason.startsWith("!")) {
                assertThatThrownBy(
                        () -> RivalProblems.prepare(flawed(flaw), pair, method, Map.of(), 50))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll(method, reason.substring(1));
                return;
              }
              Run run = RivalProblems.prepare(flawed(flaw), pair, method, Map.of(), 50);
              assertThat(RivalProblems.finish(run).status()).isEqualTo(Status.COMPLETED);
              List<String> warnings = RivalProblems.warnings(run);
              assertThat(warnings).hasSize(reason.isEmpty() ? 0 : 1);
              assertThat(String.join("", warnings)).contains(reason);
            });
  }

  @ParameterizedTest
  @CsvSource({
    "subgradient, step, 0, above 0",
    "admm, relaxation, 1, below 1",
    "dpda-tv, mixing, -1, above 0",
    "dpda-d, iterate, 1, 'last, average'",
    "dykstra, step, 1, unknown key",
    "fdgm, gamma, 1, unknown key"
  })
  void aBadSettingIsRefusedByName(String method, String key, double value, String reason) {
    assertThatThrownBy(() -> Methods.named(method, Map.of(key, value)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(key, reason);
  }

  @Test
  void admmRefusesALinkThatDoesNotComeBack() {
    Schedule once = new Irregular(round -> round == 0 ? TRIANGLE : PATH, TRIANGLE);
    assertThatThrownBy(() -> RivalProblems.prepare(THREE, once, "admm", Map.of(), 50))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("1 link did not come up twice");
  }

  @Test
  void admmRefusesALinkThatWasNotForeseen() {
    Schedule early = new Irregular(round -> TRIANGLE, PATH);
    assertThatThrownBy(() -> RivalProblems.prepare(THREE, early, "admm", Map.of(), 50))
        .hasMessageContaining("not foreseen");
    Schedule late = new Irregular(round -> round < 30 ? PATH : TRIANGLE, PATH);
    Result result = RivalProblems.finish(RivalProblems.prepare(THREE, late, "admm", Map.of(), 50));
    assertThat(result.status()).isEqualTo(Status.FAILED);
    assertThat(result.reason()).contains("every link in advance");
  }

  @Test
  void admmRefusesALoneNodeWithoutCurvature() {
    Problem lone = new Problem(List.of(flawed("flat").nodes().get(1)));
    Schedule empty = Schedules.repeating(1, List.of(Edges.of()));
    assertThatThrownBy(() -> RivalProblems.prepare(lone, empty, "admm", Map.of(), 50))
        .hasMessageContaining("second node");
  }
}
