package org.rfdgm.theory;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.method.Method;
import org.rfdgm.method.Setting;
import org.rfdgm.method.rfdgm.RfdgmPlan;
import org.rfdgm.method.selection.DualBound;
import org.rfdgm.method.selection.LocalBounds;
import org.rfdgm.method.selection.Regularization;
import org.rfdgm.method.selection.SelectingRfdgm;
import org.rfdgm.network.Transmission;
import org.rfdgm.network.analysis.ConnectivityPeriod;
import org.rfdgm.network.analysis.ExaminedRounds;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;

/**
 * Everything that a check measures, before it is put into words.
 *
 * @param windows null if the rounds examined do not connect the nodes
 * @param mixing null then too, for a single node, and for a directed network
 * @param dualBound null if the problem is infeasible
 * @param weights the h_ij of the subject's plan
 */
record CheckFacts(
    Problem problem,
    Transmission transmission,
    boolean asynchronous,
    Solvability solvability,
    ExaminedRounds rounds,
    @Nullable ConnectivityPeriod windows,
    @Nullable Mixing mixing,
    @Nullable DualBound dualBound,
    CheckedPlan subject,
    DoubleSummaryStatistics weights) {

  static CheckFacts of(Setting setting, Method configured, boolean solve) {
    Problem problem = setting.problem();
    Solvability solvability = Solvability.of(problem, solve);
    double given =
        configured instanceof SelectingRfdgm selecting
            ? selecting.accuracy().dualBound()
            : Double.POSITIVE_INFINITY;
    DualBound bound = null;
    if (!solvability.convex().fails()) {
      bound =
          !Formulation.of(problem).onPrices()
              ? DualBound.of(problem, solvability.ball(), given)
              : DualBound.unknown(problem.dimension());
    }
    CheckedPlan subject = CheckedPlan.of(setting, configured, bound);
    ExaminedRounds rounds = ExaminedRounds.of(setting.schedule(), setting.union());
    ConnectivityPeriod windows = ConnectivityPeriod.smallest(rounds);
    Mixing mixing =
        windows == null || problem.size() == 1 || setting.schedule().directed()
            ? null
            : Mixing.of(windows, setting.union());
    DoubleSummaryStatistics weights = Mixing.weights(rounds, subject.plan());
    return new CheckFacts(
        problem,
        setting.schedule().transmission(),
        setting.schedule().asynchronous(),
        solvability,
        rounds,
        windows,
        mixing,
        bound,
        subject,
        weights);
  }

  boolean coupled() {
    return Formulation.of(problem).onPrices();
  }

  boolean directed() {
    return rounds.possible().directed();
  }

  /** Returns why the links are not those of the paper, or nothing if they are. */
  Optional<String> unlikeThePaper() {
    if (directed()) {
      return Optional.of("the network is directed");
    }
    if (asynchronous) {
      return Optional.of("the nodes do not wait");
    }
    if (!transmission.punctual()) {
      return Optional.of("messages are " + (transmission.loss() > 0 ? "lost" : "late"));
    }
    return transmission.perfect()
        ? Optional.empty()
        : Optional.of("messages " + (transmission.noise() > 0 ? "gain noise" : "are compressed"));
  }

  RfdgmPlan plan() {
    return subject.plan();
  }

  /** Returns the largest D_i^X. */
  double reach() {
    return problem.nodes().stream().mapToDouble(LocalBounds::reach).max().orElseThrow();
  }

  /** Returns the smallest θ_i. */
  double theta() {
    return problem.nodes().stream().mapToDouble(LocalProblem::theta).min().orElseThrow();
  }

  /** Returns Theorem 1's rate, or null if its conditions are not met. */
  @Nullable Rate rate() {
    if (mixing == null || dualBound == null || unlikeThePaper().isPresent()) {
      return null;
    }
    Rate rate = Rate.of(plan(), mixing, weights.getMin());
    return rate.contraction() > 0 ? rate : null;
  }

  /** Returns Lemma 1's constants, or null if its conditions are not met. */
  @Nullable Regularization regularization() {
    return dualBound == null || solvability.solution().fails()
        ? null
        : Regularization.implied(problem, plan(), dualBound.value());
  }
}
