package org.rfdgm.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.rfdgm.cluster.job.TaskRunner;
import org.rfdgm.compare.ComparisonPlan.Job;
import org.rfdgm.compare.JobRunner;
import org.rfdgm.input.ComparisonBundle;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a comparison's jobs on a worker, from copies of its files in a temporary folder. */
final class ComparisonWorker implements TaskRunner {
  private static final Logger LOG = LoggerFactory.getLogger(ComparisonWorker.class);

  private final Path folder;
  private final JobRunner runner;

  /** Takes a {@link ComparisonBundle}. */
  ComparisonWorker(byte[] bundle) {
    try {
      folder = Files.createTempDirectory("rfdgm-comparison");
      try {
        runner = new JobRunner(ComparisonBundle.unpack(bundle, folder).plan());
      } catch (IOException | RuntimeException e) {
        delete(folder);
        throw e;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot store the comparison's files (" + Text.reason(e) + ")", e);
    }
  }

  static byte[] task(Job job) {
    Encoder out = new Encoder();
    out.writeInt(job.variant());
    out.writeLong(job.seed());
    out.writeInt(job.contender());
    return out.toBytes();
  }

  @Override
  public byte[] run(byte[] task) {
    Decoder in = new Decoder(task);
    Job job = new Job(in.readInt(), in.readLong(), in.readInt());
    return runner.run(job, Thread.currentThread()::isInterrupted).toBytes();
  }

  @Override
  public void close() {
    delete(folder);
  }

  private static void delete(Path folder) {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      LOG.warn("Cannot delete {}", folder, e);
    }
  }
}
