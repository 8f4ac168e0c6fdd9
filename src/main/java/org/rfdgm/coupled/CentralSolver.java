package org.rfdgm.coupled;

import java.util.ArrayList;
import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.program.Minimum;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Sums;

/**
 * Finds F* of a coupled problem by the proximal method of multipliers, whose two weights fall until
 * their pulls are negligible. Each node's variables are solved for alone, so time and memory grow
 * in proportion to the nodes.
 */
@Internal
public final class CentralSolver {
  private static final int STEPS = 80;
  private static final int FAILURES = 8;
  private static final double TOLERANCE = 1e-10;
  private static final double CERTIFIED = 1e-9;
  private static final double STRAIN = 1e-3;
  private static final double FALL = 8;
  private static final double LEAST_WEIGHT = 1e-10;

  /**
   * What the solver found out. The numbers are NaN unless the status is optimal.
   *
   * @param detail why there is no F*; empty if there is one
   */
  public record Answer(Minimum.Status status, double cost, double[] prices, String detail) {}

  private final Coupling coupling;
  private final PriceScale scale;
  private final List<Response> responses = new ArrayList<>();
  private final PriceNewton newton;

  private CentralSolver(Coupling coupling) {
    this.coupling = coupling;
    scale = PriceScale.of(coupling);
    for (int i = 0; i < coupling.size(); i++) {
      LocalProblem own = coupling.node(i).own();
      if (own != null) {
        responses.add(new Response(coupling.node(i), own, scale.lengths(i), scale.curvatures(i)));
      }
    }
    newton = new PriceNewton(coupling, scale, responses);
  }

  public static Answer solve(Coupling coupling) {
    return solve(coupling, new double[coupling.rows()]);
  }

  /** Starts from these prices. */
  public static Answer solve(Coupling coupling, double[] prices) {
    try {
      CentralSolver solver = new CentralSolver(coupling);
      System.arraycopy(prices, 0, solver.newton.prices, 0, prices.length);
      return solver.solve();
    } catch (BadInputException | IllegalStateException e) {
      return without(coupling, Minimum.Status.UNKNOWN, String.valueOf(e.getMessage()));
    }
  }

  private Answer solve() {
    double nodeWeight = 1;
    int failures = 0;
    double priceWeight = 1;
    double violation = 1;
    for (int steps = 0; steps < STEPS && failures < FAILURES; steps++) {
      double wanted = Math.max(TOLERANCE / 10, 1e-3 * Math.min(violation, nodeWeight));
      double residual = newton.step(nodeWeight, priceWeight, wanted);
      if (Double.isNaN(residual)) {
        break;
      }
      double before = violation;
      violation = violation();
      double pull = pull();
      if (violation <= TOLERANCE && pull <= TOLERANCE) {
        return optimum();
      }
      if (violation <= CERTIFIED && (nodeWeight < 1e-6 || failures > 0) && isCertified()) {
        return optimum();
      }
      if (violation > Math.max(before / 2, TOLERANCE) && steps > 0) {
        String conflict = Conflict.find(coupling, scale, newton);
        if (!conflict.isEmpty()) {
          return without(coupling, Minimum.Status.INFEASIBLE, conflict);
        }
      }
      if (DescentRay.isEndless(coupling, responses)) {
        return without(
            coupling,
            Minimum.Status.UNBOUNDED,
            "the problem is unbounded: the cost falls without end along a feasible ray");
      }
      if (residual > Math.max(wanted, TOLERANCE)) {
        // A light pull sharpens the kinks, and magnifies the rounding errors in the answers.
        nodeWeight = Math.min(1, nodeWeight * FALL);
        failures++;
      } else {
        nodeWeight = lighter(nodeWeight, pull, violation);
        priceWeight = lighter(priceWeight, violation, 0);
      }
    }
    return without(
        coupling, Minimum.Status.UNKNOWN, "the centralized solver did not reach its tolerance");
  }

  /** A weight falls while its error is neither negligible nor far below another. */
  private static double lighter(double weight, double error, double other) {
    return error > Math.max(TOLERANCE, other / 100)
        ? Math.max(LEAST_WEIGHT, weight / FALL)
        : weight;
  }

  /** Returns how far a row's use is from a value that its limits and its price allow. */
  private double violation() {
    double worst = 0;
    for (int r = 0; r < coupling.rows(); r++) {
      worst = Math.max(worst, Math.abs(newton.use[r] - newton.target[r]) / newton.size(r));
    }
    return worst;
  }

  /** Estimates the error that the centers' pulls leave in the cost, as a share of all money. */
  private double pull() {
    double work = newton.pull();
    double money = 0;
    double strain = 0;
    for (Response response : responses) {
      work += response.pull();
      money += response.spending();
      strain = Math.max(strain, response.strain(newton.prices));
    }
    for (int r = 0; r < coupling.rows(); r++) {
      money += (Math.abs(newton.prices[r]) + 1e-3 * scale.lowPrice(r)) * newton.size(r);
    }
    // A variable that moves little money may still be far from its optimum.
    return Math.max(work / money, STRAIN * strain);
  }

  /** Variables that cost next to nothing may still drift when duality already pins F* down. */
  private boolean isCertified() {
    Answer answer = optimum();
    double money = Sums.of(responses.stream().mapToDouble(Response::spending));
    return Math.abs(answer.cost() - PriceBound.at(coupling, answer.prices()).value())
        <= CERTIFIED * money;
  }

  private Answer optimum() {
    double cost = 0;
    for (Response response : responses) {
      cost += response.node.cost(response.x);
    }
    double[] prices = newton.prices.clone();
    for (int r = 0; r < prices.length; r++) {
      prices[r] = newton.target[r] == coupling.limitAt(r, prices[r]) ? prices[r] : 0;
      cost -= prices[r] * (newton.use[r] - newton.target[r]);
    }
    return Double.isFinite(cost)
        ? new Answer(Minimum.Status.OPTIMAL, cost, prices, "")
        : without(coupling, Minimum.Status.UNKNOWN, "the cost is not finite at the optimum found");
  }

  static Answer without(Coupling coupling, Minimum.Status status, String detail) {
    return new Answer(status, Double.NaN, Dense.filled(coupling.rows(), Double.NaN), detail);
  }
}
