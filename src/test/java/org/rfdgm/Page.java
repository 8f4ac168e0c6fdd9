package org.rfdgm;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual. */
record Page(Path path) {
  static final Page README = new Page(Path.of("README.md"));

  static List<Page> all() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("docs"))) {
      Stream<Page> docs = files.filter(f -> f.toString().endsWith(".md")).sorted().map(Page::new);
      return Stream.concat(Stream.of(README), docs).toList();
    }
  }

  String text() {
    try {
      return Files.readString(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the fenced blocks of one language. */
  List<String> blocks(String language) {
    return matches("(?ms)^```" + language + "\\n(.*?)^```");
  }

  /** Returns the first group of each match. */
  List<String> matches(String regex) {
    return Pattern.compile(regex).matcher(text()).results().map(found -> found.group(1)).toList();
  }

  /** Returns the name of the first public class in a block of Java. */
  static String className(String java) {
    return Pattern.compile("public (?:final )?(?:class|record) (\\w+)")
        .matcher(java)
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }
}
