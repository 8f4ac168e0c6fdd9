package org.rfdgm.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import org.rfdgm.input.Configuration;
import org.rfdgm.run.Run;

/** From a synthetic file to a run that is ready, the centralized reference included. */
public final class InputBench {
  private static final Path FOLDER = Path.of("target", "bench");

  private InputBench() {}

  public static void main(String[] args) throws IOException {
    Random random = new Random(1);
    for (int lines : new int[] {100_000, 1_000_000}) {
      write("table.csv", lines, line -> row(random));
      for (String loss : List.of("squared", "absolute")) {
        measure("table of 10 features, " + loss + " loss", lines, table(loss));
      }
      write(
          "contacts.txt",
          lines,
          line -> 20 * (line / 10) + " " + random.nextInt(1000) + " " + random.nextInt(1000));
      measure(
          "contacts of 1,000 people",
          lines,
          "problem { kind = l1-quadratic, dimension = 2 }\n"
              + "network { kind = contacts, file = contacts.txt, window = 300 }");
    }
  }

  private static String table(String loss) {
    return "problem { kind = table, file = table.csv, target = 11, loss = "
        + loss
        + " }\nnetwork { kind = static, graph { kind = ring, nodes = 100 } }";
  }

  /** Writes the larger table, and returns its configuration. */
  static Path millionRows() throws IOException {
    Random random = new Random(1);
    write("table.csv", 1_000_000, line -> row(random));
    return Files.writeString(FOLDER.resolve("input.conf"), table("squared"));
  }

  static long liveMegabytes(Path configuration) {
    return liveMegabytes(Run.prepare(Configuration.load(configuration, List.of()).spec()));
  }

  private static long liveMegabytes(Run held) {
    try {
      System.gc();
    } finally {
      Reference.reachabilityFence(held);
    }
    // The heap's current use would count the large buffer that a thread takes for its next object.
    return ManagementFactory.getMemoryPoolMXBeans().stream()
            .map(MemoryPoolMXBean::getCollectionUsage)
            .filter(Objects::nonNull)
            .mapToLong(MemoryUsage::getUsed)
            .sum()
        >> 20;
  }

  private static String row(Random random) {
    StringBuilder row = new StringBuilder();
    double sum = random.nextGaussian();
    for (int k = 0; k < 10; k++) {
      float feature = (float) random.nextGaussian();
      sum += k * (double) feature;
      row.append(feature).append(',');
    }
    return row.append((float) sum).toString();
  }

  private static void write(String name, int lines, IntFunction<String> line) throws IOException {
    try (Writer out = Files.newBufferedWriter(Files.createDirectories(FOLDER).resolve(name))) {
      for (int k = 0; k < lines; k++) {
        out.write(line.apply(k) + "\n");
      }
    }
  }

  private static void measure(String what, int lines, String configuration) throws IOException {
    Path file = Files.writeString(FOLDER.resolve("input.conf"), configuration);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] allocated = new long[1];
    Run[] run = new Run[1];
    double seconds =
        Bench.sideBySide(
            1,
            3,
            () -> {
              long start = System.nanoTime();
              allocated[0] = -threads.getCurrentThreadAllocatedBytes();
              run[0] = Run.prepare(Configuration.load(file, List.of()).spec());
              allocated[0] += threads.getCurrentThreadAllocatedBytes();
              return (double) (System.nanoTime() - start) * 1e-9;
            })[0];
    Bench.print(
        "%s, %,d lines: %.2f s, %d MB allocated, %d MB live (F* = %.6g)",
        what, lines, seconds, allocated[0] >> 20, liveMegabytes(run[0]), run[0].optimum());
  }
}
