package org.rfdgm.input.problem;

import java.util.List;
import java.util.function.DoubleFunction;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.table.Table;
import org.rfdgm.problem.Changes;
import org.rfdgm.problem.Problem;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/** The key {@code profile} of a grid: a factor on all loads for each stage. */
final class LoadProfile {
  private LoadProfile() {}

  /** Returns a grid's problem under its profile, if it has one. */
  static Problem apply(Section problem, DoubleFunction<Problem> atFactor, List<String> notes) {
    Problem nominal = atFactor.apply(1);
    if (!problem.has("profile")) {
      return nominal;
    }
    Section profile = problem.section("profile").allow("factors", "file", "column", "rounds");
    if (profile.has("factors") == profile.has("file")) {
      throw profile.error("give either `factors`, or `file` with `column`");
    }
    ConfigEntry source = profile.get(profile.has("file") ? "file" : "factors");
    double[] factors =
        profile.has("file") ? Table.column(source, profile.get("column"), notes) : source.numbers();
    if (factors.length == 0) {
      throw source.error("the profile has no factor");
    }
    for (int stage = 0; stage < factors.length; stage++) {
      if (factors[stage] < 0) {
        throw source.error(
            "the factor of stage "
                + stage
                + " is "
                + Text.number(factors[stage])
                + "; it cannot be negative");
      }
    }
    int rounds = profile.get("rounds").integer(1, Limits.ROUNDS);
    return profile.check(
        () ->
            nominal.withChanges(
                Changes.none().stream(
                    factors.length, rounds, stage -> atFactor.apply(factors[stage]))));
  }
}
