package org.rfdgm.engine;

import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.run.Run;
import org.rfdgm.support.Internal;

/** A user's method whose arrays are not watched, so that it can be timed as a built-in one is. */
@Internal
public record Unguarded(Method method) implements Method {
  /** Returns a run as it was planned, with nodes that are not watched. */
  public static Run of(Run run) {
    return run.asPlanned(run.spec().with(new Unguarded(run.spec().method())));
  }

  @Override
  public String name() {
    return method.name();
  }

  @Override
  public NodeState start(Site site) {
    return method.start(site);
  }
}
