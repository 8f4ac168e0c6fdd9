package org.rfdgm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.cli.Cli;

/** The jars, as users get them. */
@DisabledOnOs(OS.WINDOWS)
class PackagingIT {
  @TempDir Path folder;

  /** Returns this JDK's java, and that of any JDK 17 or later installed beside it. */
  private static Set<Path> installedJavas() throws IOException {
    Set<Path> javas = new TreeSet<>(Set.of(Path.of(Shell.JAVA).toRealPath()));
    try (Stream<Path> homes = Files.list(Path.of(System.getProperty("java.home")).getParent())) {
      for (Path home : homes.filter(h -> Files.isRegularFile(h.resolve("release"))).toList()) {
        if (Files.readString(home.resolve("release"))
            .matches("(?s).*JAVA_VERSION=\"(1[7-9]|2\\d).*")) {
          javas.add(home.resolve("bin/java").toRealPath());
        }
      }
    }
    return javas;
  }

  @Test
  void theJarRunsInAnEmptyFolderWithoutWarningsAndWithTheSameBytesOnEveryJdk() throws Exception {
    Shell.succeed(folder, Shell.JAVA, "-jar", Shell.JAR, "init");
    Path expected = folder.resolve("expected");
    Cli.run(
        "run", folder.resolve("rfdgm.conf"), "--out", expected, "--set", "engine.kind=sequential");
    for (Path java : installedJavas()) {
      String[] command = {
        java.toString(),
        "-Duser.language=de",
        "-jar",
        Shell.JAR,
        "run",
        "rfdgm.conf",
        "--out",
        "out",
        "--force"
      };
      try (Shell run = new Shell(folder, command)) {
        assertThat(run.exit()).isZero();
        assertThat(run.err()).as(java.toString()).isEmpty();
        assertThat(run.out()).contains("converged");
      }
      Cli.assertSameOutputs(folder.resolve("out"), expected);
    }
  }

  @Test
  void aJdkThatDeniesUnsafeGetsTheFlagOrSaysWhatIsNeeded() throws Exception {
    String deny = "--sun-misc-unsafe-memory-access=deny";
    List<Path> denying = new ArrayList<>();
    for (Path java : installedJavas()) {
      try (Shell probe = new Shell(folder, java.toString(), deny, "-version")) {
        if (probe.exit() == 0) {
          denying.add(java);
        }
      }
    }
    assumeFalse(denying.isEmpty(), "no JDK 23 or later is installed");
    Path java = denying.get(0);
    String conf = Path.of("conf/lasso.conf").toAbsolutePath().toString();
    try (Shell run = new Shell(folder, java.toString(), deny, "-jar", Shell.JAR, "run", conf)) {
      assertThat(run.exit()).isEqualTo(2);
      assertThat(run.err()).contains("memory-access=allow").doesNotContain("\tat ");
    }
    Files.copy(Path.of("rfdgm"), folder.resolve("rfdgm"));
    Files.createSymbolicLink(folder.resolve("rfdgm.jar"), Path.of(Shell.JAR));
    String home = "JAVA_HOME=" + java.getParent().getParent();
    assertThat(
            Shell.succeed(
                folder, "env", home, "JDK_JAVA_OPTIONS=" + deny, "sh", "rfdgm", "run", conf))
        .contains("converged");
  }

  @Test
  @Timeout(180)
  void aSignalLeavesOutputsAndACheckpointThatResumesToTheSameBytes() throws Exception {
    Path conf =
        Files.writeString(
            folder.resolve("long.conf"),
            """
            problem { kind = l1-quadratic, dimension = 3 }
            network { kind = gossip, graph { kind = ring, nodes = 40 } }
            stop { rounds = 2000000000, tolerance = 0 }
            checkpoint.every = 100ms
            """);
    Path out = folder.resolve("out");
    try (Shell run =
        new Shell(folder, Shell.JAVA, "-jar", Shell.JAR, "run", "long.conf", "--out", "out")) {
      while (!Files.exists(out.resolve("checkpoint/latest")) && run.process().isAlive()) {
        Thread.sleep(20);
      }
      run.process().destroy();
      assertThat(run.exit()).isEqualTo(143);
      assertThat(run.out()).contains("interrupted after");
    }
    List<String> trace = Files.readAllLines(out.resolve("trace.csv"));
    int reached = Integer.parseInt(trace.get(trace.size() - 1).split(",", -1)[0]);
    String rounds = "stop.rounds=" + (reached + 123);
    Cli resumed = Cli.run("resume", out, "--set", rounds, "--set", "engine.kind=sequential");
    assertThat(resumed.err()).contains("Resuming at round " + reached);
    Path whole = folder.resolve("whole");
    Cli.run("run", conf, "--out", whole, "--set", rounds, "--set", "engine.kind=sequential");
    Cli.assertSameOutputs(out, whole);
  }

  /** This installs the committed project into the local Maven repository. */
  @Test
  @Tag("slow")
  void aCloneRunsTheReadmesCommandsAndAnotherProjectRunsItsExample() throws Exception {
    Shell.succeed(
        folder, "git", "clone", "-q", "file://" + new File("").getAbsolutePath(), "clone");
    Path clone = folder.resolve("clone");
    assertThat(Shell.succeed(clone, "bash", "-ec", String.join("", Page.README.blocks("sh"))))
        .contains("completed after", "BUILD SUCCESS");
    Shell.succeed(clone, "mvn", "-B", "-q", "-DskipTests", "-DskipITs", "install");

    Path project = folder.resolve("project");
    String example = Page.README.blocks("java").get(0);
    Path sources = Files.createDirectories(project.resolve("src/main/java"));
    Files.writeString(sources.resolve(Page.className(example) + ".java"), example);
    Files.writeString(
        project.resolve("pom.xml"),
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>example</groupId><artifactId>example</artifactId><version>1</version>
          <properties>
            <maven.compiler.source>17</maven.compiler.source>
            <maven.compiler.target>17</maven.compiler.target>
          </properties>
          <dependencies>%s</dependencies>
        </project>
        """
            .formatted(new Page(Path.of("docs/library.md")).blocks("xml").get(0)));
    Shell.succeed(project, "mvn", "-B", "-q", "compile", "dependency:copy-dependencies");
    assertThat(project.resolve("target/dependency")).isDirectoryNotContaining("glob:**/logback*");
    String path = "target/classes:target/dependency/*";
    assertThat(Shell.succeed(project, Shell.JAVA, "-cp", path, Page.className(example)))
        .contains("CONVERGED");
  }
}
