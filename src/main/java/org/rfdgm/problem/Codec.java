package org.rfdgm.problem;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Plugins;

/**
 * The binary form of nodes, terms and sets. A term or set is its kind, then the data. Reading goes
 * through the same checks as construction. A user's class travels as its name and the bytes that it
 * writes.
 */
final class Codec {
  static final String MAPPED = "mapped";
  private static final String PLUGIN = "class";

  private Codec() {}

  static void writeNode(Encoder out, LocalProblem node, List<Term> objective) {
    out.writeString(node.id());
    // A minus sign announces the indices, so that other nodes' bytes hold no trace of them.
    out.writeInt(node.holdsAll() ? node.dimension() : -node.dimension());
    if (!node.holdsAll()) {
      out.writeInts(node.variables());
    }
    out.writeInt(objective.size());
    objective.forEach(term -> writeTerm(out, term));
    out.writeInt(node.constraints().size());
    node.constraints().forEach(set -> writeSet(out, set));
  }

  static LocalProblem readNode(Decoder in) {
    String id = in.readString();
    int dimension = in.readInt();
    int[] variables = dimension < 0 ? in.readInts() : new int[0];
    List<Term> objective = new ArrayList<>();
    for (int left = in.readCount(Integer.BYTES); left > 0; left--) {
      objective.add(readTerm(in));
    }
    List<ConvexSet> constraints = new ArrayList<>();
    for (int left = in.readCount(Integer.BYTES); left > 0; left--) {
      constraints.add(readSet(in));
    }
    LocalProblem node = new LocalProblem(id, Math.abs(dimension), objective, constraints);
    return dimension < 0 ? node.holding(variables) : node;
  }

  static void writeTerm(Encoder out, Term term) {
    if (term instanceof BuiltInTerm builtIn) {
      out.writeString(builtIn.kind());
      term.write(out);
    } else {
      writePlugin(out, term, term::write);
    }
  }

  static Term readTerm(Decoder in) {
    String kind = in.readString();
    return kind.equals(PLUGIN)
        ? Plugins.create(in.readString(), Term.class, in.readBytes())
        : Kinds.TERMS.read(kind, in);
  }

  static void writeSet(Encoder out, ConvexSet set) {
    if (set instanceof BuiltInSet builtIn) {
      out.writeString(builtIn.kind());
      set.write(out);
    } else {
      writePlugin(out, set, set::write);
    }
  }

  static ConvexSet readSet(Decoder in) {
    String kind = in.readString();
    return kind.equals(MAPPED) ? MappedSet.read(in) : readSet(kind, in);
  }

  /** Reads any set but a mapped one, so that damaged bytes cannot nest without end. */
  static ConvexSet readUnmappedSet(Decoder in) {
    return readSet(in.readString(), in);
  }

  private static ConvexSet readSet(String kind, Decoder in) {
    return kind.equals(PLUGIN)
        ? Plugins.create(in.readString(), ConvexSet.class, in.readBytes())
        : Kinds.SETS.read(kind, in);
  }

  /** Returns a key that two sets share only if they are the same set. */
  static Object identity(ConvexSet set) {
    ConvexSet core = set instanceof MappedSet mapped ? mapped.inner() : set;
    if (!(core instanceof BuiltInSet)) {
      return set; // A user's class need not write its data, so its bytes prove nothing.
    }
    Encoder out = new Encoder();
    writeSet(out, set);
    return ByteBuffer.wrap(out.toBytes());
  }

  static void writeRows(Encoder out, double[][] rows) {
    out.writeInt(rows.length);
    for (double[] row : rows) {
      out.writeDoubles(row);
    }
  }

  static double[][] readRows(Decoder in) {
    double[][] rows = new double[in.readCount(Integer.BYTES)][];
    Arrays.setAll(rows, r -> in.readDoubles());
    return rows;
  }

  private static void writePlugin(Encoder out, Object plugin, Consumer<Encoder> writer) {
    Encoder data = new Encoder();
    writer.accept(data);
    out.writeString(PLUGIN);
    out.writeString(plugin.getClass().getName());
    out.writeBytes(data.toBytes());
  }
}
