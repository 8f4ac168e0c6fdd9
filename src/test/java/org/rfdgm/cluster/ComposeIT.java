package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.cli.Cli;
import org.rfdgm.cluster.Jvms.Jvm;

/**
 * Stands in for Docker: runs the Dockerfile's entry point with the compose file's commands, user,
 * mounts and replicas. Each container is a network namespace and a folder for its files.
 */
@Tag("slow")
class ComposeIT {
  @TempDir Path folder;

  private String dockerfile;
  private String compose;

  private static String find(String regex, String text) {
    return Await.match(regex, () -> text, () -> true);
  }

  private static List<String> words(String jsonList) {
    return ConfigFactory.parseString("list = " + jsonList).getStringList("list");
  }

  private String service(String name) {
    return find("(?m)^  " + name + ":\n((?:    .*\n)+)", compose);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "3"})
  void theComposeFilesServicesGiveTheBytesOfOneJvm(String workers) throws IOException {
    dockerfile = Files.readString(Path.of("Dockerfile"));
    compose =
        Pattern.compile("\\$\\{(\\w+):-([^}]*)}")
            .matcher(Files.readString(Path.of("docker-compose.yml")))
            .replaceAll(m -> m.group(1).equals("WORKERS") && !workers.isEmpty() ? workers : "$2");
    assertThat(compose).contains("internal: true").doesNotContain("ports:");
    int replicas = Integer.parseInt(find("replicas: (\\d+)", service("worker")));
    Path project = Files.createDirectories(folder.resolve("project/runs")).getParent();
    Jvms.execute("cp", "-r", "conf", project.toString());
    Files.writeString(folder.resolve("hosts"), Hosts.address(0) + " coordinator\n");
    try (Hosts hosts = new Hosts();
        Jvms jvms = new Jvms(folder)) {
      hosts.add(1 + replicas);
      List<Jvm> containers = new ArrayList<>();
      for (int host = replicas; host >= 0; host--) {
        List<String> command = container(service(host == 0 ? "coordinator" : "worker"), host);
        containers.add(jvms.start(hosts.on(host, command), Map.of()));
      }
      containers.forEach(container -> container.exits(0));
      assertThat(containers.get(replicas).output()).contains("worker " + Hosts.address(replicas));
    }
    Path alone = folder.resolve("alone");
    assertThat(Cli.run("run", "conf/paper.conf", "--out", alone).exit()).isZero();
    try (Stream<Path> runs = Files.list(project.resolve("runs"))) {
      Path result = runs.findFirst().orElseThrow();
      Cli.assertSameOutputs(result, alone);
      assertThat(Files.getAttribute(result, "unix:uid")).isNotEqualTo(0);
    }
  }

  /** Lays out a container's files, and returns the command that runs it. */
  private List<String> container(String service, int host) throws IOException {
    String root = folder.resolve("container" + host).toString();
    String jar = find("COPY --from=build /build/target/rfdgm.jar (\\S+)", dockerfile);
    Files.createDirectories(Path.of(root + jar).getParent());
    Files.copy(Path.of("target/rfdgm.jar"), Path.of(root + jar));
    String launcher = find("COPY rfdgm (\\S+)", dockerfile);
    Files.copy(Path.of("rfdgm"), Path.of(root + launcher));
    Path workdir = Path.of(root + find("(?s).*WORKDIR (\\S+)", dockerfile));
    Files.createDirectories(workdir);
    String user = find("user: \"(.*)\"", service);
    for (MatchResult mount :
        Pattern.compile("- \\./(\\S+?):(/[^:\\s]+)(:ro)?").matcher(service).results().toList()) {
      Path source = folder.resolve("project").resolve(mount.group(1));
      Files.createSymbolicLink(Path.of(root + mount.group(2)), source);
      if (mount.group(3) == null) {
        Jvms.execute("chown", user, source.toString());
      }
    }
    Jvms.execute("chmod", "-R", "a+rX", folder.toString());
    List<String> command = new ArrayList<>(List.of("setpriv", "--clear-groups"));
    command.addAll(List.of("--reuid", find("(.*):", user), "--regid", find(":(.*)", user)));
    command.addAll(List.of("env", "-i", "-C", workdir.toString(), "PATH=" + Jvms.BIN + ":/bin"));
    // In place of Docker's name service.
    command.add("JAVA_TOOL_OPTIONS=-Djdk.net.hosts.file=" + folder.resolve("hosts"));
    for (String word : words(find("ENTRYPOINT (.*)", dockerfile))) {
      command.add(word.replace(launcher, root + launcher));
    }
    command.addAll(words(find("command: (.*)", service)));
    return command;
  }
}
