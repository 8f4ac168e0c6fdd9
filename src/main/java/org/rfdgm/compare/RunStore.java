package org.rfdgm.compare;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.rfdgm.compare.ComparisonPlan.Job;
import org.rfdgm.run.Status;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** The runs of a comparison that have ended, a file each, from which it can be resumed. */
@Internal
public record RunStore(Path folder) {
  /** Matches the names of the files that a store writes. */
  public static final String FILES = "{variant-*-method-*-seed*,variants,partial}";

  private static final String LABELS = "variants";

  /** Keeps a run, unless it is quick to repeat or may go better another time. */
  public void write(Job job, ComparisonRun run) {
    if (!run.trace().isEmpty() && run.status() != Status.FAILED) {
      write(name(job), run.toBytes());
    }
  }

  /** Returns the runs that are stored whole, and warns of those that are damaged. */
  public Map<Job, ComparisonRun> read(List<Job> jobs, Consumer<String> warning) {
    Map<Job, ComparisonRun> runs = new LinkedHashMap<>();
    for (Job job : jobs) {
      byte[] bytes = read(name(job));
      if (bytes != null) {
        runs.put(job, ComparisonRun.fromBytes(bytes));
      } else if (Files.exists(folder.resolve(name(job)))) {
        warning.accept(folder.resolve(name(job)) + " is damaged, so its run is repeated");
      }
    }
    if (runs.values().stream().anyMatch(run -> run.digest() == 0)) {
      warning.accept(
          "an earlier release wrote some of the runs; they are kept as they are, with that release's defaults, and are not checked against the inputs");
    }
    return runs;
  }

  public void writeLabels(ComparisonPlan plan) {
    Encoder out = new Encoder();
    plan.variants().forEach(variant -> out.writeString(variant.label()));
    write(LABELS, out.toBytes());
  }

  /**
   * Gives the variants the labels that they began with. A label spells a varied file as its
   * configuration does, and the resolved configuration spells it from another folder.
   */
  public ComparisonPlan withFirstLabels(ComparisonPlan plan) {
    Decoder in = new Decoder(Objects.requireNonNullElse(read(LABELS), new byte[0]));
    List<ComparisonPlan.Variant> variants = new ArrayList<>();
    for (ComparisonPlan.Variant variant : plan.variants()) {
      String first = in.hasMore() ? in.readString() : "";
      boolean same = withoutFolders(first).equals(withoutFolders(variant.label()));
      variants.add(same ? variant.withLabel(first) : variant);
    }
    return new ComparisonPlan(variants, plan.seeds(), plan.goal());
  }

  private static String withoutFolders(String label) {
    return label.replaceAll("(?<== |\\[|, )[^=,\\[]*[/\\\\]", "");
  }

  private static String name(Job job) {
    return "variant-"
        + (job.variant() + 1)
        + "-method-"
        + (job.contender() + 1)
        + "-seed"
        + job.seed();
  }

  private void write(String name, byte[] bytes) {
    byte[] checked =
        ByteBuffer.allocate(Long.BYTES + bytes.length).putLong(checksum(bytes)).put(bytes).array();
    try {
      Path partial = Files.write(Files.createDirectories(folder).resolve("partial"), checked);
      Files.move(partial, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write " + folder.resolve(name) + " (" + Text.reason(e) + ")", e);
    }
  }

  private byte @Nullable [] read(String name) {
    Path file = folder.resolve(name);
    try {
      if (!Files.exists(file) || Files.size(file) < Long.BYTES) {
        return null;
      }
      byte[] checked = Files.readAllBytes(file);
      byte[] bytes = Arrays.copyOfRange(checked, Long.BYTES, checked.length);
      return ByteBuffer.wrap(checked).getLong() == checksum(bytes) ? bytes : null;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file + " (" + Text.reason(e) + ")", e);
    }
  }

  private static long checksum(byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    return checksum.getValue();
  }
}
