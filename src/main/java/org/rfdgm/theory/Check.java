package org.rfdgm.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
   * @param applies whether it can be run
   * @param reason what it needs if it applies, and otherwise what is missing
   * @param warnings why its proof does not hold, though it can be run
   */
  public record Fit(String name, boolean applies, String reason, List<String> warnings) {
    public static Fit refused(String name, String reason) {
      return new Fit(name, false, reason, List.of());
    }

    public static Fit admitted(Method method, List<String> warnings) {
      String needs =
          Stream.concat(method.assumptions().stream(), method.proofAssumptions().stream())
              .sorted()
              .distinct()
              .map(Assumption::description)
              .collect(Collectors.joining(" and "));
      String met = needs.isEmpty() ? "takes any convex problem" : "needs " + needs;
      return new Fit(
          method.name(), true, warnings.isEmpty() ? met : String.join("; ", warnings), warnings);
    }
  }

  /**
   * Checks a setting whose network connects.
   *
   * @param configured the method to be run
   * @param methods how each fits, if the first three assumptions hold
   * @param solve whether the problem may be solved centrally
   * @param disconnection if the setting is one component of the user's network, the words for that
   */
  public static Check of(
      Setting setting,
      Method configured,
      List<Fit> methods,
      boolean solve,
      @Nullable String disconnection) {
    if (setting.problem().partitioned()) {
      List<Finding> findings = PartitionedCheck.findings(setting, solve);
      return new Check(
          findings,
          List.of(PartitionedCheck.sharing(setting), Solvers.of(setting.problem())),
          fits(methods, findings, configured, null));
    }
    CheckFacts survey = CheckFacts.of(setting, configured, solve);
    List<Finding> findings = Findings.of(survey, disconnection);
    List<Section> sections = new ArrayList<>(List.of(Constants.ofSetting(survey)));
    if (!survey.transmission().perfect()) {
      sections.add(Constants.ofLinks(survey));
    }
    sections.add(Constants.ofMethod(survey));
    sections.add(Guarantees.rate(survey));
    sections.add(Guarantees.floors(survey));
    sections.add(Guarantees.iterations(survey));
    sections.add(Solvers.of(setting.problem()));
    return new Check(
        findings, sections, fits(methods, findings, configured, survey.subject().refusal()));
  }

  /** Every method needs the first three assumptions. */
  private static List<Fit> fits(
      List<Fit> methods, List<Finding> findings, Method configured, @Nullable String refusal) {
    Optional<Finding> fatal = findings.stream().limit(3).filter(Finding::fails).findFirst();

    List<Fit> fits = new ArrayList<>();
    for (Fit method : methods) {
      if (fatal.isPresent()) {
        fits.add(Fit.refused(method.name(), "Assumption " + fatal.get().number() + " fails"));
      } else if (refusal != null && method.name().equals(configured.name())) {
        fits.add(Fit.refused(method.name(), "as configured, " + refusal));
      } else {
        fits.add(method);
      }
    }
    return fits;
  }
}
