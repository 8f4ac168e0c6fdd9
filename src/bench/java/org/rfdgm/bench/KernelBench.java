package org.rfdgm.bench;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.GivensFactor;
import org.rfdgm.linalg.Kernels;
import org.rfdgm.linalg.SparseMatrix;
import org.rfdgm.linalg.SparseProducts;
import org.rfdgm.linalg.Vectors;

/**
 * The kernels with the compiler's vector instructions and without, which shows whether it uses
 * them. Sums cannot be vectorized in a fixed order, and stand beside their plain forms.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 2, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBench {
  private static final int ORDER = 300;
  private static final int HEIGHT = 2_500;

  private final double[][] rows = new double[ORDER][];
  private final double[] v = new double[ORDER];
  private final double[] image = new double[HEIGHT];
  private final GivensFactor factor = new GivensFactor(ORDER);
  private SparseMatrix matrix;
  private SparseProducts products;

  @Setup
  public void draw() {
    Random random = new Random(1);
    Arrays.setAll(rows, r -> random.doubles(ORDER, -1, 1).toArray());
    factor.reset(Dense.filled(ORDER, 1));
    int[] starts = new int[HEIGHT + 1];
    IntStream.Builder stored = IntStream.builder();
    for (int r = 0; r < HEIGHT; r++) {
      int length = random.nextInt(24);
      random.ints(0, ORDER).distinct().limit(length).sorted().forEach(stored);
      starts[r + 1] = starts[r] + length;
    }
    int[] columns = stored.build().toArray();
    matrix =
        new SparseMatrix(ORDER, starts, columns, Dense.filled(columns.length, 1), new double[0]);
    products = new SparseProducts(matrix, 1);
  }

  @Benchmark
  public double[] addRows() {
    for (double[] row : rows) {
      Vectors.add(1e-9, row, v);
    }
    return v;
  }

  @Benchmark
  public double[] addRowsByFours() {
    for (int r = 0; r < ORDER; r += 4) {
      Kernels.addFour(rows, r, 1e-9, 2e-9, 3e-9, 4e-9, v, ORDER);
    }
    return v;
  }

  @Benchmark
  public double[] rotateIn() {
    System.arraycopy(rows[0], 0, v, 0, ORDER);
    factor.add(1, v);
    return v;
  }

  @Benchmark
  public double[] dotInOneChain() {
    Arrays.setAll(v, r -> Vectors.dot(rows[r], rows[0]));
    return v;
  }

  @Benchmark
  public double[] dotInFourChains() {
    Arrays.setAll(v, r -> Kernels.dot(rows[r], rows[0], ORDER));
    return v;
  }

  @Benchmark
  public double[] sparseProductsByRows() {
    matrix.times(rows[0], 1, image);
    matrix.addTransposed(image, 1, v);
    return v;
  }

  @Benchmark
  public double[] sparseProductsOfIndicators() {
    products.times(rows[0], image);
    products.addTransposed(image, v);
    return v;
  }

  public static void main(String[] args) throws RunnerException {
    Map<String, Double> scalar = medians("-XX:-UseSuperWord");
    medians("-XX:+UseSuperWord")
        .forEach(
            (name, time) ->
                Bench.print(
                    "%-27s %5.1f us, without vector instructions %5.1f us: %.1fx",
                    name, time / 1e3, scalar.get(name) / 1e3, scalar.get(name) / time));
  }

  private static Map<String, Double> medians(String flag) throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options.include("KernelBench").jvmArgsAppend(flag).verbosity(VerboseMode.SILENT);
    Map<String, Double> medians = new TreeMap<>();
    new Runner(options.shouldFailOnError(true).build())
        .run()
        .forEach(
            run ->
                medians.put(
                    run.getPrimaryResult().getLabel(),
                    run.getPrimaryResult().getStatistics().getPercentile(50)));
    return medians;
  }
}
