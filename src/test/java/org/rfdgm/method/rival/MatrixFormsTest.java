package org.rfdgm.method.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.network.Compression;
import org.rfdgm.network.Digraphs;
import org.rfdgm.network.Graphs;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Schedules;
import org.rfdgm.network.Transmission;
import org.rfdgm.problem.ConvexSet;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Sets;
import org.rfdgm.problem.Term;
import org.rfdgm.problem.Terms;
import org.rfdgm.run.Result;

/**
 * Each method's iterates against its matrix form, which shares no code with the nodes. Node i has
 * Σ_k q_ik (x_k − c_ik)²/2, and in the composite problem also ‖x‖₁/4 and the box |x_k| ≤ 1 + i/8.
 */
class MatrixFormsTest {
  private static final int N = 5;
  private static final int D = 2;
  private static final int ROUNDS = 24;
  private static final double A = 0.07;
  private static final Map<String, Double> STEP = Map.of("step", A);
  private static final Stacked Q = Stacked.of(N, D, (i, k) -> 1 + (i + 3 * k) % 4);
  private static final Stacked C =
      Stacked.of(N, D, (i, k) -> k == 0 ? 0.7 * i - 1.1 : 3.3 - i * i / 7.0);
  private static final Stacked ZERO = Q.times(0);
  private static final Stacked ONES = Q.map((i, k) -> 1);
  private static final Schedule FIXED = Schedules.fixed(Graphs.random(N, 3, 4));
  private static final Schedule CYCLIC = Schedules.cyclic(Graphs.random(N, 3, 4), 3, 1);
  private static final Schedule ARCS = Schedules.fixed(Digraphs.random(N, 2, 4));
  private static final Schedule CYCLIC_ARCS = Schedules.cyclic(Digraphs.random(N, 2, 4), 3, 1);

  private enum Form {
    SMOOTH,
    KINKED,
    COMPOSITE
  }

  private static Problem problem(Form form) {
    List<LocalProblem> nodes = new ArrayList<>();
    for (int i = 0; i < N; i++) {
      double[][] a = {{Q.at(i, 0) / 2, 0}, {0, Q.at(i, 1) / 2}};
      double[] b = {-Q.at(i, 0) * C.at(i, 0), -Q.at(i, 1) * C.at(i, 1)};
      List<Term> terms = new ArrayList<>(List.of(Terms.quadratic(a, b, 0)));
      List<ConvexSet> sets = new ArrayList<>();
      if (form != Form.SMOOTH) {
        terms.add(Terms.l1(new double[] {0.25, 0.25}));
      }
      if (form == Form.COMPOSITE) {
        double bound = 1 + i / 8.0;
        sets.add(Sets.box(new double[] {-bound, -bound}, new double[] {bound, bound}));
      }
      nodes.add(new LocalProblem("n" + i, D, terms, sets));
    }
    return new Problem(nodes);
  }

  private static Stacked g(Stacked x) {
    return x.map((i, k) -> Q.at(i, k) * (x.at(i, k) - C.at(i, k)));
  }

  private static Stacked kinkedSlope(Stacked x) {
    return g(x).plus(x.map((i, k) -> Math.signum(x.at(i, k)) / 4));
  }

  private static Stacked prox(Stacked v) {
    return v.map(
        (i, k) ->
            Math.signum(v.at(i, k))
                * Math.min(1 + i / 8.0, Math.max(0, Math.abs(v.at(i, k)) - A / 4)));
  }

  private static Stacked hearing(Schedule schedule, int round) {
    return Stacked.hearing(N, schedule.edges(round));
  }

  private static Stacked w(int round) {
    return hearing(CYCLIC, round).metropolis();
  }

  /** I − W for the three rounds of an iteration. */
  private static Stacked gossip(Stacked v) {
    return v.minus(w(2).times(w(1).times(w(0).times(v))));
  }

  private static void assertIterate(
      Stacked x, String method, Map<String, ?> keys, Problem problem, Schedule schedule) {
    Result result =
        RivalProblems.finish(RivalProblems.prepare(problem, schedule, method, keys, ROUNDS));
    for (int i = 0; i < N; i++) {
      assertThat(result.estimate(i)).containsExactly(x.rows()[i], within(1e-10));
    }
  }

  @Test
  void dgd() {
    Stacked x = ZERO;
    for (int k = 0; k < ROUNDS; k++) {
      x = prox(w(k).times(x).plus(-A, g(x)));
    }
    assertIterate(x, "dgd", STEP, problem(Form.COMPOSITE), CYCLIC);
  }

  /** A row of zeros can be drawn, and leaves every gradient exact. The steps are A/(1 + μAk). */
  @Test
  void withABatchDgdAndDigingStepBeforeTheyAverage() {
    List<LocalProblem> nodes = new ArrayList<>();
    for (LocalProblem node : problem(Form.SMOOTH).nodes()) {
      Term row = Terms.loss(Loss.squared(), D, new double[1][D], new double[1]);
      nodes.add(new LocalProblem(node.id(), D, List.of(node.objective().get(0), row), List.of()));
    }
    Stacked plain = ZERO;
    Stacked x = ZERO;
    Stacked y = g(x);
    for (int k = 0; k < ROUNDS; k++) {
      double a = 1 / (k + 1 / A);
      plain = w(k).times(plain.plus(-a, g(plain)));
      Stacked next = w(k).times(x.plus(-a, y));
      y = w(k).times(y).plus(g(next)).minus(g(x));
      x = next;
    }
    assertIterate(plain, "dgd", Map.of("step", A, "batch", 3), new Problem(nodes), CYCLIC);
    assertIterate(x, "diging", Map.of("step", A, "batch", 3), new Problem(nodes), CYCLIC);
  }

  /** The paper's recursion in two past iterates, which has no u. */
  @Test
  void extra() {
    Stacked w = hearing(FIXED, 0).metropolis();
    Stacked last = ZERO;
    Stacked half = w.times(last).plus(-A, g(last));
    Stacked x = prox(half);
    for (int k = 1; k < ROUNDS; k++) {
      half =
          w.times(x).plus(half).minus(w.times(last).blend(0.5, last)).plus(-A, g(x).minus(g(last)));
      last = x;
      x = prox(half);
    }
    assertIterate(x, "extra", STEP, problem(Form.COMPOSITE), FIXED);
  }

  @Test
  void nids() {
    Stacked last = ZERO;
    Stacked z = last.plus(-A, g(last));
    Stacked x = prox(z);
    for (int k = 0; k < ROUNDS; k++) {
      Stacked v = x.times(2).minus(last).plus(-A, g(x).minus(g(last)));
      z = z.minus(x).plus(w(k).times(v).blend(0.5, v));
      last = x;
      x = prox(z);
    }
    assertIterate(x, "nids", STEP, problem(Form.COMPOSITE), CYCLIC);
  }

  /** A node without an objective makes μ = 0. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void accGt(int mu) {
    List<LocalProblem> nodes = new ArrayList<>(problem(Form.SMOOTH).nodes());
    if (mu == 0) {
      nodes.set(0, new LocalProblem("relay", D, List.of(), List.of()));
    }
    double theta = mu > 0 ? Math.sqrt(mu * A) / 2 : 1;
    Stacked x = ZERO;
    Stacked z = ZERO;
    Stacked s = ZERO;
    Stacked last = ZERO;
    for (int k = 0; k < ROUNDS; k++) {
      Stacked y = z.blend(theta, x);
      Stacked gradient = y.map((i, e) -> i == 0 && mu == 0 ? 0 : g(y).at(i, e));
      s = w(k).times(s).plus(gradient).minus(last);
      last = gradient;
      double c = mu * A / theta;
      z = w(k).times(z.plus(c, y)).plus(-A / theta, s).times(1 / (1 + c));
      x = z.blend(theta, w(k).times(x));
      theta =
          mu > 0 ? theta : (Math.sqrt(Math.pow(theta, 4) + 4 * theta * theta) - theta * theta) / 2;
    }
    assertIterate(x, "acc-gt", STEP, new Problem(nodes), CYCLIC);
  }

  /** With μ = 1, L = 4 and χ = 3. The implicit pair is found by fixed-point steps on y. */
  @Test
  void adomPlus() {
    double tau2 = 0.5;
    double sigma2 = tau2 / 48;
    double nu = 0.5;
    double eta = 1 / (4 * tau2);
    double theta = nu / (4 * sigma2);
    double gamma = nu / (14 * sigma2 * 9);
    Stacked x = ZERO;
    Stacked xf = ZERO;
    Stacked y = ZERO;
    Stacked yf = ZERO;
    Stacked z = ZERO;
    Stacked zf = ZERO;
    Stacked m = ZERO;
    for (int k = 0; k < ROUNDS / 3; k++) {
      Stacked xg = x.blend(1 / (1 / tau2 + 0.5), xf);
      Stacked yg = y.blend(1 / (1 / sigma2 + 0.5), yf);
      Stacked zg = z.blend(1 / (1 / sigma2 + 0.5), zf);
      Stacked h = g(xg).plus(-nu, xg);
      Stacked s = yg.plus(zg);
      Stacked nextX = x;
      Stacked nextY = y;
      for (int pass = 0; pass < 200; pass++) {
        nextX = x.plus(eta * nu, xg).plus(-eta, h.minus(nextY)).times(1 / (1 + eta * nu));
        Stacked implied =
            y.plus(theta / 8, h.minus(nextY)).plus(-theta, s.times(1 / nu).plus(nextX));
        nextY = implied.blend(0.1, nextY);
      }
      Stacked e = m.plus(gamma / nu, s);
      xf = xg.plus(tau2, nextX.minus(x));
      yf = yg.plus(sigma2, nextY.minus(y));
      zf = zg.plus(-0.5, gossip(s));
      z = z.plus(gamma / 68, zg.minus(z)).minus(gossip(e));
      m = e.minus(gossip(e));
      x = nextX;
      y = nextY;
    }
    assertIterate(x, "adom-plus", Map.of("window", 3, "chi", 3), problem(Form.SMOOTH), CYCLIC);
  }

  /** With r = 1, χ = 3 and T = 10. */
  @Test
  void kovalev() {
    Stacked x = ZERO;
    Stacked last = ZERO;
    Stacked tilde = ZERO;
    Stacked xBar = ZERO;
    Stacked y = ZERO;
    Stacked yBar = ZERO;
    Stacked z = ZERO;
    Stacked zBar = ZERO;
    Stacked m = ZERO;
    Stacked sum = ZERO;
    double weights = 0;
    for (int k = 0; k < ROUNDS / 3; k++) {
      double alpha = 3.0 / (k + 3);
      double next = 3.0 / (k + 4);
      double tau = 1 / (3 * alpha);
      double beta = 2.0 / 3;
      Stacked s = y.blend(alpha, yBar).plus(z.blend(alpha, zBar)).times(3);
      Stacked e = gossip(s.plus(m));
      y = y.plus(-1 / (12 * alpha), s.plus(x).plus((k + 2.0) / (k + 3), tilde.minus(last)));
      yBar = y.blend(alpha, yBar);
      zBar = z.blend(alpha, zBar).plus(-1.0 / 6, gossip(s));
      z = z.plus(-1 / (270 * alpha), e);
      m = m.plus(s).minus(e).times(next / alpha);
      Stacked u = x;
      tilde = ZERO;
      for (int t = 0; t < 10; t++) {
        u =
            y.plus(10 * tau, u)
                .plus(tau, x)
                .minus(kinkedSlope(u).minus(u))
                .times(1 / (11 * tau + beta));
        tilde = tilde.plus(0.1, u);
      }
      last = x;
      x = u.blend(tau / (2 * tau + beta), tilde);
      xBar = tilde.blend(alpha, xBar);
      double weight = 1 / (alpha * alpha) + (k + 1 < ROUNDS / 3 ? 1 / next - 1 / (next * next) : 0);
      sum = sum.plus(weight, xBar);
      weights += weight;
    }
    assertIterate(
        sum.times(1 / weights),
        "kovalev",
        Map.of("window", 3, "chi", 3),
        problem(Form.KINKED),
        CYCLIC);
  }

  @Test
  void subgradientPush() {
    Stacked x = ZERO;
    Stacked u = ZERO;
    Stacked v = ONES;
    for (int k = 0; k < ROUNDS; k++) {
      Stacked c = hearing(CYCLIC_ARCS, k).pushing();
      v = c.times(v);
      x = c.times(u).over(v);
      u = c.times(u).plus(-A / Math.sqrt(k + 1), kinkedSlope(x));
    }
    assertIterate(x, "subgradient-push", STEP, problem(Form.KINKED), CYCLIC_ARCS);
  }

  @Test
  void pushDiging() {
    Stacked x = ZERO;
    Stacked u = ZERO;
    Stacked v = ONES;
    Stacked y = g(x);
    for (int k = 0; k < ROUNDS; k++) {
      Stacked c = hearing(CYCLIC_ARCS, k).pushing();
      u = c.times(u.plus(-A, y));
      v = c.times(v);
      y = c.times(y).plus(g(u.over(v))).minus(g(x));
      x = u.over(v);
    }
    assertIterate(x, "push-diging", STEP, problem(Form.SMOOTH), CYCLIC_ARCS);
  }

  @Test
  void pushPull() {
    Stacked x = ZERO;
    Stacked y = g(x);
    for (int k = 0; k < ROUNDS; k++) {
      Stacked next = hearing(CYCLIC_ARCS, k).pulling().times(x.plus(-A, y));
      y = hearing(CYCLIC_ARCS, k).pushing().times(y).plus(g(next)).minus(g(x));
      x = next;
    }
    assertIterate(x, "push-pull", STEP, problem(Form.SMOOTH), CYCLIC_ARCS);
  }

  @Test
  void dagp() {
    Stacked in = hearing(ARCS, 0);
    Stacked out = in.transposed();
    double mostIn = 0;
    double mostOut = 0;
    for (int i = 0; i < N; i++) {
      mostIn = Math.max(mostIn, in.rowSum(i));
      mostOut = Math.max(mostOut, out.rowSum(i));
    }
    Stacked rowsSumToZero = in.map((i, j) -> i == j ? in.rowSum(i) : -in.at(i, j));
    Stacked columnsSumToZero = in.map((i, j) -> i == j ? out.rowSum(i) : -in.at(i, j));
    Stacked x = ZERO;
    Stacked p = ZERO;
    Stacked h = ZERO;
    for (int k = 0; k < ROUNDS; k++) {
      Stacked t = h.minus(p);
      Stacked z = x.plus(-0.5 / mostIn, rowsSumToZero.times(x)).plus(-A, g(x).minus(p));
      p = p.plus(0.05, g(x).minus(p).plus(1 / A, z.minus(prox(z)))).plus(0.1, t);
      h = h.plus(-0.5 / mostOut, columnsSumToZero.times(t));
      x = prox(z);
    }
    assertIterate(x, "dagp", STEP, problem(Form.COMPOSITE), ARCS);
  }

  /** Under loss, what a node knows of another's v and S is their value in some earlier round. */
  @Test
  void asySonata() {
    Transmission lossy = Transmission.seeded(3).withLoss(0.3).withDelay(3);
    Stacked in = hearing(ARCS, 0);
    List<Stacked> vs = new ArrayList<>(List.of(ZERO));
    List<Stacked> sums = new ArrayList<>(List.of(ZERO));
    Stacked x = ZERO;
    Stacked y = g(x);
    for (int k = 0; k < ROUNDS; k++) {
      Stacked v = x.plus(-A, y);
      Stacked next = v.plus(known(vs, lossy, k)).over(v.map((i, e) -> 1 + in.rowSum(i)));
      y = y.plus(g(next)).minus(g(x)).plus(known(sums, lossy, k)).minus(known(sums, lossy, k - 1));
      y = y.over(y.map((i, e) -> 1 + in.transposed().rowSum(i)));
      x = next;
      vs.add(v);
      sums.add(sums.get(k).plus(y));
    }
    assertIterate(
        x, "asy-sonata", STEP, problem(Form.SMOOTH), Schedules.withTransmission(ARCS, lossy));
  }

  /** Sums the senders' newest values that have arrived before a round. */
  private static Stacked known(List<Stacked> history, Transmission lossy, int round) {
    return ZERO.map(
        (i, e) -> {
          double sum = 0;
          for (int j = 0; j < N; j++) {
            int newest = 0;
            for (int sent = 0; sent < round; sent++) {
              int late = lossy.lateness(j, i, sent);
              newest = late != Transmission.LOST && sent + late < round ? sent + 1 : newest;
            }
            sum += hearing(ARCS, 0).at(i, j) * history.get(newest).at(j, e);
          }
          return sum;
        });
  }

  private static Stacked topOne(Stacked v) {
    return v.map(
        (i, k) -> (Math.abs(v.at(i, 0)) >= Math.abs(v.at(i, 1))) == (k == 0) ? v.at(i, k) : 0);
  }

  private static Schedule compressed() {
    return Schedules.withTransmission(
        FIXED, Transmission.seeded(1).withCompression(Compression.topK(1)));
  }

  /** With the default steps 1/(μk + 10L), and the default consensus step δ = 1/2. */
  @Test
  void choco() {
    Stacked w = hearing(FIXED, 0).metropolis();
    Stacked x = ZERO;
    Stacked h = ZERO;
    for (int k = 0; k < ROUNDS; k++) {
      x = x.plus(-1.0 / (k + 40), g(x));
      h = h.plus(topOne(x.minus(h)));
      x = x.plus(0.5, w.times(h).minus(h));
    }
    assertIterate(x, "choco", Map.of(), problem(Form.SMOOTH), compressed());
  }

  @Test
  void lead() {
    Stacked w = hearing(FIXED, 0).metropolis();
    Stacked x = g(ZERO).times(-A);
    Stacked h = ZERO;
    Stacked u = ZERO;
    for (int k = 0; k < ROUNDS; k++) {
      Stacked t = x.plus(-A, g(x));
      Stacked p = h.plus(topOne(t.minus(u).minus(h)));
      h = p.blend(0.4, h);
      u = u.plus(0.3, p.minus(w.times(p)));
      x = t.minus(u);
    }
    Map<String, Double> keys = Map.of("step", A, "copy-step", 0.4, "consensus-step", 0.6);
    assertIterate(x, "lead", keys, problem(Form.SMOOTH), compressed());
  }
}
