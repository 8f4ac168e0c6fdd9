package org.rfdgm.input.config;

import com.typesafe.config.ConfigOrigin;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.numpy.NumpyFile;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * The data files of a configuration. A run's stored configuration names them from its own folder,
 * so that a project can move as a whole. Its block {@value #KEY} holds the folder in which it was
 * written, for a run that moves without its data, and the files' checksums.
 */
@Internal
public final class DataFiles {
  static final String KEY = "stored-run";

  private static final int MOST_NAMED = 10;

  private final Set<Path> files = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<Path, NumpyFile> arrays = new HashMap<>();
  private @Nullable Path storedFile;
  private Set<String> checksums = Set.of();

  private boolean former;

  DataFiles() {}

  void readAsFormerly() {
    former = true;
    notes.add(
        "warning: "
            + ReadingKeys.FORMER
            + " is on, so the files are read with the faults of version 0.2.0");
  }

  boolean areReadAsFormerly() {
    return former;
  }

  /**
   * Says whether a stored run may have read the same files in another way than is now asked for.
   */
  public boolean mayHaveBeenReadFormerly() {
    return !former && storedFile != null && !files.isEmpty() && suspects().isEmpty();
  }

  /** Takes in the block of a stored configuration. */
  void recall(Section stored) {
    stored.allow("folder", "checksums");
    ConfigEntry folder = stored.get("folder");
    String name = folder.text() + "/stored";
    storedFile = folder.check(() -> Origins.beside(Path.of("."), name));
    checksums = Set.copyOf(stored.get("checksums").list().stream().map(ConfigEntry::text).toList());
  }

  /** Returns the absolute path of the existing file that a value names. */
  Path find(ConfigOrigin origin, String name) {
    Path file = Origins.resolve(origin, name);
    if (!Files.exists(file) && storedFile != null && Origins.isFile(origin)) {
      Path former = Origins.beside(storedFile, name);
      if (Files.exists(former)) {
        notes.add(TextFile.name(former) + " did not move with the run, and is read where it was");
        file = former;
      }
    }
    if (!Files.exists(file)) {
      throw new BadInputException(
          "there is no file "
              + Text.inert(file.toString())
              + " (a path is relative to the file that names it)");
    }
    files.add(file);
    return file;
  }

  /** Reads a file of arrays once, however many values name it. */
  NumpyFile arrays(Path file) {
    return arrays.computeIfAbsent(file, NumpyFile::new);
  }

  /** Returns what the summary should say about where the files were found. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Says whether there are no checksums, which a run of version 0.1.0 did not store. */
  public boolean lackChecksums() {
    return checksums.isEmpty();
  }

  /** Names the files that changed since the configuration was stored, as the end of a message. */
  public String suspects() {
    if (checksums.isEmpty()) {
      return files.isEmpty() ? "" : "; the input files are " + listed(List.copyOf(files));
    }
    List<Path> changed = files.stream().filter(f -> !checksums.contains(checksum(f))).toList();
    return changed.isEmpty()
        ? ""
        : "; " + listed(changed) + (changed.size() == 1 ? " has" : " have") + " changed";
  }

  /** Writes resolved values as the text of a file that will be stored in a folder. */
  public static String stored(Map<String, Object> values, Path folder) {
    Path base = Origins.absolute(folder.resolve("stored")).getParent();
    Set<Path> files = new LinkedHashSet<>();
    String text =
        Hocon.write(
            values,
            file -> {
              files.add(file);
              return relative(file, base == null ? folder : base);
            });
    if (files.isEmpty()) {
      return text;
    }
    Map<String, Object> block = new LinkedHashMap<>();
    block.put("folder", String.valueOf(base));
    block.put("checksums", files.stream().map(DataFiles::checksum).toList());
    return text
        + "# A file that is not found from here is looked for from this folder.\n"
        + Hocon.write(Map.of(KEY, block));
  }

  /** Forward slashes work on every system. No relative path leads to another drive. */
  private static String relative(Path file, Path base) {
    if (!base.getRoot().equals(file.getRoot())) {
      return file.toString();
    }
    List<String> names = new ArrayList<>();
    base.relativize(file).forEach(name -> names.add(name.toString()));
    return (names.get(0).equals("~") ? "./" : "") + String.join("/", names);
  }

  private static String listed(List<Path> files) {
    List<String> names = files.stream().limit(MOST_NAMED).map(TextFile::name).toList();
    int rest = files.size() - names.size();
    return String.join(", ", names) + (rest > 0 ? " and " + rest + " more" : "");
  }

  private static String checksum(Path file) {
    CRC32C sum = new CRC32C();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
      long bytes = in.transferTo(OutputStream.nullOutputStream());
      return String.format(Locale.ROOT, "crc32c-%08x-%d", sum.getValue(), bytes);
    } catch (IOException e) {
      throw new BadInputException(TextFile.name(file) + ": cannot be read: " + Text.reason(e), e);
    }
  }
}
