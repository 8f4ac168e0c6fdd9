package org.rfdgm.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.rfdgm.linalg.Metric;
import org.rfdgm.program.Program;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * Stands for the loss of rows that only a site holds, and asks the site for each figure. It has the
 * bits of the loss itself, but no solver can take it.
 */
@Internal
public final class HolderLoss implements RowTerm {
  private enum Figure {
    VALUE,
    SUBGRADIENT,
    CONVEXITY,
    SMOOTHNESS,
    ROW_SMOOTHNESS,
    LIKELY_SMOOTHNESS,
    LIPSCHITZ
  }

  private final int dimension;
  private final int rows;
  private final byte[] digest;
  private final UnaryOperator<byte[]> site;
  private final Metric metric;

  /**
   * Creates the stand-in for a loss.
   *
   * @param digest tells the site's rows from any others
   * @param site returns what {@link #answer} makes of a question there
   */
  public HolderLoss(int dimension, int rows, byte[] digest, UnaryOperator<byte[]> site) {
    this(dimension, rows, digest, site, Metric.IDENTITY);
  }

  private HolderLoss(
      int dimension, int rows, byte[] digest, UnaryOperator<byte[]> site, Metric metric) {
    this.metric = metric;
    this.dimension = dimension;
    this.rows = rows;
    this.digest = digest.clone();
    this.site = site;
  }

  /** Says whether a node's rows are at its site. */
  public static boolean isPartOf(LocalProblem node) {
    return node.objective().stream().anyMatch(HolderLoss.class::isInstance);
  }

  /** Answers a question, at the site that has the loss. */
  public static byte[] answer(Term held, byte[] question) {
    Decoder in = new Decoder(question);
    Metric metric = Metric.of(held.dimension(), in.readDoubles());
    Term loss = metric.isIdentity() ? held : ((BuiltInTerm) held).whitened(metric);
    double[] answer =
        switch (Figure.valueOf(in.readString())) {
          case VALUE -> new double[] {loss.value(in.readDoubles())};
          case SUBGRADIENT -> {
            double[] x = in.readDoubles();
            double[] sum = in.readDoubles();
            loss.addSubgradient(x, sum);
            yield sum;
          }
          case CONVEXITY -> {
            List<Term> terms = new ArrayList<>(List.of(loss));
            terms.addAll(LocalProblem.read(in).objective());
            yield new double[] {new LocalProblem("", loss.dimension(), terms, List.of()).theta()};
          }
          case SMOOTHNESS -> new double[] {loss.smoothness()};
          case ROW_SMOOTHNESS -> new double[] {((RowTerm) loss).rowSmoothness()};
          case LIKELY_SMOOTHNESS -> new double[] {((RowTerm) loss).likelySmoothness()};
          case LIPSCHITZ -> new double[] {loss.lipschitz()};
        };
    Encoder out = new Encoder();
    out.writeDoubles(answer);
    return out.toBytes();
  }

  private double[] ask(Figure figure, Consumer<Encoder> arguments) {
    Encoder out = new Encoder();
    out.writeDoubles(metric.numbers());
    out.writeString(figure.name());
    arguments.accept(out);
    return new Decoder(site.apply(out.toBytes())).readDoubles();
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public double value(double[] x) {
    return ask(Figure.VALUE, out -> out.writeDoubles(x))[0];
  }

  @Override
  public void addSubgradient(double[] x, double[] into) {
    double[] sum =
        ask(
            Figure.SUBGRADIENT,
            out -> {
              out.writeDoubles(x);
              out.writeDoubles(into);
            });
    System.arraycopy(sum, 0, into, 0, dimension);
  }

  @Override
  public double convexity() {
    return convexityWith(List.of());
  }

  /** Returns the convexity parameter of the sum of this loss and other terms. */
  double convexityWith(List<Term> others) {
    return ask(Figure.CONVEXITY, new LocalProblem("", dimension, others, List.of())::write)[0];
  }

  @Override
  public double smoothness() {
    return ask(Figure.SMOOTHNESS, out -> {})[0];
  }

  @Override
  public double rowSmoothness() {
    return ask(Figure.ROW_SMOOTHNESS, out -> {})[0];
  }

  @Override
  public double likelySmoothness() {
    return ask(Figure.LIKELY_SMOOTHNESS, out -> {})[0];
  }

  @Override
  public double lipschitz() {
    return ask(Figure.LIPSCHITZ, out -> {})[0];
  }

  @Override
  public Term whitened(Metric other) {
    return new HolderLoss(dimension, rows, digest, site, other);
  }

  @Override
  public int rowCount() {
    return rows;
  }

  @Override
  public String kind() {
    return "site-loss";
  }

  @Override
  public void write(Encoder out) {
    out.writeBytes(digest);
  }

  @Override
  public boolean isSmooth() {
    return Double.isFinite(likelySmoothness());
  }

  @Override
  public double[] rowSlopes(int[] drawn, double[] x) {
    throw rowsAreAway();
  }

  @Override
  public void addRows(int[] drawn, double[] slopes, double[] into) {
    throw rowsAreAway();
  }

  @Override
  public void addTo(Program program) {
    throw rowsAreAway();
  }

  private static BadInputException rowsAreAway() {
    return new BadInputException(
        "the method's settings need a solve with the rows at the coordinator, but problem.sites keeps"
            + " them at their sites; use the default method, or give the method's parameters");
  }
}
