package org.rfdgm.input;

import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.input.config.Hocon;
import org.rfdgm.network.NetworkClock;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Transmission;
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

  /** Describes what a Java program built. Faults of whole links cannot be told from a schedule. */
  public static Map<String, String> of(RunSpec spec) {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put(PROBLEM, problem(spec.problem()));
    texts.put(NETWORK, network(spec.schedule()));
    spec.schedule()
        .clock()
        .ifPresent(clock -> texts.put("Clock", clock.describe(spec.schedule().nodes())));
    List<String> faults = faults(spec.schedule().transmission());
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
    List<String> faults = faults(block(network, "faults"));
    faults.addAll(faults(spec.schedule().transmission()));
    texts.put(FAULTS, faults.isEmpty() ? "none" : String.join("; ", faults));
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

  private static List<String> faults(Map<?, ?> keys) {
    List<String> faults = new ArrayList<>();
    double linkLoss = number(keys.get("link-loss"));
    double burst = number(keys.get("burst"));
    double sleep = number(keys.get("node-sleep"));
    if (linkLoss > 0) {
      faults.add(
          "links are down in " + percent(linkLoss) + " of the rounds" + inBursts(burst, "bursts"));
    }
    if (sleep > 0) {
      faults.add("nodes sleep in " + percent(sleep) + " of the rounds");
    }
    Map<?, ?> off = block(keys, "node-off");
    DoubleSummaryStatistics shares =
        Stream.concat(Stream.of(off.get("share")), block(off, "nodes").values().stream())
            .mapToDouble(Description::number)
            .summaryStatistics();
    if (shares.getMax() > 0) {
      faults.add(
          "nodes are off in "
              + (shares.getMin() < shares.getMax() ? "up to " : "")
              + percent(shares.getMax())
              + " of the rounds"
              + inBursts(number(off.get("length")), "outages"));
    }
    return faults;
  }

  private static List<String> faults(Transmission transmission) {
    List<String> faults = new ArrayList<>();
    if (transmission.loss() > 0) {
      faults.add(
          percent(transmission.loss())
              + " of the messages are lost"
              + inBursts(transmission.burst(), "bursts"));
    }
    if (transmission.delay() > 0) {
      faults.add("messages are up to " + Text.count(transmission.delay(), "round") + " late");
    }
    if (transmission.noise() > 0) {
      faults.add("noise of standard deviation " + Text.number(transmission.noise()));
    }
    if (transmission.compresses()) {
      int parameter = transmission.compression().parameter();
      faults.add(
          "vectors are compressed by "
              + transmission.compression().kind()
              + (parameter > 0 ? " (" + parameter + ")" : ""));
    }
    return faults;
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

  private static double number(@Nullable Object value) {
    return text(value).isEmpty() ? 0 : Double.parseDouble(text(value));
  }

  private static Map<?, ?> block(Map<?, ?> keys, String key) {
    return keys.get(key) instanceof Map<?, ?> block ? block : Map.of();
  }

  private static String inBursts(double length, String noun) {
    return length > 1 ? ", in " + noun + " of " + Text.number(length) + " rounds on average" : "";
  }

  private static String percent(double share) {
    return Text.number(100 * share, 4) + "%";
  }
}
