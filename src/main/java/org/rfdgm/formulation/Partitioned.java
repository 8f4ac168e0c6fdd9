package org.rfdgm.formulation;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rfdgm.coupled.Sharing;
import org.rfdgm.method.Method;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.SharedLinks;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.problem.Programs;
import org.rfdgm.scales.Geometry;
import org.rfdgm.scales.PartitionedGeometry;
import org.rfdgm.solver.PartitionedReference;
import org.rfdgm.solver.Reference;

/**
 * Each node holds some of the variables, and the holders of a variable must agree on it. The
 * conditions are those of {@link Consensus}, with each sum over the holders alone.
 */
final class Partitioned extends Consensus {
  private @Nullable Geometry geometry;

  Partitioned(Problem problem) {
    super(problem);
  }

  @Override
  public synchronized Geometry geometry() {
    if (geometry == null) {
      PartitionedGeometry scales = new PartitionedGeometry(problem.dimension());
      for (LocalProblem node : problem.nodes()) {
        scales.add(Programs.each(List.of(node)).get(0), node.variables());
      }
      geometry = scales.geometry();
    }
    return geometry;
  }

  @Override
  public Reference solve() {
    Reference found = PartitionedReference.solve(problem, geometry().frame());
    return found.kind() == Reference.Kind.OPTIMAL ? found : explained().orElse(found);
  }

  @Override
  public Reference solveFrom(double[] solution, Geometry scales) {
    return solve();
  }

  @Override
  public @Nullable Reference refute(Readings readings, Residuals now, PastSizes past) {
    return explained().orElseGet(() -> super.refute(readings, now, past));
  }

  private Optional<Reference> explained() {
    return problem.provenance().infeasibility().map(why -> Reference.infeasible(problem, why));
  }

  @Override
  public Schedule carrying(Schedule given) {
    return SharedLinks.within(given, problem);
  }

  @Override
  public void requireReach(Problem same, Edges union) {
    SharedLinks.requireReach(problem, union);
  }

  @Override
  public boolean sumsByGroups() {
    return false;
  }

  @Override
  public Optional<String> obstacle(Method method) {
    return method.takesPartitionedProblems()
        ? Optional.empty()
        : Optional.of("needs nodes that hold all variables");
  }

  @Override
  public String size() {
    return String.format(
        Locale.ROOT, "%s (%,d shared)", super.size(), Sharing.of(problem).sharedVariables());
  }
}
