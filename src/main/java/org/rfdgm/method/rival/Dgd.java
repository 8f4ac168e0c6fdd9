package org.rfdgm.method.rival;

import org.rfdgm.linalg.Vectors;
import org.rfdgm.method.Method;
import org.rfdgm.method.Method.LinkCondition;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * Proximal decentralized gradient descent. With a constant step it ends at a distance from the
 * optimum that is proportional to the step. With {@code batch} it is decentralized SGD, which steps
 * before it averages. A round costs a node one message per neighbor, one gradient and one proximal
 * step.
 *
 * <p>Without waiting, a node averages with the {@link LatestMessages} from all its neighbors, by
 * the weights of the graph of all links. The fixed point is then that of waiting on that graph.
 *
 * <pre>
 * x ← prox(Wx − a g(x), a)
 * x ← prox(W(x − a_k g̃(x)), a_k)    with a batch
 * </pre>
 */
@Internal
public final class Dgd extends AveragingNode {
  public static final String NAME = "dgd";

  /** The default step times L, on a network that bears it. */
  private static final double RELATIVE_STEP = 0.1;

  private final StochasticSteps steps = using(StochasticSteps.read(site.parameters()));

  private final LatestMessages latest = new LatestMessages();

  public static Method of(Options options) {
    StochasticSteps given = StochasticSteps.given(options);
    return Rival.onGradients(NAME, Dgd::new)
        .averages(options)
        .bears(LinkCondition.ASYNCHRONY)
        .refusedIf(setting -> given.obstacle(setting.problem()))
        .planned((method, setting) -> plan(method, setting, given));
  }

  private static Plan plan(Rival method, Setting setting, StochasticSteps given) {
    boolean sampled = given.batch() > 0;
    double relative =
        sampled || !Double.isNaN(given.step())
            ? RELATIVE_STEP
            : AveragingSpectrum.safeStep(method, setting, RELATIVE_STEP);
    ListedPlan plan = given.completed(setting, relative, sampled).plan();
    return setting.schedule().asynchronous() ? plan.withFixedWeights(setting) : plan;
  }

  private Dgd(Site site) {
    super(site, 1);
  }

  @Override
  double[] offer(int iteration) {
    return steps.batch() > 0 ? descended(x, iteration) : x.clone();
  }

  @Override
  void advance(int iteration, double[] offered, double[] averaged) {
    prox(steps.batch() > 0 ? averaged : descended(averaged, iteration), steps.length(iteration));
  }

  private double[] descended(double[] from, int iteration) {
    double[] v = from.clone();
    Vectors.add(-steps.length(iteration), gradient(steps, x, iteration), v);
    return v;
  }

  @Override
  double[] average(double[] own, Neighbors neighbors) {
    if (!neighbors.asynchronous()) {
      return super.average(own, neighbors);
    }
    latest.take(neighbors);
    return latest.average(own);
  }

  @Override
  double[] averageAlone(double[] own) {
    return latest.average(own);
  }

  @Override
  public void save(Encoder out) {
    super.save(out);
    out.writeBlock("latest messages", latest::save);
  }

  @Override
  public void restore(Decoder in) {
    super.restore(in);
    in.readBlock("latest messages", latest::restore);
  }
}
