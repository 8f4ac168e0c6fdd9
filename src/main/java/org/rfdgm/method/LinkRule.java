package org.rfdgm.method;

import java.util.Set;
import java.util.stream.Stream;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Portable;

/** A plan's {@link #weight} and {@link #uses} alone, for the schedulers of a cluster's workers. */
@Internal
public interface LinkRule extends Plan, Portable {
  /** The rule of a plan that overrides neither. */
  record Default() implements LinkRule {
    Default(Decoder in) {
      this();
    }

    static boolean isThatOf(Plan plan) {
      return Stream.of(plan.getClass().getMethods())
          .filter(method -> Set.of("weight", "uses").contains(method.getName()))
          .allMatch(method -> method.getDeclaringClass() == Plan.class);
    }

    @Override
    public void write(Encoder out) {}
  }
}
