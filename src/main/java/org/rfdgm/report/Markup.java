package org.rfdgm.report;

import java.util.List;
import java.util.Map;
import org.rfdgm.util.Resources;
import org.rfdgm.util.Text;

/** HTML or SVG source. Text becomes markup only through this class, which escapes it. */
record Markup(String source) {
  static final Markup NONE = new Markup("");

  static Markup text(String text) {
    StringBuilder out = new StringBuilder();
    for (int c : Text.oneLine(text).codePoints().toArray()) {
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        default -> out.appendCodePoint(legalInXml(c) ? c : 0xFFFD);
      }
    }
    return new Markup(out.toString());
  }

  private static boolean legalInXml(int c) {
    return c != 0xFFFE && c != 0xFFFF && Character.getType(c) != Character.SURROGATE;
  }

  /** Returns an element, with attributes given as name, value, name, value. */
  static Markup element(String name, Markup content, String... attributes) {
    StringBuilder out = new StringBuilder("<").append(name);
    for (int k = 0; k < attributes.length; k += 2) {
      out.append(' ').append(attributes[k]);
      out.append("=\"").append(text(attributes[k + 1]).source).append('"');
    }
    out.append('>').append(content.source).append("</").append(name).append('>');
    return new Markup(out.toString());
  }

  static Markup join(List<Markup> parts) {
    return new Markup(String.join("\n", parts.stream().map(Markup::source).toList()));
  }

  /** Returns one element for each of the texts. */
  static Markup each(String name, List<String> texts) {
    return join(texts.stream().map(text -> element(name, text(text))).toList());
  }

  /** Returns data for the script that draws the element around it. */
  static Markup data(Json data) {
    return element("script", new Markup(data.forScript()), "type", "application/json");
  }

  /** Fills a resource's {{slots}} in one pass, so that a value is never taken for a slot. */
  static Markup template(String resource, Map<String, Markup> values) {
    String template = Resources.text(Markup.class, resource);
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (int open; (open = template.indexOf("{{", done)) >= 0; ) {
      int close = template.indexOf("}}", open);
      String slot = template.substring(open + 2, close);
      Markup value = values.get(slot);
      if (value == null) {
        throw new IllegalStateException("no value for " + slot + " in " + resource);
      }
      out.append(template, done, open).append(value.source);
      done = close + 2;
    }
    return new Markup(out.append(template, done, template.length()).toString());
  }
}
