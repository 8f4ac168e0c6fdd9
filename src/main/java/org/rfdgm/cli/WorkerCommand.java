package org.rfdgm.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.rfdgm.cluster.TaskRunner;
import org.rfdgm.cluster.Worker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "worker", description = "Work for a coordinator, and exit when its run ends.")
final class WorkerCommand implements Callable<Integer> {
  @Option(
      names = "--join",
      required = true,
      paramLabel = "HOST:PORT",
      description = "The coordinator's address.")
  private String coordinator = "";

  @Mixin private ClusterEndpoint endpoint = new ClusterEndpoint();
  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() throws InterruptedException {
    ClusterEndpoint.Parts parts = endpoint.parts();
    Worker worker =
        new Worker(coordinator, parts.endpoint(0), parts.news(terminal), TaskRunner::refuse);
    try (Interruption interruption = Interruption.catchSignals(terminal)) {
      worker.serve(interruption::requested);
      return Exit.OK;
    } catch (IOException e) {
      terminal.warn("error: " + e.getMessage());
      return Exit.FAILED;
    }
  }
}
