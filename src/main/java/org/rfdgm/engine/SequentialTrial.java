package org.rfdgm.engine;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.rfdgm.method.Method;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Reading;
import org.rfdgm.method.Site;
import org.rfdgm.method.steps.Trial;
import org.rfdgm.network.Schedule;
import org.rfdgm.run.Window;
import org.rfdgm.support.Internal;

/** The sequential engine's nodes, in windows of one round. */
@Internal
public final class SequentialTrial implements Trial {
  @Override
  public Iterator<List<Reading>> rounds(
      Method method, List<Site> sites, Schedule schedule, Plan plan) {
    Lockstep nodes = new Lockstep(sites.size());
    nodes.start(method, sites::get, null);
    LinkPlanner planner = new LinkPlanner(schedule, plan);
    return Stream.iterate(Window.of(0, 0), last -> Window.of(last.to(), last.to() + 1))
        .map(window -> pass(nodes, planner, window))
        .iterator();
  }

  private static List<Reading> pass(Lockstep nodes, LinkPlanner planner, Window window) {
    List<Reading> readings = new ArrayList<>();
    nodes.pass(window, planner.plan(window), (reading, state) -> readings.add(reading));
    return readings;
  }
}
