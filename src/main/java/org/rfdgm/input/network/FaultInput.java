package org.rfdgm.input.network;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.network.Compression;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/** The blocks {@code network.faults} and {@code network.compression}, read. */
record FaultInput(
    double linkLoss, double burst, double nodeSleep, Section nodeOff, Transmission transmission) {
  private static final Map<String, Function<Section, Compression>> COMPRESSIONS =
      new LinkedHashMap<>();

  static {
    COMPRESSIONS.put("none", block -> Compression.none());
    COMPRESSIONS.put("float32", block -> Compression.float32());
    COMPRESSIONS.put("top-k", block -> counted(block, "k", Compression::topK));
    COMPRESSIONS.put("rand-k", block -> counted(block, "k", Compression::randK));
    COMPRESSIONS.put("qsgd", block -> counted(block, "levels", Compression::qsgd));
  }

  static FaultInput read(Section network, long seed) {
    Section faults =
        network
            .section("faults")
            .allow(
                "link-loss",
                "burst",
                "node-sleep",
                "node-off",
                "message-loss",
                "message-burst",
                "delay",
                "noise");
    Section compression = network.section("compression");
    return new FaultInput(
        share(faults.get("link-loss")),
        faults.get("burst").number(1, Limits.ROUNDS),
        share(faults.get("node-sleep")),
        nodeOff(faults.get("node-off")),
        Transmission.seeded(seed)
            .withLoss(share(faults.get("message-loss")))
            .withBursts(faults.get("message-burst").number(1, Limits.ROUNDS))
            .withDelay(faults.get("delay").integer(0, Transmission.MOST_DELAY))
            .withNoise(faults.get("noise").nonNegative())
            .withCompression(compression.kind(COMPRESSIONS).apply(compression)));
  }

  private static Section nodeOff(ConfigEntry block) {
    if (!block.isSection()) {
      throw block.expected("keys, as in node-off { share = 0.1, length = 20 }");
    }
    return block.section().allow("share", "nodes", "length");
  }

  /**
   * Whether a node may hear other messages in a round than its neighbors' of that round, or none at
   * all.
   */
  boolean isUnreliable() {
    return !transmission.punctual()
        || share(nodeOff.get("share")) > 0
        || !nodeOff.section("nodes").keys().isEmpty();
  }

  Schedule applyTo(Schedule schedule, NetworkContext context) {
    double[] shares = new double[schedule.nodes()];
    Arrays.fill(shares, share(nodeOff.get("share")));
    ByNode.read(nodeOff.section("nodes"), context, FaultInput::share)
        .forEach((node, share) -> shares[node] = share);
    double length = nodeOff.get("length").number(1, Limits.ROUNDS);
    List<String> notes = context.notes();
    noteLength("burst", burst, "link-loss", linkLoss, "links are lost", notes);
    noteLength(
        "message-burst",
        transmission.burst(),
        "message-loss",
        transmission.loss(),
        "messages are lost",
        notes);
    noteLength(
        "node-off.length",
        length,
        "node-off.share",
        Arrays.stream(shares).max().orElse(0),
        "nodes go off",
        notes);
    Schedule faulty = Schedules.withFaults(schedule, linkLoss, burst, nodeSleep, context.seed());
    return Schedules.withTransmission(
        Schedules.withNodesOff(faulty, shares, length, context.seed()), transmission);
  }

  /** Says so if the mean length of outages is not the one that a key asks for. */
  private static void noteLength(
      String key, double length, String shareKey, double share, String event, List<String> notes) {
    if (length > 1 && share == 0) {
      notes.add("network.faults." + key + " has no effect while " + shareKey + " is 0");
    } else if (length > 1 && length * (1 - share) < 1) {
      notes.add(
          event
              + " independently, which at this "
              + shareKey
              + " already makes outages of "
              + Text.number(1 / (1 - share), 3)
              + " rounds on average, longer than network.faults."
              + key);
    }
  }

  private static Compression counted(Section block, String key, IntFunction<Compression> kind) {
    int count = block.get(key).integer(1, Integer.MAX_VALUE);
    return block.check(() -> kind.apply(count));
  }

  private static double share(ConfigEntry setting) {
    if (setting.number() < 0 || setting.number() >= 1) {
      throw setting.expected("a share from 0 to below 1, at which the network is never connected");
    }
    return setting.number();
  }
}
