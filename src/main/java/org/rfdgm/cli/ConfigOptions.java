package org.rfdgm.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rfdgm.input.Configuration;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A configuration file and changes to it, as a mixin. */
final class ConfigOptions {
  @Parameters(paramLabel = "CONF", description = "The configuration file.")
  private Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "Change a setting, as in --set stop.rounds=500. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  Path file() {
    return file;
  }

  Configuration load() {
    return Configuration.load(file, overrides);
  }
}
