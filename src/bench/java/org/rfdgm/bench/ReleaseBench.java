package org.rfdgm.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Whole commands beside those of an earlier release, whose jar the variable RELEASE names. Each
 * figure is the least of its turns, and the two builds take turns.
 *
 * <p>The data are synthetic. Arguments such as {@code w8a=FILE} replace them, and {@code turns=1}
 * or {@code parts=rounds,tables} shortens the benchmark.
 */
public final class ReleaseBench {
  private static final Path FOLDER = Path.of("target", "bench", "release");
  private static final Path PAPER = Path.of("conf", "paper.conf");
  private static final String NO_ROUNDS = "stop.rounds=0";

  private final Map<String, String> given = new HashMap<>();
  private final Path current;
  private final Path release;
  private final int turns;

  /**
   * A jar in a checkout runs with that checkout's launcher. Else neither has an archive of classes.
   */
  private ReleaseBench(Path jar, String[] args) throws IOException {
    Path own = jar.toAbsolutePath().resolveSibling("../rfdgm");
    boolean checkout =
        Files.isExecutable(own) && Files.isRegularFile(own.resolveSibling("pom.xml"));
    Files.createDirectories(FOLDER);
    release = checkout ? own : installed(jar, "earlier");
    current = checkout ? Command.LAUNCHER : installed(Path.of("target", "rfdgm.jar"), "current");
    Stream.of(release, current).forEach(launcher -> Command.run(launcher, PAPER, "", NO_ROUNDS));
    Arrays.stream(args)
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> given.put(pair[0], pair[1]));
    turns = Integer.parseInt(given.getOrDefault("turns", "3"));
  }

  public static void main(String[] args) throws IOException {
    String jar = System.getenv("RELEASE");
    if (jar == null) {
      Bench.print("set RELEASE to the rfdgm.jar of the release to compare with");
      return;
    }
    ReleaseBench bench = new ReleaseBench(Path.of(jar), args);
    double unit = bench.beside("run conf/paper.conf", 2 * bench.turns, PAPER).wall();
    for (String part :
        bench.given.getOrDefault("parts", "rounds,constraints,tables,nodes").split(",", -1)) {
      switch (part) {
        case "rounds" -> bench.rounds();
        case "constraints" -> bench.constraints(unit);
        case "tables" -> bench.tables();
        case "nodes" -> bench.setUp();
        default -> throw new IllegalArgumentException("there is no part " + part);
      }
    }
  }

  private static Path installed(Path jar, String name) throws IOException {
    Path folder = Files.createDirectories(FOLDER.resolve(name));
    Files.copy(jar, folder.resolve("rfdgm.jar"), StandardCopyOption.REPLACE_EXISTING);
    return Files.copy(
        Command.LAUNCHER,
        folder.resolve("rfdgm"),
        StandardCopyOption.REPLACE_EXISTING,
        StandardCopyOption.COPY_ATTRIBUTES);
  }

  private void rounds() {
    beside("the paper's setting, 400,000 rounds", turns, PAPER, "stop.rounds=400000");
    List<String> heavy =
        List.of("problem.dimension=100", "network.graph.nodes=200", "stop.rounds=3000");
    Command actors =
        beside("200 nodes of (31), d = 100", turns, PAPER, heavy.toArray(String[]::new));
    Command sequential =
        ours(
            turns,
            PAPER,
            Stream.concat(heavy.stream(), Stream.of("engine.kind=sequential"))
                .toArray(String[]::new));
    Bench.print(
        "  their rounds: %.2f s, and %.2f s on the sequential engine: %.2fx",
        actors.roundSeconds(),
        sequential.roundSeconds(),
        sequential.roundSeconds() / actors.roundSeconds());
  }

  private void tables() throws IOException {
    Path w8a = file("w8a", path -> SyntheticTables.words(path, 49_749, 300, 12, false, -5));
    beside("logistic, the shape of w8a", turns, table(w8a));
    Path a9a = file("a9a", SyntheticTables::categories);
    Command ours = ours(turns + 1, table(a9a));
    Command theirs = Command.ofSciPy(file("scipy", path -> LargeBench.SCIPY_LOOP), a9a, ours);
    if (theirs != null) {
      Bench.print(
          "logistic, the shape of a9a: %.1f CPU s, and NIDS in SciPy %.1f: %.3f",
          ours.cpu(), theirs.cpu(), ours.cpu() / theirs.cpu());
    }
    Path rows = InputBench.millionRows();
    beside("reading a million rows", turns, rows, NO_ROUNDS);
    Bench.print("  %d MB live", InputBench.liveMegabytes(rows));
  }

  private void constraints(double unit) {
    Path program = file("program.conf", path -> write(path, SyntheticConstraints.linearProgram()));
    Bench.print("a linear program of 225 variables, 2,000 rounds: %.1f s", ours(1, program).wall());
    Path grid = file("grid.m", path -> write(path, SyntheticConstraints.grid()));
    Path flow =
        write(
            FOLDER.resolve("flow.conf"),
            List.of(
                "problem { kind = dc-opf, areas = 32, file = \"" + grid.toAbsolutePath() + "\" }"));
    optimum("a power flow on 2,000 buses", flow, unit);
    optimum(
        "a coupled problem of 2,400 rows",
        file("coupled.conf", path -> write(path, SyntheticConstraints.coupled())),
        unit);
  }

  private void optimum(String name, Path conf, double unit) {
    Command done = ours(turns, conf, NO_ROUNDS);
    Bench.print(
        "F* of %s, %s: %.1f s, %.1fx the paper's run",
        name, done.field("reference_objective"), done.wall(), done.wall() / unit);
  }

  private void setUp() {
    beside(
        "set-up and outputs of 100,000 nodes",
        turns,
        PAPER,
        "network.graph.nodes=100000",
        NO_ROUNDS);
    Command small = withNodes(100_000);
    Command large = withNodes(1_000_000);
    Bench.print(
        "  in a heap of 6 GB %.1f s, and of a million %.1f s: %.1fx; in CPU time %.1fx",
        small.wall(), large.wall(), large.wall() / small.wall(), large.cpu() / small.cpu());
  }

  private Command withNodes(int nodes) {
    return Command.run(current, PAPER, "-Xmx6g", "network.graph.nodes=" + nodes, NO_ROUNDS);
  }

  /** Prints the ratio of the two builds' times, and returns our quickest run. */
  private Command beside(String name, int count, Path conf, String... settings) {
    List<Command> ours = new ArrayList<>();
    List<Command> theirs = new ArrayList<>();
    for (int turn = 0; turn < count; turn++) {
      theirs.add(Command.run(release, conf, "", settings));
      ours.add(Command.run(current, conf, "", settings));
    }
    ToDoubleFunction<List<Command>> cpu =
        runs -> runs.stream().mapToDouble(Command::cpu).min().orElseThrow();
    Command best = quickest(ours.stream());
    Command before = quickest(theirs.stream());
    Bench.print(
        "%s: %.2f s, the release %.2f s: %.2f; of its CPU time %.2f",
        name,
        best.wall(),
        before.wall(),
        best.wall() / before.wall(),
        cpu.applyAsDouble(ours) / cpu.applyAsDouble(theirs));
    return best;
  }

  private Command ours(int count, Path conf, String... settings) {
    return quickest(Stream.generate(() -> Command.run(current, conf, "", settings)).limit(count));
  }

  private static Command quickest(Stream<Command> runs) {
    return runs.min(Comparator.comparingDouble(Command::wall)).orElseThrow();
  }

  /** Returns the file that an argument names, or else has one made. */
  private Path file(String name, Function<Path, Path> synthetic) {
    return given.containsKey(name)
        ? Path.of(given.get(name))
        : synthetic.apply(FOLDER.resolve(name));
  }

  private static Path table(Path file) {
    return write(
        FOLDER.resolve("table.conf"),
        List.of(
            "problem { kind = table, file = \"%s\", %s }"
                .formatted(file.toAbsolutePath(), LargeBench.RAW),
            LargeBench.NETWORK));
  }

  private static Path write(Path file, List<String> lines) {
    try {
      return Files.write(file, lines);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
