package org.rfdgm.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rfdgm.compare.RunStore;
import org.rfdgm.engine.CheckpointStore;
import org.rfdgm.report.CompareFiles;
import org.rfdgm.report.RunFiles;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/** The folder of one run or comparison, locked while it is open, with the log going to it. */
final class RunFolder implements AutoCloseable {
  static final String CONFIGURATION = "config.conf";
  static final String LOG = "run.log";

  private static final String CHECKPOINTS = "checkpoint";

  /**
   * With the traces and stored runs of a comparison, all that --force removes. Other files in the
   * folder are the user's.
   */
  private static final List<String> RESULTS =
      Stream.of(
              List.of(CONFIGURATION),
              RunFiles.NAMES,
              CompareFiles.NAMES,
              List.of(CHECKPOINTS + "/latest", CHECKPOINTS + "/previous", CHECKPOINTS + "/partial"))
          .flatMap(List::stream)
          .toList();

  private final Path path;
  private final FileChannel lock;

  private RunFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
  }

  static boolean holdsResults(Path folder) {
    return RESULTS.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
  }

  static RunFolder open(Path path) throws IOException {
    FileChannel lock = FileChannel.open(path.resolve(LOG), CREATE, APPEND);
    if (!acquire(lock)) {
      lock.close();
      throw new BadInputException("another rfdgm is writing to " + path + "; wait for it to end");
    }
    Logging.appendTo(path.resolve(LOG));
    return new RunFolder(path, lock);
  }

  private static boolean acquire(FileChannel channel) {
    try {
      // Far past the end, where Windows does not keep the log from being written.
      return channel.tryLock(Long.MAX_VALUE - 1, 1, false) != null;
    } catch (OverlappingFileLockException heldHere) {
      return false;
    } catch (IOException noLocksOnThisFileSystem) {
      return true;
    }
  }

  void clear() throws IOException {
    lock.truncate(0);
    if (Files.exists(path.resolve("summary.csv"))) {
      delete(path.resolve(CompareFiles.TRACES), "*.csv");
    }
    delete(runs().folder(), RunStore.FILES);
    for (String name : RESULTS) {
      Files.deleteIfExists(path.resolve(name));
    }
  }

  private static void delete(Path folder, String glob) throws IOException {
    if (Files.isDirectory(folder)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
        for (Path file : files) {
          Files.delete(file);
        }
      }
    }
  }

  RunStore runs() {
    return new RunStore(path.resolve(CHECKPOINTS));
  }

  Path path() {
    return path;
  }

  CheckpointStore checkpoints() {
    return new CheckpointStore(path.resolve(CHECKPOINTS));
  }

  void writeConfiguration(String text) {
    Path file = path.resolve(CONFIGURATION);
    Path partial = path.resolve(CONFIGURATION + ".partial");
    try {
      Files.move(Files.writeString(partial, text), file, ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + " (" + Text.reason(e) + ")", e);
    }
  }

  @Override
  public void close() {
    Logging.silence();
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot close " + path.resolve(LOG), e);
    }
  }
}
