package org.rfdgm.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Resources;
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
    if (Files.exists(file) && !force) {
      throw new BadInputException(file + " exists; name another file, or add --force");
    }
    try {
      Path parent = file.getParent();
      if (parent != null) {
        Files.createDirectories(parent);
      }
      Files.writeString(file, Resources.text(InitCommand.class, "starter.conf"));
    } catch (IOException e) {
      throw new BadInputException("cannot write " + file + " (" + e + ")", e);
    }
    terminal.say("Wrote " + file + ". It runs as it is: rfdgm run " + file);
    return Exit.OK;
  }
}
