package org.rfdgm.coupled;

import java.util.List;
import org.rfdgm.linalg.Dense;
import org.rfdgm.linalg.Vectors;

/** Tells whether the central solver's last move lies on a ray along which the cost never rises. */
final class DescentRay {
  /** A move of fewer lengths than this is no sign of a ray. */
  private static final double LONG = 1e3;

  /** The ray is followed for this many moves. */
  private static final double FAR = 1e12;

  /** Along a ray, limits may be missed by this share of the way. */
  private static final double SLACK = 1e-8;

  private DescentRay() {}

  static boolean isEndless(Coupling coupling, List<Response> responses) {
    double longest = responses.stream().mapToDouble(Response::stride).max().orElse(0);
    if (longest < LONG) {
      return false;
    }
    double[] use = new double[coupling.rows()];
    double[] gross = new double[use.length];
    double nearFall = 0;
    double farFall = 0;
    for (Response response : responses) {
      double[] ray = Dense.scaled(FAR, response.move(SLACK * longest));
      double[] far = response.x.clone();
      Vectors.add(1, ray, far);
      if (response.own.violation(far) > SLACK * Vectors.norm(far)) {
        return false;
      }
      double cost = response.own.value(response.x);
      nearFall += response.own.value(response.center) - cost;
      farFall += cost - response.own.value(far);
      for (int r : response.node.usedRows()) {
        use[r] += response.node.use(r, far);
        gross[r] += response.node.grossUse(r, far);
      }
    }
    for (int r = 0; r < use.length; r++) {
      double allowed = Dense.clamp(use[r], coupling.lower(r), coupling.upper(r));
      if (Math.abs(use[r] - allowed) > SLACK * gross[r]) {
        return false;
      }
    }
    return nearFall > 0 && farFall > FAR * nearFall / 2;
  }
}
