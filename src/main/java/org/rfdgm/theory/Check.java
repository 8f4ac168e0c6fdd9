package org.rfdgm.theory;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Setting;
import org.rfdgm.support.Internal;

/** What the paper says about a problem on a network, found without running anything. */
@Internal
public record Check(List<Finding> assumptions, List<Section> sections, List<Fit> methods) {
  /**
   * Figures that belong together.
   *
   * @param key the section's name in JSON
   * @param figures none if the result does not apply
   * @param remark sentences, or empty
   */
  public record Section(String key, String title, List<Quantity> figures, String remark) {}

  /**
   * A method's row of Table II.
   *
   * @param reason what it needs if it applies, and otherwise what is missing
   */
  public record Fit(String name, boolean applies, String reason) {}

  /**
   * Checks a setting whose network connects.
   *
   * @param configured the method to be run
   * @param methods those to judge
   * @param solve whether the problem may be solved centrally
   * @param disconnection if the setting is one component of the user's network, the words for that
   */
  public static Check of(
      Setting setting,
      Method configured,
      List<Method> methods,
      boolean solve,
      @Nullable String disconnection) {
    CheckFacts survey = CheckFacts.of(setting, configured, solve);
    List<Finding> findings = Findings.of(survey, disconnection);
    List<Section> sections =
        List.of(
            Constants.ofSetting(survey),
            Constants.ofMethod(survey),
            Guarantees.rate(survey),
            Guarantees.floors(survey),
            Guarantees.iterations(survey));
    // Every method needs the first three assumptions.
    Optional<Finding> fatal = findings.stream().limit(3).filter(Finding::fails).findFirst();
    String refusal = survey.subject().refusal();
    Map<Assumption, Optional<String>> violations = new EnumMap<>(Assumption.class);
    List<Fit> fits = new ArrayList<>();
    for (Method method : methods) {
      boolean same = method.name().equals(configured.name());
      if (fatal.isPresent()) {
        fits.add(new Fit(method.name(), false, "Assumption " + fatal.get().number() + " fails"));
      } else if (same && refusal != null) {
        fits.add(new Fit(method.name(), false, "as configured, " + refusal));
      } else {
        fits.add(fit(same ? configured : method, setting, violations));
      }
    }
    return new Check(findings, sections, fits);
  }

  private static Fit fit(
      Method method, Setting setting, Map<Assumption, Optional<String>> violations) {
    List<Assumption> needs = method.assumptions().stream().sorted().toList();
    for (Assumption need : needs) {
      Optional<String> violation =
          violations.computeIfAbsent(need, key -> key.violation(setting.problem()));
      if (violation.isPresent()) {
        return new Fit(
            method.name(), false, "needs " + need.description() + ", but " + violation.get());
      }
    }
    String met = needs.stream().map(Assumption::description).collect(Collectors.joining(" and "));
    return new Fit(
        method.name(), true, needs.isEmpty() ? "takes any convex problem" : "needs " + met);
  }
}
