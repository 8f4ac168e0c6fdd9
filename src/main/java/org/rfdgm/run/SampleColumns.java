package org.rfdgm.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/** Saves samples as a block for each column. A column that was not saved reads as NaN. */
@Internal
public final class SampleColumns {
  private static final String ITERATES = "iterates";

  private SampleColumns() {}

  public static void write(List<Sample> samples, Encoder out) {
    for (Column column : Column.all()) {
      if (column.occursIn(samples)) {
        double[] values = samples.stream().mapToDouble(column::of).toArray();
        out.writeBlock(column.header(), block -> block.writeDoubles(values));
      }
    }
    samples.stream()
        .map(Sample::iterates)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(first -> out.writeBlock(ITERATES, block -> write(first, samples, block)));
  }

  private static void write(Iterates first, List<Sample> samples, Encoder out) {
    for (List<String> names : List.of(first.nodes(), first.variables())) {
      out.writeInt(names.size());
      names.forEach(out::writeString);
    }
    for (Sample sample : samples) {
      Iterates iterates = sample.iterates();
      out.writeDoubles(iterates == null ? new double[0] : iterates.values());
    }
  }

  public static List<Sample> read(Decoder in) {
    int rows = in.block("round").map(block -> block.readCount(Double.BYTES)).orElse(0);
    Map<Column, double[]> columns = new HashMap<>();
    for (Column column : Column.all()) {
      in.readBlock(
          column.header(),
          block -> block.readDoubles(columns.computeIfAbsent(column, c -> new double[rows])));
    }
    Decoder iterates = in.block(ITERATES).orElse(null);
    List<String> nodes = names(iterates);
    List<String> variables = names(iterates);
    List<Sample> samples = new ArrayList<>();
    while (samples.size() < rows) {
      double[] x = iterates == null ? new double[0] : iterates.readDoubles();
      samples.add(
          new Sample(
              column ->
                  columns.containsKey(column) ? columns.get(column)[samples.size()] : Double.NaN,
              x.length == 0 ? null : new Iterates(nodes, variables, x)));
    }
    return List.copyOf(samples);
  }

  private static List<String> names(@Nullable Decoder in) {
    return in == null
        ? List.of()
        : Stream.generate(in::readString).limit(in.readCount(Integer.BYTES)).toList();
  }
}
