package org.rfdgm.numeric.boxed;

import java.util.Arrays;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Triangle;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** A factor that gains and loses a row with each variable that comes free or is held. */
final class UpdatedFactor extends FreeFactor {
  /** The rounding errors of so many removals stay well below the solver's tolerance. */
  private static final int MOST_REMOVALS = 100;

  private final Triangle triangle;
  private int removals;

  UpdatedFactor(Symmetric hessian, int dimension) {
    super(hessian, dimension);
    triangle = new Triangle(dimension);
  }

  @Override
  int size() {
    return triangle.order();
  }

  @Override
  void solve(double[] v) {
    triangle.solve(v);
  }

  @Override
  void follow(byte[] side, double newRho) {
    int leaving = 0;
    for (int i = 0; i < size(); i++) {
      leaving += side[variables[i]] == 0 ? 1 : 0;
    }
    removals += leaving;
    boolean keeps = newRho == rho && 4 * leaving <= size() && removals <= MOST_REMOVALS;
    rho = newRho;
    Workspace room = Workspace.of(side.length);
    for (int i = size() - 1; keeps && i >= 0; i--) {
      if (side[variables[i]] == 0) {
        triangle.remove(i, room.first(), room.second());
        System.arraycopy(variables, i + 1, variables, i, size() - i);
      }
    }
    if (!keeps || !extend(side, 0, room)) {
      removals = 0;
      triangle.keepRows(0);
      for (double inflation = 0; !extend(side, inflation, room); triangle.keepRows(0)) {
        inflation = Ldl.moreInflation(inflation);
      }
    }
  }

  /** Appends the free variables that are missing, unless rounding leaves a pivot of 0 or less. */
  private boolean extend(byte[] side, double inflation, Workspace room) {
    boolean[] present = room.flags();
    Arrays.fill(present, false);
    for (int i = 0; i < size(); i++) {
      present[variables[i]] = true;
    }
    double[] entries = room.first();
    for (int k = 0, held = side.length; k < side.length; k++) {
      if (side[k] == 0) {
        variables[--held] = k;
      } else if (!present[k]) {
        for (int i = 0; i < size(); i++) {
          entries[i] = hessian.entries[k * side.length + variables[i]];
        }
        variables[size()] = k;
        if (!(triangle.append(entries, diagonal(k, inflation)) > 0)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  void save(Encoder out) {
    out.writeDouble(rho);
    out.writeInt(removals);
    out.writeInts(Arrays.copyOf(variables, size()));
    triangle.save(out);
  }

  @Override
  void restore(Decoder in) {
    rho = in.readDouble();
    removals = in.readInt();
    int[] saved = in.readInts();
    triangle.restore(in);
    if (Arrays.stream(saved).filter(k -> k >= 0 && k < variables.length).distinct().count()
            != size()
        || saved.length != size()) {
      throw new Decoder.MalformedException("the warm start does not fit the node's problem");
    }
    System.arraycopy(saved, 0, variables, 0, saved.length);
  }
}
