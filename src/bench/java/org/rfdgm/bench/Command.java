package org.rfdgm.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A whole command that has run, with its wall and CPU seconds. */
record Command(double wall, double cpu, String output, String result) {
  static final Path FOLDER = Path.of("target", "bench", "commands");
  static final Path LAUNCHER = Path.of(".", "rfdgm");

  /** The exit code of a run that reached its round limit. */
  private static final int ROUND_LIMIT = 3;

  /** Runs a configuration with a launcher, JVM flags and settings. */
  static Command run(Path launcher, Path conf, String flags, String... settings) {
    Path out = FOLDER.resolve("run");
    List<String> words =
        new ArrayList<>(
            List.of(launcher.toString(), "run", conf.toString(), "--out=" + out, "--force"));
    Arrays.stream(settings).forEach(setting -> words.add("--set=" + setting));
    Command done = of(words, flags);
    return new Command(done.wall, done.cpu, done.output, read(out.resolve("result.json")));
  }

  /** Runs the loop in SciPy to the optimum that a run found, or returns null without SciPy. */
  static @Nullable Command ofSciPy(Path script, Path table, Command ours) {
    String python = System.getenv().getOrDefault("PYTHON", "python3");
    if (attempt(List.of(python, "-c", "import scipy"), "") == null) {
      Bench.print("  %s has no SciPy; name one that has in PYTHON", python);
      return null;
    }
    return of(
        List.of(python, script.toString(), table.toString(), ours.field("reference_objective")),
        "");
  }

  static Command of(List<String> words, String flags) {
    Command done = attempt(words, flags);
    if (done == null) {
      throw new IllegalStateException(words + ": " + read(FOLDER.resolve("output")));
    }
    return done;
  }

  /** Returns null if the command fails. The shell knows the CPU time of a child that has ended. */
  private static @Nullable Command attempt(List<String> words, String flags) {
    Path times = FOLDER.resolve("times");
    Path output = FOLDER.resolve("output");
    String script = "TIMEFORMAT='%R %U %S'; time \"$@\" >" + output + " 2>&1";
    List<String> timed = new ArrayList<>(List.of("bash", "-c", script, "bash"));
    timed.addAll(words);
    ProcessBuilder process = new ProcessBuilder(timed).redirectError(Redirect.to(times.toFile()));
    process.environment().put("JAVA_OPTS", flags);
    try {
      Files.createDirectories(FOLDER);
      int exit = process.start().waitFor();
      if (exit != 0 && exit != ROUND_LIMIT) {
        return null;
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
    double[] parts =
        Arrays.stream(read(times).strip().replace(',', '.').split(" ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new Command(parts[0], parts[1] + parts[2], read(output).strip(), "");
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a field of result.json. */
  String field(String name) {
    Matcher found = Pattern.compile("\"" + name + "\" *: *\"?([^\",\n]*)").matcher(result);
    return found.find() ? found.group(1) : "?";
  }

  /** Returns the time of the rounds alone. */
  double roundSeconds() {
    return Double.parseDouble(field("seconds"));
  }
}
