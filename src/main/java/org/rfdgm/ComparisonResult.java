package org.rfdgm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonRun;
import org.rfdgm.compare.ComparisonTable;
import org.rfdgm.compare.FigureOptions;
import org.rfdgm.report.CompareFiles;
import org.rfdgm.report.CompareTables;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.support.Internal;

/** How the methods of a {@link Comparison} fared. */
public final class ComparisonResult {
  private final ComparisonTable table;
  private final FigureOptions figure;
  private final List<String> notes;

  /**
   * One method on one instance.
   *
   * @param variant such as "period = 5"; empty if nothing is varied
   * @param label the method's
   * @param seed the instance's
   * @param rank of the method in its variant, over all seeds, from 1; 0 if it has no result
   * @param status the {@link Status#word()} of the run, or "not-applicable"
   * @param reason why the run ended, or why the method does not apply
   * @param step the one that was used, or NaN if the method reports none
   * @param trace of the run, which for a tuned method is its best; empty if there was no run
   */
  public record Entry(
      String variant,
      String label,
      long seed,
      int rank,
      String status,
      String reason,
      double step,
      List<Sample> trace) {
    @Internal
    public Entry {}
  }

  ComparisonResult(ComparisonTable table, FigureOptions figure, List<String> notes) {
    this.table = table;
    this.figure = figure;
    this.notes = notes;
  }

  /** Returns an entry for each variant, method and seed, in that order. */
  public List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (List<ComparisonRow> rows : table.variants()) {
      int[] ranks = ComparisonTable.ranks(rows);
      for (int k = 0; k < ranks.length; k++) {
        ComparisonRow row = rows.get(k);
        for (ComparisonRun run : row.runs()) {
          entries.add(
              new Entry(
                  row.variant(),
                  row.contender().label(),
                  run.seed(),
                  ranks[k],
                  run.word(),
                  run.reason(),
                  run.step(),
                  run.trace()));
        }
      }
    }
    return List.copyOf(entries);
  }

  /** Returns the tables that {@code rfdgm compare} prints, with the remarks and warnings. */
  public String summary() {
    return String.join("\n", CompareTables.lines(table, figure)).stripTrailing();
  }

  /**
   * Writes the tables, the traces, the figure and the page into a folder, in place of any files of
   * their names.
   *
   * @return warnings about the files, such as of a character that the PDF's font lacks
   * @throws java.io.UncheckedIOException if that fails
   */
  public List<String> write(Path folder) {
    return CompareFiles.write(folder, table, figure, notes);
  }
}
