package org.rfdgm.input.problem;

import java.util.function.UnaryOperator;
import org.rfdgm.fit.Model;
import org.rfdgm.fit.NodeRows;
import org.rfdgm.fit.ShapeSum;
import org.rfdgm.problem.HolderLoss;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Decoder;
import org.rfdgm.util.Holders;

/** A node's rows at its site: the coordinator's end of a {@link TableHolder}. */
record HolderRows(Holders sites, String id) implements NodeRows {
  @Override
  public double[] sum(Sum kind, double... arguments) {
    return ask(HolderRequest.SUM, kind, arguments);
  }

  @Override
  public double[] sum(ShapeSum kind, double... arguments) {
    return ask(HolderRequest.SHAPE, kind, arguments);
  }

  private double[] ask(HolderRequest request, Enum<?> kind, double[] arguments) {
    byte[] bytes =
        request.with(
            out -> {
              out.writeString(kind.name());
              out.writeDoubles(arguments);
            });
    return new Decoder(sites.ask(id, bytes)).readDoubles();
  }

  @Override
  public LocalProblem join(Model model, LocalProblem rest) {
    byte[] digest =
        sites.prepare(
            id,
            HolderRequest.JOIN.with(
                out -> {
                  model.write(out);
                  rest.write(out);
                }));
    int rows = Census.of(sum(Sum.COUNTS)).fitted();
    UnaryOperator<byte[]> site =
        question -> sites.ask(id, HolderRequest.LOSS.with(out -> out.writeBytes(question)));
    return rows == 0
        ? rest
        : NodeRows.withLoss(new HolderLoss(rest.dimension(), rows, digest, site), rest);
  }
}
