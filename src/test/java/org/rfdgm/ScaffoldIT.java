package org.rfdgm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.cli.Cli;

@DisabledOnOs(OS.WINDOWS)
class ScaffoldIT {
  /** This installs the committed project into the local Maven repository. */
  @Test
  @Tag("slow")
  void theGeneratedProjectDoesWhatItsReadmeSays(@TempDir Path folder) throws Exception {
    Shell.succeed(
        folder, "git", "clone", "-q", "file://" + new File("").getAbsolutePath(), "clone");
    Path project = folder.resolve("my method");
    assertThat(Cli.run("scaffold", project).exit()).isZero();
    List<String> blocks = new Page(project.resolve("README.md")).blocks("sh");
    String script =
        blocks.get(0) + "cd '../my method'\n" + String.join("", blocks.subList(1, blocks.size()));
    assertThat(Shell.succeed(folder.resolve("clone"), "bash", "-euc", script))
        .contains("3 methods on seeds 1, 2, 3", "completed after 2,000 rounds");
    assertThat(project.resolve("target/surefire-reports/example.MyMethodTest.txt"))
        .content()
        .contains("Tests run: 2, Failures: 0, Errors: 0");
    assertThat(project.resolve("runs/first/figure.pdf")).isNotEmptyFile();
  }
}
