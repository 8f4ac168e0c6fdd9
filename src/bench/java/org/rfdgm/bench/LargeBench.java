package org.rfdgm.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Whole commands from the launcher, on synthetic tables that are sparse, wide or of many classes.
 */
public final class LargeBench {
  static final Path FOLDER = Path.of("target", "bench", "large");
  static final String NETWORK =
      "network { kind = cyclic, period = 5, graph { kind = random, nodes = 20 } }";

  static final String RAW = "loss = logistic, l2 = 1, standardize = false, intercept = false";
  static final Path SCIPY_LOOP = Path.of("src", "bench", "python", "nids.py");

  private LargeBench() {}

  public static void main(String[] args) throws IOException {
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
  private static Command measure(String name, Path conf, String heap, double unit) {
    Command setUp = run(conf, heap, "stop.rounds=0");
    Command whole = run(conf, heap);
    Bench.print(
        "%s %s: %s in %s rounds, %.1f CPU s, %.1f s = %.1fx the paper's run; set-up %.1f s = %.2f of it",
        name,
        heap,
        whole.field("status"),
        whole.field("rounds"),
        whole.cpu(),
        whole.wall(),
        whole.wall() / unit,
        setUp.wall(),
        setUp.wall() / whole.wall());
    return whole;
  }

  private static void besideSciPy(Path file, Command ours) {
    Command theirs = Command.ofSciPy(SCIPY_LOOP, file, ours);
    if (theirs != null) {
      Bench.print(
          "  NIDS in SciPy: %s, %.1f CPU s; ours takes %.2f of that",
          theirs.output(), theirs.cpu(), ours.cpu() / theirs.cpu());
    }
  }

  private static void cores(String name, Path conf, String... settings) {
    double[] seconds = new double[2];
    double[] ofRounds = new double[2];
    for (int turn = 0; turn < 6; turn++) {
      List<String> all = new ArrayList<>(List.of(settings));
      all.add(turn % 2 == 0 ? "engine.kind=sequential" : "engine.threads=2");
      Command done = run(conf, "", all.toArray(String[]::new));
      seconds[turn % 2] += done.wall() / 3;
      ofRounds[turn % 2] += done.roundSeconds();
    }
    Bench.print(
        "%s: sequential %.1f s, two cores %.1f s: %.2fx; the rounds alone %.2fx",
        name, seconds[0], seconds[1], seconds[0] / seconds[1], ofRounds[0] / ofRounds[1]);
  }

  private static Command run(Path conf, String heap, String... settings) {
    return Command.run(Command.LAUNCHER, conf, heap, settings);
  }
}
