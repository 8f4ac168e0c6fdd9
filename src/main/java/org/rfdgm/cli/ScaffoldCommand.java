package org.rfdgm.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.rfdgm.util.Resources;
import org.rfdgm.util.Version;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "scaffold",
    description = "Write a Maven project with a method of your own, its test and a comparison.")
final class ScaffoldCommand implements Callable<Integer> {
  /** Each is written from the resource {@code scaffold/NAME.txt}. */
  private static final List<String> FILES =
      List.of(
          "README.md",
          "pom.xml",
          "compare.conf",
          "src/main/java/example/MyMethod.java",
          "src/test/java/example/MyMethodTest.java");

  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "The project's folder. Default: ${DEFAULT-VALUE}.")
  private Path folder = Path.of("my-method");

  @Option(names = "--force", description = "Overwrite the project's files if they exist.")
  private boolean force;

  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    Map<Path, String> texts = new LinkedHashMap<>();
    for (String name : FILES) {
      Path file = folder.resolve(name);
      String template =
          Resources.text(ScaffoldCommand.class, "scaffold/" + file.getFileName() + ".txt");
      texts.put(file, template.replace("{{version}}", Version.current()));
    }
    InitCommand.write(texts, force);
    terminal.say(
        "Wrote a project to "
            + folder
            + ". "
            + folder.resolve("README.md")
            + " says how to test its method and compare it.");
    return Exit.OK;
  }
}
