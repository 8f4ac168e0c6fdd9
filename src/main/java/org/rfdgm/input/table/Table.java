package org.rfdgm.input.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.text.NodeOrder;
import org.rfdgm.input.text.TextFile;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Text;

/**
 * The data of a table problem, from all its files, in the user's units.
 *
 * @param targetOf turns what {@link Rows#target} holds into the target, which for classes is +1 or
 *     -1
 */
@Internal
public record Table(List<String> features, Rows rows, DoubleUnaryOperator targetOf) {
  /** Enough lines to get past any title and to tell which columns hold numbers. */
  private static final int HEAD_LINES = 300;

  private static final int LEAST_HEAD_LINES = 20;
  private static final int HEAD_CHARACTERS = 200_000;
  private static final int LONGEST_LINE = 1_000_000;

  private record Source(TextFile file, int holder) {
    String name() {
      return file.name();
    }

    /** Returns the first lines, and fewer of them if they are long. */
    List<String> head() {
      long meanLength = file.characters() / Math.max(1, file.lines());
      long count = HEAD_CHARACTERS / Math.max(1, meanLength);
      List<String> head = file.head((int) Math.max(LEAST_HEAD_LINES, Math.min(HEAD_LINES, count)));
      for (int k = 0; k < head.size(); k++) {
        if (head.get(k).length() > LONGEST_LINE) {
          throw file.error(
              k + 1, "is longer than the limit of " + Text.count(LONGEST_LINE, "character"));
        }
      }
      return head;
    }
  }

  public static Table read(Section problem, boolean classes, List<String> notes) {
    Rows rows = new Rows();
    List<Source> sources = sources(problem, rows, notes);
    TableKeys keys = TableKeys.read(problem);
    Labels labels = classes ? new Labels() : null;
    List<String> features =
        sources.stream().anyMatch(source -> LibsvmFiles.recognizes(source.head()))
            ? readLibsvm(sources, keys, labels, rows, notes)
            : readDelimited(sources, keys, labels, rows, notes);
    if (rows.size() == 0) {
      throw problem
          .get(problem.has("files") ? "files" : "file")
          .error(
              rows.dropped() == 0
                  ? "there are no rows in " + names(sources.stream().map(Source::name).toList())
                  : "every row lacks a value; leave out the empty columns with `ignore`");
    }
    return new Table(
        features, rows, labels == null ? target -> target : labels.signs(problem, notes));
  }

  private static List<String> readLibsvm(
      List<Source> sources,
      TableKeys keys,
      @Nullable Labels labels,
      Rows rows,
      List<String> notes) {
    LibsvmFiles reader = new LibsvmFiles(sources.stream().map(Source::file).toList(), keys, labels);
    sources.forEach(source -> reader.readInto(source.file(), rows, source.holder()));
    notes.add(names(sources.stream().map(Source::name).toList()) + ": LIBSVM");
    return reader.featureNames();
  }

  private static List<String> readDelimited(
      List<Source> sources,
      TableKeys keys,
      @Nullable Labels labels,
      Rows rows,
      List<String> notes) {
    DelimitedFile first = null;
    Map<String, List<String>> filesOfLayout = new LinkedHashMap<>();
    for (Source source : sources) {
      List<String> head = source.head();
      String layout = "empty";
      if (head.size() < source.file().lines() || !head.stream().allMatch(String::isBlank)) {
        DelimitedFile file = new DelimitedFile(source.file(), head, keys, labels);
        first = first == null ? file : first;
        file.alignWith(first);
        file.readInto(rows, source.holder());
        layout = file.description();
      }
      filesOfLayout.computeIfAbsent(layout, k -> new ArrayList<>()).add(source.name());
    }
    filesOfLayout.forEach((layout, files) -> notes.add(names(files) + ": " + layout));
    return first == null ? List.of() : first.featureNames();
  }

  private static String names(List<String> files) {
    return files.get(0) + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "");
  }

  private static List<Source> sources(Section problem, Rows rows, List<String> notes) {
    List<Source> sources = new ArrayList<>();
    if (!problem.has("files")) {
      sources.add(new Source(TextFile.open(problem.get("file").path()), Rows.DEALT));
    } else if (problem.has("file") || problem.has("node-column")) {
      throw problem.error(
          "`files` gives each node a file, so `file` and `node-column` cannot be set too");
    } else {
      filesById(problem.get("files"))
          .forEach((id, path) -> sources.add(new Source(TextFile.open(path), rows.holder(id))));
    }
    sources.forEach(source -> notes.addAll(source.file().notes()));
    return sources;
  }

  private static Map<String, Path> filesById(ConfigEntry files) {
    Map<String, Path> byId = new LinkedHashMap<>();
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
