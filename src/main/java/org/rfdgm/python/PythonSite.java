package org.rfdgm.python;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import org.rfdgm.method.Site;
import org.rfdgm.support.Internal;

/**
 * A site for Python. Each call takes its vector from {@link #point}, and leaves its result there.
 */
@Internal
public final class PythonSite {
  private final Site site;
  private final ByteBuffer bytes;
  private final DoubleBuffer point;
  private final double[] given;
  private final double[] result;

  PythonSite(Site site) {
    this.site = site;
    bytes = PythonNode.shared(site.dimension());
    point = bytes.asDoubleBuffer();
    given = new double[site.dimension()];
    result = new double[site.dimension()];
  }

  public ByteBuffer point() {
    return bytes;
  }

  public int index() {
    return site.index();
  }

  public String id() {
    return site.problem().id();
  }

  public double[] start() {
    return site.start();
  }

  public int[] shared(int neighbor) {
    return site.shared(neighbor);
  }

  public double smoothness() {
    return site.problem().smoothness();
  }

  public double value() {
    return site.problem().value(given());
  }

  public void gradient() {
    site.problem().smoothGradient(given(), result);
    point.put(0, result);
  }

  public void subgradient() {
    site.problem().subgradient(given(), result);
    point.put(0, result);
  }

  public void prox(double t) {
    site.prox(given(), t, result);
    point.put(0, result);
  }

  public void project() {
    site.project(given(), result);
    point.put(0, result);
  }

  public void argmax(double rho) {
    site.argmax(given(), rho, result);
    point.put(0, result);
  }

  private double[] given() {
    point.get(0, given);
    return given;
  }
}
