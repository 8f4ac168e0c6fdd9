package org.rfdgm.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.config.CellKeys;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.numpy.NumpyFile;
import org.rfdgm.input.text.DataFile;
import org.rfdgm.input.text.NodeOrder;
import org.rfdgm.input.text.TextFile;

/**
 * One file of a table.
 *
 * @param number its place among the table's files
 * @param holder who holds its rows, unless a column says otherwise
 */
record Source(int number, DataFile file, int holder) {
  /** Enough lines to get past any title and to tell which columns hold numbers. */
  static final int HEAD_LINES = 300;

  private static final int HEAD_CHARACTERS = 200_000;

  /** Opens the table's files, the test file last. */
  static List<Source> open(Section problem, Rows rows) {
    List<Source> sources = new ArrayList<>();

    ObjIntConsumer<DataFile> add =
        (file, holder) -> sources.add(new Source(sources.size(), file, holder));
    if (!problem.has("files")) {
      add.accept(open(problem, problem.get("file").path(), "sheet"), TableRow.DEALT);
    } else if (problem.has("file") || problem.has("node-column")) {
      throw problem.error(
          "`files` gives each node a file, so `file` and `node-column` cannot be set too");
    } else {
      filesById(problem.get("files"))
          .forEach((id, path) -> add.accept(open(problem, path, "sheet"), rows.holder(id)));
    }
    if (problem.has("test-file")) {

      Path path = problem.get("test-file").path();
      add.accept(open(problem, path, "test-sheet"), TableRow.TEST);
    }
    return sources;
  }

  /** Opens a file as text, or as a {@link ColumnTable}. */
  static DataFile open(Section problem, Path file, String sheetKey) {
    return NumpyFile.isArchive(file)
        ? new NumpyTable(file)
        : CellKeys.open(problem, file, sheetKey);
  }

  /** Names the first file, and counts the others. */
  static String names(List<Source> sources) {
    return sources.get(0).name()
        + (sources.size() > 1 ? " and " + (sources.size() - 1) + " more" : "");
  }

  String name() {
    return file.name();
  }

  boolean isTest() {
    return holder == TableRow.TEST;
  }

  /** Returns the first lines of a text, and fewer of them if they are long. */
  List<String> head() {
    return file instanceof TextFile text ? text.head(HEAD_LINES, HEAD_CHARACTERS) : List.of();
  }

  private static Map<String, Path> filesById(ConfigEntry files) {
    Map<String, Path> byId = new LinkedHashMap<>();
    if (files.isSection() ? files.section().keys().isEmpty() : files.oneOrMore().isEmpty()) {
      throw files.error("no file is listed");
    }
    if (files.isSection()) {
      Section section = files.section();
      NodeOrder.sorted(section.keys()).forEach(id -> byId.put(id, section.get(id).path()));
      return byId;
    }
    List<Path> paths = files.oneOrMore().stream().map(ConfigEntry::path).toList();
    Set<Path> seen = new HashSet<>();
    for (int k = 0; k < paths.size(); k++) {
      if (!seen.add(paths.get(k))) {
        throw files.list().get(k).error("this file is listed twice");
      }
    }
    List<String> ids = idsOf(paths);
    for (int k = 0; k < paths.size(); k++) {
      byId.put(ids.get(k), paths.get(k));
    }
    return byId;
  }

  /** Names nodes by their files without the extension or, failing that, their folders or paths. */
  private static List<String> idsOf(List<Path> paths) {
    List<String> stems =
        paths.stream()
            .map(
                path ->
                    path.getFileName().toString().replaceFirst("(?i)(?<=.)(\\.[^.]*)(\\.gz)?$", ""))
            .toList();
    List<String> names = paths.stream().map(path -> path.getFileName().toString()).toList();
    List<String> folders =
        paths.stream()
            .map(path -> path.getName(Math.max(0, path.getNameCount() - 2)).toString())
            .toList();
    for (List<String> ids : List.of(stems, names, folders)) {
      if (new HashSet<>(ids).size() == ids.size()) {
        return ids;
      }
    }
    return paths.stream().map(Path::toString).toList();
  }
}
