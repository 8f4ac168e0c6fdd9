package org.rfdgm.input.problem;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Hocon;
import org.rfdgm.input.config.ReadingKeys;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.table.HeaderHash;
import org.rfdgm.input.table.Outline;
import org.rfdgm.input.table.Table;
import org.rfdgm.input.table.TablePart;
import org.rfdgm.input.text.Cells;
import org.rfdgm.support.Decoder;
import org.rfdgm.util.Holders;
import org.rfdgm.util.Text;

/** Makes one table, without its rows, of the files that the sites of {@code problem.sites} read. */
final class HolderTable {
  /** Besides those that say how to read the file. */
  private static final List<String> KEYS_SENT =
      List.of("kind", "loss", "delta", "level", "l1", "l2", "intercept", "standardize", "rescale");

  private HolderTable() {}

  /**
   * Waits for the sites. The table holds the rows of the test file, and no others.
   *
   * @param everyClass says whether, of so many classes, none may lose all its rows to the test
   */
  static Table read(
      Section problem,
      Table.Target target,
      RowPlacement placement,
      IntPredicate everyClass,
      @Nullable Holders sites,
      List<String> notes) {
    List<String> ids = ids(problem);
    ConfigEntry listed = problem.get("sites");
    if (sites == null) {
      throw listed.error(
          "only the sites' workers have these files, so this needs `rfdgm run` or `resume` with --workers N; to work on files that are here, list them in `files`");
    }
    TablePart own = TablePart.ofCoordinator(problem, target, notes);
    String keys = keys(problem);
    sites.require(ids);
    Map<String, HeaderHash> headers = new LinkedHashMap<>();
    for (String id : ids) {
      headers.put(
          id,
          HeaderHash.read(
              new Decoder(
                  sites.prepare(id, HolderRequest.READ.with(out -> out.writeString(keys))))));
    }
    boolean named = listed.check(() -> HeaderHash.allowSending(headers, problem));
    if (!named && headers.values().stream().anyMatch(HeaderHash::present)) {
      notes.add("the features are numbered, since no other site confirms the header");
    }
    Map<String, Outline> outlines = new LinkedHashMap<>();
    for (String id : ids) {
      outlines.put(
          id,
          Outline.read(
              new Decoder(
                  sites.prepare(id, HolderRequest.OUTLINE.with(out -> out.writeBoolean(named))))));
    }
    Outline whole = listed.check(() -> own.pool(outlines));
    Table table = own.within(whole, ids, true, notes);
    BitSet drawn = placement.drawTestRows(Math.toIntExact(whole.rows()));
    Map<String, byte[]> tests = new LinkedHashMap<>();
    int first = 0;
    StringJoiner sizes = new StringJoiner(", ", "rows at the sites: ", "");
    for (Map.Entry<String, Outline> site : outlines.entrySet()) {
      int end = first + (int) site.getValue().rows();
      tests.put(site.getKey(), drawn.get(first, end).toByteArray());
      sizes.add(Text.quote(site.getKey()) + " " + (end - first));
      first = end;
    }
    notes.add(sizes.toString());
    Map<String, BitSet> kept =
        !drawn.isEmpty() && everyClass.test(table.classes().size())
            ? keptClasses(sites, whole, tests)
            : Map.of();
    for (Map.Entry<String, byte[]> test : tests.entrySet()) {
      BitSet classes = kept.getOrDefault(test.getKey(), new BitSet());
      classes.stream().forEach(c -> notes.add(RowPlacement.keptClass(table.classes().get(c))));
      sites.prepare(
          test.getKey(),
          HolderRequest.ALIGN.with(
              out -> {
                whole.write(out);
                out.writeBytes(test.getValue());
                out.writeBytes(classes.toByteArray());
              }));
    }
    return table;
  }

  /** Gives each class whose rows are all drawn for the test to the first site that has it. */
  private static Map<String, BitSet> keptClasses(
      Holders sites, Outline whole, Map<String, byte[]> tests) {
    Map<String, BitSet> kept = new LinkedHashMap<>();
    BitSet fitted = new BitSet();
    tests.forEach(
        (id, test) -> {
          byte[] request =
              HolderRequest.CLASSES.with(
                  out -> {
                    whole.write(out);
                    out.writeBytes(test);
                  });
          Decoder answer = new Decoder(sites.ask(id, request));
          kept.put(id, BitSet.valueOf(answer.readBytes()));
          fitted.or(BitSet.valueOf(answer.readBytes()));
        });
    for (BitSet classes : kept.values()) {
      classes.andNot(fitted);
      fitted.or(classes);
    }
    return kept;
  }

  private static List<String> ids(Section problem) {
    ConfigEntry listed = problem.get("sites");
    for (String key : List.of("file", "files", "node-column")) {
      if (problem.has(key)) {
        throw listed.error(
            "each site is a node with a file of its own, so `" + key + "` cannot be set too");
      }
    }
    Map<String, String> ids = new LinkedHashMap<>();
    for (ConfigEntry site : listed.oneOrMore()) {
      if (site.text().isBlank() || site.text().contains("=")) {
        throw site.expected("an id without =, which --data ID=FILE can name");
      }
      if (ids.put(Cells.canonical(site.text()), site.text()) != null) {
        throw site.error("the site " + Text.quote(site.text()) + " is listed twice");
      }
    }
    if (ids.isEmpty()) {
      throw listed.error("no site is listed");
    }
    return List.copyOf(ids.values());
  }

  private static String keys(Section problem) {
    Map<String, Object> keys = new LinkedHashMap<>();
    TablePart.KEYS.stream()
        .filter(problem::has)
        .forEach(key -> keys.put(key, problem.get(key).raw()));
    Map<String, Object> read = problem.resolved();
    KEYS_SENT.stream().filter(read::containsKey).forEach(key -> keys.put(key, read.get(key)));
    return Hocon.write(Map.of("problem", keys, ReadingKeys.FORMER, problem.readsAsFormerly()));
  }
}
