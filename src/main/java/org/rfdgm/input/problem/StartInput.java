package org.rfdgm.input.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.config.Shapes;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.util.Seeds;
import org.rfdgm.util.Text;

/** The keys of a problem that say where its nodes start. */
record StartInput(
    @Nullable ConfigEntry common,
    @Nullable ConfigEntry byNode,
    @Nullable ConfigEntry spread,
    long seed) {
  static StartInput read(Section problem, long seed) {
    return new StartInput(
        problem.find("start"), problem.find("node-starts"), problem.find("start-spread"), seed);
  }

  Problem applyTo(Problem given) {
    double[] usual = common == null ? new double[given.dimension()] : point(common, given);
    Problem problem =
        common == null ? given : common.check(() -> given.withStart(given.units().fromUser(usual)));
    List<String> ids = problem.nodes().stream().map(LocalProblem::id).toList();
    Map<String, double[]> own =
        byNode == null ? new LinkedHashMap<>() : listed(byNode, ids, problem);
    double deviation = spread == null ? 0 : spread.nonNegative();
    for (int i = 0; deviation > 0 && i < ids.size(); i++) {
      Random random = Seeds.stream(seed, "start-spread", i);
      double[] point = own.computeIfAbsent(ids.get(i), id -> usual.clone());
      for (int k = 0; k < point.length; k++) {
        point[k] += deviation * random.nextGaussian();
      }
    }
    ConfigEntry place = byNode != null ? byNode : spread;
    return place == null || own.isEmpty() ? problem : place.check(() -> problem.withStarts(own));
  }

  private static Map<String, double[]> listed(
      ConfigEntry points, List<String> ids, Problem problem) {
    Map<String, double[]> own = new LinkedHashMap<>();
    if (points.isSection()) {
      for (String id : points.section().keys()) {
        own.put(id, point(named(points.section(), id, "node", ids), problem));
      }
    } else if (points.list().size() == ids.size()) {
      points.list().forEach(entry -> own.put(ids.get(own.size()), point(entry, problem)));
    } else {
      throw points.expected(
          "a point for each of the " + ids.size() + " nodes, or a block of points by id");
    }
    return own;
  }

  /** Variables that a block does not name are 0. */
  private static double[] point(ConfigEntry entry, Problem problem) {
    if (!entry.isSection()) {
      return Shapes.vector(entry, problem.dimension(), "variable");
    }
    List<String> variables = problem.variables();
    double[] point = new double[variables.size()];
    for (String name : entry.section().keys()) {
      double value = named(entry.section(), name, "variable", variables).number();
      point[variables.indexOf(name)] = value;
    }
    return point;
  }

  private static ConfigEntry named(Section block, String name, String what, List<String> known) {
    if (!known.contains(name)) {
      throw block
          .get(name)
          .error(
              "there is no " + what + " " + Text.quote(name) + "; " + Spelling.advice(name, known));
    }
    return block.get(name);
  }
}
