package org.rfdgm.compare;

import java.util.List;
import java.util.Map;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Measure;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * How a comparison's figure is drawn. Lengths are in points.
 *
 * @param panelHeight of the plotting area, or NaN to follow its width
 * @param columns of panels, or 0 for as many as the width suits
 * @param measures in the order of their panels, each with its y axis
 * @param title above the whole figure; may be empty
 * @param titles one for each variant, or none to use the variants' labels
 * @param overlay whether all variants share one panel for each measure
 * @param bands whether the range over the seeds is shaded
 * @param iterates the variables whose values at the nodes get a panel each
 * @param table what summary.tex shows besides the medians
 */
@Internal
public record FigureOptions(
    double width,
    double panelHeight,
    int columns,
    double fontSize,
    Cost x,
    AxisOptions xAxis,
    Map<Measure, AxisOptions> measures,
    String title,
    List<String> titles,
    boolean overlay,
    boolean bands,
    List<String> iterates,
    TableOptions table) {

  /** Whether a table shows the ranges over the seeds, and the steps and other tuned keys. */
  public record TableOptions(boolean ranges, boolean steps) {}

  /** The least width of a panel with its share of the margins, in multiples of the font size. */
  public static final double NARROWEST_PANEL = 12;

  /** The choices for one axis. An end that is NaN is fitted to the curves. */
  public record AxisOptions(String label, boolean logarithmic, double least, double most) {
    public static AxisOptions fitted(String label, boolean logarithmic) {
      return new AxisOptions(label, logarithmic, Double.NaN, Double.NaN);
    }
  }

  void requireVariablesOf(Problem problem) {
    for (String name : iterates) {
      if (!problem.variables().contains(name)) {
        throw new BadInputException(
            "compare.figure.iterates: there is no variable " + Text.quote(name));
      }
    }
  }
}
