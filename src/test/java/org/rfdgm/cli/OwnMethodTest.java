package org.rfdgm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's class, from the project that {@code scaffold} writes. ScaffoldIT builds it by Maven. */
class OwnMethodTest {
  @TempDir static Path project;
  private static URLClassLoader classes;

  @TempDir private Path out;

  /** Compiles the project, with three copies of its method that each have one slip. */
  @BeforeAll
  static void scaffoldAndCompile() throws IOException {
    assertThat(Cli.run("scaffold", project).exit()).isZero();
    Path method = project.resolve("src/main/java/example/MyMethod.java");
    Path target = project.resolve("target/classes");
    List<Object> arguments =
        List.of(
            "-proc:none",
            "-cp",
            System.getProperty("java.class.path"),
            "-d",
            target,
            method,
            project.resolve("src/test/java/example/MyMethodTest.java"),
            changed(method, "NoIdle", "@Override\n    public void idle(", "void unused("),
            changed(method, "LiveArray", "return x.clone();", "return x;"),
            changed(method, "NoStep", "options.positive(\"step\", 1)", "1"));
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    String[] words = arguments.stream().map(Object::toString).toArray(String[]::new);
    assertThat(javac.run(System.out, System.err, words)).isZero();
    classes =
        new URLClassLoader(
            new URL[] {target.toUri().toURL()}, OwnMethodTest.class.getClassLoader());
  }

  private static Path changed(Path method, String name, String from, String to) throws IOException {
    String source = Files.readString(method);
    assertThat(source).containsOnlyOnce(from);
    return Files.writeString(
        method.resolveSibling(name + ".java"), source.replace(from, to).replace("MyMethod", name));
  }

  @AfterAll
  static void close() throws IOException {
    classes.close();
  }

  /** Stands in for RFDGM_CLASSPATH, which a JVM cannot set for itself. */
  private static <T> T withTheClasses(Callable<T> work) throws Exception {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(classes);
    try {
      return work.call();
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  private Cli rfdgm(String command, String folder, String... sets) throws Exception {
    List<Object> words =
        new ArrayList<>(
            List.of(command, project.resolve("compare.conf"), "--out", out.resolve(folder)));
    Stream.concat(Stream.of("stop.rounds=200", "stop.tolerance=0"), Stream.of(sets))
        .forEach(set -> words.add("--set=" + set));
    return withTheClasses(() -> Cli.run(words.toArray()));
  }

  private List<NamedCsvRecord> rows(String file) throws IOException {
    try (CsvReader<NamedCsvRecord> in = CsvReader.builder().ofNamedCsvRecord(out.resolve(file))) {
      return in.stream().toList();
    }
  }

  private static double number(NamedCsvRecord row, String column) {
    return Double.parseDouble(row.getField(column));
  }

  @Test
  void theProjectsOwnTestsPass() throws Exception {
    Class<?> type = classes.loadClass("example.MyMethodTest");
    List<Method> tests =
        Stream.of(type.getMethods()).filter(m -> m.isAnnotationPresent(Test.class)).toList();
    assertThat(tests).hasSize(2);
    for (Method test : tests) {
      withTheClasses(() -> test.invoke(type.getConstructor().newInstance()));
    }
  }

  @Test
  void theProjectsComparisonGivesATunedFigureOfThreeSeedsBesideTwoBuiltInMethods()
      throws Exception {
    Cli cli = rfdgm("compare", "study");
    assertThat(cli.exit()).as(cli.err()).isZero();
    assertThat(cli.out()).contains("by 12 runs: Mine, Subgradient, DPDA-D").doesNotContain("warn");
    try (PDDocument pdf = Loader.loadPDF(out.resolve("study/figure.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(3.5f * 72);
      assertThat(new PDFTextStripper().getText(pdf)).contains("Mine", "Subgradient", "DPDA-D");
    }
    // A band over the seeds for each of three methods in each of two panels.
    assertThat(Files.readString(out.resolve("study/figure.svg")).split("fill-opacity=\"0.14\"", -1))
        .hasSize(1 + 3 * 2);
    assertThat(out.resolve("study/summary.tex")).content().contains("\nMine & $");

    List<NamedCsvRecord> mine =
        rows("study/runs.csv").stream().filter(r -> r.getField("label").equals("Mine")).toList();
    assertThat(mine).map(run -> run.getField("seed")).containsExactly("1", "2", "3");
    for (NamedCsvRecord run : mine) {
      String seed = "seed=" + run.getField("seed");
      rfdgm(
          "run",
          seed,
          seed,
          "method={ name = example.MyMethod, step = " + run.getField("step") + " }");
      assertThat(out.resolve("study").resolve(run.getField("trace")))
          .hasSameTextualContentAs(out.resolve(seed).resolve("trace.csv"));
    }
    rfdgm("run", "untuned", "method.name=example.MyMethod");
    List<NamedCsvRecord> untuned = rows("untuned/trace.csv");
    assertThat(number(mine.get(0), "optimality_error"))
        .isLessThan(number(untuned.get(untuned.size() - 1), "optimality_error") / 2);
  }

  /** With decay = 1 the example is proximal minimization. */
  @Test
  void aClassFaresExactlyAsItsBuiltInTwinUnlessItLacksIdleWhichIsPointedOut() throws Exception {
    Cli cli =
        rfdgm(
            "compare",
            "twins",
            "compare.seeds=1",
            """
            compare.methods=[
              { name = proximal-minimization, step = 1, tune = step }
              { name = example.MyMethod, decay = 1, tune = step, label = twin }
              { name = example.NoIdle, decay = 1, tune = step, label = lazy }
            ]""");
    assertThat(cli.exit()).as(cli.err()).isZero();
    List<NamedCsvRecord> runs = rows("twins/runs.csv");
    for (String column : List.of("step", "optimality_error", "consensus_error", "distance")) {
      assertThat(number(runs.get(1), column))
          .isCloseTo(number(runs.get(0), column), withinPercentage(1e-6));
    }
    assertThat(number(runs.get(2), "step"))
        .isNotCloseTo(number(runs.get(0), "step"), withinPercentage(30));
    assertThat(runs.get(1).getField("warnings")).isEmpty();
    assertThat(cli.out()).containsOnlyOnce("NodeState.idle").contains("lazy: warning");
  }

  @Test
  void aSingleRunWarnsOfAMissingIdleOnlyWhereANodeCanBeWithoutLinks() throws Exception {
    String[] keys = {"method.name=example.NoIdle", "network.period=1", "engine.kind=sequential"};
    assertThat(rfdgm("run", "fixed", keys).err()).isEmpty();
    keys[1] = "network={ period = 1, faults.node-sleep = 0.001 }";
    assertThat(rfdgm("run", "sleepy", keys).err()).contains("does not override NodeState.idle");
    assertThat(out.resolve("sleepy/result.json")).content().contains("NodeState.idle");
  }

  @Test
  void sendingALiveArrayFailsARunAndAComparison() throws Exception {
    for (Cli cli :
        List.of(
            rfdgm("run", "single", "method.name=example.LiveArray"),
            rfdgm("compare", "study", "compare.methods=[example.LiveArray]", "compare.seeds=1"))) {
      assertThat(cli.exit()).isEqualTo(1);
      assertThat(cli.err()).contains("changed an array after send returned it");
    }
  }

  @Test
  void aResumedRunKeepsTheUsersKeys() throws Exception {
    String method = "method={ name = example.MyMethod, step = 0.3, decay = 0.6 }";
    rfdgm("run", "whole", method);
    rfdgm("run", "cut", method, "stop.rounds=70");
    Cli resumed =
        withTheClasses(() -> Cli.run("resume", out.resolve("cut"), "--set=stop.rounds=200"));
    assertThat(resumed.err()).contains("Resuming at round 70");
    assertThat(resumed.out()).contains("my-method (decay 0.6, step 0.3)");
    Cli.assertSameOutputs(out.resolve("cut"), out.resolve("whole"));
  }

  @Test
  void slipsInTheUsersKeysAreNamedBeforeAnythingRuns() throws Exception {
    assertThat(rfdgm("run", "a", "method={ name = example.MyMethod, decai = 1 }").err())
        .contains("method.decai", "did you mean \"decay\"");
    assertThat(rfdgm("run", "a", "method={ name = example.MyMethod, decay = 2 }").err())
        .contains("method.decay", "must lie between 0 and 1");
    assertThat(rfdgm("run", "a", "method.name=example.Absent").err()).contains("RFDGM_CLASSPATH");
    assertThat(
            rfdgm("compare", "a", "compare.methods=[{ name = example.NoStep, tune = step }]").err())
        .contains("compare.methods[0].tune", "reads no key `step`");
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void aSecondScaffoldOverwritesNothing() throws IOException {
    Files.writeString(out.resolve("pom.xml"), "mine");
    assertThat(Cli.run("scaffold", out).exit()).isEqualTo(2);
    assertThat(out.resolve("pom.xml")).hasContent("mine");
    assertThat(out.resolve("src")).doesNotExist();
  }
}
