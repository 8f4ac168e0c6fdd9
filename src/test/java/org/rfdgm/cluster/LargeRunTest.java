package org.rfdgm.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.cli.Cli;
import org.rfdgm.cluster.Jvms.Jvm;

@Tag("slow")
class LargeRunTest {
  @Test
  void aHundredThousandNodesWithFiftyThousandEdgesCutInEveryRound(@TempDir Path folder) {
    String line =
        "run conf/paper.conf --set network.graph.nodes=100000 --set network.period=1"
            + " --set stop.rounds=25 --set checkpoint.every=1s";
    List<String> run = new ArrayList<>(Jvms.launcher());
    run.addAll(List.of(line.split(" ")));
    Path out = folder.resolve("cluster");
    try (Jvms jvms = new Jvms(folder)) {
      jvms.start(run, Map.of(), "--out", folder.resolve("alone")).exits(0);
      Jvm coordinator = jvms.start(run, Map.of(), "--out", out, "--workers", 3, "--port", 0);
      String address = coordinator.await(Jvms.ADDRESS);
      List<Jvm> workers = List.of(jvms.worker(address), jvms.worker(address), jvms.worker(address));
      assertThat(coordinator.exits(0)).doesNotContain("lost worker");
      String cut = coordinator.await("Placing 100,000 nodes on 3 workers, with ([\\d,]+) edges");
      assertThat(Integer.parseInt(cut.replace(",", ""))).isGreaterThan(50_000);
      workers.forEach(worker -> worker.exits(0));
    }
    Cli.assertSameOutputs(out, folder.resolve("alone"));
  }
}
