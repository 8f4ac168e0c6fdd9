package org.rfdgm.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.program.Margins;
import org.rfdgm.program.Program;
import org.rfdgm.program.Range;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/** Puts nodes' problems into the standard form that the solvers take. */
@Internal
public final class Programs {
  private Programs() {}

  /**
   * Returns the sum of the nodes' objectives over the intersection of their sets.
   *
   * @throws BadInputException if a user's term offers nothing that a solver could use
   */
  public static Program of(List<LocalProblem> nodes) {
    Program program = constraints(nodes, 0);
    for (LocalProblem node : nodes) {
      for (Term term : node.objective()) {
        add(term, node, program);
      }
    }
    return program;
  }

  /** Returns one node's program, in which a set that is listed twice has its rows twice. */
  public static Program withEverySet(LocalProblem node) {
    Program program = new Program(node.dimension());
    node.constraints().forEach(set -> add(set, program));
    node.objective().forEach(term -> add(term, node, program));
    return program;
  }

  /**
   * Returns each node's own program, to measure the problem by. A set that several nodes share
   * appears once, and a term that offers only a subgradient passes for a smooth one.
   */
  public static List<Program> each(List<LocalProblem> nodes) {
    Set<Object> seen = new HashSet<>();
    List<Program> programs = new ArrayList<>();
    for (LocalProblem node : nodes) {
      Program program = new Program(node.dimension());
      addSets(node, seen, program);
      for (Term term : node.objective()) {
        if (term instanceof BuiltInTerm || term instanceof ProximalTerm) {
          add(term, node, program);
        } else {
          program.addSmooth(term::addSubgradient, 0);
        }
      }
      programs.add(program);
    }
    return programs;
  }

  /** Returns for each variable whether an l1 norm gives the node's problem a corner at its 0. */
  public static boolean[] cornersAtZero(List<LocalProblem> nodes) {
    boolean[] corners = new boolean[nodes.get(0).dimension()];
    for (LocalProblem node : nodes) {
      for (Term term : node.objective()) {
        for (int k = 0; term instanceof L1Norm norm && k < corners.length; k++) {
          corners[k] |= norm.weights()[k] > 0;
        }
      }
      for (ConvexSet set : node.constraints()) {
        if ((set instanceof MappedSet mapped ? mapped.inner() : set) instanceof L1Ball) {
          Arrays.fill(corners, true);
        }
      }
    }
    return corners;
  }

  /** Returns the points whose ball of radius {@code margin} lies in all the nodes' sets. */
  public static Program constraints(List<LocalProblem> nodes, double margin) {
    Program program = new Program(nodes.get(0).dimension());
    Set<Object> seen = new HashSet<>();
    nodes.forEach(node -> addSets(node, seen, program));
    return Margins.within(program, margin);
  }

  private static void addSets(LocalProblem node, Set<Object> seen, Program program) {
    for (ConvexSet set : node.constraints()) {
      if (set instanceof Box || seen.add(Codec.identity(set))) {
        add(set, program);
      }
    }
  }

  /** Returns whether the set's own projection is the quickest way to project on it. */
  public static boolean projectsDirectly(ConvexSet set) {
    return !(set instanceof Polyhedron || set instanceof MappedSet || set instanceof Box);
  }

  /** Returns whether the set is just its bounding box. */
  public static boolean isBox(ConvexSet set) {
    return set instanceof Box;
  }

  /** Returns a set's bounds and rows, or null if it has further constraints or does not tell. */
  public static @Nullable Stream<Range> linearRows(ConvexSet set) {
    if (set instanceof Polyhedron rows) {
      return IntStream.range(0, rows.from().length)
          .mapToObj(r -> new Range(rows.columns(r), rows.entries(r), rows.from()[r], rows.to()[r]));
    } else if (set instanceof Box box) {
      return IntStream.range(0, box.dimension())
          .mapToObj(k -> new Range(new int[] {k}, new double[] {1}, box.from()[k], box.to()[k]));
    }
    return set instanceof BoxWithRows both
        ? Stream.concat(linearRows(both.box()), linearRows(both.rows()))
        : null;
  }

  private static void add(ConvexSet set, Program program) {
    if (set instanceof BuiltInSet builtIn) {
      builtIn.addTo(program);
    } else {
      program.addSet(null, (v, step, into) -> set.project(v, into));
    }
  }

  private static void add(Term term, LocalProblem node, Program program) {
    if (term instanceof BuiltInTerm builtIn) {
      builtIn.addTo(program);
    } else if (term instanceof SmoothTerm
        || (Double.isFinite(term.smoothness()) && !(term instanceof ProximalTerm))) {
      program.addSmooth(term::addSubgradient, term.convexity());
    } else if (term instanceof ProximalTerm proximal) {
      program.addProximal(proximal::prox, term.convexity());
    } else {
      throw new BadInputException(
          "node "
              + Text.quote(node.id())
              + ": the term "
              + term.getClass().getName()
              + " offers only a value and a subgradient, which allow no exact solve; implement"
              + " SmoothTerm, ProximalTerm or ArgmaxTerm");
    }
  }
}
