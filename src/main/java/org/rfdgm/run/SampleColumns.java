package org.rfdgm.run;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/** Saves samples as a block for each column. A column that was not saved reads as NaN. */
@Internal
public final class SampleColumns {
  private SampleColumns() {}

  public static void write(List<Sample> samples, Encoder out) {
    write("round", Sample::round, samples, out);
    write("objective", Sample::objective, samples, out);
    write("optimality_error", Sample::optimalityError, samples, out);
    write("consensus_error", Sample::consensusError, samples, out);
    write("messages", sample -> (double) sample.messages(), samples, out);
    write("bytes", sample -> (double) sample.bytes(), samples, out);
    write("solves", sample -> (double) sample.solves(), samples, out);
    write("seconds", Sample::seconds, samples, out);
    write("distance", Sample::distance, samples, out);
  }

  private static void write(
      String name, ToDoubleFunction<Sample> column, List<Sample> samples, Encoder out) {
    out.writeBlock(
        name, block -> block.writeDoubles(samples.stream().mapToDouble(column).toArray()));
  }

  public static List<Sample> read(Decoder in) {
    int rows = in.block("round").map(block -> block.readCount(Double.BYTES)).orElse(0);
    double[] round = column("round", rows, in);
    double[] objective = column("objective", rows, in);
    double[] error = column("optimality_error", rows, in);
    double[] consensus = column("consensus_error", rows, in);
    double[] messages = column("messages", rows, in);
    double[] bytes = column("bytes", rows, in);
    double[] solves = column("solves", rows, in);
    double[] seconds = column("seconds", rows, in);
    double[] distance = column("distance", rows, in);
    return IntStream.range(0, rows)
        .mapToObj(
            k ->
                new Sample(
                    (int) round[k],
                    objective[k],
                    error[k],
                    consensus[k],
                    (long) messages[k],
                    (long) bytes[k],
                    (long) solves[k],
                    seconds[k],
                    distance[k]))
        .toList();
  }

  private static double[] column(String name, int rows, Decoder in) {
    double[] values = new double[rows];
    Arrays.fill(values, Double.NaN);
    in.readBlock(name, block -> block.readDoubles(values));
    return values;
  }
}
