package org.rfdgm.input.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.cluster.job.HolderData;
import org.rfdgm.fit.TableFit;
import org.rfdgm.input.Configuration;
import org.rfdgm.method.Method;
import org.rfdgm.method.Setting;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.run.Admission;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.Precondition;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Holders;

/** Sites that answer in this JVM give the set-up of {@code files}, or are refused by name. */
class SitesInputTest {
  /** Not in node order. */
  private static final List<String> IDS = List.of("west", "east", "north");

  @TempDir Path folder;

  private final Map<String, TableHolder> sites = new HashMap<>();

  private final List<String> onWorkers = new ArrayList<>();
  private int leastRows;

  private final class Direct implements Holders {
    @Override
    public void require(List<String> ids) {
      ids.forEach(
          id ->
              sites.put(
                  id,
                  new TableHolder(
                      id,
                      folder.resolve(id + ".csv"),
                      leastRows,
                      note -> onWorkers.add(id + ": " + note))));
    }

    @Override
    public byte[] prepare(String site, byte[] request) {
      return ask(site, request);
    }

    @Override
    public byte[] ask(String site, byte[] request) {
      try {
        return sites.get(site).answer(request);
      } catch (HolderData.Refusal e) {
        throw new BadInputException(site + ": " + e.getMessage());
      }
    }
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  /** Synthetic rows. The sites differ in their columns' order, their means and their classes. */
  @BeforeEach
  void writeTables() throws IOException {
    Random random = new Random(17);
    List<String> names = List.of("a", "b", "same", "kind", "w", "y", "class", "flag");
    List<String> files = List.of("west", "east", "north", "test");
    for (int s = 0; s < files.size(); s++) {
      List<String> order = new ArrayList<>(names);
      Collections.rotate(order, 3 * s);
      StringBuilder text = new StringBuilder(String.join(",", order) + "\n");
      for (int r = 0; r < 30 + 7 * s; r++) {
        double a = 1e6 + s + random.nextGaussian();
        double b = 1e-3 * random.nextGaussian();
        Map<String, Object> row =
            Map.of(
                "a",
                a,
                "b",
                r == 5 ? "?" : b,
                "same",
                s == 1 ? 0.1 + 0.2 : 0.3,
                "kind",
                "k" + (s + random.nextInt(2)),
                "w",
                random.nextInt(3),
                "y",
                2 * (a - 1e6) + 500 * b + random.nextGaussian(),
                "class",
                "c" + (s % 2 + random.nextInt(2)),
                "flag",
                s == 0 || random.nextBoolean() ? "yes" : "no");
        text.append(String.join(",", order.stream().map(k -> row.get(k).toString()).toList()))
            .append('\n');
      }
      write(files.get(s) + ".csv", text.toString());
    }
  }

  private Configuration load(String holders, String keys) throws IOException {
    write(
        "run.conf",
        "problem { kind = table, missing = drop, %s, %s }\nnetwork { kind = static, graph.kind = path }\nreference = off"
            .formatted(holders, keys));
    return Configuration.load(folder.resolve("run.conf"), List.of());
  }

  private RunSpec atSites(String keys) throws IOException {
    return load("sites = " + IDS, keys).withSites(new Direct()).spec();
  }

  private RunSpec inFiles(String keys) throws IOException {
    return load("files = " + IDS.stream().map(id -> id + ".csv").toList(), keys).spec();
  }

  private static byte[] bytes(LocalProblem node) {
    Encoder out = new Encoder();
    node.writeWithAllRows(out);
    return out.toBytes();
  }

  private void assertSameSetUp(String keys) throws IOException {
    Run expected = Run.check(inFiles(keys));
    Run actual = Run.check(atSites(keys));
    assertThat(actual.problem().variables()).isEqualTo(expected.problem().variables());
    assertThat(actual.problem().description()).isEqualTo(expected.problem().description());
    double[] x = new Random(3).doubles(expected.problem().dimension(), -1e-6, 1e-6).toArray();
    for (int i = 0; i < IDS.size(); i++) {
      LocalProblem here = expected.problem().nodes().get(i);
      LocalProblem standIn = actual.problem().nodes().get(i);
      assertThat(bytes(sites.get(here.id()).problem())).isEqualTo(bytes(here));
      assertThat(actual.plan().parameters(i)).isEqualTo(expected.plan().parameters(i));
      assertThat(figures(standIn, x)).isEqualTo(figures(here, x));
    }
    assertThat(TableFit.of(actual.problem()).figures(x))
        .isEqualTo(TableFit.of(expected.problem()).figures(x));
    if (keys.contains("test-file")) {
      assertThat(TableFit.of(actual.problem()).predictions(x))
          .isNotEmpty()
          .isEqualTo(TableFit.of(expected.problem()).predictions(x).toList());
    }
  }

  private static List<Object> figures(LocalProblem node, double[] x) {
    double[] g = new double[x.length];
    node.subgradient(x, g);
    return List.of(
        node.value(x),
        Arrays.toString(g),
        node.theta(),
        node.smoothTheta(),
        node.smoothness(),
        node.likelySmoothness(),
        node.rows(),
        node.rowSmoothness(),
        node.subgradientBound(x, 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "target = y, ignore = [kind, class, flag]",
        "target = y, features = [b, a], intercept = false, standardize = false, l2 = 2",
        "target = y, ignore = [class, flag], categorical = kind, loss = huber, delta = 0.5, weight-column = w",
        "target = y, features = [a, b], loss = quantile, level = 0.8, l1 = 1, test-share = 0.25",
        "target = y, features = [a, b], loss = absolute, constraints { east = [{ kind = box, lower = -1, upper = 1 }] }",
        "target = flag, features = [a, b, kind], categorical = kind, loss = logistic, l2 = 1, test-file = test.csv",
        "target = w, features = [a, b], loss = poisson, l2 = 1",
        "target = w, features = [a, b], loss { name = org.rfdgm.loss.OwnLoss, width = 0.5 }",
        "target = class, positive = c2, features = [a, b], loss = hinge, l2 = 1",
        "target = class, ignore = [flag], categorical = kind, loss = softmax, l2 = 1, weight-column = w, test-file = test.csv"
      })
  void sitesGiveTheProblemTheMetricAndTheFitOfFiles(String keys) throws IOException {
    assertSameSetUp(keys);
  }

  @ParameterizedTest
  @ValueSource(strings = {"loss = softmax", "loss = logistic, positive = rare"})
  void aClassThatIsDrawnWholeKeepsItsFirstRowAsOnFiles(String loss) throws IOException {
    // Each row in turn begins the rare class, so that the draw takes it whole several times.
    int kept = 0;
    for (int place = 0; place < 16; place++) {
      for (int s = 0; s < IDS.size(); s++) {
        StringBuilder text = new StringBuilder("x,y\n");
        for (int r = 0; r < 16; r++) {
          boolean rare = s > 0 && r == (place + 5 * s) % 16;
          text.append((7 * r + s) % 11 + "," + (rare ? "rare" : "c" + r % 2) + "\n");
        }
        write(IDS.get(s) + ".csv", text.toString());
      }
      String keys = loss + ", target = y, l2 = 1, test-share = 0.5";
      assertSameSetUp(keys);
      List<String> notes = load("sites = " + IDS, keys).withSites(new Direct()).notes();
      kept += notes.toString().contains("\"rare\" was drawn for the test") ? 1 : 0;
    }
    assertThat(kept).isPositive();
  }

  @Test
  void libsvmSitesTakeTheIndexesOfAllAndAnEmptyFileHoldsNoRows() throws IOException {
    write("west.csv", "1 1:0.5 3:2\n-1 2:1\n1 3:-1\n");
    write("east.csv", "-1 0:4 90:1.5\n-1 1:2 70:3\n");
    write("north.csv", "");
    write("test.csv", "1 1:1 95:2\n-1 90:1\n");

    assertSameSetUp("loss = logistic, l2 = 1, test-file = test.csv");
  }

  @Test
  void everyMethodPlansAsOnFiles() throws IOException {
    String keys = "target = y, features = [a, b], l2 = 1";
    Run files = Run.check(inFiles(keys));
    Run away = Run.check(atSites(keys));
    Setting setting =
        Precondition.plainSetting(files.problem(), files.spec().schedule(), files.union(), 1);
    for (String name : Methods.names()) {
      Method method = Methods.named(name);
      if (Admission.of(method, setting).refusal() == null) {
        assertThat(away.with(method).plan().parameters(1))
            .as(name)
            .isEqualTo(files.with(method).plan().parameters(1));
      }
    }
  }

  @Test
  void choosingParametersForAnAccuracyIsRefused() {
    String keys =
        "target = y, features = [b], loss = absolute, constraints = [{ kind = box, lower = -900, upper = 900 }]";
    Method method = Methods.named("rfdgm", Map.of("accuracy", 0.1));

    assertThatThrownBy(() -> Run.check(atSites(keys).with(method)))
        .hasMessageContaining("problem.sites keeps them at their sites");
  }

  @Test
  void pooledMeansAndDeviationsAreThoseOfAllRows() throws IOException {
    write("west.csv", "x,y\n1,0\n3,0\n");
    write("east.csv", "x,y\n5,0\n7,0\n9,0\n");
    write("north.csv", "x,y\n11,0\n13,1\n");
    double[] user = new double[2];

    // The mean is 7 and the deviation 4, so (x - 7) / 4 has these coefficients.
    atSites("target = y").problem().units().toUser(new double[] {1, 0}, user);

    assertThat(user).containsExactly(new double[] {0.25, -1.75}, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,c,y;1,2,3;4,5,7 | target = y | columns of site \"east\" (2 features, with a header) differ from those of site \"west\"",
        "a,y;1,2;4,5 | target = y | site \"east\" (1 feature, with a header) differ",
        "a,c,y;1,2,3;4,5,7 | target = y, features = [a, b] | east: its file has no column \"b\"",
        "a,b,y;1,2,3 | target = y | east: it has only one row",
        "a,b,y;1e20,2,3;1e20,4,5 | target = y | site \"east\" has only enormous numbers",
        "77,2,3;4,5,7;1,1,2 | target = 3, header = true | columns of site \"east\"",
        "a,b,y;1,2,0.11;1,3,0.22;2,2,0.33 | target = y, loss = logistic | east: this loss needs two classes, and its target has 3 labels;",
        "a,b,y;1,2,3;4,5,7 | target = y, files = [west.csv] | `files` cannot be set too"
      })
  void aSiteThatDoesNotFitIsRefusedByName(String east, String keys, String words)
      throws IOException {
    write("west.csv", "a,b,y\n1,2,0\n3,5,1\n");
    write("north.csv", "b,a,y\n1,2,0\n3,5,1\n");
    write("east.csv", east.replace(';', '\n'));

    assertThatThrownBy(() -> atSites(keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aColumnThatNamesEachRowIsNotSentAsCategories() {
    assertThatThrownBy(() -> atSites("target = y, features = [a], categorical = a"))
        .hasMessageContaining("west: most of its rows have a value of their own");
  }

  @Test
  void aHeaderThatNoOtherSiteConfirmsIsNotSent() throws IOException {
    write("west.csv", "Okonkwo,Lindqvist\n1,2\n3,5\n4,4\n");
    write("east.csv", "");
    write("north.csv", "");

    assertThat(atSites("target = 2").problem().variables()).containsExactly("x1", "intercept");
  }

  @Test
  void fewRowsDrawAWarningOnTheirWorkerWhichMaySetALeastNumber() throws IOException {
    String usual = "g,y\n" + "p,1\np,2\nq,3\nq,5\n".repeat(2);
    write("west.csv", usual);
    write("east.csv", usual + "rare,7\n");
    write("north.csv", "g,y\np,1\np,2\np,4\n");
    String keys = "target = y, categorical = g";

    assertThat(atSites(keys).warnings()).isEmpty();
    assertThat(onWorkers)
        .filteredOn(note -> note.contains("warning"))
        .satisfiesExactly(
            note -> assertThat(note).contains("east", "\"g=rare\""),
            note -> assertThat(note).contains("north", "only 3 rows"));
    leastRows = 2;
    assertThatThrownBy(() -> atSites(keys))
        .hasMessageContainingAll("east", "--min-rows 2")
        .hasMessageNotContaining("rare");
    leastRows = 4;
    assertThatThrownBy(() -> atSites("target = y, ignore = g"))
        .hasMessageContainingAll("north", "--min-rows 4");
  }

  @Test
  void sitesAgreeOnSpelledLevelsAndOnAClassThatOnlyTheTestFileHas() throws IOException {
    write("west.csv", "g,y\n1.0,a\n2.0,b\n1.0,b\n");
    write("east.csv", "g,y\n1,a\n3,c\n3,a\n");
    write("north.csv", "g,y\n2,c\n3,b\n");
    write("test.csv", "g,y\n2,a\n1,z\n");

    assertSameSetUp(
        "target = y, categorical = g, loss = softmax, l2 = 1, intercept = false, test-file = test.csv");
  }

  @Test
  void withoutWorkersTheKeyIsRefused() {
    assertThatThrownBy(() -> load("sites = " + IDS, "target = y").spec())
        .hasMessageContaining("problem.sites: only the sites' workers have these files");
  }

  @Test
  void aCategoryWhoseCountsAreAllZeroLeavesAPoissonFitNoOptimum() throws IOException {
    write("west.csv", "x,g,y\n1,a,2\n2,b,0\n4,c,1\n3,a,0\n");
    write("east.csv", "x,g,y\n5,c,3\n1,b,0\n2,a,1\n7,c,0\n");
    write("north.csv", "x,g,y\n3,b,0\n6,a,4\n2,c,2\n");
    String keys = "target = y, categorical = g, loss = poisson";

    assertThatThrownBy(() -> atSites(keys)).hasMessageContaining("the poisson loss has no optimum");
    assertThat(atSites(keys + ", l2 = 1").warnings()).isEmpty();
    // The bounds close the direction, and the sums cannot show that they close every other.
    assertThat(atSites(keys + ", constraints = { kind = box, lower = -9, upper = 9 }").warnings())
        .anyMatch(warning -> warning.contains("the sums from the sites do not show"));
    write("north.csv", "x,g,y\n3,b,1\n6,a,4\n2,c,2\n");
    assertThat(atSites(keys).warnings()).isEmpty();
  }

  /**
   * With the rows at hand, a projection on a cone decides, which shares nothing with the sums. One
   * softmax table draws only a warning.
   */
  @ParameterizedTest
  @CsvSource({"poisson, 3", "logistic, 15", "softmax, 20"})
  void sitesFindTheSameFitsWithoutAnOptimumAsFiles(String loss, int leastRefused)
      throws IOException {
    Random random = new Random(3);
    int refused = 0;
    for (int table = 0; table < 30; table++) {
      for (String id : IDS) {
        StringBuilder text = new StringBuilder("a,b,rare,twice,y\n");
        for (int r = 0; r < 6 + table; r++) {
          double a = random.nextGaussian();
          double score = (table % 3 == 0 ? 30 : 1) * a + random.nextGaussian();
          int y = score < 0.3 ? 0 : loss.equals("logistic") || score < 1 ? 1 : 2;
          int rare = random.nextInt(15) == 0 ? 1 : 0;
          text.append(
              "%s,%s,%s,%s,%s\n"
                  .formatted(1e4 + a, 1e-3 * random.nextGaussian(), rare, 2 * rare, y));
        }
        write(id + ".csv", text.toString());
      }
      String keys = "target = y, loss = " + loss;
      Configuration files = load("files = [west.csv, east.csv, north.csv]", keys);

      if (catchThrowable(files::spec) == null) {
        assertThat(atSites(keys).warnings()).as("table %s", table).isEmpty();
      } else {
        List<String> warnings = new ArrayList<>();
        Throwable refusal = catchThrowable(() -> warnings.addAll(atSites(keys).warnings()));
        assertThat(refusal + " " + warnings).as("table %s", table).contains("has no optimum");
        refused += refusal == null ? 0 : 1;
      }
    }
    assertThat(refused).isGreaterThanOrEqualTo(leastRefused);
  }

  @Test
  void aSiteRefusesANegativeCountWithoutQuotingIt() {
    assertThatThrownBy(() -> atSites("target = y, features = [a, b], loss = poisson"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(
            "its file has a target that is not allowed; the poisson loss needs a count");
  }
}
