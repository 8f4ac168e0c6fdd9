package org.rfdgm.run;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rfdgm.change.Timeline;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.Method.LinkCondition;
import org.rfdgm.method.Setting;
import org.rfdgm.method.recentered.Recentered;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Transmission;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/**
 * Whether a method may run in a setting. It is refused where its step is undefined, and draws a
 * warning where only its proof fails. All texts are words that can follow the method's name.
 *
 * @param refusal why it cannot run, or null
 * @param warnings none if it is refused
 */
@Internal
public record Admission(@Nullable String refusal, List<String> warnings) {
  public static Admission of(Method method, Setting setting) {
    return new Judge(setting).admit(method);
  }

  /** Judges several methods, testing each assumption once. */
  public static List<Admission> of(List<Method> methods, Setting setting) {
    return methods.stream().map(new Judge(setting)::admit).toList();
  }

  /**
   * Returns the warnings as whole sentences.
   *
   * @throws BadInputException if the method is refused
   */
  public static List<String> require(Method method, Setting setting) {
    Admission admission = of(method, setting);
    String subject = "method " + method.name() + " ";
    if (admission.refusal != null) {
      throw new BadInputException(subject + admission.refusal + alternatives(setting));
    }
    return admission.warnings.stream().map(warning -> subject + warning).toList();
  }

  private static String alternatives(Setting setting) {
    Judge judge = new Judge(setting);
    Schedule schedule = setting.schedule();
    if (!judge.formulation.onPrices()
        && !setting.problem().partitioned()
        && !schedule.directed()
        && schedule.punctual()) {
      return "; " + Recentered.NAME + " takes any convex problem";
    }
    List<String> names =
        Methods.names().stream()
            .filter(name -> judge.refusal(Methods.named(name)).isEmpty())
            .toList();
    return names.isEmpty() ? "" : "; these methods run here: " + String.join(", ", names);
  }

  private static final class Judge {
    private final Setting setting;
    private final Formulation formulation;
    private final Map<Assumption, Optional<String>> violations = new EnumMap<>(Assumption.class);

    Judge(Setting setting) {
      this.setting = setting;
      formulation = Formulation.of(setting.problem());
    }

    Admission admit(Method method) {
      Optional<String> refusal = refusal(method);
      if (refusal.isPresent()) {
        return new Admission(refusal.get(), List.of());
      }
      List<String> warnings = new ArrayList<>();
      unmet(method.proofAssumptions()).forEach(need -> warnings.add("is proved only for " + need));
      warnings.addAll(method.warnings(setting));
      faults(method).ifPresent(warnings::add);
      return new Admission(null, List.copyOf(warnings));
    }

    Optional<String> refusal(Method method) {
      if (setting.schedule().directed() && !method.bears().contains(LinkCondition.ONE_WAY)) {
        return Optional.of("needs links that work in both directions, but the network is directed");
      }
      return formulation
          .obstacle(method)
          .or(() -> unmet(method.assumptions()).stream().findFirst().map(need -> "needs " + need))
          .or(() -> method.obstacle(setting));
    }

    private Optional<String> faults(Method method) {
      Transmission transmission = setting.schedule().transmission();
      Map<LinkCondition, String> present = new EnumMap<>(LinkCondition.class);
      if (transmission.loss() > 0) {
        present.put(LinkCondition.LOSS, "message loss");
      }
      if (transmission.delay() > 0) {
        present.put(LinkCondition.DELAY, "delay");
      }
      if (transmission.noise() > 0) {
        present.put(LinkCondition.NOISE, "noise");
      }
      if (transmission.compresses()) {
        present.put(LinkCondition.COMPRESSION, "compression");
      }
      if (setting.schedule().asynchronous()) {
        present.put(LinkCondition.ASYNCHRONY, "nodes that do not wait");
      }
      if (setting.schedule().turnsNodesOff()) {
        present.put(LinkCondition.NODES_OFF, "nodes that are off");
      }
      if (!setting.problem().changes().isEmpty()) {
        present.put(LinkCondition.CHANGE, "nodes or problems that change");
      }
      present.keySet().removeAll(method.bears());
      return present.isEmpty()
          ? Optional.empty()
          : Optional.of(
              "is not made for "
                  + String.join(" or ", present.values())
                  + ", so it may end at a wrong point or diverge");
    }

    private Optional<String> violation(Assumption need) {
      if (setting.problem().changes().isEmpty()) {
        return need.violation(setting.problem());
      }
      Timeline timeline = Timeline.of(setting.problem().unframed());
      return timeline
          .sample()
          .flatMap(
              stage ->
                  need
                      .violation(stage.problem())
                      .map(words -> "from round " + stage.round() + " on " + words)
                      .stream())
          .findFirst();
    }

    private List<String> unmet(Set<Assumption> needs) {
      List<String> unmet = new ArrayList<>();
      for (Assumption need : needs.stream().sorted().toList()) {
        violations
            .computeIfAbsent(need, this::violation)
            .ifPresent(
                violation ->
                    unmet.add(need.description() + ", but " + violation + formulation.qualifier()));
      }
      return unmet;
    }
  }
}
