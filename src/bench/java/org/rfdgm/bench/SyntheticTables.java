package org.rfdgm.bench;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded synthetic files in LIBSVM's format, with the shapes of well-known data sets. */
final class SyntheticTables {
  private final Random random = new Random(1);

  private record Row(int label, SortedMap<Integer, Double> features) {}

  private SyntheticTables() {}

  /**
   * Like a9a: 123 features that encode 14 categorical columns. As there, the rarest categories have
   * only a few rows, which is what slows a gradient method down.
   */
  static Path categories(Path file) {
    SyntheticTables draw = new SyntheticTables();
    int[] sizes = {5, 8, 5, 16, 5, 7, 14, 6, 5, 2, 2, 2, 5, 41};
    double[] effects = draw.gaussian(123, 0.7);
    return write(
        file,
        32_561,
        () -> {
          SortedMap<Integer, Double> features = new TreeMap<>();
          int first = 0;
          for (int size : sizes) {
            features.put(first + draw.steep(size), 1.0);
            first += size;
          }
          return draw.labelled(features, effects, -1.5);
        });
  }

  /**
   * Like text: a few features are common and most are rare.
   *
   * @param counts whether the values are word counts, or all 1
   */
  static Path words(Path file, int rows, int width, int perRow, boolean counts, double bias) {
    SyntheticTables draw = new SyntheticTables();
    double[] effects = draw.gaussian(width, 3 / Math.sqrt(perRow));
    return write(
        file,
        rows,
        () -> {
          SortedMap<Integer, Double> features = new TreeMap<>();
          for (int length = 1 + draw.random.nextInt(2 * perRow - 1); features.size() < length; ) {
            double value = counts ? 1 + draw.skewed(5) : 1;
            features.put(width - 1 - draw.skewed(width), value);
          }
          return draw.labelled(features, effects, bias);
        });
  }

  /** Like colon-cancer: 62 full rows of 2,000 features, which share ten hidden factors. */
  static Path genes(Path file) {
    SyntheticTables draw = new SyntheticTables();
    double[][] loadings =
        Stream.generate(() -> draw.gaussian(10, 0.4)).limit(2_000).toArray(double[][]::new);
    double[] effects = draw.gaussian(2_000, 0.05);
    return write(
        file,
        62,
        () -> {
          double[] factors = draw.gaussian(10, 1);
          SortedMap<Integer, Double> features = new TreeMap<>();
          for (double[] loading : loadings) {
            double value = draw.random.nextGaussian();
            for (int j = 0; j < factors.length; j++) {
              value += loading[j] * factors[j];
            }
            features.put(features.size(), Math.rint(1e5 * value) / 1e5);
          }
          return draw.labelled(features, effects, 0);
        });
  }

  /** Like optdigits: 3,823 rows of 64 gray levels from 0 to 16, around ten patterns. */
  static Path digits(Path file) {
    SyntheticTables draw = new SyntheticTables();
    double[][] patterns =
        Stream.generate(() -> draw.gaussian(64, 4)).limit(10).toArray(double[][]::new);
    return write(
        file,
        3_823,
        () -> {
          int label = draw.random.nextInt(10);
          SortedMap<Integer, Double> features = new TreeMap<>();
          for (int k = 0; k < 64; k++) {
            double gray = Math.rint(1 + patterns[label][k] + 7 * draw.random.nextGaussian());
            if (gray > 0) {
              features.put(k, Math.min(16, gray));
            }
          }
          return new Row(label, features);
        });
  }

  /** Draws from 0 to size - 1, with chances that fall about like 1 / (1 + k). */
  private int skewed(int size) {
    return (int) Math.pow(size + 1, random.nextDouble()) - 1;
  }

  /** Does the same with chances that fall about like the 2.5th power of that. */
  private int steep(int size) {
    double tail = Math.pow(size + 1, -1.5);
    return (int) Math.pow(1 - random.nextDouble() * (1 - tail), -1 / 1.5) - 1;
  }

  private double[] gaussian(int length, double deviation) {
    return Stream.generate(random::nextGaussian)
        .limit(length)
        .mapToDouble(g -> g * deviation)
        .toArray();
  }

  private Row labelled(SortedMap<Integer, Double> features, double[] effects, double bias) {
    double score = bias;
    for (Map.Entry<Integer, Double> feature : features.entrySet()) {
      score += effects[feature.getKey()] * feature.getValue();
    }
    return new Row(random.nextDouble() * (1 + Math.exp(-score)) < 1 ? 1 : -1, features);
  }

  private static Path write(Path file, int rows, Supplier<Row> source) {
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      for (int r = 0; r < rows; r++) {
        Row row = source.get();
        StringBuilder line = new StringBuilder().append(row.label());
        row.features()
            .forEach((k, value) -> line.append(' ').append(k + 1).append(':').append(text(value)));
        out.append(line).append('\n');
      }
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String text(double value) {
    return value == Math.rint(value) ? Long.toString((long) value) : Double.toString(value);
  }
}
