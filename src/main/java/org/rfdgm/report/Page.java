package org.rfdgm.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rfdgm.util.Resources;
import org.rfdgm.util.Version;

/** The frame of every page: styles and scripts inlined, and a policy that allows nothing else. */
final class Page {

  private static final List<String> SCRIPTS =
      List.of(
          "dom.js",
          "axis.js",
          "plot.js",
          "chart.js",
          "cursor.js",
          "figure.js",
          "table.js",
          "layout.js",
          "replay.js",
          "network.js",
          "main.js");

  private Page() {}

  /** Returns a page that ends with links to those of the named files that the folder holds. */
  static String html(String title, Markup body, Path folder, List<String> files) {
    String style = inline(List.of("page.css"));
    String script = inline(SCRIPTS);
    return Markup.template(
            "page.html",
            Map.of(
                "title",
                Markup.text(title),
                "body",
                body,
                "files",
                links(folder, files),
                "version",
                Markup.text(Version.current()),
                "style",
                new Markup(style),
                "styleHash",
                hash(style),
                "script",
                new Markup(script),
                "scriptHash",
                hash(script)))
        .source();
  }

  private static Markup links(Path folder, List<String> files) {
    List<Markup> links =
        Stream.concat(files.stream(), Stream.of("config.conf", "run.log"))
            .filter(name -> !name.equals("report.html") && Files.exists(folder.resolve(name)))
            .map(name -> Markup.element("a", Markup.text(name), "href", name))
            .toList();
    Markup list = Markup.element("p", Markup.join(links), "class", "files");
    return PageSection.of("Files beside this page").add(list).markup();
  }

  private static String inline(List<String> resources) {
    StringBuilder text = new StringBuilder();
    for (String resource : resources) {
      text.append(Resources.text(Page.class, resource)).append('\n');
    }
    // A browser drops carriage returns before it checks the hash.
    return text.toString().replace("\r", "");
  }

  private static Markup hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return new Markup(Base64.getEncoder().encodeToString(digest));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
