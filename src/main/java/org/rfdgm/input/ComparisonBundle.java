package org.rfdgm.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rfdgm.input.config.Hocon;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * A comparison's configuration together with the files that it names, as a worker receives them.
 */
@Internal
public final class ComparisonBundle {
  private static final String CONFIGURATION = "comparison.conf";

  /** An array holds no more, and the text around the files needs some of it. */
  private static final long MOST_BYTES = 2_000_000_000;

  private ComparisonBundle() {}

  public static byte[] pack(ComparisonInput input) {
    Map<Path, String> names = new LinkedHashMap<>();
    Encoder out = new Encoder();
    out.writeString(Hocon.write((Map<?, ?>) renamed(input.values(), names)));
    for (Map.Entry<Path, String> file : names.entrySet()) {
      try {
        if (out.size() + Files.size(file.getKey()) > MOST_BYTES) {
          throw new BadInputException(
              "workers can be sent at most 2 GB of files; compress them, or leave out --workers");
        }
        out.writeString(file.getValue());
        out.writeBytes(Files.readAllBytes(file.getKey()));
      } catch (IOException e) {
        throw new UncheckedIOException(
            "cannot read " + file.getKey() + " (" + Text.reason(e) + ")", e);
      }
    }
    return out.toBytes();
  }

  /** A file keeps its own name, in a numbered folder, since its ending may tell its format. */
  private static Object renamed(Object value, Map<Path, String> names) {
    if (value instanceof Path file) {
      return names.computeIfAbsent(file, first -> names.size() + "/" + file.getFileName());
    }
    if (value instanceof List<?> list) {
      return list.stream().map(item -> renamed(item, names)).toList();
    }
    if (value instanceof Map<?, ?> block) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      block.forEach((key, item) -> copy.put(key, renamed(item, names)));
      return copy;
    }
    return value;
  }

  /** Writes the files into an empty folder, which must stay until the comparison has ended. */
  public static ComparisonInput unpack(byte[] bundle, Path folder) throws IOException {
    Decoder in = new Decoder(bundle);
    Path configuration = Files.writeString(folder.resolve(CONFIGURATION), in.readString());
    while (in.hasMore()) {
      Path file = folder.resolve(in.readString()).normalize();
      if (!file.startsWith(folder.normalize())) {
        throw new BadInputException("the comparison holds a file outside its folder");
      }
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      Files.write(file, in.readBytes());
    }
    return ComparisonInput.read(Configuration.load(configuration, List.of()));
  }
}
