package org.rfdgm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's {@code sh} blocks, page by page, through the launcher in a built checkout. */
@DisabledOnOs(OS.WINDOWS)
class ManualIT {
  @TempDir static Path scratch;
  private static Path checkout;

  @BeforeAll
  static void copyCheckout() throws Exception {
    checkout = Files.createDirectory(scratch.resolve("a checkout"));
    Files.createDirectories(checkout.resolve("src/main"));
    Shell.succeed(Path.of("."), "cp", "-R", "rfdgm", "pom.xml", "conf", checkout.toString());
    Files.copy(
        Path.of(Shell.JAR), Files.createDirectory(checkout.resolve("target")).resolve("rfdgm.jar"));
  }

  /** Maven's own commands are left to {@link PackagingIT}. */
  private static List<String> commands(Page page) {
    return page.blocks("sh").stream().filter(block -> !block.contains("mvn ")).toList();
  }

  static Stream<Page> pagesWithCommands() throws IOException {
    return Page.all().stream().filter(page -> !commands(page).isEmpty());
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void everyCommandSucceeds(Page page) throws Exception {
    Shell.succeed(checkout, "bash", "-euc", "rm -rf runs\n" + String.join("\n", commands(page)));
  }

  /** Git Bash has no links, and a launcher that was killed leaves its lock behind. */
  @Test
  @Timeout(120)
  void theLauncherNeedsNoLinksAndGetsPastAnOldLock(@TempDir Path tools) throws Exception {
    Files.writeString(tools.resolve("ln"), "#!/bin/sh\nexit 1\n").toFile().setExecutable(true);
    String script = "sh -c 'echo $$' > target/launcher.lock; PATH=\"$0:$PATH\" ./rfdgm --version";
    assertThat(Shell.succeed(checkout, "sh", "-c", script, tools.toString())).startsWith("rfdgm ");
    assertThat(checkout.resolve("target/launcher.lock")).doesNotExist();
  }

  @Test
  void theLauncherWorksThroughALinkFromAnyFolder(@TempDir Path elsewhere) throws Exception {
    Files.createSymbolicLink(elsewhere.resolve("rfdgm"), checkout.resolve("rfdgm"));
    assertThat(Shell.succeed(elsewhere, "./rfdgm", "--version")).matches("rfdgm \\d[\\w.-]+\n");
  }
}
