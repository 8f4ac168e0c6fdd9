package org.rfdgm.input.network;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.input.config.Section;
import org.rfdgm.network.Edges;

/** Reads a {@code network} block whose {@code FILE} stands for a synthetic file. */
abstract class NetworkFixture {
  @TempDir Path folder;

  NetworkInput read(String block, List<String> problemIds, boolean othersAllowed) {
    String path = '"' + folder.resolve("links").toString().replace("\\", "\\\\") + '"';
    Section root =
        Section.root(
            ConfigFactory.parseString("network {" + block.replace("FILE", path) + "}").root());
    NetworkInput network =
        NetworkInput.read(root.section("network"), 1, problemIds, othersAllowed, 0, null, false);
    root.finish();
    return network;
  }

  NetworkInput read(String block) {
    return read(block, null, false);
  }

  /** In the content, a slash with a blank on each side ends a line. */
  NetworkInput read(String block, String content) {
    write(content.replace(" / ", "\n").getBytes(StandardCharsets.UTF_8));
    return read(block);
  }

  void write(byte[] content) {
    try {
      Files.write(folder.resolve("links"), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes one period by id, as in "a-b b-c:0.5 | a-c". */
  static String rounds(NetworkInput network) {
    return IntStream.range(0, network.schedule().period())
        .mapToObj(round -> written(network.schedule().edges(round), network.ids()))
        .collect(Collectors.joining(" | "));
  }

  private static String written(Edges edges, List<String> ids) {
    return IntStream.range(0, edges.size())
        .mapToObj(
            k ->
                ids.get(edges.from(k))
                    + "-"
                    + ids.get(edges.to(k))
                    + (edges.weighted() ? ":" + edges.weight(k) : ""))
        .collect(Collectors.joining(" "));
  }
}
