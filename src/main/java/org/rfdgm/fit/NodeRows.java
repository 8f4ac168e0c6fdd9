package org.rfdgm.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Term;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Parallel;

/** One node's rows, here or at a site, as the set-up and the fit's figures see them. */
@Internal
public interface NodeRows extends PooledGeometry.Rows {
  /** The sums besides those for the geometry. */
  enum Sum {
    /** The numbers of a {@link Census}. */
    COUNTS,

    /** The numbers of a {@link Scaling}. */
    MOMENTS,

    /** The {@link Scorer#means} over the fitted rows, at the solution that is the argument. */
    TRAINING_FIT,

    /** The same over the test rows. */
    TEST_FIT,
    /** {@link LeadSums#newtonSystem} at the argument, after {@link #join}. */
    NEWTON_SYSTEM,
    /** {@link LeadSums#moves} for the argument, likewise. */
    MOVES
  }

  /**
   * How many rows a node has.
   *
   * @param weighted the fitted rows whose weight is above 0
   * @param classes those that occur in these
   */
  record Census(int fitted, int weighted, int test, int[] classes) {
    public static Census of(double[] numbers) {
      int[] classes = Arrays.stream(numbers).skip(3).mapToInt(c -> (int) c).toArray();
      return new Census((int) numbers[0], (int) numbers[1], (int) numbers[2], classes);
    }

    double[] toNumbers() {
      return IntStream.concat(IntStream.of(fitted, weighted, test), Arrays.stream(classes))
          .asDoubleStream()
          .toArray();
    }
  }

  double[] sum(Sum kind, double... arguments);

  /**
   * Scales the rows, after which they give the sums for the geometry too.
   *
   * @param rest the node's penalties and constraints
   * @return the node's whole problem
   */
  LocalProblem join(Model model, LocalProblem rest);

  static LocalProblem withLoss(Term loss, LocalProblem rest) {
    List<Term> terms = new ArrayList<>(List.of(loss));
    terms.addAll(rest.objective());
    return new LocalProblem(rest.id(), rest.dimension(), terms, rest.constraints());
  }

  /** Does a job for each index of the parts: on all cores if their rows are here, else in turn. */
  static <T> List<T> map(List<NodeRows> parts, IntFunction<T> job) {
    return parts.stream().allMatch(HeldRows.class::isInstance)
        ? Parallel.map(parts.size(), job)
        : IntStream.range(0, parts.size()).mapToObj(job).toList();
  }
}
