package org.rfdgm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.util.Version;

/** The zip for the command line, and the notices in its jar. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  private static final String NAME = "rfdgm-" + Version.current();
  private static final String NOTICES = "META-INF/third-party/";

  @Test
  void theZipRunsAnExampleFromAnotherFolder(@TempDir Path folder) throws Exception {
    Path home = Files.createDirectory(folder.resolve("my programs"));
    String jar = Path.of(Shell.JAVA).resolveSibling("jar").toString();
    Shell.succeed(home, jar, "xf", Path.of("target", NAME + ".zip").toAbsolutePath().toString());
    Path root = home.resolve(NAME);
    assertThat(Shell.succeed(folder, "sh", root + "/rfdgm", "run", root + "/conf/lasso.conf"))
        .contains("converged");
    assertThat(root.resolve("target")).doesNotExist();
    assertThat(Files.readString(root.resolve("rfdgm.cmd"))).startsWith("@echo off\r\n");
    assertThat(root.resolve("third-party/README.txt")).isNotEmptyFile();
  }

  @Test
  void theDependenciesLicencesHaveTheirOwnPlace() throws IOException {
    try (ZipFile jar = new ZipFile(Shell.JAR)) {
      List<String> names = jar.stream().map(ZipEntry::getName).toList();
      assertThat(names)
          .filteredOn(name -> name.matches("[^.]*(LICENSE|NOTICE)(\\.\\w+)?"))
          .allMatch(name -> name.startsWith(NOTICES));
      assertThat(text(jar, "README.txt")).contains("akka-actor_2.13", "jgrapht-core", "picocli");
      assertThat(text(jar, "texts/apache_v2.txt")).contains("Apache License");
      assertThat(text(jar, "texts/epl_v2.txt")).contains("Eclipse Public License");
      String pdfbox =
          names.stream().filter(n -> n.matches(".*/pdfbox-\\d.*/LICENSE")).findAny().orElseThrow();
      assertThat(text(jar, pdfbox.substring(NOTICES.length())))
          .contains("Liberation", "SIL OPEN FONT LICENSE");
    }
  }

  private static String text(ZipFile jar, String name) throws IOException {
    byte[] bytes = jar.getInputStream(jar.getEntry(NOTICES + name)).readAllBytes();
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
