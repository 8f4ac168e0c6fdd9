package org.rfdgm;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's links, configurations and Java. {@link ManualIT} runs its commands. */
class ManualTest {
  @ParameterizedTest
  @MethodSource("org.rfdgm.Page#all")
  void linksLeadSomewhereAndConfigurationsParse(Page page) {
    for (String link : page.matches("\\]\\((?!https?:)([^)\\s]+)\\)")) {
      String[] parts = link.split("#", -1);
      Path target = parts[0].isEmpty() ? page.path() : page.path().resolveSibling(parts[0]);
      assertThat(target).exists();
      if (parts.length > 1) {
        assertThat(new Page(target).matches("(?m)^#+ (.*)$"))
            .map(
                title ->
                    title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
            .contains(parts[1]);
      }
    }
    for (String block : page.blocks("hocon")) {
      assertThat(ConfigFactory.parseString(block).root()).isNotEmpty();
    }
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    for (Page page : Page.all().subList(1, Page.all().size())) {
      assertThat(Page.README.text()).contains("(docs/" + page.path().getFileName() + ")");
    }
  }

  /** Each main must print the lines that its "// prints" comments promise; each test must pass. */
  @Test
  void theJavaCompilesAndDoesWhatItSays(@TempDir Path folder) throws Exception {
    List<String> blocks = Page.all().stream().flatMap(p -> p.blocks("java").stream()).toList();
    assertThat(blocks).hasSizeGreaterThan(2);
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-encoding", "UTF-8", "-proc:none", "-cp", System.getProperty("java.class.path")));
    for (String block : blocks) {
      arguments.add(
          Files.writeString(folder.resolve(Page.className(block) + ".java"), block).toString());
    }
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertThat(javac.run(System.out, System.err, arguments.toArray(String[]::new))).isZero();

    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      for (String block : blocks) {
        String printed = run(loader.loadClass(Page.className(block)));
        block
            .lines()
            .filter(line -> line.contains("// prints "))
            .forEach(line -> assertThat(printed).contains(line.replaceFirst(".*// prints ", "")));
      }
    }
  }

  private static String run(Class<?> example) throws ReflectiveOperationException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream console = System.out;
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      for (Method method : example.getMethods()) {
        if (method.getName().equals("main")) {
          method.invoke(null, (Object) new String[0]);
        } else if (method.isAnnotationPresent(Test.class)) {
          method.invoke(example.getConstructor().newInstance());
        }
      }
    } finally {
      System.setOut(console);
    }
    return printed.toString(StandardCharsets.UTF_8);
  }
}
