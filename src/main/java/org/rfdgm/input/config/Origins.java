package org.rfdgm.input.config;

import com.typesafe.config.ConfigOrigin;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/**
 * Tells which file a value came from. The HOCON library keeps only a description of text that it
 * did not open itself, and joins descriptions when it merges values, so ours hold the file's path
 * between two characters that no path contains.
 */
final class Origins {
  static final String COMMAND_LINE = "--set";

  private static final Pattern FILE = Pattern.compile("\0([^\0]*)\0(?:: ([0-9]+))?");

  private Origins() {}

  /** Returns the description to parse a file under. */
  static String describe(Path file) {
    return "\0" + file + "\0";
  }

  /** Returns the file and line, for a message. */
  static String place(ConfigOrigin origin) {
    Matcher file = FILE.matcher(origin.description());
    if (!file.find()) {
      return origin.description().contains(COMMAND_LINE) ? COMMAND_LINE : "the defaults";
    }
    String name = TextFile.name(Path.of(file.group(1)));
    return file.group(2) == null ? name : name + ", line " + file.group(2);
  }

  static boolean isFile(ConfigOrigin origin) {
    return FILE.matcher(origin.description()).find();
  }

  /** Returns a message of the library with the files in it named plainly. */
  static String plain(String message) {
    return Text.inert(message.replace("\0", ""));
  }

  /** Resolves a path from the file that names it or, on the command line, the working folder. */
  static Path resolve(ConfigOrigin origin, String name) {
    Matcher file = FILE.matcher(origin.description());
    return beside(file.find() ? Path.of(file.group(1)) : Path.of("."), name);
  }

  /** Returns the absolute path that {@code name} means inside {@code file}. */
  static Path beside(Path file, String name) {
    try {
      return absolute(
          name.startsWith("~/")
              ? Path.of(System.getProperty("user.home"), name.substring(2))
              : file.resolveSibling(name));
    } catch (InvalidPathException e) {
      throw new BadInputException(
          Text.quote(name)
              + " is not a path here: "
              + e.getReason()
              + "; a name that is not ASCII needs a UTF-8 locale, such as LC_ALL=C.UTF-8",
          e);
    }
  }

  /** Asks the file system about the folder, because ".." after a link is not the text's parent. */
  static Path absolute(Path path) {
    Path whole = path.toAbsolutePath();
    Path folder = whole.getParent();
    try {
      return folder == null ? whole : folder.toRealPath().resolve(whole.getFileName());
    } catch (IOException e) {
      return whole.normalize();
    }
  }
}
