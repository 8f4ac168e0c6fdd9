package org.rfdgm.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.rfdgm.run.Column;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Iterates;
import org.rfdgm.run.Sample;

/** Writes a trace, and the iterates at its rounds. */
final class TraceFiles {
  private TraceFiles() {}

  /** The iterates' file is written only if the trace holds them. */
  static void write(Path file, Path iteratesFile, List<Sample> trace) {
    List<Column> all = Column.all();
    // The columns up to the gradients are always there. Seconds never are, since they differ from
    // one run to the next.
    List<Column> columns =
        all.stream()
            .filter(column -> column != Cost.SECONDS)
            .filter(
                column ->
                    all.indexOf(column) <= all.indexOf(Cost.GRADIENTS) || column.occursIn(trace))
            .toList();
    Csv.write(
        file,
        columns.stream().map(Column::header).toList(),
        csv -> {
          for (Sample sample : trace) {
            columns.forEach(column -> add(column, column.of(sample), csv));
            csv.endRow();
          }
        });
    trace.stream()
        .map(Sample::iterates)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(first -> writeIterates(iteratesFile, first, trace));
  }

  private static void add(Column column, double value, Csv csv) {
    if (column instanceof Cost cost && cost.isWhole() && Double.isFinite(value)) {
      csv.integer((long) value);
    } else {
      csv.number(value);
    }
  }

  private static void writeIterates(Path file, Iterates first, List<Sample> trace) {
    List<String> header = new ArrayList<>(List.of("round", "id"));
    header.addAll(first.variables());
    Csv.write(
        file,
        header,
        csv -> {
          for (Sample sample : trace) {
            for (int i = 0; sample.iterates() != null && i < first.nodes().size(); i++) {
              csv.integer(sample.round()).text(first.nodes().get(i));
              for (double entry : sample.estimate(i)) {
                csv.number(entry);
              }
              csv.endRow();
            }
          }
        });
  }
}
