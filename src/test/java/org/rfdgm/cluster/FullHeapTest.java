package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.cli.Cli;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** What will not fit is refused, and what turns out not to fit ends with a result. */
@Timeout(300)
class FullHeapTest {
  @TempDir Path folder;

  /** A method whose nodes keep ever more, which no estimate foresees. */
  public static final class Hoarding implements Method {
    @Override
    public String name() {
      return "hoarding";
    }

    @Override
    public NodeState start(Site site) {
      List<double[]> kept = new ArrayList<>();
      double[] x = new double[2];
      return new NodeState() {
        @Override
        public double[] send(Neighbors neighbors, int k) {
          return new double[2000];
        }

        @Override
        public void receive(Neighbors neighbors) {
          kept.add(neighbors.heard(0));
        }

        @Override
        public double[] x() {
          return x;
        }

        @Override
        public void save(Encoder out) {
          out.writeInt(kept.size());
        }

        @Override
        public void restore(Decoder in) {
          in.readInt();
        }
      };
    }
  }

  private Path conf(String keys) throws IOException {
    return Files.writeString(
        folder.resolve("run.conf"), "problem { kind = l1-quadratic, dimension = 2 }\n" + keys);
  }

  @ParameterizedTest
  @ValueSource(strings = {"actors", "sequential"})
  void aRunThatFillsTheHeapEndsWithAResult(String engine) throws IOException {
    Path conf =
        conf(
            "network.graph { kind = ring, nodes = 20 }\nstop.tolerance = 0\nengine { kind = %s, threads = 2 }\nmethod.name = \"%s\""
                .formatted(engine, Hoarding.class.getName()));
    try (Jvms jvms = new Jvms(folder)) {
      String output =
          jvms.start(
                  Jvms.launcher("-Xmx96m"), Map.of(), "run", conf, "--out", folder.resolve("out"))
              .exits(1);
      assertThat(output)
          .contains("is full; raise it with JAVA_OPTS=-Xmx")
          .doesNotContain("OutOfMemoryError");
    }
    assertThat(Files.readString(folder.resolve("out/result.json"))).contains("\"failed\"", "-Xmx");
  }

  @Test
  void messagesThatCannotAllBeUnderWayAreRefused() throws IOException {
    Cli run =
        Cli.run(
            "run",
            "--out",
            folder.resolve("out"),
            conf("network { graph { kind = complete, nodes = 200 }, faults.delay = 1000000 }"));
    assertThat(run.err()).contains("network.faults.delay", "-Xmx");
  }

  @Test
  void aComparisonOfMillionsOfRunsIsRefused() throws IOException {
    String values =
        IntStream.rangeClosed(1, 1000)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(",", "[", "]"));
    Path conf =
        conf(
            "compare { methods = [admm, dgd, extra, nids, diging], seeds = %s, vary { problem.ridge = %1$s } }"
                .formatted(values));
    Cli run = Cli.run("compare", conf, "--out", folder.resolve("out"));
    assertThat(run.err()).contains("5,000,000 runs", "-Xmx");
    assertThat(run.exit()).isEqualTo(2);
  }
}
