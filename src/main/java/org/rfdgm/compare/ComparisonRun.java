package org.rfdgm.compare;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.migration.Migration;
import org.rfdgm.run.Sample;
import org.rfdgm.run.SampleColumns;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Help;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Version;

/**
 * How one method fared under one variant and seed.
 *
 * @param status null if the method does not apply
 * @param reason why it does not apply, or why the run ended
 * @param step the one that was used, or NaN if the method has none
 * @param atEdge whether a tuned value is the smallest or the largest that was tried
 * @param trace empty if the method does not apply or was interrupted
 * @param digest a hash of the instance and the method's settings, or 0 if none is known
 * @param tuned the values that the search chose, by key
 * @param help what the method got from the center
 */
@Internal
public record ComparisonRun(
    long seed,
    @Nullable Status status,
    String reason,
    double step,
    boolean atEdge,
    List<Sample> trace,
    Scale scale,
    List<String> warnings,
    long digest,
    Map<String, Double> tuned,
    Set<Help> help) {

  /** A digest covers default steps, which another release may choose better, so none reads it. */
  private static final String DIGEST = "digest " + Version.current();

  /** Creates the run of a method that was neither tuned nor helped. */
  public ComparisonRun(
      long seed,
      @Nullable Status status,
      String reason,
      double step,
      boolean atEdge,
      List<Sample> trace,
      Scale scale,
      List<String> warnings,
      long digest) {
    this(seed, status, reason, step, atEdge, trace, scale, warnings, digest, Map.of(), Set.of());
  }

  ComparisonRun with(Set<Help> other) {
    return new ComparisonRun(
        seed, status, reason, step, atEdge, trace, scale, warnings, digest, tuned, other);
  }

  /** Returns a run that has no figures. */
  static ComparisonRun without(long seed, @Nullable Status status, String reason) {
    return new ComparisonRun(
        seed, status, reason, Double.NaN, false, List.of(), Scale.ONE, List.of(), 0);
  }

  /** A run or a search that was cut short cannot be set beside whole ones. */
  static ComparisonRun interrupted(long seed) {
    return without(seed, Status.INTERRUPTED, Status.INTERRUPTED.reason());
  }

  /** Returns the status as files spell it. */
  public String word() {
    return status == null ? "not-applicable" : status.word();
  }

  /** Returns the last sample, or null if there is none or it is no result. */
  public @Nullable Sample last() {
    return trace.isEmpty() || !StepSearch.usable(status) ? null : trace.get(trace.size() - 1);
  }

  /**
   * Returns the first sample from which the errors stay at or below a level to the run's end, or
   * null. A dip does not count, since F can cross F* far from the optimum.
   */
  @Nullable Sample reached(double level, Ranking ranking) {
    Sample first = null;
    for (int k = last() == null ? -1 : trace.size() - 1; k >= 0; k--) {
      if (!(ranking.error(this, trace.get(k)) <= level)) {
        break;
      }
      first = trace.get(k);
    }
    return first;
  }

  /** Returns the bytes in which a run is stored, and sent by a worker. */
  public byte[] toBytes() {
    Encoder out = Encoder.forState();
    out.writeBlock(
        "outcome",
        block -> {
          block.writeLong(seed);
          block.writeString(word());
          block.writeString(reason);
          block.writeDouble(step);
          block.writeBoolean(atEdge);
        });
    out.writeBlock("samples", block -> SampleColumns.write(trace, block));
    out.writeBlock(
        "scale",
        block -> {
          block.writeDouble(scale.objective());
          block.writeDouble(scale.distance());
        });
    out.writeBlock(
        "warnings",
        block -> {
          block.writeInt(warnings.size());
          warnings.forEach(block::writeString);
        });
    out.writeBlock(DIGEST, block -> block.writeLong(digest));
    out.writeBlock(
        "tuned",
        block ->
            tuned.forEach(
                (key, value) -> {
                  block.writeString(key);
                  block.writeDouble(value);
                }));
    help.forEach(kind -> out.writeBlock(kind.word(), block -> {}));
    return out.toBytes();
  }

  public static ComparisonRun fromBytes(byte[] bytes) {
    Decoder in = Decoder.ofState(Migration.comparisonRun(bytes));
    Decoder outcome = in.requiredBlock("outcome");
    Decoder scale = in.requiredBlock("scale");
    Decoder warnings = in.requiredBlock("warnings");
    Map<String, Double> tuned = new LinkedHashMap<>();
    in.readBlock(
        "tuned",
        block -> {
          while (block.hasMore()) {
            tuned.put(block.readString(), block.readDouble());
          }
        });
    Set<Help> help = EnumSet.allOf(Help.class);
    help.removeIf(kind -> in.block(kind.word()).isEmpty());
    return new ComparisonRun(
        outcome.readLong(),
        status(outcome.readString()),
        outcome.readString(),
        outcome.readDouble(),
        outcome.readBoolean(),
        SampleColumns.read(in.requiredBlock("samples")),
        new Scale(scale.readDouble(), scale.readDouble()),
        Stream.generate(warnings::readString).limit(warnings.readCount(Integer.BYTES)).toList(),
        in.block(DIGEST).map(Decoder::readLong).orElse(0L),
        tuned,
        help);
  }

  private static @Nullable Status status(String word) {
    return Stream.of(Status.values()).filter(s -> s.word().equals(word)).findFirst().orElse(null);
  }
}
