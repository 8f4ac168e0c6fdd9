package org.rfdgm.solver;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rfdgm.linalg.Frame;
import org.rfdgm.linalg.Metric;
import org.rfdgm.linalg.Vectors;
import org.rfdgm.numeric.FramedArgmax;
import org.rfdgm.numeric.PriceSolver;
import org.rfdgm.numeric.SolverChoice;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Programs;
import org.rfdgm.program.Argmax;
import org.rfdgm.program.Program;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/** One node's exact, warm-started argmax. It belongs to one thread at a time. */
@Internal
public final class LocalSolver {
  private final Argmax argmax;

  private final @Nullable PriceSolver prices;

  private LocalSolver(Argmax argmax, @Nullable Argmax special) {
    this.argmax = argmax;
    prices = special instanceof PriceSolver solver ? solver : null;
  }

  /**
   * Returns a new solver for a problem whose sets meet.
   *
   * @throws org.rfdgm.support.BadInputException if a user's term offers nothing that a solver could
   *     use
   */
  public static LocalSolver of(LocalProblem problem) {
    return of(problem, true);
  }

  /**
   * Does the same. Unless it is exact, the solver may leave on large data an error that is small
   * beside the change since its last solve.
   */
  public static LocalSolver of(LocalProblem shown, boolean exact) {
    LocalProblem problem = shown.unframed();
    Frame frame = shown.frame();
    Argmax special = special(problem, frame.metric(), exact);
    Argmax argmax;
    if (special != null) {
      argmax = frame.isPlain() ? special : FramedArgmax.around(special, frame, problem.dimension());
    } else {
      Program program = Programs.of(List.of(problem));
      argmax = frame.isPlain() ? SolverChoice.argmax(program) : FramedArgmax.of(program, frame);
    }
    return new LocalSolver(argmax, special);
  }

  private static @Nullable Argmax special(LocalProblem problem, Metric metric, boolean exact) {
    ProblemForms.Special special = ProblemForms.special(problem, metric, exact);
    return special == null ? null : special.argmax().get();
  }

  /**
   * Writes into x the argmax over X of w'x - f(x) - (rho/2)|x|^2, for rho + theta &gt; 0. If w or
   * rho is not finite, x is NaN.
   *
   * @throws IllegalStateException if the optimality conditions cannot be met
   */
  public void argmax(double[] w, double rho, double[] x) {
    if (Vectors.isFinite(w) && Double.isFinite(rho)) {
      argmax.solve(w, rho, x);
    } else {
      Arrays.fill(x, Double.NaN);
    }
  }

  /** Returns the point x of the last solution, which in a frame has other coordinates. */
  public double[] point(double[] solution) {
    boolean framed = argmax instanceof FramedArgmax && Vectors.isFinite(solution);
    return framed ? ((FramedArgmax) argmax).point() : solution;
  }

  /** Returns what a node of a coupled problem decided in the last solve; else no numbers. */
  public double[] outcome() {
    return prices == null ? new double[0] : prices.outcome();
  }

  /** Writes the warm start. */
  public void save(Encoder out) {
    argmax.save(out);
  }

  /** Reads a warm start, after which all results have the same bits as the saved solver's. */
  public void restore(Decoder in) {
    argmax.restore(in);
  }
}
