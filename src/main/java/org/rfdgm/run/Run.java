package org.rfdgm.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.network.Connectivity;
import org.rfdgm.network.Edges;
import org.rfdgm.problem.Problem;
import org.rfdgm.solver.Feasibility;
import org.rfdgm.solver.Reference;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Limits;
import org.rfdgm.support.Text;

/**
 * A run that has passed every check on its input and is ready for an engine.
 *
 * @param union every edge that can occur
 * @param reference the centralized answer, or null if none was asked for
 */
@Internal
public record Run(RunSpec spec, Edges union, Plan plan, @Nullable Reference reference) {
  private static final int NODES_SAMPLED_FOR_WORK = 16;

  /**
   * Checks a specification, and solves it centrally if it asks for that.
   *
   * @throws BadInputException if it cannot be run
   */
  public static Run prepare(RunSpec spec) {
    Problem problem = spec.problem();
    requireHeap(problem);
    Feasibility.requireBoxesMeet(problem);
    Edges union = spec.schedule().union();
    Connectivity.require(problem.size(), union, i -> problem.nodes().get(i).id());
    Plan plan = plan(spec, union);
    return new Run(spec, union, plan, spec.reference() ? Reference.solve(problem) : null);
  }

  /** Returns this run under another method, without solving it centrally again. */
  public Run with(Method method) {
    RunSpec other = spec.with(method);
    return new Run(other, union, plan(other, union), reference);
  }

  public Run with(Stop stop) {
    return new Run(spec.with(stop), union, plan, reference);
  }

  /** A low estimate: each node's actor, its vectors and readings, and its matrix with a factor. */
  private static void requireHeap(Problem problem) {
    double d = problem.dimension();
    double matrix = Math.min(d * d, numbersPerNode(problem));
    Limits.requireHeap(
        "a run of "
            + Text.count(problem.size(), "node")
            + " in "
            + Text.count(problem.dimension(), "variable"),
        problem.size() * (1500 + Double.BYTES * (25 * d + 2 * matrix)));
  }

  private static Plan plan(RunSpec spec, Edges union) {
    Method method = spec.method();
    for (Assumption assumption : Assumption.values()) {
      Optional<String> violation =
          method.assumptions().contains(assumption)
              ? assumption.violation(spec.problem())
              : Optional.empty();
      if (violation.isPresent()) {
        throw new BadInputException(
            "method "
                + method.name()
                + " needs "
                + assumption.description()
                + ", but "
                + violation.get()
                + "; rfdgm-recentered takes any convex problem");
      }
    }
    return method.plan(new Setting(spec.problem(), spec.schedule(), union, spec.seed()));
  }

  public Problem problem() {
    return spec.problem();
  }

  public int nodes() {
    return spec.problem().size();
  }

  /** Returns a node's id, quoted for a message. */
  public String name(int node) {
    return Text.quote(problem().nodes().get(node).id());
  }

  /** Returns a new site for a node. */
  public Site site(int node) {
    return new Site(node, problem().nodes().get(node), plan.parameters(node));
  }

  /** Returns F*, or NaN if it is not known. */
  public double optimum() {
    return reference != null && reference.kind() == Reference.Kind.OPTIMAL
        ? reference.objective()
        : Double.NaN;
  }

  /** Returns the central solver's x* in the user's units, or null if it is not known. */
  public double @Nullable [] minimizer() {
    if (reference == null || reference.kind() != Reference.Kind.OPTIMAL) {
      return null;
    }
    double[] x = new double[problem().dimension()];
    problem().units().toUser(reference.solution(), x);
    return x;
  }

  /**
   * Estimates a local solve's cost by the numbers in a node's problem: it reads each about once.
   */
  public double numbersPerNode() {
    return numbersPerNode(problem());
  }

  private static double numbersPerNode(Problem problem) {
    int sampled = Math.min(problem.size(), NODES_SAMPLED_FOR_WORK);
    double bytes = 0;
    for (int k = 0; k < sampled; k++) {
      Encoder out = new Encoder();
      problem.nodes().get((int) ((long) k * problem.size() / sampled)).write(out);
      bytes += out.size();
    }
    return bytes / Double.BYTES / sampled;
  }
}
