package org.rfdgm.bench;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Whole commands from the launcher, on synthetic tables that are sparse, wide or of many classes.
 */
public final class LargeBench {
  static final Path FOLDER = Path.of("target", "bench", "large");
  static final String NETWORK =
      "network { kind = cyclic, period = 5, graph { kind = random, nodes = 20 } }";

  private static final String RAW =
      "loss = logistic, l2 = 1, standardize = false, intercept = false";
  private static final Path OUT = FOLDER.resolve("run");

  /** The exit code of a run that reached its round limit. */
  private static final int ROUND_LIMIT = 3;

  private record Seconds(double wall, double cpu) {}

  private LargeBench() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Files.createDirectories(FOLDER);
    Path paper = Path.of("conf", "paper.conf");
    run(paper, "");
    double unit = (run(paper, "").wall() + run(paper, "").wall() + run(paper, "").wall()) / 3;
    Bench.print("run conf/paper.conf: %.2f s", unit);
    Path categories = SyntheticTables.categories(FOLDER.resolve("categories.svm"));
    Path binary = SyntheticTables.words(FOLDER.resolve("binary.svm"), 49_749, 300, 12, false, -5);
    Path genes = SyntheticTables.genes(FOLDER.resolve("genes.svm"));
    Path text = SyntheticTables.words(FOLDER.resolve("text.svm"), 300, 20_000, 94, true, 0);
    Path digits = SyntheticTables.digits(FOLDER.resolve("digits.svm"));
    besideSciPy(categories, measure("like a9a", table(categories, RAW, NETWORK), "", unit));
    besideSciPy(binary, measure("like w8a", table(binary, RAW, NETWORK), "", unit));
    String logistic = "loss = logistic, l2 = 1";
    measure("like colon-cancer, logistic", table(genes, logistic, NETWORK), "-Xmx512m", unit);
    measure("like colon-cancer, lasso", table(genes, "l1 = 3.2", NETWORK), "-Xmx512m", unit);
    measure("like dexter", table(text, logistic, NETWORK), "-Xmx1g", unit);
    String ring = "network { kind = gossip, graph { kind = ring, nodes = 10 } }";
    String softmax = "loss = softmax, l2 = 10, split = by-target";
    measure("like optdigits", table(digits, softmax, ring), "-Xmx1g", unit);
    cores("like a9a", table(categories, RAW, NETWORK));
    String heavy = "problem.dimension=100 network.graph.nodes=200 stop.rounds=3000";
    cores("200 nodes of (31), d = 100", paper, heavy.split(" ", -1));
  }

  /** Writes a configuration that fits the file. */
  static Path table(Path file, String keys, String network) throws IOException {
    String problem =
        "problem { kind = table, file = \"%s\", %s }".formatted(file.getFileName(), keys);
    return Files.write(FOLDER.resolve("table.conf"), List.of(problem, network));
  }

  /** A run of no rounds bounds the set-up from above, since it writes all outputs too. */
  private static Seconds measure(String name, Path conf, String heap, double unit)
      throws IOException, InterruptedException {
    Seconds setUp = run(conf, heap, "stop.rounds=0");
    Seconds whole = run(conf, heap);
    Bench.print(
        "%s %s: %s in %s rounds, %.1f CPU s, %.1f s = %.1fx the paper's run; set-up %.1f s = %.2f of it",
        name,
        heap,
        field("status"),
        field("rounds"),
        whole.cpu(),
        whole.wall(),
        whole.wall() / unit,
        setUp.wall(),
        setUp.wall() / whole.wall());
    return whole;
  }

  private static void besideSciPy(Path file, Seconds ours)
      throws IOException, InterruptedException {
    String python = System.getenv().getOrDefault("PYTHON", "python3");
    if (time(List.of(python, "-c", "import scipy"), "") == null) {
      Bench.print("  %s has no SciPy; name one that has in PYTHON", python);
      return;
    }
    List<String> command =
        List.of(python, "src/bench/python/nids.py", file.toString(), field("reference_objective"));
    Seconds theirs = required(command, "");
    Bench.print(
        "  NIDS in SciPy: %s, %.1f CPU s; ours takes %.2f of that",
        Files.readString(FOLDER.resolve("output")).strip(),
        theirs.cpu(),
        ours.cpu() / theirs.cpu());
  }

  private static void cores(String name, Path conf, String... settings)
      throws IOException, InterruptedException {
    double[] seconds = new double[2];
    double[] ofRounds = new double[2];
    for (int turn = 0; turn < 6; turn++) {
      List<String> all = new ArrayList<>(List.of(settings));
      all.add(turn % 2 == 0 ? "engine.kind=sequential" : "engine.threads=2");
      seconds[turn % 2] += run(conf, "", all.toArray(String[]::new)).wall() / 3;
      ofRounds[turn % 2] += Double.parseDouble(field("seconds"));
    }
    Bench.print(
        "%s: sequential %.1f s, two cores %.1f s: %.2fx; the rounds alone %.2fx",
        name, seconds[0], seconds[1], seconds[0] / seconds[1], ofRounds[0] / ofRounds[1]);
  }

  private static Seconds run(Path conf, String heap, String... settings)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of("./rfdgm", "run", conf.toString(), "--out=" + OUT, "--force"));
    for (String setting : settings) {
      command.add("--set=" + setting);
    }
    return required(command, heap);
  }

  private static Seconds required(List<String> command, String heap)
      throws IOException, InterruptedException {
    Seconds seconds = time(command, heap);
    if (seconds == null) {
      throw new IllegalStateException(command + ": " + Files.readString(FOLDER.resolve("output")));
    }
    return seconds;
  }

  /** Returns null if the command fails. The shell knows the CPU time of a child that has ended. */
  private static @Nullable Seconds time(List<String> command, String heap)
      throws IOException, InterruptedException {
    Path times = FOLDER.resolve("times");
    String script = "TIMEFORMAT='%R %U %S'; time \"$@\" >" + FOLDER.resolve("output") + " 2>&1";
    List<String> timed = new ArrayList<>(List.of("bash", "-c", script, "bash"));
    timed.addAll(command);
    ProcessBuilder process = new ProcessBuilder(timed).redirectError(Redirect.to(times.toFile()));
    process.environment().put("JAVA_OPTS", heap);
    int exit = process.start().waitFor();
    if (exit != 0 && exit != ROUND_LIMIT) {
      return null;
    }
    String[] parts = Files.readString(times).strip().replace(',', '.').split(" ", -1);
    return new Seconds(
        Double.parseDouble(parts[0]), Double.parseDouble(parts[1]) + Double.parseDouble(parts[2]));
  }

  private static String field(String name) throws IOException {
    Matcher found =
        Pattern.compile("\"" + name + "\" *: *\"?([^\",\n]*)")
            .matcher(Files.readString(OUT.resolve("result.json")));
    return found.find() ? found.group(1) : "?";
  }
}
