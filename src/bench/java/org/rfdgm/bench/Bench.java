package org.rfdgm.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** The benchmark command. Each part gets a JVM of its own, so that none warms or crowds another. */
public final class Bench {
  private static final Map<String, List<String>> PARTS = new LinkedHashMap<>();

  static {
    PARTS.put("release", List.of(ReleaseBench.class.getName()));
    PARTS.put("kernels", List.of(KernelBench.class.getName()));
    PARTS.put("solver", List.of(SolverBench.class.getName()));
    PARTS.put("paper", List.of(EngineBench.class.getName(), "paper"));
    PARTS.put("heavy", List.of(EngineBench.class.getName(), "heavy"));
    PARTS.put("threads", List.of(EngineBench.class.getName(), "threads"));
    PARTS.put("scale", List.of("-Xms4g", "-Xmx4g", ScaleBench.class.getName(), "scale"));
    PARTS.put("million", List.of("-Xmx6g", ScaleBench.class.getName(), "million"));
    PARTS.put("memory", List.of(ScaleBench.class.getName(), "memory"));
    PARTS.put("input", List.of(InputBench.class.getName()));
    PARTS.put("large", List.of(LargeBench.class.getName()));
    PARTS.put("growth", List.of("-Xmx4g", GrowthBench.class.getName()));
    PARTS.put("coupled", List.of("-Xmx1g", CoupledBench.class.getName()));
    PARTS.put("partitioned", List.of("-Xms4g", "-Xmx4g", PartitionedBench.class.getName()));
    PARTS.put("clock", List.of(ClockBench.class.getName()));
    PARTS.put("change", List.of(ChangeBench.class.getName()));
    PARTS.put("startup", List.of(StartupBench.class.getName()));
    PARTS.put("cluster", List.of("org.rfdgm.bench.ClusterBench"));
    PARTS.put("coordinator", List.of(CoordinatorBench.class.getName()));
  }

  private Bench() {}

  /** Takes the parts' names, separated by commas, or "true" for all. */
  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> names =
        args[0].equals("true") ? List.copyOf(PARTS.keySet()) : List.of(args[0].split(",", -1));
    if (!PARTS.keySet().containsAll(names)) {
      throw new IllegalArgumentException("the parts are " + PARTS.keySet());
    }
    print("Java %s, %d cores", Runtime.version(), Runtime.getRuntime().availableProcessors());
    for (String name : names) {
      print("%n== %s", name);
      List<String> command = java("-cp", System.getProperty("java.class.path"));
      command.addAll(PARTS.get(name));
      execute(new ProcessBuilder(command).inheritIO());
    }
  }

  /** Returns a command for a JVM with those of the launcher's flags that bear on warm speed. */
  static List<String> java(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:-UsePerfData", "-XX:FreqInlineSize=100", "-XX:InlineSmallCode=1000"));
    command.addAll(List.of("-XX:+UseParallelGC", "-XX:InitialRAMPercentage=6", "-XX:NewRatio=8"));
    command.addAll(List.of("-XX:MaxTenuringThreshold=1", "-XX:GCTimeRatio=9"));
    if (System.getProperty("os.name").equals("Linux")) {
      command.add("-XX:+UseTransparentHugePages");
    }
    command.addAll(List.of(arguments));
    return command;
  }

  static void execute(ProcessBuilder process) throws IOException, InterruptedException {
    int exit = process.start().waitFor();
    if (exit != 0) {
      throw new IllegalStateException("exit " + exit + " from " + process.command());
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  /** Measures the contenders in turn, again and again, and returns the median of each. */
  static double[] sideBySide(int warmUps, int repeats, DoubleSupplier... contenders) {
    double[][] values = new double[contenders.length][repeats];
    for (int turn = -warmUps; turn < repeats; turn++) {
      for (int k = 0; k < contenders.length; k++) {
        values[k][Math.max(0, turn)] = contenders[k].getAsDouble();
      }
    }
    return Arrays.stream(values)
        .mapToDouble(row -> Arrays.stream(row).sorted().toArray()[repeats / 2])
        .toArray();
  }
}
