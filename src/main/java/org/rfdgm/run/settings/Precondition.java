package org.rfdgm.run.settings;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.method.Method;
import org.rfdgm.method.Setting;
import org.rfdgm.method.push.Push;
import org.rfdgm.method.recentered.Recentered;
import org.rfdgm.method.rival.HalpernAdmm;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.problem.Problem;
import org.rfdgm.scales.Geometry;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * Who gets help from the center: the origin and metric that are measured from all nodes' data
 * before the run, and local solves on large data that may stop early. A method that gets it sees
 * the problem in the new coordinates, and need not know.
 */
@Internal
public enum Precondition {
  /** No method. This is the default of a comparison. */
  NONE,

  /**
   * Only this project's own methods, and the default of a partitioned problem. This is the default
   * of a single run.
   */
  OWN,

  /** Every method, a user's too. */
  ALL;

  /** Returns the setting as configurations and results spell it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Precondition named(String word) {
    return Stream.of(values())
        .filter(setting -> setting.word().equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "precondition must be all, none or own, but is " + Text.quote(word)));
  }

  /** As {@link #describe()}, for a run on a problem. */
  public String describe(Problem problem) {
    return this == OWN && problem.partitioned()
        ? "precondition = own: only "
            + HalpernAdmm.NAME
            + " gets centrally measured units for the variables"
        : describe();
  }

  /** Returns the setting with what it means, for a reader of results. */
  public String describe() {
    return "precondition = "
        + word()
        + switch (this) {
          case NONE -> ": no method gets a central metric or inexact solves";
          case OWN -> ": only this project's own methods get a central metric and inexact solves";
          case ALL -> ": every method gets the same central metric and inexact solves";
        };
  }

  /** Returns whether a method gets the help. */
  public boolean reaches(Method method, Problem problem) {
    boolean own =
        method instanceof Recentered
            || method instanceof Push
            || (problem.partitioned() && method.name().equals(HalpernAdmm.NAME));
    return this == ALL || (this == OWN && own);
  }

  /** Returns the geometry in whose frame a method works, or null if it gets no help. */
  public @Nullable Geometry geometry(Problem problem, Method method) {
    if (!reaches(method, problem)) {
      return null;
    }
    Geometry measured = Formulation.of(problem).geometry();
    return this == OWN
        ? measured
        : problem.derived(Geometry.class, p -> measured.forAnyMethod(p.epoch()));
  }

  /** Returns what a method may look at. */
  public Setting setting(
      Method method, Problem problem, Schedule schedule, Edges union, long seed) {
    Geometry geometry = geometry(problem, method);
    return geometry == null
        ? plainSetting(problem, schedule, union, seed)
        : new Setting(problem.in(geometry.frame()), schedule, union, seed, () -> geometry);
  }

  /** Returns what a method without the help may look at. */
  public static Setting plainSetting(Problem problem, Schedule schedule, Edges union, long seed) {
    return new Setting(
        problem, schedule, union, seed, () -> Formulation.of(problem).geometry().withoutFrame());
  }
}
