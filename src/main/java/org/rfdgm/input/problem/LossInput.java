package org.rfdgm.input.problem;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.rfdgm.fit.Model;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.table.Table.Target;
import org.rfdgm.problem.Loss;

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
    KINDS.put("logistic", keys -> of(Loss.logistic()));
    KINDS.put("softmax", keys -> new LossInput(Target.CLASSES, Loss::softmax));
  }

  static Set<String> names() {
    return KINDS.keySet();
  }

  /** Reads a table's loss. */
  static LossInput read(Section problem) {
    return read(problem.get("loss").choice(names()), problem);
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
        problem.get("standardize").flag());
  }

  private static LossInput of(Loss loss) {
    return new LossInput(loss.classifies() ? Target.TWO_CLASSES : Target.NUMBERS, classes -> loss);
  }

  private static Loss quantile(ConfigEntry level) {
    double value = level.number();
    return level.check(() -> Loss.quantile(value));
  }
}
