package org.rfdgm.input.table;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.table.Outline.Naming;
import org.rfdgm.input.text.Cells;
import org.rfdgm.input.text.Spelling;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Digests;
import org.rfdgm.util.Text;

/**
 * All that a site first tells of its header, which may be a row that was taken for one. Sites do
 * not share a row, so a header that all of them have is no secret.
 *
 * @param hash of the features' names in any order and letter case; it is short, so that it tells
 *     little
 */
@Internal
public record HeaderHash(boolean present, int features, int hash) {
  /** That of a file which has no columns to name: an empty one, or one in the LIBSVM format. */
  private static final HeaderHash NO_COLUMNS = new HeaderHash(false, -1, 0);

  static HeaderHash of(Outline outline) {
    if (outline.naming() != Naming.HEADER) {
      return outline.naming() == Naming.POSITION
          ? new HeaderHash(false, outline.columns().size(), 0)
          : NO_COLUMNS;
    }
    String names =
        outline.names().stream().map(Cells::folded).sorted().collect(Collectors.joining("\n"));
    return new HeaderHash(
        true,
        outline.columns().size(),
        ByteBuffer.wrap(Digests.sha256("header").digest(names.getBytes(StandardCharsets.UTF_8)))
            .getInt());
  }

  /**
   * Says whether the sites may send their headers. A lone site may only if the keys name one of its
   * columns.
   *
   * @throws BadInputException naming the sites that differ from most
   */
  public static boolean allowSending(Map<String, HeaderHash> bySite, Section problem) {
    Map<HeaderHash, List<String>> groups =
        bySite.keySet().stream()
            .collect(
                Collectors.groupingBy(
                    id -> bySite.getOrDefault(id, NO_COLUMNS),
                    LinkedHashMap::new,
                    Collectors.toList()));
    groups.remove(NO_COLUMNS);
    if (groups.size() < 2) {
      return groups.values().stream().anyMatch(sites -> sites.size() > 1)
          || !TableKeys.read(problem).named().isEmpty();
    }
    if (problem.readsAsFormerly()) {
      return false;
    }
    Map.Entry<HeaderHash, List<String>> usual =
        Collections.max(
            groups.entrySet(), Comparator.comparingInt(group -> group.getValue().size()));
    throw new BadInputException(
        groups.entrySet().stream()
                .filter(group -> !group.equals(usual))
                .map(
                    group ->
                        "the columns of site "
                            + Spelling.listed(group.getValue())
                            + " ("
                            + group.getKey().words()
                            + ")")
                .collect(Collectors.joining(" and "))
            + " differ from those of site "
            + Text.quote(usual.getValue().get(0))
            + " ("
            + usual.getKey().words()
            + "). A header may be a row, so only each site's worker shows its own. Give the files the same header, list the shared columns by name in `features`, or set problem.header = false if the files have none");
  }

  private String words() {
    return Text.count(features, "feature") + (present ? ", with a header" : ", without a header");
  }

  public void write(Encoder out) {
    out.writeBoolean(present);
    out.writeInt(features);
    out.writeInt(hash);
  }

  public static HeaderHash read(Decoder in) {
    return new HeaderHash(in.readBoolean(), in.readInt(), in.readInt());
  }
}
