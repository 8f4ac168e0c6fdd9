package org.rfdgm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A real process with its output in files, ended with its children when closed. */
final class Shell implements AutoCloseable {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final String JAR = Path.of("target", "rfdgm.jar").toAbsolutePath().toString();

  private static final int MOST_MINUTES = 15;

  private final Path out = Files.createTempFile("rfdgm", ".out");
  private final Path err = Files.createTempFile("rfdgm", ".err");
  private final Process process;

  Shell(Path folder, String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    // The JVM announces these on standard error.
    builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"));
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
  }

  /** Runs a command that must succeed, and returns its standard output. */
  static String succeed(Path folder, String... command) throws IOException, InterruptedException {
    try (Shell shell = new Shell(folder, command)) {
      int exit = shell.exit();
      assertThat(exit).as("%s%n%s%s", List.of(command), shell.out(), shell.err()).isZero();
      return shell.out();
    }
  }

  Process process() {
    return process;
  }

  int exit() throws InterruptedException {
    assertThat(process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)).as("ends").isTrue();
    return process.exitValue();
  }

  String out() throws IOException {
    return Files.readString(out);
  }

  String err() throws IOException {
    return Files.readString(err);
  }

  @Override
  public void close() throws IOException {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    Files.delete(out);
    Files.delete(err);
  }
}
