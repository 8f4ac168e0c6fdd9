package org.rfdgm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.input.Configuration;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;

class CheckCommandTest {
  private static final String RING =
      """
      problem { kind = l1-quadratic, dimension = 2 }
      network { kind = cyclic, period = 3, graph { kind = ring, nodes = 6 } }
      """;

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"paper", "dispatch", "lasso", "sensors", "svm"})
  void everyExampleReadsInAHundredColumnsOfAscii(String name) {
    Cli cli = Cli.run("check", "conf/" + name + ".conf", "--quiet");

    assertThat(cli.exit()).as(cli.err()).isZero();
    assertThat(cli.out()).contains("Assumptions", "Theorem 1", "Table II").doesNotContain("NaN");
    assertThat(cli.out().lines()).allMatch(line -> line.matches("[ -~]{0,100}"));
  }

  @Test
  void anotherMethodGetsAnAssumedAccuracyAndTheRateKeepsItsDigits() throws IOException {
    Config json = json(RING);

    assertThat(statuses(json))
        .containsExactly("holds", "holds", "holds", "holds", "holds", "fails");
    assertThat(json.getInt("constants.B.value")).isEqualTo(3);
    assertThat(json.getDouble("constants.algebraic_connectivity.value")).isBetween(1 - 1e-9, 1.0);
    assertThat(json.getString("parameters.remark")).contains("accuracy = 0.01 (assumed");
    assertThat(json.getString("iterations.title")).contains("Theorem 2");
    assertThat(Cli.run("check", write(RING)).out()).containsPattern("1 - \\d\\.\\d+e-1\\d ");
  }

  @Test
  void theParametersAreThoseThatARunUses() throws IOException {
    String conf = RING + "problem.ridge = 1, method { name = rfdgm, accuracy = 0.5 }";
    Config json = json(conf);
    double kappa =
        Run.prepare(Configuration.load(write(conf), List.of()).spec())
            .plan()
            .settings()
            .get("kappa");

    assertThat(json.getDouble("parameters.kappa.value")).isEqualTo(kappa);
    assertThat(json.getString("parameters.remark")).isEqualTo("For rfdgm with accuracy = 0.5.");
    assertThat(json.getString("iterations.title")).contains("Theorem 3");
  }

  @Test
  void aMethodAppliesExactlyIfARunAcceptsIt() throws IOException {
    List<? extends Config> methods = json(RING).getConfigList("methods");
    RunSpec spec = Configuration.load(write(RING), List.of()).spec();

    assertThat(methods).map(method -> method.getString("name")).isEqualTo(Methods.names());
    for (Config method : methods) {
      Throwable refusal =
          catchThrowable(() -> Run.prepare(spec.with(Methods.named(method.getString("name")))));
      assertThat(method.getBoolean("applies")).isEqualTo(refusal == null);
      if (refusal != null) {
        assertThat(refusal).hasMessageContaining(method.getString("reason"));
      }
    }
  }

  @Test
  void arcsMustConnectStronglyAndVoidTheTheorems() throws IOException {
    String problem =
        "method.name = dagp, problem.kind = l1-quadratic, network { kind = explicit, directed = true, ";
    Config cycle = json(problem + "rounds = [[[a, b], [b, c]], [[a, b], [c, a]]] }");
    Config oneWay = json(problem + "rounds = [[[a, b], [b, a], [b, c]]] }");

    assertThat(cycle.getInt("constants.B.value")).isEqualTo(2);
    assertThat(statuses(cycle).subList(0, 4)).containsExactly("holds", "holds", "holds", "fails");
    assertThat(cycle.getString("rate.remark")).contains("Assumption 4 fails");
    assertThat(cycle.getConfigList("methods"))
        .filteredOn(method -> method.getBoolean("applies"))
        .map(method -> method.getString("name"))
        .contains("dagp")
        .doesNotContain("rfdgm", "nids");
    assertThat(oneWay.getConfigList("assumptions").get(0).getString("evidence"))
        .contains("never strongly connected");
  }

  @Test
  void lostMessagesAreShownAndDrawWarnings() throws IOException {
    Config json = json(RING + "network.faults.message-loss = 0.25, method.name = admm");

    assertThat(json.getDouble("links.message_loss.value")).isEqualTo(0.25);
    assertThat(json.hasPath("iterations.rounds")).isFalse();
    assertThat(json.getConfigList("methods"))
        .filteredOn(method -> method.getString("name").equals("rfdgm"))
        .flatMap(method -> method.getStringList("warnings"))
        .anyMatch(warning -> warning.contains("message loss"));
  }

  @Test
  void aRandomScheduleIsOnlyObserved() throws IOException {
    Config json = json(RING.replace("cyclic, period = 3", "gossip"));

    assertThat(statuses(json).get(0)).isEqualTo("observed");
    assertThat(List.of("constants.B", "rate.contraction", "iterations.rounds"))
        .allMatch(figure -> json.getString(figure + ".kind").equals("observed"));
  }

  @Test
  void aDisconnectedNetworkIsAFinding() throws IOException {
    Config json =
        json(
            "problem.kind = l1-quadratic, network { kind = explicit, rounds = [[[a, b], [b, c], [d, e]]] }");

    assertThat(statuses(json).get(0)).isEqualTo("fails");
    assertThat(json.getConfigList("assumptions").get(0).getString("evidence")).contains("3 + 2");
    assertThat(json.getConfigList("methods")).noneMatch(method -> method.getBoolean("applies"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lower = 0, upper = 1 | lower = 2, upper = 3 | fails | fails | Assumption 2 fails",
        "upper = 1 | upper = 2 | holds | fails | Assumption 3 fails",
        "lower = 0, upper = 1 | lower = 1, upper = 2 | holds | holds | method.dual-bound",
        "lower = 0 | lower = 1 | holds | holds | unbounded set and theta = 0"
      })
  void aProblemBeyondTheTheoryIsAFinding(
      String north, String south, String feasible, String solvable, String reason)
      throws IOException {
    String node =
        "{ id = %s, objective = [{ kind = linear, b = 1 }], constraints = [{ kind = box, %s }] }";
    Config json =
        json(
            "network.graph.kind = complete, problem { kind = explicit, dimension = 1, nodes = ["
                + node.formatted("north", north)
                + ", "
                + node.formatted("south", south)
                + "] }");

    assertThat(statuses(json).subList(1, 3)).containsExactly(feasible, solvable);
    assertThat(json.getString("floors.remark")).contains(reason);
    assertThat(json.hasPath("iterations.rounds")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"step = 1.5, (11)", "kappa = 0, kappa above 0"})
  void settingsOutsideTheorem1GetNoBounds(String setting, String reason) throws IOException {
    Config json = json(RING + "method { name = rfdgm, " + setting + " }");

    assertThat(json.getString("rate.remark")).contains(reason);
    assertThat(json.hasPath("floors.dual")).isFalse();
  }

  @Test
  void settingsThatARunRefusesAreAFinding() throws IOException {
    Config rfdgm =
        json(RING + "method { name = rfdgm, gamma = 0 }").getConfigList("methods").get(1);

    assertThat(rfdgm.getBoolean("applies")).isFalse();
    assertThat(rfdgm.getString("reason")).contains("gamma + theta = 0");
  }

  @Test
  void oneNodeNeedsNoRate() throws IOException {
    Config json = json("problem.kind = l1-quadratic, network.graph { kind = path, nodes = 1 }");

    assertThat(json.getString("rate.remark")).contains("single node");
    assertThat(json.getDouble("floors.dual.value")).isBetween(0.00499, 0.00501);
  }

  @Test
  void badInputIsStillRefused() throws IOException {
    Cli cli =
        Cli.run("check", write(RING), "--set", "method.name=rfdgm", "--set", "method.acuracy=1");

    assertThat(cli.exit()).isEqualTo(Exit.BAD_INPUT);
    assertThat(cli.err()).contains("acuracy", "accuracy");
  }

  private Config json(String conf) throws IOException {
    Cli cli = Cli.run("check", write(conf), "--json");
    assertThat(cli.exit()).as(cli.err()).isZero();
    return ConfigFactory.parseString(
        cli.out(), ConfigParseOptions.defaults().setSyntax(ConfigSyntax.JSON));
  }

  private Path write(String conf) throws IOException {
    return Files.writeString(folder.resolve("check.conf"), conf);
  }

  private static List<String> statuses(Config json) {
    return json.getConfigList("assumptions").stream().map(one -> one.getString("status")).toList();
  }
}
