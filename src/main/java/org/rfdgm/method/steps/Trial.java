package org.rfdgm.method.steps;

import java.util.Iterator;
import java.util.List;
import java.util.ServiceLoader;
import org.rfdgm.method.Method;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Site;
import org.rfdgm.network.Schedule;
import org.rfdgm.support.Internal;

/**
 * Runs a method without a monitor, so that a plan can try its steps on a small problem of its own.
 * The sequential engine provides this as a service, since the engines are built on the methods.
 */
@Internal
public interface Trial {
  /** Returns the nodes' readings before round 0, and then after each round, without end. */
  Iterator<List<Reading>> rounds(Method method, List<Site> sites, Schedule schedule, Plan plan);

  /** Returns the engine's {@link #rounds}. */
  static Iterator<List<Reading>> start(
      Method method, List<Site> sites, Schedule schedule, Plan plan) {
    Trial engine =
        ServiceLoader.load(Trial.class, Trial.class.getClassLoader()).findFirst().orElseThrow();
    return engine.rounds(method, sites, schedule, plan);
  }
}
