package org.rfdgm.problem;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Decoder.MalformedException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * The registry of built-in terms and sets. A line gives a kind's name, the reader of its bytes and
 * the reader of its keys in a configuration.
 *
 * @param <T> terms or sets
 */
@Internal
public final class Kinds<T> {
  public static final Kinds<Term> TERMS =
      new Kinds<Term>("term")
          .add(Quadratic.KIND, Quadratic::read, Quadratic::of)
          .addKeys("linear", Quadratic::linear)
          .add(L1Norm.KIND, L1Norm::read, L1Norm::of)
          .add(Distance.KIND, Distance::read, Distance::of)
          .add(MaxAffine.KIND, MaxAffine::read, MaxAffine::of)
          .addBytes(Polynomial.KIND, Polynomial::read)
          .addBytes("loss", RowLoss::read)
          .addBytes(SparseLoss.KIND, SparseLoss::read);

  public static final Kinds<ConvexSet> SETS =
      new Kinds<ConvexSet>("set")
          .add(Box.KIND, Box::read, Box::of)
          .add("linear", LinearSets::read, LinearSets::of)
          .add(Ball.KIND, Ball::read, Ball::of)
          .add(L1Ball.KIND, L1Ball::read, L1Ball::of)
          .add(Simplex.KIND, Simplex::read, Simplex::of)
          .addBytes(Polyhedron.SPARSE_KIND, LinearSets::readSparse)
          .addBytes(BoxWithRows.KIND, BoxWithRows::read);

  /** The keys of one term or set in a configuration. A getter's error names the key's place. */
  public interface Keys {
    int dimension();

    /** Names the keys that this kind takes. */
    Keys allow(String... keys);

    double number(String key);

    double nonNegative(String key);

    /** Returns a number for each variable. */
    default double[] vector(String key) {
      return vector(key, dimension(), "variable");
    }

    /** Returns so many numbers. An error says that one is needed for {@code each}. */
    double[] vector(String key, int length, String each);

    /** Does the same for numbers that may be infinite. */
    double[] bounds(String key, int length, String each);

    /** Returns a matrix with a column for each variable. */
    double[][] matrix(String key);

    double[][] squareMatrix(String key);

    /** Returns a matrix that is given by its nonzero entries, or null if it is given in full. */
    @Nullable Entries entries(String key);
  }

  /** A sparse matrix that is read, but not yet checked and built. */
  public record Entries(int height, Supplier<SparseRows> rows) {}

  private final String family;
  private final Map<String, Function<Decoder, T>> fromBytes = new HashMap<>();
  private final Map<String, Function<Keys, Supplier<T>>> fromKeys = new LinkedHashMap<>();

  private Kinds(String family) {
    this.family = family;
  }

  private Kinds<T> add(String name, Function<Decoder, T> bytes, Function<Keys, Supplier<T>> keys) {
    return addBytes(name, bytes).addKeys(name, keys);
  }

  /** Adds a kind that configurations do not call by this name. */
  private Kinds<T> addBytes(String name, Function<Decoder, T> reader) {
    fromBytes.put(name, reader);
    return this;
  }

  /** Adds a kind that is written as another. */
  private Kinds<T> addKeys(String name, Function<Keys, Supplier<T>> reader) {
    fromKeys.put(name, reader);
    return this;
  }

  /**
   * Returns the readers of keys by name, in order. Each reads first and builds later, since only
   * the errors of building still need their place.
   */
  public Map<String, Function<Keys, Supplier<T>>> fromKeys() {
    return Collections.unmodifiableMap(fromKeys);
  }

  T read(String kind, Decoder in) {
    Function<Decoder, T> reader = fromBytes.get(kind);
    if (reader == null) {
      throw new MalformedException("there is no " + family + " " + Text.quote(kind));
    }
    return reader.apply(in);
  }
}
