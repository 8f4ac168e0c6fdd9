package org.rfdgm.input;

import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.input.config.Hocon;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.RunSpec;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** Says what a run solves, for its report: a text each for "Problem", "Network" and "Faults". */
@Internal
public final class Description {
  private static final String PROBLEM = "Problem";
  private static final String NETWORK = "Network";
  private static final String FAULTS = "Faults";

  private static final int LONGEST_VALUE = 60;

  private Description() {}

  /** Describes what a Java program built. */
  public static Map<String, String> of(RunSpec spec) {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put(PROBLEM, problem(spec.problem()));
    texts.put(NETWORK, network(spec.schedule()));
    spec.schedule()
        .clock()
        .ifPresent(clock -> texts.put("Clock", clock.describe(spec.schedule().nodes())));
    List<String> faults = Schedules.faults(spec.schedule());
    if (!faults.isEmpty()) {
      texts.put(FAULTS, String.join("; ", faults));
    }
    return texts;
  }

  /** Describes what a configuration built, with the keys that made its network. */
  public static Map<String, String> of(Configuration configuration) {
    RunSpec spec = configuration.spec();
    Map<String, String> texts = of(spec);
    Map<?, ?> network = block(configuration.values(), "network");
    texts.put(NETWORK, network(spec.schedule()) + "; " + keys(network));
    texts.putIfAbsent(FAULTS, "none");
    return texts;
  }

  /** Adds to a description what all methods of a comparison share. */
  public static Map<String, String> ofInstance(RunSpec spec, Map<String, String> texts) {
    Map<String, String> all = new LinkedHashMap<>(texts);
    Duration limit = spec.stop().simulatedTime();
    all.put(
        "Each run",
        (spec.stop().tolerance() > 0 || limit != null ? "at most " : "")
            + Text.count(spec.stop().rounds(), "round")
            + (limit == null
                ? ""
                : " and "
                    + Text.number(NetworkClock.seconds(NetworkClock.nanos("simulated-time", limit)))
                    + " simulated seconds"));
    return all;
  }

  /** Returns a line for each text of a comparison's variants, the first standing for them all. */
  public static List<String> lines(List<Map<String, String>> variants) {
    List<String> lines = new ArrayList<>();
    variants
        .get(0)
        .forEach(
            (name, text) -> {
              boolean shared = variants.stream().allMatch(other -> text.equals(other.get(name)));
              lines.add(name + (shared ? ": " : ", in the first variant: ") + text);
            });
    return lines;
  }

  private static String problem(Problem problem) {
    return (problem.description().isEmpty()
                ? Formulation.of(problem).describe()
                : problem.description())
            .replaceFirst("\\.$", "")
        + (problem.start() == null ? "" : "; from a given starting point");
  }

  private static String network(Schedule schedule) {
    return Text.count(schedule.nodes(), "node")
        + (schedule.directed() ? ", directed" : ", undirected");
  }

  /** Returns a block's kind and its keys that hold one value, as in "cyclic (period = 5)". */
  private static String keys(Map<?, ?> block) {
    StringJoiner keys = new StringJoiner(", ", " (", ")").setEmptyValue("");
    block.forEach(
        (key, value) -> {
          String text =
              value instanceof Path file ? String.valueOf(file.getFileName()) : text(value);
          boolean toldElsewhere = Set.of("kind", "directed", "nodes").contains(key.toString());
          if (!toldElsewhere
              && !Set.of("", "auto", "all").contains(text)
              && text.length() <= LONGEST_VALUE) {
            keys.add(key + " = " + text);
          }
        });
    Map<?, ?> graph = block(block, "graph");
    return text(block.get("kind")) + keys + (graph.isEmpty() ? "" : "; graph: " + keys(graph));
  }

  private static String text(@Nullable Object value) {
    return value instanceof ConfigValue single && !(value instanceof Map || value instanceof List)
        ? Hocon.spelling(single)
        : "";
  }

  private static Map<?, ?> block(Map<?, ?> keys, String key) {
    return keys.get(key) instanceof Map<?, ?> block ? block : Map.of();
  }
}
