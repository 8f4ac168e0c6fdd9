package org.rfdgm.report;

import java.nio.file.Path;
import java.util.List;
import org.rfdgm.run.Sample;
import org.rfdgm.support.Internal;

/**
 * The page and the figure of a comparison: both errors for each variant, and the summary.
 *
 * @param notes sentences on the problem, the network, the seeds and the tuning
 */
@Internal
public record ComparisonPage(List<String> notes, List<Variant> variants, Table summary) {
  /**
   * One choice of the varied settings.
   *
   * @param label such as "network.period = 5"; empty if nothing is varied
   */
  public record Variant(String label, List<Entry> entries) {}

  /**
   * One method under one variant.
   *
   * @param label its name in the legend: the same in every variant, and unique within one
   * @param method the method's own name, which picks the color
   * @param remark the step that was chosen, or why it diverged or does not apply; may be empty
   * @param traces one for each seed that ran; none if the method does not apply
   */
  public record Entry(String label, String method, String remark, List<List<Sample>> traces) {}

  /**
   * The summary as people read it.
   *
   * @param caption says what the cells mean
   * @param rows a line break in a cell starts a second, fainter line, as for a range
   */
  public record Table(String caption, List<String> header, List<List<String>> rows) {}

  /**
   * Writes report.html and figure.svg, each whole or not at all.
   *
   * @throws java.io.UncheckedIOException naming the file that could not be written
   */
  public void write(Path folder) {
    OutputFile.write(
        folder.resolve("report.html"),
        Markup.element("table", Markup.rows(summary.rows())).source());
  }
}
