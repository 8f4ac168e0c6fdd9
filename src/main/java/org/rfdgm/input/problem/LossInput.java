package org.rfdgm.input.problem;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.rfdgm.fit.Model;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.table.Table.Target;
import org.rfdgm.loss.LossFunction;
import org.rfdgm.problem.Loss;
import org.rfdgm.run.Methods;
import org.rfdgm.run.named.NamedLoss;
import org.rfdgm.util.Plugins;

/**
 * A loss with its parameter, for a table or a term.
 *
 * @param forClasses gives the loss once the number of classes is known
 */
record LossInput(Target target, IntFunction<Loss> forClasses) {
  private static final Map<String, Function<Section, LossInput>> KINDS = new LinkedHashMap<>();

  static {
    KINDS.put("squared", keys -> of(Loss.squared()));
    KINDS.put("absolute", keys -> of(Loss.absolute()));
    KINDS.put("huber", keys -> of(Loss.huber(keys.get("delta").positive())));
    KINDS.put("quantile", keys -> of(quantile(keys.get("level"))));
    KINDS.put("hinge", keys -> of(Loss.hinge()));
    Loss.smoothNames().forEach(name -> KINDS.put(name, keys -> of(Loss.smooth(name))));
    KINDS.put("softmax", keys -> new LossInput(Target.CLASSES, Loss::softmax));
  }

  static Set<String> names() {
    return KINDS.keySet();
  }

  /** Reads a table's loss: a name, or a block with a class's name and its keys. */
  static LossInput read(Section problem) {
    ConfigEntry loss = problem.get("loss");
    if (loss.isSection()) {
      LossInput own = ofClass(loss.section().get("name"), loss.section());
      loss.section().allow();
      return own;
    }
    return Methods.isClassName(loss.text())
        ? ofClass(loss, Section.parse("").section("loss"))
        : read(loss.choice(names()), problem);
  }

  /** Builds a user's loss, which may read keys of its own. */
  static LossInput ofClass(ConfigEntry name, Section keys) {
    String className = name.text();
    name.check(() -> Plugins.load(className, LossFunction.class));
    return of(Loss.of(new NamedLoss(className, new SectionOptions(keys)), className));
  }

  /** Returns why a number cannot be a target, if so. Labels are never refused. */
  Optional<String> objection(double y) {
    if (target != Target.NUMBERS || Double.isNaN(y)) {
      return Optional.empty();
    }
    Loss loss = forClasses.apply(0);
    return loss.unmetBy(y).map(need -> "the " + loss + " loss needs " + need);
  }

  /** Reads one of the {@link #names}, with the parameter that it has in {@code keys}. */
  static LossInput read(String name, Section keys) {
    return Objects.requireNonNull(KINDS.get(name)).apply(keys);
  }

  /** Reads the keys that complete the loss to a model. */
  static Model.Choices choices(Section problem) {
    return new Model.Choices(
        problem.get("l1").nonNegative(),
        problem.get("l2").nonNegative(),
        problem.get("intercept").flag(),
        problem.get("standardize").flag(),
        problem.get("rescale").flag());
  }

  private static LossInput of(Loss loss) {
    return new LossInput(loss.classifies() ? Target.TWO_CLASSES : Target.NUMBERS, classes -> loss);
  }

  private static Loss quantile(ConfigEntry level) {
    double value = level.number();
    return level.check(() -> Loss.quantile(value));
  }
}
