package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.cli.Cli;
import org.rfdgm.cluster.job.HolderData;
import org.rfdgm.cluster.job.Session;
import org.rfdgm.cluster.job.StateSeal;
import org.rfdgm.cluster.transport.Endpoint;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.input.Configuration;
import org.rfdgm.input.problem.TableHolder;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.run.Checkpoint;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.Runs;
import org.rfdgm.support.Encoder;

/** Tables whose rows stay on the workers. */
@Timeout(300)
class SitesTest {
  private static final List<String> IDS = List.of("east", "north", "west");

  @TempDir Path folder;

  /** The numbers in the synthetic files. */
  private final List<Double> cells = new ArrayList<>();

  @BeforeEach
  void plantRows() throws IOException {
    Random random = new Random(5);
    for (String id : IDS) {
      StringBuilder text = new StringBuilder("patient,dosage,age,y\n");
      for (int r = 0; r < 15; r++) {
        double dose = random.nextGaussian();
        double age = 50 + 10 * random.nextGaussian();
        double y = dose + age / 10 + random.nextGaussian();
        cells.addAll(List.of(dose, age, y));
        text.append("secret%s,%s,%s,%s\n".formatted(r, dose, age, y));
      }
      Files.writeString(file(id), text);
    }
    String rest =
        """
        problem { kind = table, target = y, ignore = patient, loss = huber, delta = 1, l2 = 1 }
        network { kind = gossip, graph.kind = ring }
        checkpoint.every = 1ms
        """;
    Files.writeString(folder.resolve("sites.conf"), rest + "problem.sites = " + IDS);
    Files.writeString(
        folder.resolve("files.conf"),
        rest + "reference = off\nproblem.files = " + IDS.stream().map(id -> id + ".csv").toList());
  }

  private Path file(String id) {
    return folder.resolve(id + ".csv");
  }

  private Configuration load(String name) {
    return Configuration.load(folder.resolve(name + ".conf"), List.of());
  }

  private Map<String, HolderData> holding(String... ids) {
    Map<String, HolderData> sites = new LinkedHashMap<>();
    for (String id : ids) {
      sites.put(id, new TableHolder(id, file(id), 0, note -> {}));
    }
    return sites;
  }

  private Loopback coordinator(int workers, Endpoint endpoint, Hooks hooks, Checkpoint from) {
    return new Loopback(
        news -> {
          try (Session session = new Session(workers, endpoint, news)) {
            return session.run(Run.prepare(load("sites").withSites(session).spec()), hooks, from);
          }
        });
  }

  private Result ofFiles() {
    return new SequentialEngine().run(Run.prepare(load("files").spec()));
  }

  private static String timeless(Path out) throws IOException {
    return Files.readString(out.resolve("result.json")).replaceAll("\"seconds\".*", "");
  }

  private static CompletableFuture<Cli> tapped(int port, Object... args) {
    Stream<Object> options =
        Stream.of("--host", Tap.HOST, "--bind", "127.0.0.1", "--port", port, "--wait", 200);
    Object[] all = Stream.concat(Stream.of(args), options).toArray();
    return CompletableFuture.supplyAsync(() -> Cli.run(all), work -> new Thread(work).start());
  }

  /** Runs a configuration on two workers, and returns the traffic and all that was written. */
  private String allThatLeaves(String name, int exit, List<String> first, List<String> second)
      throws IOException {
    Path out = folder.resolve(name);
    try (Tap tap = new Tap()) {
      int port = tap.open();
      CompletableFuture<Cli> run =
          tapped(port, "run", folder.resolve(name + ".conf"), "--out", out, "--workers", 2);
      List<CompletableFuture<Cli>> workers = new ArrayList<>();
      for (List<String> ids : List.of(first, second)) {
        List<String> args = new ArrayList<>(List.of("worker", "--join", Tap.HOST + ":" + port));
        ids.forEach(id -> args.addAll(List.of("--data", id + "=" + file(id))));
        workers.add(tapped(tap.open(), args.toArray()));
      }
      Cli coordinator = Await.result(run);
      assertThat(coordinator.exit()).as(coordinator.err()).isEqualTo(exit);
      workers.forEach(
          worker -> assertThat(Await.result(worker).exit()).isEqualTo(Math.min(exit, 1)));
      StringBuilder all = new StringBuilder(tap.traffic() + coordinator.out() + coordinator.err());
      try (Stream<Path> files = Files.exists(out) ? Files.walk(out) : Stream.of()) {
        for (Path written : files.filter(Files::isRegularFile).toList()) {
          all.append(Files.readString(written, StandardCharsets.ISO_8859_1));
        }
      }
      return all.toString();
    }
  }

  /** Returns the cells that occur as text or as doubles, as they stand or scaled. */
  private List<Double> found(String bytes) {
    List<Double> sought = new ArrayList<>(cells);
    for (LocalProblem node : load("files").spec().problem().nodes()) {
      Encoder out = new Encoder();
      node.objective().get(0).write(out);
      ByteBuffer term = ByteBuffer.wrap(out.toBytes());
      IntStream.rangeClosed(0, term.limit() - Double.BYTES)
          .mapToDouble(term::getDouble)
          .filter(
              value ->
                  Math.abs(value) > 0.01
                      && Math.abs(value) < 100
                      && Double.toString(value).length() > 16)
          .filter(value -> Long.bitCount(Double.doubleToLongBits(value)) > 28)
          .forEach(sought::add);
    }
    assertThat(sought.size()).isGreaterThan(cells.size() + 40);
    return sought.stream()
        .filter(
            cell -> {
              byte[] binary = ByteBuffer.allocate(Double.BYTES).putDouble(cell).array();
              return bytes.contains(new String(binary, StandardCharsets.ISO_8859_1))
                  || bytes.contains(cell.toString().substring(0, 12));
            })
        .toList();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void sitesGiveTheOutputsOfFilesAndNoCellLeavesThem() throws IOException {
    String left = allThatLeaves("sites", 0, List.of("west", "east"), List.of("north"));

    assertThat(left.contains("dosage") && left.contains("SUBGRADIENT")).isTrue();
    assertThat(left.contains("secret")).isFalse();
    assertThat(found(left)).isEmpty();
    Path alone = folder.resolve("alone");
    assertThat(Cli.run("run", folder.resolve("files.conf"), "--out", alone).exit()).isZero();
    Cli.assertSameOutputs(folder.resolve("sites"), alone);
    assertThat(timeless(folder.resolve("sites")))
        .isEqualTo(timeless(alone))
        .contains("\"converged\"", "\"r2\": 0.");
  }

  @Test
  @Tag("slow")
  @EnabledOnOs(OS.LINUX)
  void theTapFindsTheCellsThatACoordinatorWithTheFilesSendsOut() throws IOException {
    assertThat(found(allThatLeaves("files", 0, List.of(), List.of()))).hasSizeGreaterThan(80);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFaultyCellIsShownOnItsWorkerAlone() throws IOException {
    Files.writeString(file("north"), "secret77,confidential,3,4\n", StandardOpenOption.APPEND);

    String left = allThatLeaves("sites", 2, List.of("west", "east"), List.of("north"));

    assertThat(left.contains("error: site \"north\": its file cannot be used")).isTrue();
    assertThat(left.contains("secret") || left.contains("confidential")).isFalse();
  }

  /**
   * Without a header, a first row of words looks like one. A row of rising numbers does too, if a
   * header is promised.
   */
  @ParameterizedTest
  @CsvSource({"'Okonkwo,Lindqvist,Abernathy', auto", "'104.729,130.337,179.951', true"})
  @EnabledOnOs(OS.LINUX)
  void aFirstRowThatIsTakenForAHeaderStaysAtItsSite(String first, String header)
      throws IOException {
    Files.writeString(file("east"), "1.5,2.5,3\n4.5,3.5,1\n2.5,7.5,4\n");
    Files.writeString(file("west"), "1.5,2.5,3\n5.5,1.5,2\n6.5,2.5,8\n");
    Files.writeString(file("north"), first + "\n4.5,3.5,1\n2.5,7.5,4\n");
    Files.writeString(
        folder.resolve("bare.conf"),
        "problem { kind = table, target = 3, header = %s, sites = %s }\nnetwork.graph.kind = ring"
            .formatted(header, IDS));

    String left = allThatLeaves("bare", 2, List.of("west", "east"), List.of("north"));

    assertThat(left.contains("the columns of site \"north\"") && left.contains("READ")).isTrue();
    assertThat(
            Stream.of(first.split(","))
                .filter(
                    cell -> left.toLowerCase(Locale.ROOT).contains(cell.toLowerCase(Locale.ROOT))))
        .isEmpty();
  }

  @Test
  void aPreconditionedRivalAndItsMeasuresHaveTheBitsOfTheFiles() throws IOException {
    for (String name : List.of("sites.conf", "files.conf")) {
      Files.writeString(
          folder.resolve(name),
          """

          precondition = all, problem.rescale = false, stop { rounds = 20, tolerance = 0 }
          method { name = diging, batch = 2, variance-reduction = saga }
          trace.measures = [mean-objective, gradient-norm]
          """,
          StandardOpenOption.APPEND);
    }
    try (Loopback cluster = coordinator(1, Loopback.ANY_PORT, Hooks.NONE, null)) {
      Future<String> worker = cluster.worker(holding("east", "north", "west"), () -> false);

      Runs.assertSameBits(cluster.result(), ofFiles());
      assertThat(Await.result(worker)).isEqualTo(Loopback.SERVED);
    }
  }

  @Test
  void aLostSiteIsWaitedForAndTakenBackOnlyWithTheSameData() throws IOException {
    Gate gate = new Gate(20);
    AtomicBoolean stopped = new AtomicBoolean();
    try (Loopback cluster = coordinator(2, Loopback.ANY_PORT, gate.hooks(), null)) {
      Future<String> leaver = cluster.worker(holding("north"), stopped::get);
      Future<String> stayer = cluster.worker(holding("east", "west"), () -> false);
      gate.awaitArrival();
      assertThat(Await.result(cluster.worker(holding("west"), () -> false)))
          .contains("site \"west\" is claimed twice");
      stopped.set(true);
      assertThat(Await.result(leaver)).contains("it was stopped");
      gate.open();
      cluster.await("for site \"north\" to return");
      Path other = folder.resolve("other.csv");
      Files.writeString(
          other, Files.readString(file("north")).replace(cells.get(45).toString(), "1"));
      Map<String, HolderData> changed =
          Map.of("north", new TableHolder("north", other, 0, note -> {}));
      assertThat(Await.result(cluster.worker(changed, () -> false)))
          .contains("its data for site \"north\" differs");

      assertThat(Await.result(cluster.worker(holding("north"), () -> false)))
          .isEqualTo(Loopback.SERVED);

      assertThat(Await.result(stayer)).isEqualTo(Loopback.SERVED);
      Result expected = ofFiles();
      assertThat(cluster.result().solution()).isEqualTo(expected.solution());
      assertThat(cluster.result().rounds()).isEqualTo(expected.rounds());
    }
  }

  @Test
  void aSiteThatNobodyBringsAndOneThatNobodyAskedForAreNamed() {
    try (Loopback cluster = coordinator(1, Loopback.ANY_PORT, Hooks.NONE, null)) {
      assertThat(Await.result(cluster.worker(holding("south"), () -> false)))
          .contains("the unknown site \"south\"");
      assertThat(Await.result(cluster.worker(holding("east", "west"), () -> false)))
          .contains("site \"north\"");
      assertThatThrownBy(cluster::result)
          .hasMessageContaining("no worker has brought site \"north\"");
    }
  }

  @Test
  void aSavedStateOpensOnlyWithTheRowsThatSealedIt() {
    List<LocalProblem> nodes = load("files").spec().problem().nodes();
    byte[] state = "a residual for each row".getBytes(StandardCharsets.UTF_8);

    byte[] sealed = new StateSeal(nodes.get(0)).close(state);

    assertThat(new String(sealed, StandardCharsets.ISO_8859_1)).doesNotContain("residual");
    assertThat(new StateSeal(nodes.get(0)).open(sealed)).isEqualTo(state);
    assertThatThrownBy(() -> new StateSeal(nodes.get(1)).open(sealed))
        .hasMessageContaining("does not belong");
  }

  @Test
  @Tag("slow")
  void aRunWhoseKilledSiteStaysAwayFailsAndResumeContinuesIt() throws IOException {
    Path out = folder.resolve("out");
    try (Jvms jvms = new Jvms(folder)) {
      String address = "127.0.0.1:" + Jvms.freePort();
      Object[] options = {"--workers", 2, "--port", address.substring(10), "--wait", 25};
      Jvms.Jvm run =
          jvms.rfdgm(
              Stream.concat(
                      Stream.of(
                          "run",
                          folder.resolve("sites.conf"),
                          "--out",
                          out,
                          "--set",
                          "stop.rounds=1000000000",
                          "--set",
                          "stop.tolerance=0"),
                      Stream.of(options))
                  .toArray());
      Jvms.Jvm victim = site(jvms, address, "north");
      Jvms.Jvm other = site(jvms, address, "east", "west");
      run.await("Placing");
      Jvms.Jvm log = new Jvms.Jvm(run.process(), out.resolve("run.log"));
      log.await("checkpoint of round [1-9]\\d\\d");
      victim.kill();
      assertThat(run.exits(1)).contains("site \"north\" was lost", "resume continues");
      other.exits(1);
      assertThat(out.resolve("result.json")).content().contains("\"failed\"");

      String stop =
          "stop.rounds=" + (Integer.parseInt(log.await("(?s).*checkpoint of round (\\d+)")) + 50);
      Jvms.Jvm resumed =
          jvms.rfdgm(
              Stream.concat(Stream.of("resume", out, "--set", stop), Stream.of(options)).toArray());
      site(jvms, address, "north", "east");
      site(jvms, address, "west");
      assertThat(resumed.exits(0)).containsPattern("Resuming at round [1-9]");
      Path alone = folder.resolve("alone");
      assertThat(
              Cli.run(
                      "run",
                      folder.resolve("files.conf"),
                      "--set",
                      stop,
                      "--set",
                      "stop.tolerance=0",
                      "--out",
                      alone)
                  .exit())
          .isZero();
      Cli.assertSameOutputs(out, alone);
    }
  }

  private Jvms.Jvm site(Jvms jvms, String address, String... ids) {
    List<String> args = new ArrayList<>(List.of("worker", "--join", address));
    Stream.of(ids).forEach(id -> args.addAll(List.of("--data", id + "=" + file(id))));
    return jvms.rfdgm(args.toArray());
  }
}
