package org.rfdgm.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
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
          "layout.js",
          "network.js",
          "main.js");

  private Page() {}

  static String html(String title, Markup body) {
    String style = inline(List.of("page.css"));
    String script = inline(SCRIPTS);
    return Markup.template(
            "page.html",
            Map.of(
                "title",
                Markup.text(title),
                "body",
                body,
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
