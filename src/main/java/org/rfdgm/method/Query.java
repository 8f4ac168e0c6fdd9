package org.rfdgm.method;

import java.lang.reflect.Constructor;
import java.util.function.IntFunction;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Text;

/**
 * A question about all nodes' readings that each group of nodes can answer for itself. An answer
 * holds sums and then maxima of numbers that are at least 0, so answers merge. A query belongs to
 * one thread, and its class has a constructor that reads from a {@link Decoder}.
 */
@Internal
public interface Query {
  int sums();

  default int maxima() {
    return 0;
  }

  /** Takes one node into an answer. */
  void add(Reading reading, LocalProblem problem, double[] answer);

  void write(Encoder out);

  /** Returns the answer of a group, whose readings are in node order. */
  default double[] answer(Reading[] group, IntFunction<LocalProblem> problems) {
    double[] answer = new double[sums() + maxima()];
    for (Reading reading : group) {
      add(reading, problems.apply(reading.node()), answer);
    }
    return answer;
  }

  /** Writes a query with its class, for {@link #readNamed}. */
  static void writeNamed(Query query, Encoder out) {
    out.writeString(query.getClass().getName());
    query.write(out);
  }

  static Query readNamed(Decoder in) {
    String name = in.readString();
    try {
      Constructor<? extends Query> constructor =
          Class.forName(name, false, Query.class.getClassLoader())
              .asSubclass(Query.class)
              .getDeclaredConstructor(Decoder.class);
      constructor.setAccessible(true);
      return constructor.newInstance(in);
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new Decoder.MalformedException("cannot read the query " + Text.quote(name) + ": " + e);
    }
  }
}
