package org.rfdgm.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.cli.Cli;
import org.rfdgm.run.Result;

/** What tests of pages in headless Chromium share. Each ends with no complaint and no request. */
abstract class BrowserTest {
  @TempDir static Path scratch;
  static Browser browser;

  Path page;

  @BeforeAll
  static void startBrowser() throws Exception {
    Optional<Path> program = Browser.find();
    if (program.isEmpty()) {
      String notice = "no Chromium on the PATH or in the variable CHROME: the pages are not tested";
      assertThat(Boolean.getBoolean("rfdgm.requireBrowser")).withFailMessage(notice).isFalse();
      System.err.println("NOTICE: " + notice);
      abort(notice);
    }
    browser = new Browser(program.orElseThrow(), scratch);
  }

  @AfterAll
  static void stopBrowser() throws Exception {
    if (browser != null) {
      browser.kill();
    }
  }

  @AfterEach
  void thePageWasQuietAndOffline() throws Exception {
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.requests()).containsExactly(page.toUri().toString());
  }

  void open(Consumer<Path> writer, int width) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "page");
    writer.accept(folder);
    page = folder.resolve("report.html");
    browser.open(page, width);
  }

  void open(Result result) throws Exception {
    open(folder -> RunFiles.write(folder, result, List.of(Examples.MARKUP)), 1200);
  }

  static void set(String selector, String value, String event) throws Exception {
    browser.on(
        selector,
        "e => { e.value = '" + value + "'; e.dispatchEvent(new Event('" + event + "')) }");
  }

  /** Opens the page that a command writes, and returns what the command printed. */
  String open(int width, Object... command) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "page").resolve("out");
    Cli run = Cli.run(Stream.concat(Stream.of(command), Stream.of("--out", folder)).toArray());
    page = folder.resolve("report.html");
    assertThat(page).as(run.err()).exists();
    browser.open(page, width);
    return run.out();
  }
}
