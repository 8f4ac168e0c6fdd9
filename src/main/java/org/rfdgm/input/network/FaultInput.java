package org.rfdgm.input.network;

import java.util.LinkedHashMap;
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
record FaultInput(double linkLoss, double burst, double nodeSleep, Transmission transmission) {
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
            .allow("link-loss", "burst", "node-sleep", "message-loss", "delay", "noise");
    Section compression = network.section("compression");
    return new FaultInput(
        share(faults.get("link-loss")),
        faults.get("burst").number(1, Limits.ROUNDS),
        share(faults.get("node-sleep")),
        Transmission.seeded(seed)
            .withLoss(share(faults.get("message-loss")))
            .withDelay(faults.get("delay").integer(0, Transmission.MOST_DELAY))
            .withNoise(faults.get("noise").nonNegative())
            .withCompression(compression.kind(COMPRESSIONS).apply(compression)));
  }

  Schedule applyTo(Schedule schedule, NetworkContext context) {
    if (burst > 1 && linkLoss == 0) {
      context.notes().add("network.faults.burst has no effect while link-loss is 0");
    } else if (burst > 1 && burst * (1 - linkLoss) < 1) {
      context
          .notes()
          .add(
              "links are lost independently, which at this link-loss already makes outages of "
                  + Text.number(1 / (1 - linkLoss), 3)
                  + " rounds on average, longer than network.faults.burst");
    }
    return Schedules.withTransmission(
        Schedules.withFaults(schedule, linkLoss, burst, nodeSleep, context.seed()), transmission);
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
