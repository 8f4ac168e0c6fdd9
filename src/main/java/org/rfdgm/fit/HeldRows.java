package org.rfdgm.fit;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Internal;

/** A node's rows in this JVM. */
@Internal
public final class HeldRows implements NodeRows {
  private final Scorer scorer;
  private final int features;
  private final List<TableRow> fitted;
  private final List<TableRow> test;
  private @Nullable Model model;

  public HeldRows(Scorer scorer, int features, List<TableRow> fitted, List<TableRow> test) {
    this.scorer = scorer;
    this.features = features;
    this.fitted = fitted;
    this.test = test;
  }

  @Override
  public double[] sum(Sum kind, double... arguments) {
    return switch (kind) {
      case COUNTS -> census().toNumbers();
      case MOMENTS -> Scaling.of(fitted, features).toNumbers();
      case TRAINING_FIT -> scorer.means(fitted, arguments);
      case TEST_FIT -> scorer.means(test, arguments);
      case NEWTON_SYSTEM -> leads().newtonSystem(arguments);
      case MOVES -> leads().moves(arguments);
    };
  }

  private LeadSums leads() {
    EndlessSides.Grouped grouped = new EndlessSides(scorer.loss()).grouped(fitted);
    return new LeadSums(
        Objects.requireNonNull(model).working(grouped.rows()).matrix(),
        grouped.groups(),
        scorer.loss().outputs());
  }

  private Census census() {
    EndlessSides sides = new EndlessSides(scorer.loss());
    BitSet groups = new BitSet();
    int weighted = 0;
    for (TableRow row : PackedRows.withoutFeatures(fitted)) {
      if (row.weight() > 0) {
        weighted++;
        sides.forEachGroup(row, groups::set);
      }
    }
    return new Census(fitted.size(), weighted, test.size(), groups.stream().toArray());
  }

  @Override
  public LocalProblem join(Model model, LocalProblem rest) {
    this.model = model;
    return fitted.isEmpty() ? rest : NodeRows.withLoss(model.loss(fitted), rest);
  }

  @Override
  public double[] sum(ShapeSum kind, double... arguments) {
    return kind.over(
        scorer.loss(),
        Objects.requireNonNull(model).working(fitted),
        fitted.stream().mapToDouble(TableRow::target).toArray(),
        fitted.stream().mapToDouble(TableRow::weight).toArray(),
        arguments);
  }
}
