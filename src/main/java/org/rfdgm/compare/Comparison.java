package org.rfdgm.compare;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import org.rfdgm.method.Method;
import org.rfdgm.run.EngineSpec;
import org.rfdgm.run.Run;
import org.rfdgm.run.Stop;
import org.rfdgm.support.Internal;

/**
 * Methods × seeds × variants. Under one variant and seed, every method gets the same problem, the
 * same edges and the same F*. Each run is sequential, and several run side by side.
 */
@Internal
public record Comparison(List<Variant> variants) {
  private static final Duration WARM_UP = Duration.ofMillis(500);

  /**
   * One choice of the varied settings.
   *
   * @param label such as "network.period = 5"; empty if nothing is varied
   * @param instances one for each seed, with F* known; their own method is not used
   */
  public record Variant(String label, List<Run> instances, List<Contender> contenders) {}

  /**
   * One method with its settings.
   *
   * @param withStep gives the same method with another step; any thread may call it
   */
  public record Contender(
      String label, Method method, boolean tuned, DoubleFunction<Method> withStep) {}

  /** Returns how often {@link #run} reports progress: once per variant, method and seed. */
  public int size() {
    return variants.stream().mapToInt(v -> v.instances().size() * v.contenders().size()).sum();
  }

  /**
   * Blocks until all runs have ended.
   *
   * @param threads how many run at once, or {@link EngineSpec#AUTO} for one on each core
   * @param cancelled once true, all that has not ended counts as interrupted
   * @param progress called from any thread
   * @return for each variant, a row for each contender
   */
  public List<List<ComparisonRow>> run(int threads, BooleanSupplier cancelled, Runnable progress) {
    AtomicBoolean abandoned = new AtomicBoolean();
    BooleanSupplier stopped = () -> abandoned.get() || cancelled.getAsBoolean();
    ExecutorService pool =
        Executors.newFixedThreadPool(
            threads == EngineSpec.AUTO ? Runtime.getRuntime().availableProcessors() : threads);
    try {
      warmUp(pool, stopped);
      List<CompletableFuture<ComparisonRun>> runs = new ArrayList<>();
      for (Variant variant : variants) {
        for (Contender contender : variant.contenders()) {
          for (Run instance : variant.instances()) {
            runs.add(
                CompletableFuture.supplyAsync(
                        () -> ComparisonRun.of(instance, contender, stopped), pool)
                    .whenComplete((run, failure) -> progress.run()));
          }
        }
      }
      return rows(runs.stream().map(CompletableFuture::join).toList());
    } finally {
      abandoned.set(true);
      pool.shutdownNow();
    }
  }

  /** Otherwise a method's first run would pay for compiling it, and seem a hundred times slower. */
  private void warmUp(ExecutorService pool, BooleanSupplier stopped) {
    Run first = variants.get(0).instances().get(0);
    Run brief = first.with(new Stop(first.spec().stop().rounds(), 0, WARM_UP));
    variants.get(0).contenders().stream()
        .map(c -> new Contender(c.label(), c.method(), false, c.withStep()))
        .map(c -> CompletableFuture.runAsync(() -> ComparisonRun.of(brief, c, stopped), pool))
        .toList()
        .forEach(CompletableFuture::join);
  }

  private List<List<ComparisonRow>> rows(List<ComparisonRun> runs) {
    List<List<ComparisonRow>> table = new ArrayList<>();
    int first = 0;
    for (Variant variant : variants) {
      List<ComparisonRow> rows = new ArrayList<>();
      for (Contender contender : variant.contenders()) {
        int end = first + variant.instances().size();
        rows.add(new ComparisonRow(variant.label(), contender, runs.subList(first, end)));
        first = end;
      }
      table.add(rows);
    }
    return table;
  }
}
