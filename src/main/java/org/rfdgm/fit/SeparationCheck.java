package org.rfdgm.fit;

import java.util.List;
import java.util.function.Function;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.Loss;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;

/** Refuses a fit whose coefficients would grow without end. */
@Internal
public record SeparationCheck(
    List<String> features, List<String> classNames, Loss loss, Model.Choices choices, Model model) {
  private static final String REMEDY = "add a penalty, such as problem.l2 = 1";
  private static final String IF_SO =
      "the fit has no optimum, and the coefficients mean nothing until you " + REMEDY;

  /**
   * Tests rows that are at their sites, and have joined the model there.
   *
   * @param classes those that occur
   * @param constraints those of all nodes, in the user's units
   */
  public void requireOptimumAtSites(
      List<NodeRows> nodes, int[] classes, List<ConvexSet> constraints, List<String> notes) {
    if (mayFallForEver()) {
      require(
          classes,
          constraints,
          separation -> separation.findPooled(nodes),
          "the sums from the sites do not show whether the ",
          notes);
    }
  }

  private boolean mayFallForEver() {
    return loss.outputs() > 1 || loss.endlessSide(loss.classifies() ? 1 : 0) != 0;
  }

  private String subject() {
    return classNames.isEmpty()
        ? "rows without a best prediction, such as counts of 0,"
        : "classes";
  }

  private void requireAll(Separation separation) {
    int absent = choices.intercept() ? separation.absentClass() : -1;
    if (absent >= 0 && classNames.isEmpty()) {
      throw new BadInputException(
          "the fit has no optimum, since the "
              + loss
              + " loss of every row falls without end as the intercept "
              + (absent == 0 ? "rises" : "falls")
              + ", as when all counts are 0; correct the targets");
    } else if (absent >= 0) {
      throw new BadInputException(
          "the fit has no optimum, since no fitted row is of the class "
              + Text.quote(classNames.get(absent))
              + "; correct the labels, or give the nodes rows of all classes");
    }
  }

  /** Tests rows that are here. */
  public void requireOptimum(List<TableRow> rows, List<ConvexSet> constraints, List<String> notes) {
    EndlessSides sides = new EndlessSides(loss);
    if ((loss.outputs() == 1 && !loss.isCurved()) || rows.stream().noneMatch(sides::isEndless)) {
      return;
    }
    EndlessSides.Grouped grouped = sides.grouped(rows);
    require(
        grouped.groups(),
        constraints,
        separation -> separation.find(model.working(grouped.rows()), choices.intercept()),
        "the table is too large to test whether its ",
        notes);
  }

  private void require(
      int[] classes,
      List<ConvexSet> constraints,
      Function<Separation, Separation.Finding> search,
      String undecided,
      List<String> notes) {
    Separation separation = new Separation(classes, loss.outputs(), constraints, model.units());
    requireAll(separation);
    if (choices.penalizes()) {
      return;
    }
    Separation.Finding finding = search.apply(separation);
    if (finding.verdict() == Separation.Verdict.UNDECIDED) {
      notes.add(Notes.warning(undecided + subject() + " can be separated; if they can, " + IF_SO));
    } else if (finding.verdict() == Separation.Verdict.SEPARABLE) {
      throw new BadInputException(
          "the "
              + subject()
              + " can be separated"
              + (finding.feature() < 0
                  ? ""
                  : " by the feature " + Text.quote(features.get(finding.feature())))
              + ", at least in some rows, so the coefficients would grow without end and the "
              + loss
              + " loss has no optimum; "
              + REMEDY);
    }
  }
}
