package org.rfdgm.problem;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rfdgm.numeric.Program;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Text;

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

  /** Returns the points whose ball of radius {@code margin} lies in all the nodes' sets. */
  public static Program constraints(List<LocalProblem> nodes, double margin) {
    Program program = new Program(nodes.get(0).dimension(), margin);
    Set<Object> seen = new HashSet<>();
    for (LocalProblem node : nodes) {
      for (ConvexSet set : node.constraints()) {
        if (set instanceof Box || seen.add(Codec.identity(set))) {
          add(set, program);
        }
      }
    }
    return program;
  }

  /** Returns whether the set's own projection is the quickest way to project on it. */
  public static boolean projectsDirectly(ConvexSet set) {
    return !(set instanceof Polyhedron || set instanceof MappedSet || set instanceof Box);
  }

  /** Returns whether the set is just its bounding box. */
  public static boolean isBox(ConvexSet set) {
    return set instanceof Box;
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
