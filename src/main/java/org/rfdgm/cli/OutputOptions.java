package org.rfdgm.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;
import picocli.CommandLine.Option;

/** Where a command's files go, as a mixin. */
final class OutputOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: a new one under runs/.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Overwrite an earlier result in that folder.")
  private boolean force;

  /** Refuses a folder that must not be overwritten. Call it before any long work. */
  void check() {
    if (out != null && !force && RunFolder.holdsResults(out)) {
      throw new BadInputException(
          out + " holds an earlier result; choose another --out, or add --force to overwrite it");
    }
  }

  /** Returns a folder without results. Call it once the input has proved good. */
  RunFolder create(Path configuration) {
    check();
    Path folder = out == null ? Path.of("runs") : out;
    try {
      Files.createDirectories(folder);
      RunFolder created = RunFolder.open(out == null ? fresh(folder, configuration) : folder);
      created.clear();
      return created;
    } catch (IOException e) {
      throw new BadInputException(
          "cannot write results to " + folder + " (" + Text.reason(e) + "); choose another --out",
          e);
    }
  }

  private static Path fresh(Path parent, Path configuration) throws IOException {
    String name =
        String.valueOf(configuration.getFileName()).replaceFirst("\\.[^.]*$", "")
            + DateTimeFormatter.ofPattern("-yyyyMMdd-HHmmss", Locale.ROOT)
                .format(LocalDateTime.now(ZoneId.systemDefault()));
    for (int attempt = 1; ; attempt++) {
      try {
        return Files.createDirectory(parent.resolve(attempt == 1 ? name : name + "-" + attempt));
      } catch (FileAlreadyExistsException taken) {
        // Another run began in the same second.
      }
    }
  }
}
