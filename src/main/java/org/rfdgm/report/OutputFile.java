package org.rfdgm.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a UTF-8 file so that a reader finds the old one or the new one, never a part. */
final class OutputFile {
  /** Produces a file's text. */
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  private OutputFile() {}

  static void write(Path file, String text) {
    write(file, out -> out.write(text));
  }

  static void write(Path file, Content content) {
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    try {
      Path folder = file.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      // Unlike Files.newBufferedWriter, this does not throw on half a surrogate pair in an id.
      try (Writer out =
          new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(partial), UTF_8))) {
        content.writeTo(out);
      }
      Files.move(partial, file, ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(file, partial, e);
    } catch (UncheckedIOException e) {
      throw failure(file, partial, requireNonNull(e.getCause()));
    }
  }

  private static UncheckedIOException failure(Path file, Path partial, IOException cause) {
    try {
      Files.deleteIfExists(partial);
    } catch (IOException also) {
      cause.addSuppressed(also);
    }
    return new UncheckedIOException(
        "cannot write "
            + file
            + " ("
            + cause.getMessage()
            + "); check the folder's permissions and free space",
        cause);
  }
}
