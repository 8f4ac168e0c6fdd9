package org.rfdgm.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.cli.Cli;
import org.rfdgm.util.Text;

class UsersTextTest {
  @Test
  void latexSetsPowersAndRootsAndTellsWhatItCannotSet() {
    assertThat(Latex.text("1/√k² x₁")).isEqualTo("1/$\\surd$k$^{2}$ x$_{1}$");
    assertThat(Latex.coded(Latex.text("Жук² [U+0041]"))).isEqualTo("Жук");
  }

  @Test
  void aLineBreakInANameIsSetAsABlank() {
    assertThat(Latex.text("north\r\nshore")).isEqualTo("north shore");
    assertThat(new Typeface().lines("north\nshore", 10, 500)).containsExactly("north shore");
  }

  @Test
  void anErrorAboutADiskNamesNoJavaClass(@TempDir Path folder) throws IOException {
    assertThat(Text.reason(new FileSystemException("/runs", null, "Read-only file system")))
        .isEqualTo("Read-only file system");
    assertThat(Text.reason(new IOException(new AccessDeniedException("/runs"))))
        .isEqualTo("no permission");
    Path file = Files.writeString(folder.resolve("file"), "");
    Cli run = Cli.run("run", "conf/paper.conf", "--out", file.resolve("out"));
    assertThat(run.err()).contains("cannot write").doesNotContain("java.", "Exception");
  }
}
