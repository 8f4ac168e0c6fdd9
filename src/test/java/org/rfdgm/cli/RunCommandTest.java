package org.rfdgm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  @TempDir Path folder;
  private Path conf;
  private Path data;
  private Path out;

  @BeforeEach
  void writeInput() throws IOException {
    out = folder.resolve("out");
    data = Files.writeString(folder.resolve("data.csv"), "a,y\n1,2\n2,3\n3,7\n4,8\n5,9\n6,14\n");
    conf =
        Files.writeString(
            folder.resolve("fit.conf"),
            """
            problem { kind = table, file = data.csv, target = y, loss = squared }
            network { kind = gossip, graph { kind = ring, nodes = 3 } }
            engine.kind = sequential
            """);
  }

  private Cli runFor(int rounds, Path to) {
    return Cli.run(
        "run", conf, "--out", to, "--set", "stop.tolerance=0", "--set", "stop.rounds=" + rounds);
  }

  @Test
  void aRunPrintsASummaryAndWritesItsFiles() {
    Cli run = Cli.run("run", conf, "--out", out, "--set", "stop.tolerance=1e-9");
    assertThat(run.exit()).isZero();
    assertThat(run.err()).isEmpty();
    // Least squares by hand: the slope is 39.5/17.5.
    assertThat(run.out())
        .contains("converged after", "|F - F*|", "consensus error", "2.25714", out.toString());
    assertThat(List.of("result.json", "nodes.csv", "trace.csv", "report.html", "run.log"))
        .allSatisfy(name -> assertThat(out.resolve(name)).isNotEmptyFile());
    assertThat(out.resolve("checkpoint/latest")).exists();
  }

  @Test
  void plainRfdgmNamesTheFlagsThatGiveTheOptimum() {
    String paper = "conf/paper.conf";
    String said = Cli.run("run", paper, "--out", out, "--set", "stop.rounds=1000").out();
    String flags = said.lines().filter(line -> line.contains("optimum itself")).findAny().get();
    List<Object> command = new ArrayList<>(List.of("run", paper, "--out", out, "--force"));
    command.addAll(List.of(flags.substring(flags.indexOf("--set")).split(" ")));

    assertThat(Cli.run(command.toArray()).out()).contains("converged").doesNotContain("levels off");
  }

  @Test
  void theResolvedConfigurationRepeatsTheRun() {
    runFor(77, out);
    Path again = folder.resolve("again");
    assertThat(Cli.run("run", out.resolve("config.conf"), "--out", again).exit()).isZero();
    Cli.assertSameOutputs(again, out);
  }

  @Test
  void aMissedToleranceExitsThreeWithAdviceEvenWhenQuiet() {
    Cli run = Cli.run("run", conf, "--out", out, "--set", "stop.rounds=3", "--quiet");
    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("round-limit", "Raise stop.rounds");
    assertThat(out.resolve("result.json")).content().contains("round-limit");
  }

  @Test
  void badInputExitsTwoAndLeavesNoFolder() {
    Cli run = Cli.run("run", conf, "--out", out, "--set", "stop.tolerence=1e-3");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).startsWith("error: ").contains("tolerance").doesNotContain("\tat ");
    assertThat(out).doesNotExist();
    assertThat(Cli.run("run", conf, "--outt", out).err()).contains("--out");
    assertThat(Cli.run().exit()).isEqualTo(2);
  }

  @Test
  void anEarlierResultIsOverwrittenOnlyByForce() throws IOException {
    runFor(5, out);
    Path own = Files.writeString(out.resolve("notes.txt"), "mine");
    assertThat(runFor(6, out)).matches(run -> run.exit() == 2 && run.err().contains("--force"));
    assertThat(Cli.run("run", conf, "--out", out, "--force").exit()).isZero();
    assertThat(out.resolve("result.json")).content().contains("converged");
    assertThat(own).hasContent("mine");
  }

  @Test
  void resumeExtendsARunAndFallsBackPastADamagedCheckpoint() throws IOException {
    runFor(33, out);
    assertThat(Cli.run("resume", out, "--set", "stop.rounds=55").err()).contains("at round 33");
    Files.write(out.resolve("checkpoint/latest"), new byte[100]);
    Cli resumed = Cli.run("resume", out, "--set", "stop.rounds=90");
    assertThat(resumed.exit()).isZero();
    assertThat(resumed.err()).contains("warning: checkpoint", "at round 33");
    Path whole = folder.resolve("whole");
    runFor(90, whole);
    Cli.assertSameOutputs(out, whole);
  }

  @Test
  void resumeNoticesChangedDataButTakesAMovedFile() throws IOException {
    runFor(20, out);
    Path moved = Files.copy(data, folder.resolve("moved.csv"));
    Files.writeString(data, Files.readString(data).replace("14", "15"));
    Cli changed = Cli.run("resume", out);
    assertThat(changed.exit()).isEqualTo(2);
    assertThat(changed.err()).contains("the problem has changed");
    assertThat(Cli.run("resume", out, "--set", "problem.file=" + moved).exit()).isZero();
    assertThat(Cli.run("resume", out, "--set", "seed=2").err()).contains("would change the run");
  }

  @Test
  void aCopiedProjectResumesFromItsOwnData(@TempDir Path copy) throws IOException {
    runFor(20, out);
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, copy.resolve(folder.relativize(file)));
      }
    }
    Files.writeString(data, "a,y\n1,1\n2,2\n3,4\n");
    assertThat(Cli.run("resume", out).err()).contains("data.csv has changed");
    assertThat(Cli.run("resume", copy.resolve("out"), "--set", "stop.rounds=30").exit()).isZero();
    assertThat(copy.resolve("out/trace.csv")).content().contains("\n30,");
  }

  @Test
  void aRunFromBeforeAGuessResumesWithTheKeyThatItsRefusalAdvises() throws IOException {
    Files.writeString(folder.resolve("days.txt"), "20240130 a b\n20240131 b c\n");
    Files.writeString(
        conf,
        "network { kind = contacts, file = days.txt, window = 1d, time-format = seconds }\n"
            + "problem.kind = l1-quadratic, engine.kind = sequential");
    runFor(5, out);
    // Version 0.1.0 stored neither this key nor checksums.
    Path stored = out.resolve("config.conf");
    Files.writeString(
        stored,
        Files.readString(stored).replaceAll("time-format = seconds|(?s)stored-run \\{.*", ""));
    assertThat(Cli.run("resume", out).err()).contains("--set network.time-format=seconds");
    assertThat(Cli.run("resume", out, "--set", "network.time-format=days").exit()).isEqualTo(2);
    assertThat(Cli.run("resume", out, "--set", "network.time-format=seconds").exit()).isZero();
  }

  @Test
  void theStarterConfigurationRunsAndIsNotOverwritten() {
    Path starter = folder.resolve("starter.conf");
    assertThat(Cli.run("init", starter).exit()).isZero();
    assertThat(Cli.run("init", starter).exit()).isEqualTo(2);
    assertThat(Cli.run("run", starter, "--out", out, "--set", "engine.kind=sequential").out())
        .contains("converged");
  }

  @Test
  void completionKnowsTheCommandsAndTheirFlags() {
    assertThat(Cli.run("completion").out()).contains("complete -F", "resume", "--force");
  }
}
