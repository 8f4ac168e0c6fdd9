package org.rfdgm.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rfdgm.fit.TableFit;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Result;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** Which entries of a solution to show, and in which order. */
@Internal
public final class Prominence {
  /** So many entries are taken in at a glance, and keep the problem's order. */
  public static final int FEW = 12;

  private Prominence() {}

  /**
   * Returns the places of at most so many variables: a fit's intercepts, then the largest first. A
   * feature in large units has a small coefficient however much it matters, so half of them are
   * chosen by their size on standardized features.
   */
  public static List<Integer> variables(Result result, int most) {
    double[] x = result.solution();
    if (x.length <= FEW) {
      return IntStream.range(0, x.length).boxed().toList();
    }
    Problem problem = result.run().problem();
    double[] standardized = problem.units().fromUser(x);
    for (int k = 0; k < x.length && TableFit.of(problem) != null; k++) {
      String name = problem.variables().get(k);
      if (name.equals("intercept") || name.endsWith(":intercept")) {
        x[k] = Double.POSITIVE_INFINITY;
        standardized[k] = Double.POSITIVE_INFINITY;
      }
    }
    return Stream.concat(largest(standardized, most / 2).stream(), largest(x, most).stream())
        .distinct()
        .limit(most)
        .sorted(bySize(x))
        .toList();
  }

  /** Returns the places of at most so many values, the largest in size first. */
  static List<Integer> largest(double[] values, int most) {
    double[] sizes = Arrays.stream(values).map(Math::abs).sorted().toArray();
    double least = sizes.length > most ? sizes[sizes.length - most] : 0;
    return IntStream.range(0, values.length)
        .filter(k -> !(Math.abs(values[k]) < least))
        .boxed()
        .sorted(bySize(values))
        .limit(most)
        .toList();
  }

  private static Comparator<Integer> bySize(double[] values) {
    return Comparator.<Integer>comparingDouble(k -> -Math.abs(values[k])).thenComparing(k -> k);
  }

  /** Returns a sentence such as "Of the 9 variables, only the first 6 are shown.", or nothing. */
  static String first(int shown, int all, String noun) {
    return shown >= all
        ? ""
        : "Of the %s, only the first %s shown."
            .formatted(Text.count(all, noun), shown == 1 ? "is" : Text.number(shown, 10) + " are");
  }

  /** Returns a sentence such as "Shown are 16 of the 50 nodes.", or nothing if all are shown. */
  static String shown(int shown, int all, String noun, String which) {
    return shown >= all
        ? ""
        : String.format(
            Locale.ROOT,
            "Shown %s %,d of the %s%s.",
            shown == 1 ? "is" : "are",
            shown,
            Text.count(all, noun),
            which);
  }
}
