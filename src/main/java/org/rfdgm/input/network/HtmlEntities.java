package org.rfdgm.input.network;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rfdgm.util.Resources;

/** GML is ASCII, and writes other characters as HTML does. */
final class HtmlEntities {
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#([0-9]{1,7})|#[xX](\\p{XDigit}{1,6})|(\\w{2,8}));");
  private static final Map<String, Integer> CODES =
      Resources.text(HtmlEntities.class, "entities.properties")
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split("=", 2))
          .collect(Collectors.toMap(pair -> pair[0], pair -> Integer.valueOf(pair[1])));

  private HtmlEntities() {}

  /**
   * Replaces the entities. Version 0.2.0, the {@code former} reading, knew names only for ASCII.
   */
  static String replace(String text, boolean former) {
    return ENTITY
        .matcher(text)
        .replaceAll(
            entity -> {
              int code =
                  entity.group(1) != null
                      ? Integer.parseInt(entity.group(1))
                      : entity.group(2) != null
                          ? Integer.parseInt(entity.group(2), 16)
                          : CODES.getOrDefault(entity.group(3), -1);
              boolean known =
                  Character.isValidCodePoint(code)
                      && !(former && entity.group(3) != null && code > '~');
              return Matcher.quoteReplacement(known ? Character.toString(code) : entity.group());
            });
  }
}
