package org.rfdgm.cli;

import java.util.concurrent.Callable;
import org.rfdgm.actor.system.Systems;
import org.rfdgm.input.Configuration;
import org.rfdgm.run.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", description = "Run one simulation, and write its results and report.")
final class RunCommand implements Callable<Integer> {
  @Mixin private ConfigOptions config = new ConfigOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ClusterOptions cluster = new ClusterOptions();
  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    Systems.readAhead();
    try (Workers workers = cluster.workers(terminal)) {
      return run(workers);
    }
  }

  private int run(Workers workers) {
    output.check();
    Configuration configuration = workers.serve(config.load());
    Phases phases = new Phases(configuration, terminal);
    Run checked = phases.check();
    if (checked == null) {
      return Exit.MISSED;
    }
    Run run = phases.finish(checked);
    try (RunFolder folder = output.create(config.file())) {
      folder.writeConfiguration(configuration.resolved(folder.path()));
      return new Execution(run, configuration, folder, folder.checkpoints(), terminal)
          .carryOut(workers, null);
    }
  }
}
