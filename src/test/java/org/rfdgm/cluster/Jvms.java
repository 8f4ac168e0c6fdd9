package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rfdgm.cli.Main;

/** Real processes for one test. Closing kills those that are left. */
final class Jvms implements AutoCloseable {
  static final String ADDRESS = "--join (\\S+)\\R";
  static final String CLASS_PATH = System.getProperty("java.class.path");
  static final Path BIN = Path.of(System.getProperty("java.home"), "bin");

  /** One process, with both its streams in a file. */
  record Jvm(Process process, Path log) {
    String output() {
      try {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    String await(String regex) {
      return Await.match(regex, this::output, () -> !process.isAlive());
    }

    /** Waits for the process to exit with a code, and returns its output. */
    String exits(int code) {
      Await.until(() -> !process.isAlive(), this::output);
      assertThat(process.exitValue()).as(output()).isEqualTo(code);
      return output();
    }

    void kill() {
      process.destroyForcibly().onExit().join();
    }

    void signal(String name) {
      execute("sh", "-c", "kill -" + name + " " + process.pid());
    }
  }

  private final Path folder;
  private final List<Jvm> started = new ArrayList<>();

  Jvms(Path folder) {
    this.folder = folder;
  }

  /** Returns the command that starts rfdgm quickly. Later flags win. */
  static List<String> launcher(String... flags) {
    List<String> command = new ArrayList<>();
    command.add(BIN.resolve("java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", CLASS_PATH));
    command.addAll(List.of(flags));
    command.add(Main.class.getName());
    return command;
  }

  Jvm rfdgm(Object... args) {
    return start(launcher(), Map.of(), args);
  }

  Jvm worker(String coordinator, String... flags) {
    return start(launcher(flags), Map.of(), "worker", "--join", coordinator, "--wait", 200);
  }

  Jvm start(List<String> launcher, Map<String, String> environment, Object... args) {
    List<String> command = new ArrayList<>(launcher);
    for (Object arg : args) {
      command.add(arg.toString());
    }
    try {
      Path log = Files.createTempFile(folder, "process", ".log");
      ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
      builder.environment().putAll(environment);
      Jvm jvm = new Jvm(builder.redirectOutput(log.toFile()).start(), log);
      started.add(jvm);
      return jvm;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a short command that must succeed. */
  static void execute(String... command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.onExit().join().exitValue()).as(List.of(command) + output).isZero();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ServerSocket takePort() throws IOException {
    return new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = takePort()) {
      return socket.getLocalPort();
    }
  }

  @Override
  public void close() {
    started.forEach(Jvm::kill);
  }
}
