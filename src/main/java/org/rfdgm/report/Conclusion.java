package org.rfdgm.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.rfdgm.grid.PowerFlow;
import org.rfdgm.method.recentered.Recentered;
import org.rfdgm.method.rfdgm.Rfdgm;
import org.rfdgm.run.Result;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * What a run's end means and what to do next, in the words of both the terminal and the page.
 *
 * @param headline such as "converged after 130 rounds"
 * @param sentences the evidence beyond the result's reason, and then the advice
 */
@Internal
public record Conclusion(Grade grade, String headline, List<String> sentences) {
  /** An error that changes by less than this share in the run's second half has settled. */
  private static final double SETTLED = 0.1;

  /** Fewer rounds than this are too few to tell. */
  private static final int ROUNDS_TO_SETTLE = 200;

  /** How far the result can be relied on. */
  public enum Grade {
    PASSED,
    /** No test was asked for, and nothing is known to be wrong. */
    UNTESTED,
    INEXACT,
    /** The last iterate answers nothing. */
    UNSOLVED;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Conclusion of(Result result) {
    Status status = result.status();
    double accurate = Stop.DEFAULT.tolerance();
    boolean missed = result.relativeError().orElseGet(() -> shareOfFirstError(result)) > accurate;
    boolean broken = result.constraintViolation() > accurate;
    Grade grade =
        switch (status) {
          case CONVERGED -> Grade.PASSED;
          case COMPLETED -> missed || broken ? Grade.INEXACT : Grade.UNTESTED;
          case ROUND_LIMIT, TIME_LIMIT, FLOOR, INTERRUPTED -> Grade.INEXACT;
          case DIVERGED, INFEASIBLE, UNBOUNDED, FAILED -> Grade.UNSOLVED;
        };
    List<String> sentences = new ArrayList<>(ConflictSection.sentences(result));
    sentences.add(result.confirmation());
    if (grade == Grade.UNTESTED || grade == Grade.INEXACT) {
      sentences.add(error(result, missed));
      sentences.add(broken ? violation(result) : "");
      PowerFlow flow = result.powerFlow();
      sentences.add(broken && flow != null ? GridSection.imbalance(flow) : "");
    }
    sentences.addAll(
        status == Status.COMPLETED ? untested(result, missed) : List.of(result.advice()));
    sentences.removeIf(String::isEmpty);
    String headline = status.word() + " after " + Text.count(result.rounds(), "round");
    return new Conclusion(grade, headline, List.copyOf(sentences));
  }

  /** Stands in for the relative error where F* is 0. It is NaN where F* is unknown. */
  private static double shareOfFirstError(Result result) {
    return result.rows().isEmpty()
        ? Double.NaN
        : Math.abs(result.solutionObjective() - result.run().optimum())
            / result.trace().get(0).optimalityError();
  }

  private static String error(Result result, boolean missed) {
    double apart = result.solutionObjective() - result.referenceObjective().orElse(Double.NaN);
    if (Double.isNaN(apart)) {
      return "How far the objective lies from the optimum is unknown.";
    }
    double share = result.relativeError().orElse(0);
    String amount =
        share >= 1e-4 && share < 10
            ? Text.number(100 * share, share < 0.995 ? 2 : 3) + "%"
            : Text.number(Math.abs(apart), 2);
    return "The %s %s %s from the optimum, F* = %s."
        .formatted(
            result.allocation() == null ? "objective" : "cost",
            missed && hasSettled(result.trace()) ? "has settled" : "lies",
            amount,
            Text.number(result.referenceObjective().orElseThrow(), 6));
  }

  private static boolean hasSettled(List<Sample> trace) {
    Sample last = trace.get(trace.size() - 1);
    double error = last.optimalityError();
    return last.round() >= ROUNDS_TO_SETTLE
        && trace.stream()
            .filter(sample -> sample.round() >= last.round() / 2)
            .allMatch(sample -> Math.abs(sample.optimalityError() - error) < SETTLED * error);
  }

  private static String violation(Result result) {
    return result.allocation() == null
        ? "The solution breaks a node's constraints by %s."
            .formatted(Text.number(result.constraintViolation(), 3))
        : AllocationSection.violation(result);
  }

  /** A run without a tolerance never ends as a floor, so it has no advice of its own. */
  private static List<String> untested(Result result, boolean missed) {
    boolean regularized =
        result.run().spec().method().name().equals(Rfdgm.NAME)
            && (missed || result.referenceObjective().isEmpty())
            && Stream.of("gamma", "kappa")
                .anyMatch(key -> result.run().plan().settings().getOrDefault(key, 1.0) > 0);
    String tested = "--set stop.tolerance=1e-6";
    return regularized
        ? List.of(
            "Plain RFDGM solves a regularized problem, so its error levels off above 0.",
            "For the optimum itself, add --set method.name=" + Recentered.NAME + " " + tested)
        : List.of("Nothing has tested this result. For a test, add " + tested);
  }
}
