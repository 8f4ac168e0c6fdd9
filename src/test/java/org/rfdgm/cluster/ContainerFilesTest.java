package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.typesafe.config.ConfigFactory;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What can be checked of the container files without a container engine. */
@DisabledOnOs(OS.WINDOWS)
class ContainerFilesTest {
  @TempDir Path folder;

  private String output(List<String> command, Map<String, String> environment, Object... args) {
    try (Jvms processes = new Jvms(folder)) {
      return processes.start(command, environment, args).exits(0);
    }
  }

  /** Returns the file as Compose understands it, with each list on one line. */
  private String resolved(String file, Map<String, String> variables) {
    boolean installed =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH"))
            .anyMatch(place -> Files.isExecutable(Path.of(place, "docker-compose")));
    assumeTrue(installed || Boolean.getBoolean("rfdgm.requireBrowser"), "no docker-compose");
    return output(List.of("docker-compose", "-f", file, "config"), variables)
        .replaceAll("\\R +- ", " ")
        .replaceAll("['\"]", "");
  }

  @Test
  void composeResumesWithTheGivenWorkersMemoryAndJavaOptions() {
    String config =
        resolved(
            "docker-compose.yml",
            Map.of(
                "ACTION", "resume",
                "CONF", "runs/first",
                "WORKERS", "3",
                "WORKER_MEMORY", "1234567890",
                "JAVA_OPTS", "-Xmx1g -ea"));
    assertThat(config)
        .contains("command: resume runs/first --workers 3 --host coordinator", "replicas: 3")
        .containsPattern("(?s)coordinator:.*JAVA_OPTS: -Xmx1g -ea.*mem_limit: .*\n  worker:")
        .containsPattern("(?s)\n  worker:.*JAVA_OPTS: -Xmx1g -ea.*mem_limit: 1234567890")
        .contains("internal: true")
        .doesNotContain("ports:");
  }

  @Test
  void eachSiteOfTheExampleMountsItsOwnFileAndTheCoordinatorNone() {
    String config = resolved("conf/sites/docker-compose.yml", Map.of());
    Function<String, String> service =
        name -> Await.match("(?m)^  " + name + ":\n((?:    .*\n)+)", () -> config, () -> true);
    List<String> sites =
        ConfigFactory.parseFile(new File("conf/sites/factories.conf"))
            .getStringList("problem.sites");

    assertThat(service.apply("coordinator"))
        .contains(
            "run factories.conf --workers " + sites.size(),
            "/conf/sites/factories.conf:/job/factories.conf:ro")
        .doesNotContain("/conf/data", "/conf:");
    for (String site : sites) {
      Path file = Path.of("conf/data", site + ".csv").toAbsolutePath();
      assertThat(file).exists();
      assertThat(service.apply(site.replace("factory-", "")))
          .contains(
              "--data " + site + "=rows.csv",
              "volumes: " + file + ":/job/rows.csv:ro\n",
              "mem_limit: ");
    }
    assertThat(config).contains("internal: true").doesNotContain("ports:");
  }

  @Test
  void theEntryPointHandsJavaItsOptionsAndEachArgumentWhole() throws IOException {
    Path java = Files.writeString(folder.resolve("java"), "#!/bin/sh\nprintf '%s|' \"$@\"\n");
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    String dockerfile = Files.readString(Path.of("Dockerfile"));
    String launcher = Await.match("COPY rfdgm (\\S+)", () -> dockerfile, () -> true);
    assertThat(dockerfile).contains("/build/target/rfdgm.jar " + launcher + ".jar\n");
    Path copy = Files.copy(Path.of("rfdgm"), folder.resolve("rfdgm"));
    List<String> entryPoint =
        ConfigFactory.parseString(
                "list = " + Await.match("ENTRYPOINT (.*)", () -> dockerfile, () -> true))
            .getStringList("list")
            .stream()
            .map(word -> word.replace(launcher, copy.toString()))
            .toList();
    String path = folder + File.pathSeparator + System.getenv("PATH");
    assertThat(
            output(
                entryPoint,
                Map.of("PATH", path, "JAVA_HOME", "", "JAVA_OPTS", "-Xmx3g -ea"),
                "run",
                "a b"))
        .contains("|-XX:+UseParallelGC|")
        .endsWith("|-Xmx3g|-ea|-jar|" + copy + ".jar|run|a b|");
    assertThat(
            output(entryPoint, Map.of("PATH", path, "JAVA_HOME", "", "JAVA_OPTS", "-XX:+UseG1GC")))
        .contains("UseG1GC")
        .doesNotContain("UseParallelGC");
  }
}
