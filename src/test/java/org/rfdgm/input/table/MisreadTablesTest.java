package org.rfdgm.input.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.input.Folder.assertRefused;
import static org.rfdgm.input.Folder.bits;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.cli.Cli;
import org.rfdgm.fit.TableFit;
import org.rfdgm.input.Configuration;
import org.rfdgm.input.Folder;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Run;

/** Synthetic tables that invite a wrong model. A semicolon ends a line. */
class MisreadTablesTest {
  private static final String ROWS = "1.5,2.5,3.5;2.5,1.5,2.5;3.5,3.5,1.5;1.5,3.5,4.5;2.5,4.5,2.5";

  @TempDir Path path;

  private Configuration table(String text, String keys) {
    new Folder(path).write("t.csv", text.replace(';', '\n'));
    return new Folder(path).table("file = t.csv, " + keys);
  }

  private Problem problem(String text, String keys) {
    return table(text, keys).spec().problem();
  }

  private static double[] optimum(Configuration table) {
    return Run.prepare(table.spec()).minimizer();
  }

  @Test
  void oneNumberIsOneLevelAndACodeIsNoNumber() {
    Configuration table =
        table("g,y;1.0,4;1,6;2.50,9;2.5,11;01,20;1E0,30", "target = y, categorical = g");
    assertThat(table.spec().problem().variables())
        .containsExactly("g=1", "g=1E0", "g=2.5", "intercept");
    assertThat(optimum(table)).containsExactly(new double[] {-15, 10, -10, 20}, within(1e-6));
    assertThat(table.with("former-reading", true).spec().problem().variables()).hasSize(6);
  }

  @Test
  void withoutAnInterceptTheFirstCategoricalColumnKeepsAllItsLevels() {
    Configuration table =
        table(
            "g,h,y;p,u,4;q,u,7;p,v,5;q,v,8", "target = y, categorical = [g, h], intercept = false");
    assertThat(table.spec().problem().variables()).containsExactly("g=p", "g=q", "h=v");
    assertThat(optimum(table)).containsExactly(new double[] {4, 7, 1}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2023,2023,2024", "1,2,3"})
  void aSecondHeaderRowIsRefusedUntilTheKeySettlesIt(String second) {
    byte[] without = bits(problem("a,b,y;" + ROWS, "target = y"));
    String text = "a,b,y;" + second + ";" + ROWS;
    assertRefused(() -> problem(text, "target = y"), "line 2 ~ header = 2 ~ header = 1");
    assertThat(bits(problem(text, "target = y, header = 2"))).isEqualTo(without);
    assertThat(table(text, "target = y, header = 1").notes())
        .anyMatch(note -> note.contains("6 rows"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,b,y;1,1,2;" + ROWS + "|true",
        "a,b,y;25.5,50.5,97.5;" + ROWS + "|true",
        "a,y;2023,2024;1,2;3,5|true",
        "a,y,id;2,3,id;1,2,p;3,5,q;2,1,r;4,4,s;5,3,t|true",
        "a,y,g,h;2,3,Ort,Art;1,2,p,u;3,5,q,u;2,1,p,v;4,4,q,v;5,3,p,u|true",
        "a,y,g,h;2,3,Ort,u;1,2,p,u;3,5,q,u;2,1,p,v;4,4,q,v;5,3,p,u|false",
        "a,b,y;0,0,0;" + ROWS + "|false",
        "a,b,y;1,1.5,2.5;" + ROWS + "|false",
        "a,y;2023,2024;1999,2001;1987,1990|false"
      })
  void weakerSignsOfASecondHeaderDrawAWarning(String text, boolean warned) {
    String keys = "target = y, features = [a]";
    assertThat(table(text, keys).spec().warnings().toString().contains("line 2 is read as a row"))
        .isEqualTo(warned);
    assertThat(table(text, keys + ", header = 1").spec().warnings()).isEmpty();
  }

  @Test
  void yearsAreAHeaderEvenIfOneColumnCouldHoldThem() {
    String rows = ";1500,3;2500,4;1800,6;2100,5;1900,8";
    assertRefused(() -> problem("a,y;2023,2024" + rows, "target = y"), "second row of the header");
    assertThat(problem("a,y;2023,7" + rows, "target = y").variables()).hasSize(2);
  }

  @Test
  void aRowWithoutItsLabelBelongsToAHeaderOfPandas() {
    String text = ",a,y;,2,3;0,1,2;1,3,5";
    assertRefused(() -> problem(text, "target = y"), "second row of the header");
    assertThat(optimum(table(text, "target = y, header = 2")))
        .containsExactly(new double[] {1.5, 0.5}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,234 1:2;3 1:1", "1,2,3 1:2;2,5,7 1:1"})
  void aListOfLabelsIsNoTarget(String text) {
    assertRefused(() -> problem(text, "l2 = 1"), "line 1 ~ several labels");
  }

  @Test
  void theSpellingsOfAMissingValueCanBeListed() {
    String text = "land,x,y;NA,1,2;NA,2,4;ZA,3,6;ZA,-999.0,1;ZA,n.a.,1";
    String keys = "target = y, node-column = land, missing = drop";
    Configuration listed = table(text, keys + ", missing-values = [-999, \"n.a.\"]");
    assertThat(Folder.ids(listed)).containsExactly("NA", "ZA");
    assertThat(optimum(listed)).containsExactly(new double[] {2, 0}, within(1e-6));
    String plain = "land,x,y;NA,1,2;ZA,3,6;US,1,1";
    assertThat(table(plain, keys).spec().warnings())
        .singleElement()
        .asString()
        .contains("\"NA\"", "missing-values = []");
    assertRefused(() -> problem(plain, "target = y, node-column = land"), "missing-values = []");
  }

  @Test
  void severalLabelsMayBePositive() {
    String keys = "target = y, loss = logistic, l2 = 1, positive = ";
    byte[] merged = bits(problem("x,y;1,0;2,1;3,0;4,1;5,1", keys + "1"));
    String graded = "x,y;1,0;2,1;3,0;4,2.0;5,3";
    assertThat(bits(problem(graded, keys + "[1, 2, 3]"))).isEqualTo(merged);
    assertRefused(() -> problem(graded, keys + "[1, 7]"), "no row has the label \"7\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"logistic", "softmax"})
  void aClassThatOnlyTestRowsHaveIsNotFittedAndCountsAsWrong(String loss) {
    String text = "x,y;-2,low;-1,low;1,up;2,up";
    String keys = "target = y, l2 = 1, loss = " + loss;
    byte[] alone = bits(problem(text, keys));
    new Folder(path).write("test.csv", "x,y\n2,up\n-2,low\n9,odd\n-2,low\n");
    Configuration table = table(text, keys + ", test-file = test.csv");
    Problem problem = table.spec().problem();
    assertThat(bits(problem)).isEqualTo(alone);
    assertThat(table.spec().warnings()).singleElement().asString().contains("\"odd\"");
    Map<String, Double> test = TableFit.of(problem).figures(optimum(table)).get("test");
    assertThat(test.get("accuracy")).isEqualTo(0.75);
    List<List<Object>> predicted = TableFit.of(problem).predictions(optimum(table)).toList();
    assertThat(predicted.get(2)).startsWith(4L, "odd", "up");
    assertThat(test.get("loss"))
        .isCloseTo(-Math.log((Double) predicted.get(0).get(4)), within(1e-5));
  }

  @Test
  void theTestShareLeavesEveryClassARow() {
    Configuration table =
        table(
            "x,y;1,a;2,b;3,c;4,a;5,b;6,a", "target = y, loss = softmax, l2 = 1, test-share = 0.7");
    assertThat(table.notes()).anyMatch(note -> note.contains("so the first is fitted"));
    assertThat(optimum(table)).hasSize(6);
  }

  @ParameterizedTest
  @CsvSource({
    "PAR1,Parquet",
    "ARROW1,Arrow",
    "SQLite format 3,SQLite",
    "MATLAB 5.0,MATLAB",
    "<stata_dta>,Stata"
  })
  void aBinaryFormatIsRefusedByItsName(String start, String name) {
    new Folder(path)
        .write("t.bin", (start + "\1\0\0\0".repeat(40)).getBytes(StandardCharsets.ISO_8859_1));
    assertRefused(() -> new Folder(path).table("file = t.bin, target = 1").spec(), name + " ~ CSV");
    assertThat(problem(start + ",y;1,2;3,5", "target = y").variables()).startsWith(start);
  }

  @Test
  void aWarningAboutTheInputIsPrintedOnceAndKeptInTheResultWhenQuiet() throws IOException {
    table("site,x,y;east,1,2;East,2,5;west,3,5", "target = y, node-column = site");
    Cli run = Cli.run("run", path.resolve("run.conf"), "--quiet", "--out", path.resolve("out"));
    assertThat(run.err()).containsOnlyOnce("look alike");
    assertThat(Files.readString(path.resolve("out/result.json")))
        .containsPattern("\"warnings\": \\[[^\\]]*look alike");
  }

  @Test
  void aRunThatWasReadTheFormerWayResumesWithTheKey() throws IOException {
    table("g,y;1.0,4;1,6;2,9;2,11", "target = y, categorical = g");
    Path out = path.resolve("out");
    Cli.run(
        "run",
        path.resolve("run.conf"),
        "--out",
        out,
        "--set",
        "former-reading=true",
        "--set",
        "stop.rounds=10");
    Path stored = out.resolve("config.conf");
    Files.writeString(stored, Files.readString(stored).replaceAll("former-reading.*", ""));
    assertThat(Cli.run("resume", out).err()).contains("--set former-reading=true");
    assertThat(
            Cli.run("resume", out, "--set", "former-reading=true", "--set", "stop.rounds=9999")
                .exit())
        .isZero();
  }
}
