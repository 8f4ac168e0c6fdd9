package org.rfdgm.theory;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.network.analysis.ConnectivityPeriod;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.theory.Finding.Status;
import org.rfdgm.util.Text;

/** Assumptions 1 to 6, judged from a survey. */
final class Findings {
  private Findings() {}

  static List<Finding> of(CheckFacts survey, @Nullable String disconnection) {
    return List.of(
        disconnection == null ? connected(survey) : connected(Status.FAILS, disconnection),
        survey.solvability().convex(),
        survey.solvability().solution(),
        weights(survey),
        everyNode(
            5,
            "bounded sets",
            survey,
            node -> !node.bounded(),
            "unbounded",
            "D^X = " + Quantity.shown(survey.reach(), Quantity.Kind.UPPER_BOUND)),
        everyNode(
            6,
            "strongly convex",
            survey,
            node -> node.theta() <= 0,
            "theta = 0",
            "theta is at least " + Quantity.shown(survey.theta(), Quantity.Kind.LOWER_BOUND)));
  }

  private static Finding connected(CheckFacts survey) {
    ConnectivityPeriod windows = survey.windows();
    String rounds = Text.count(survey.rounds().count(), "round");
    String how = survey.directed() ? " strongly" : "";
    if (windows == null) {
      return connected(Status.UNKNOWN, "the first " + rounds + " do not connect the nodes" + how);
    }
    String b = (survey.directed() ? "strongly connected; " : "") + "B = " + windows.length();
    return switch (Constants.kindOfB(windows)) {
      case EXACT ->
          connected(Status.HOLDS, b + " is the smallest; the edges repeat after " + rounds);
      case OBSERVED ->
          connected(
              Status.OBSERVED,
              b
                  + " for the "
                  + Text.count(windows.count(), "window")
                  + " in the first "
                  + rounds
                  + "; the schedule does not repeat, so B can only be observed, and later rounds"
                  + " may need more");
      default ->
          connected(Status.HOLDS, b + " is the period, which is too long to search for less");
    };
  }

  static Finding connected(Status status, String evidence) {
    return new Finding(1, "connected in time", status, evidence);
  }

  /** Each kind of weights is symmetric and drawn from a finite list of positive numbers. */
  private static Finding weights(CheckFacts survey) {
    Optional<String> unlike = survey.unlikeThePaper();
    if (unlike.isPresent()) {
      String evidence = unlike.get() + ", so what one node gives is not what the other gets";
      return new Finding(4, "bounded weights", Status.FAILS, evidence);
    }
    String evidence =
        survey.weights().getCount() == 0
            ? "there are no edges"
            : "symmetric, from "
                + Text.number(survey.weights().getMin(), 4)
                + " to "
                + Text.number(survey.weights().getMax(), 4)
                + (survey.rounds().repeat() ? "" : " in the rounds examined");
    return new Finding(4, "bounded weights", Status.HOLDS, evidence);
  }

  private static Finding everyNode(
      int number,
      String name,
      CheckFacts survey,
      Predicate<LocalProblem> offends,
      String offense,
      String evidence) {
    List<LocalProblem> offenders = survey.problem().nodes().stream().filter(offends).toList();
    if (offenders.isEmpty()) {
      return new Finding(number, name, Status.HOLDS, evidence);
    }
    String first = Text.quote(offenders.get(0).id());
    String where =
        offenders.size() == 1
            ? "node " + first
            : Text.count(offenders.size(), "node") + ", such as " + first;
    String what = offense + Formulation.of(survey.problem()).qualifier();
    return new Finding(number, name, Status.FAILS, what + " at " + where);
  }
}
