package org.rfdgm.cli;

import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import org.rfdgm.compare.JobPool;
import org.rfdgm.compare.JobRunner;
import org.rfdgm.input.ComparisonInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "compare",
    description = "Run several methods, seeds and settings on one problem, and compare them.")
final class CompareCommand implements Callable<Integer> {
  @Mixin private ConfigOptions config = new ConfigOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ClusterOptions cluster = new ClusterOptions();
  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    BiFunction<ComparisonInput, JobRunner, JobPool> pools =
        ComparisonPool.choose(cluster, terminal);
    output.check();
    ComparisonInput input = ComparisonInput.read(config.load());
    JobRunner runner = new JobRunner(input.plan());
    runner.prepare(input.plan().jobs().get(0));
    JobPool pool = pools.apply(input, runner);
    try (RunFolder folder = output.create(config.file())) {
      return new ComparisonExecution(input, input.plan(), folder, terminal)
          .carryOut(pool, Map.of());
    }
  }
}
