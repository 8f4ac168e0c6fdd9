package org.rfdgm.formulation;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.rfdgm.problem.LocalProblem;

/** Says in words which terms and sets the nodes of a problem hold. */
final class Contents {
  private static final int MOST_NODES_EXAMINED = 1000;

  private Contents() {}

  /** The variables are words that can follow "A problem in". */
  static String of(String variables, Stream<LocalProblem> all) {
    List<LocalProblem> nodes = all.limit(MOST_NODES_EXAMINED).toList();
    return "A problem in "
        + variables
        + "; terms: "
        + kinds(nodes.stream().flatMap(node -> node.objective().stream()))
        + "; constraints: "
        + kinds(nodes.stream().flatMap(node -> node.constraints().stream()));
  }

  /** Names terms and sets after their classes, as in "least squares" and "l1 norm". */
  private static String kinds(Stream<?> parts) {
    List<String> names =
        parts
            .map(part -> part.getClass().getSimpleName())
            .distinct()
            .map(name -> name.isEmpty() ? "the user's own" : name)
            .map(name -> name.replaceAll("(?<=.)(?=\\p{Lu})", " ").toLowerCase(Locale.ROOT))
            .toList();
    return names.isEmpty() ? "none" : String.join(", ", names);
  }
}
