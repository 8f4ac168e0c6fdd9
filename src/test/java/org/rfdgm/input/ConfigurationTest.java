package org.rfdgm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rfdgm.input.Folder.assertRefused;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.input.config.Section;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.BadInputException;

class ConfigurationTest {
  private static final String SMALL = "problem { kind = l1-quadratic, nodes = 8 }\n";

  private Folder folder;

  @BeforeEach
  void makeFolder(@TempDir Path path) {
    folder = new Folder(path);
  }

  @Test
  void theDefaultsAreThoseOfTheLibrary() {
    RunSpec spec = folder.load(SMALL).spec();
    assertThat(spec.stop()).isEqualTo(Stop.DEFAULT);
    assertThat(spec.engine()).isEqualTo(EngineSpec.DEFAULT);
    assertThat(spec.method().name()).isEqualTo("rfdgm-recentered");
    assertThat(spec.checkpointEvery()).isEqualTo(Duration.ofMinutes(1));
    assertThat(spec.reference()).isTrue();
  }

  @Test
  void everyKeyOfARunArrives() {
    RunSpec spec =
        folder
            .load(
                SMALL
                    + """
                    seed = 9007199254740993
                    stop { rounds = 1e3, tolerance = .001, time = 10m }
                    engine { kind = Sequential, threads = 3, stall = 5s }
                    checkpoint.every = off
                    reference = off
                    compare { anything = [goes] }
                    """)
            .spec();
    assertThat(spec.seed()).isEqualTo(9007199254740993L);
    assertThat(spec.stop()).isEqualTo(new Stop(1000, 0.001, Duration.ofMinutes(10)));
    assertThat(spec.engine())
        .isEqualTo(new EngineSpec(EngineSpec.Kind.SEQUENTIAL, 3, Duration.ofSeconds(5)));
    assertThat(spec.checkpointEvery()).isNull();
    assertThat(spec.reference()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stop.tolerence = 1                  | stop.tolerence ~ did you mean "tolerance"
          netwrok.kind = static               | did you mean "network"
          method { name = rfdgm, gama = 1 }   | method.gama ~ did you mean "gamma"
          method { name = rfdgm, gamma = -1 } | method.gamma ~ at least 0
          method { name = rfdgm, step = NaN } | method.step ~ finite number
          method.gamma = 1                    | method.gamma ~ for rfdgm-recentered ~ takes it: rfdgm
          method { name = dykstra, step = 1 } | for dykstra ~ takes it: rfdgm, fdgm, subgradient
          method.name = rfdmg                 | did you mean "rfdgm"
          method = rfdgm                      | method ~ keys in { }
          stop.rounds = 2.5                   | stop.rounds ~ whole number
          stop.rounds = 1e10                  | 2,000,000,000
          stop.tolerance = -1                 | stop.tolerance ~ at least 0
          stop.time = 10                      | with its unit
          seed = 1.5                          | seed ~ whole number
          engine.threads = 0                  | engine.threads
          reference = maybe                   | true or false
          problem.dimension = 5001            | problem.dimension ~ 5,000
          problem.rank = 6                    | from 0 to 5
          problem.ridge = 1e999               | finite
          network.period = 3                  | network.period ~ unknown key
          seed = ${PATH}                      | PATH ~ only keys of the configuration
          seed = ${user.home}                 | only keys of the configuration
          stop { rounds = [ }                 | '}'
          include "absent.conf"               | absent.conf ~ no file
          include "run.conf"                  | cycle
          include url("file:///absent.conf")  | url(...) is not allowed
          include "file:///absent.conf"       | only files
          include classpath("reference.conf") | classpath(...) is not allowed
          """)
  void aBadLineIsRefusedWithItsPlace(String line, String says) {
    assertRefused(() -> folder.load(SMALL + line).spec(), "run.conf, line 2 ~ " + says);
  }

  @Test
  void aMisspeltRequiredKeyIsReportedAsMisspelt() {
    assertRefused(() -> folder.load("problem.knid = table").spec(), "knid ~ did you mean \"kind\"");
  }

  @Test
  void whatWouldExhaustTheParserIsRefused() {
    assertRefused(() -> folder.load("a = " + "[".repeat(100_000)), "line 1 ~ limit of 50");
    assertRefused(() -> folder.load("a" + ".a".repeat(500) + " = 1"), "run.conf ~ nesting");
    assertThat(folder.load(SMALL + "# " + "[".repeat(99)).spec().problem().size()).isEqualTo(8);
  }

  @Test
  void aProblemPastTheHeapIsRefusedWithWhatItNeeds() {
    assertRefused(
        () -> folder.load(SMALL, "problem.dimension=5000", "problem.nodes=20000").spec(),
        "needs about ~ MB ~ -Xmx");
  }

  @Test
  void pathsAndIncludesAreRelativeToTheFileThatNamesThem() {
    folder.write("parts/data/rows.csv", "a,y\n1,2\n2,5\n");
    folder.write("parts/inner.conf", "problem.file = \"data/rows.csv\"");
    folder.write(
        "parts/outer.conf", "# Größe\ninclude \"inner\"".getBytes(StandardCharsets.UTF_16));
    Configuration loaded =
        folder.load("include \"parts/outer.conf\"\nproblem { kind = table, target = y }");
    assertThat(loaded.spec().problem().variables()).containsExactly("a", "intercept");
  }

  @Test
  void aPathOnTheCommandLineIsRelativeToTheWorkingFolder() {
    Configuration loaded =
        folder.load(
            "problem { kind = table, target = rest }", "problem.file=conf//data/diaries.csv");
    assertThat(loaded.spec().problem().variables()).contains("sleep");
  }

  @Test
  void ownKeysServeSubstitutionsAndCanBeSet() {
    String text =
        "size = 4\nproblem { kind = l1-quadratic, nodes = ${size} }\nnetwork.graph.kind = ring";
    assertThat(Folder.ids(folder.load(text))).hasSize(4);
    assertThat(Folder.ids(folder.load(text, "size=5", "size=6"))).hasSize(6);
  }

  @Test
  void anOptionalSubstitutionIsNeverLeftOutSilently() {
    String text = SMALL + "seed = ${?DRAW}\nlist += 1\ncompare.seeds = ${list}";
    assertThat(folder.load(text).notes())
        .singleElement()
        .asString()
        .contains("line 2", "${?DRAW} is left out", "--set DRAW=VALUE");
    assertThat(folder.load(text, "DRAW=7").spec().seed()).isEqualTo(7);
    assertThat(folder.load(text, "DRAW=7").notes()).isEmpty();
    assertRefused(() -> folder.load(SMALL + "seed = ${?PATH}"), "environment ~ --set PATH=VALUE");
    assertThat(folder.load(SMALL + "seed = ${?PATH}", "PATH=4").spec().seed()).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"# ${rounds}", "// ${rounds}", "compare.title = \"${rounds}\""})
  void whatOnlyLooksLikeASubstitutionHidesNoMisplacedKey(String line) {
    assertRefused(() -> folder.load(SMALL + "rounds = 5\n" + line).spec(), "line 2 ~ unknown key");
  }

  @Test
  void aStoredConfigurationPrefersTheDataThatMovedWithItAndNamesWhatChanged() {
    folder.write("old/data/rows.csv", "a,y\n1,2\n2,5\n");
    folder.write("old/data/links.txt", "p q\n");
    Path original =
        folder.write(
            "old/fit.conf",
            "problem { kind = table, target = y, file = data/rows.csv }\n"
                + "network.graph { kind = file, file = data/links.txt }");
    Path run = folder.write("old/runs/one/run.log", "").getParent();
    String stored = Configuration.load(original, List.of()).resolved(run);

    Configuration alone = Configuration.load(folder.write("a/b/c/config.conf", stored), List.of());
    assertThat(alone.spec().problem().variables()).contains("a");
    assertThat(alone.notes()).anyMatch(note -> note.contains("rows.csv did not move"));

    folder.write("new/data/rows.csv", "b,y\n1,2\n2,5\n");
    folder.write("new/data/links.txt", "p q\n");
    Configuration copy =
        Configuration.load(folder.write("new/runs/one/config.conf", stored), List.of());
    assertThat(copy.spec().problem().variables()).contains("b");
    assertThatThrownBy(
            () ->
                copy.requireUnchanged(
                    () -> {
                      throw new BadInputException("another problem");
                    }))
        .hasMessageEndingWith(Path.of("new/data/rows.csv") + " has changed")
        .hasMessageNotContaining("links.txt");
  }

  @Test
  void keysFromAnotherProcessReachNoFile() {
    Path other = folder.write("other.conf", "seed = 3");
    assertThat(Section.parse("seed = 007").get("seed").text()).isEqualTo("007");
    for (String form : List.of("\"%s\"", "file(\"%s\")", "url(\"file:%s\")", "classpath(\"%s\")")) {
      assertRefused(
          () -> Section.parse("include " + form.replace("%s", other.toString())),
          "may not include");
    }
    assertRefused(() -> Section.parse("seed = ${PATH}"), "substitution");
  }

  @Test
  void aBadWeightIsRefusedWithItsLineOnlyIfTheMethodUsesWeights() {
    folder.write("links.csv", "source,target,weight\na,b,2\nb,c,-1\n");
    String text = "problem.kind = l1-quadratic\nnetwork.graph { kind = file, file = links.csv }\n";
    assertThat(Folder.ids(folder.load(text))).hasSize(3);
    assertRefused(
        () -> folder.load(text + "method { name = rfdgm, weights = given }").spec(),
        "links.csv ~ \"-1\" on line 3");
  }

  @Test
  void changingAKindSetsTheOldKindsKeysAsideAndSaysSo() {
    Configuration changed =
        Configuration.load(
            Path.of("conf/paper.conf"),
            List.of(
                "network.kind=static", "network.graph.kind=ring", "method.name=rfdgm-recentered"));
    assertThat(changed.spec().schedule().edges(0).size()).isEqualTo(50);
    assertThat(String.join("\n", changed.notes()))
        .contains("network.period", "network.graph.degree", "method.gamma");
    assertThat(changed.resolved()).doesNotContain("period", "gamma");
  }

  @Test
  void aKeyThatWasSetIsNeverSetAside() {
    Path paper = Path.of("conf/paper.conf");
    assertRefused(
        () -> Configuration.load(paper, List.of("network.period=3", "network.kind=static")).spec(),
        "--set ~ network.period");
    assertThat(Configuration.load(paper, List.of("method.name=rfdgm")).resolved())
        .contains("step = 0.9");
    assertRefused(() -> Configuration.load(paper, List.of("seed")), "path=value");
    assertRefused(() -> Configuration.load(paper, List.of("a..b=1")), "not a path");
  }

  @Test
  void withReplacesAValueAndLeavesTheOriginal() {
    Configuration paper = Configuration.load(Path.of("conf/paper.conf"), List.of());
    Configuration changed =
        paper.with("method", Map.of("name", "rfdgm", "gamma", 2)).with("seed", 5L);
    assertThat(changed.resolved()).contains("gamma = 2", "seed = 5").doesNotContain("kappa");
    assertThat(paper.spec().seed()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "dispatch", "lasso", "sensors", "svm"})
  void theResolvedConfigurationRepeatsTheRunFromAnotherFolder(String name) {
    Configuration first =
        Configuration.load(Path.of("conf", name + ".conf"), List.of("stop.rounds=7"));
    Configuration again = folder.load(first.resolved());
    assertThat(again.resolved()).isEqualTo(first.resolved());
    assertThat(run(again).solution()).containsExactly(run(first).solution());
    assertThat(folder.load(first.resolved(), "stop.rounds=9").spec().stop().rounds()).isEqualTo(9);
  }

  private static Result run(Configuration configuration) {
    return new SequentialEngine().run(Run.prepare(configuration.spec().withReference(false)));
  }
}
