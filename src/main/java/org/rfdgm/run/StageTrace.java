package org.rfdgm.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.rfdgm.change.Stage;
import org.rfdgm.linalg.Dense;
import org.rfdgm.method.Reading;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** How each stage of a run ended. There are no rows if the problem has no changes. */
@Internal
public record StageTrace(List<Row> rows) {
  public static final StageTrace NONE = new StageTrace(List.of());

  /** The first so many stages keep their points, and so do about so many others. */
  public static final int FEW_STAGES = 40;

  private static final int DRAWN_STAGES = 1000;

  /**
   * One stage.
   *
   * @param parts into how many its network falls
   * @param mean the first entries of x̄ at its end, in the user's units; none if the row is {@link
   *     #thinned}
   * @param optimum those of x*, or NaNs
   */
  public record Row(StageResult figures, int parts, double[] mean, double[] optimum) {
    /** Measures the readings of the nodes that are present in a run's stage. */
    public static Row of(Run run, Stage stage, int parts, Readings readings) {
      Observation end = new Observation(run, readings, 0, Tracking.NONE);
      int watched = Trace.watchedVariables(run);
      double[] mean = readings.mean();
      run.problem().units().toUser(readings.mean(), mean);
      double[] optimum = run.minimizer();
      return new Row(
          new StageResult(
              stage.index(),
              stage.round(),
              readings.round() - stage.round(),
              run.nodes(),
              run.optimum(),
              end.optimalityError(),
              end.distance(),
              end.regret()),
          parts,
          Arrays.copyOf(mean, watched),
          optimum == null ? Dense.filled(watched, Double.NaN) : Arrays.copyOf(optimum, watched));
    }

    /** Returns the row as a run of so many stages keeps it, where only some are drawn. */
    public Row thinned(int stages) {
      boolean drawn =
          figures.stage() < FEW_STAGES || figures.stage() % (1 + stages / DRAWN_STAGES) == 0;
      return drawn ? this : new Row(figures, parts, Reading.NO_NUMBERS, Reading.NO_NUMBERS);
    }

    public void write(Encoder out) {
      out.writeInts(
          new int[] {figures.stage(), figures.round(), figures.rounds(), figures.nodes(), parts});
      out.writeDoubles(
          new double[] {
            figures.referenceObjective(),
            figures.optimalityError(),
            figures.distance(),
            figures.regret()
          });
      out.writeDoubles(mean);
      out.writeDoubles(optimum);
    }

    public static Row read(Decoder in) {
      int[] counts = Arrays.copyOf(in.readInts(), 5);
      double[] values = Arrays.copyOf(in.readDoubles(), 4);
      return new Row(
          new StageResult(
              counts[0], counts[1], counts[2], counts[3], values[0], values[1], values[2],
              values[3]),
          counts[4],
          in.readDoubles(),
          in.readDoubles());
    }
  }

  /** Says where the stages could not be solved, and whether the run saw them all. */
  List<String> warnings(Run run) {
    List<String> warnings = new ArrayList<>();
    add(
        "the nodes that are present cannot all reach each other in %s, so they cannot find the optimum there",
        row -> row.parts() > 1, warnings);
    if (run.spec().reference()) {
      add(
          "the central solver found no optimum in %s, which the tracking error and the regret leave out",
          row -> Double.isNaN(row.figures().referenceObjective()), warnings);
    }
    int stages = run.timeline().stages();
    if (!rows.isEmpty() && rows.size() < stages) {
      warnings.add(
          "the run ended in stage %s, and its last, stage %s, would begin in round %s"
              .formatted(rows.size() - 1, stages - 1, run.timeline().start(stages - 1)));
    }
    return warnings;
  }

  private void add(String sentence, Predicate<Row> affected, List<String> warnings) {
    List<StageResult> found = rows.stream().filter(affected).map(Row::figures).toList();
    if (!found.isEmpty()) {
      String first = "stage " + found.get(0).stage() + " (from round " + found.get(0).round() + ")";
      warnings.add(
          sentence.formatted(
              first
                  + (found.size() > 1
                      ? " and " + Text.count(found.size() - 1, "later stage")
                      : "")));
    }
  }
}
