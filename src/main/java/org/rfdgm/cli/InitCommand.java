package org.rfdgm.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Resources;
import org.rfdgm.util.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Write a commented starter configuration.")
final class InitCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Where to write it. Default: ${DEFAULT-VALUE}.")
  private Path file = Path.of("rfdgm.conf");

  @Option(names = "--force", description = "Overwrite the file if it exists.")
  private boolean force;

  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    write(Map.of(file, Resources.text(InitCommand.class, "starter.conf")), force);
    terminal.say("Wrote " + file + ". It runs as it is: rfdgm run " + file);
    return Exit.OK;
  }

  /** Writes files for the user to edit, or none if one exists and may not be overwritten. */
  static void write(Map<Path, String> texts, boolean overwrite) {
    for (Path path : texts.keySet()) {
      if (Files.exists(path) && !overwrite) {
        throw new BadInputException(path + " exists; choose another name, or add --force");
      }
    }
    texts.forEach(
        (path, text) -> {
          try {
            Path parent = path.getParent();
            if (parent != null) {
              Files.createDirectories(parent);
            }
            Files.writeString(path, text);
          } catch (IOException e) {
            throw new BadInputException("cannot write " + path + " (" + Text.reason(e) + ")", e);
          }
        });
  }
}
