package org.rfdgm.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Encoder;

/** A scratch folder in which tests write configurations and their data. */
public record Folder(Path path) {
  public Path write(String name, byte[] bytes) {
    try {
      Path file = path.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Path write(String name, String text) {
    return write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  public Configuration load(String text, String... sets) {
    return Configuration.load(write("run.conf", text), List.of(sets));
  }

  /** Loads a table problem on a ring, of two nodes unless the keys name others. */
  public Configuration table(String keys) {
    String nodes = keys.contains("node-column") || keys.contains("files") ? "" : "nodes = 2";
    return load(
        "problem { kind = table, " + keys + " }\nnetwork.graph { kind = ring, " + nodes + " }");
  }

  /** Returns every number and id of a problem, so that two can be compared bit for bit. */
  public static byte[] bits(Problem problem) {
    Encoder out = new Encoder();
    problem.units().write(out);
    for (LocalProblem node : problem.nodes()) {
      node.write(out);
    }
    return out.toBytes();
  }

  public static List<String> ids(Configuration configuration) {
    return configuration.spec().problem().nodes().stream().map(LocalProblem::id).toList();
  }

  public static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (GZIPOutputStream zip = new GZIPOutputStream(out)) {
      zip.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  /** Asserts a refusal whose message holds every one of the parts, which are joined by " ~ ". */
  public static void assertRefused(ThrowingCallable code, String parts) {
    assertThatThrownBy(code)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(parts.split(" ~ ", -1));
  }
}
