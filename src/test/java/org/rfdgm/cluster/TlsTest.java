package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.cluster.transport.Endpoint;
import org.rfdgm.cluster.transport.Tls;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Run;
import org.rfdgm.run.Runs;
import org.rfdgm.support.BadInputException;

/** Mutual TLS with certificates that are made as the manual says. */
@DisabledOnOs(OS.WINDOWS)
class TlsTest {
  @TempDir static Path folder;

  private static Path ours;

  /** Of another authority with the same name. */
  private static Path foreign;

  @BeforeAll
  static void followTheManualTwice() throws IOException {
    String manual = Files.readString(Path.of("docs/cluster.md"));
    String script = "cd \"$0\"\n" + Await.match("(?s)```sh\n(.*?)```", () -> manual, () -> true);
    Map<String, String> environment =
        Map.of(
            "PATH",
            Jvms.BIN + File.pathSeparator + System.getenv("PATH"),
            "JAVA_TOOL_OPTIONS",
            "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    try (Jvms jvms = new Jvms(folder)) {
      List<String> shell = List.of("sh", "-ec", script);
      Jvms.Jvm first = jvms.start(shell, environment, Files.createDirectory(folder.resolve("a")));
      jvms.start(shell, environment, Files.createDirectory(folder.resolve("b"))).exits(0);
      first.exits(0);
    }
    ours = folder.resolve("a/runs/tls");
    foreign = folder.resolve("b/runs/tls");
  }

  private static String password(Path of) throws IOException {
    return Files.readString(of.resolve("password")).strip();
  }

  private static Tls tls(Path keyStore, Path trusted) throws IOException {
    return Tls.load(
        keyStore, password(keyStore.getParent()).toCharArray(), trusted.resolve("ca.pem"));
  }

  private static Endpoint endpoint(Tls tls, Duration patience) {
    return new Endpoint(null, 0, null, tls, false, patience);
  }

  @Test
  void onlyAWorkerWithATrustedCertificateJoins() throws IOException {
    Run run = Run.prepare(Runs.small(Methods.named("rfdgm"), 100, 0, 1));
    Endpoint secured = endpoint(tls(ours.resolve("coordinator.p12"), ours), Await.LIMIT);
    Path keyStore = ours.resolve("worker.p12");
    try (Loopback cluster = new Loopback(2, secured, run, Hooks.NONE, null);
        Jvms jvms = new Jvms(folder)) {
      Jvms.Jvm trusted =
          jvms.start(
              Jvms.launcher(),
              Map.of("RFDGM_TLS_PASSWORD", password(ours)),
              new Object[] {
                "worker",
                "--join",
                cluster.address(),
                "--tls-keystore",
                keyStore,
                "--tls-ca",
                ours.resolve("ca.pem")
              });
      cluster.await("Joined");
      Duration brief = Duration.ofSeconds(4);
      List<Future<String>> strangers =
          List.of(
              cluster.worker(
                  endpoint(tls(foreign.resolve("worker.p12"), ours), brief), () -> false),
              cluster.worker(endpoint(tls(keyStore, foreign), brief), () -> false),
              cluster.worker(endpoint(null, brief), () -> false));
      assertThat(strangers).allMatch(worker -> Await.result(worker).contains("does not answer"));
      assertThat(cluster.news())
          .containsOnlyOnce("Joined")
          .contains("a TLS connection failed", "PKIX path", "Received fatal alert");
      Future<String> second =
          cluster.worker(endpoint(tls(keyStore, ours), Await.LIMIT), () -> false);
      assertThat(Await.result(second)).isEqualTo(Loopback.SERVED);
      Runs.assertSameBits(cluster.result(), new SequentialEngine().run(run));
      trusted.exits(0);
    }
  }

  @Test
  void filesThatCannotBeUsedAreNamedWithTheCause() throws IOException {
    char[] password = password(ours).toCharArray();
    assertRefused("worker.p12", "wrong".toCharArray(), "ca.pem", "the password is wrong");
    assertRefused("none.p12", password, "ca.pem", "none.p12 as a PKCS12 key store: there is no");
    assertRefused("ca.p12", password, "ca.pem", "holds 3 private keys");
    assertRefused("worker.p12", password, "password", "as a certificate in PEM form");
  }

  private static void assertRefused(String keys, char[] password, String authority, String words) {
    assertThatThrownBy(
            () -> Coordinator.of(1).tls(ours.resolve(keys), password, ours.resolve(authority)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }
}
