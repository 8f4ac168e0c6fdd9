package org.rfdgm.cluster.membership;

import java.util.List;
import java.util.Optional;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * Which workers a job takes.
 *
 * @param workers how many it was told to wait for
 * @param sites what they must bring between them; empty if the coordinator has all data
 */
@Internal
public record Vacancies(int workers, List<String> sites) {
  /** Returns the most workers at once. Sites that shared a worker may come back on several. */
  int places() {
    return Math.max(workers, sites.size());
  }

  /** Returns why a worker with these sites is of no use, whoever else is there. */
  Optional<String> objection(List<String> brought) {
    if (sites.isEmpty()) {
      return brought.stream()
          .findFirst()
          .map(site -> "it brings site " + Text.quote(site) + ", but the job has no problem.sites");
    }
    String known = "; problem.sites has " + named(sites);
    if (brought.isEmpty()) {
      return Optional.of("it brings no site, for which it needs --data ID=FILE" + known);
    }
    return brought.stream()
        .filter(site -> !sites.contains(site))
        .findFirst()
        .map(site -> "it brings the unknown site " + Text.quote(site) + known);
  }

  public static String named(List<String> sites) {
    return String.join(", ", sites.stream().map(Text::quote).toList());
  }
}
