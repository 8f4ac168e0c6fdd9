package org.rfdgm.input.numpy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Text;

/**
 * The arrays of a .npz file by name, or the one of a .npy file under the empty name. The parts of a
 * sparse matrix stand in a folder of its name.
 */
@Internal
public final class NumpyFile {
  private static final String SUFFIX = ".npy";
  private static final Set<String> MATRIX_PARTS =
      Set.of("data", "indices", "indptr", "shape", "format", "_is_array");
  private static final int MOST_BYTES = Integer.MAX_VALUE - 8;

  private final String name;
  private final Map<String, byte[]> members = new LinkedHashMap<>();

  public NumpyFile(Path path) {
    name = TextFile.name(path);
    try {
      if (isArchive(path)) {
        readArchive(path);
      } else {
        requireRoom(Files.size(path));
        members.put("", Files.readAllBytes(path));
      }
    } catch (IOException e) {
      throw new BadInputException(name + ": cannot be read as NumPy's: " + e.getMessage(), e);
    }
  }

  public static boolean isArchive(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".npz");
  }

  /** Returns the names of the arrays in the file's order, with each sparse matrix once. */
  public List<String> names() {
    return members.keySet().stream()
        .map(member -> isPartOfMatrix(member) ? folder(member) : member)
        .distinct()
        .toList();
  }

  public NumpyArray array(String array) {
    try {
      String folder = prefix(array);
      return !members.containsKey(array) && members.containsKey(folder + "indptr")
          ? SparseArray.of(part -> member(folder + part))
          : member(array);
    } catch (BadInputException e) {
      throw e.at(array.isEmpty() ? name : name + ", array " + Text.quote(array));
    }
  }

  private boolean isPartOfMatrix(String member) {
    String folder = folder(member);
    String part = member.substring(folder.isEmpty() ? 0 : folder.length() + 1);
    return MATRIX_PARTS.contains(part) && members.containsKey(prefix(folder) + "indptr");
  }

  private static String folder(String member) {
    return member.substring(0, Math.max(0, member.lastIndexOf('/')));
  }

  private static String prefix(String folder) {
    return folder.isEmpty() ? "" : folder + "/";
  }

  private NumpyArray member(String member) {
    byte[] bytes = members.get(member);
    if (bytes == null) {
      List<String> known = List.copyOf(members.keySet());
      throw new BadInputException(
          member.isEmpty()
              ? "holds several arrays; set `array` to one of " + Spelling.listed(known)
              : "there is no such array; " + Spelling.advice(member, known));
    }
    return DenseArray.of(bytes);
  }

  private void readArchive(Path path) throws IOException {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        requireRoom(entry.getSize());
        byte[] bytes = new byte[(int) entry.getSize()];
        try (InputStream in = zip.getInputStream(entry)) {
          in.readNBytes(bytes, 0, bytes.length);
        }
        CRC32 sum = new CRC32();
        sum.update(bytes);
        if (sum.getValue() != entry.getCrc() || !entry.getName().endsWith(SUFFIX)) {
          throw new IOException(Text.quote(entry.getName()) + " in it is damaged, or no array");
        }
        members.put(entry.getName().replaceFirst("\\.npy$", ""), bytes);
      }
    }
  }

  private void requireRoom(long bytes) {
    Limits.require("bytes in one array of " + name, bytes, MOST_BYTES);
    Limits.requireHeap("reading " + name, (double) bytes);
  }
}
