package org.rfdgm.input.text;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.rfdgm.support.Internal;

/** The order of nodes that no list puts in order: ascending id, by number if all are integers. */
@Internal
public final class NodeOrder {
  private static final Pattern INTEGER = Pattern.compile("[+-]?[0-9]{1,100}");

  private record Numbered(BigInteger number, String id) {}

  private NodeOrder() {}

  /** Ids of equal value, such as 007 and 7, stay different nodes and are ordered as text. */
  public static List<String> sorted(Collection<String> ids) {
    if (!ids.stream().allMatch(id -> INTEGER.matcher(id).matches())) {
      return ids.stream().sorted().toList();
    }
    return ids.stream()
        .map(id -> new Numbered(new BigInteger(id), id))
        .sorted(Comparator.comparing(Numbered::number).thenComparing(Numbered::id))
        .map(Numbered::id)
        .toList();
  }
}
