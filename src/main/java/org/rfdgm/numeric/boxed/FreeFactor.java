package org.rfdgm.numeric.boxed;

import java.util.Arrays;
import org.rfdgm.linalg.Ldl;
import org.rfdgm.linalg.Symmetric;
import org.rfdgm.linalg.Triangle;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/** The factor of H + rho I on the free variables, which gains and loses a row with each of them. */
final class FreeFactor {
  /** Up to so many variables a new factor costs no more than a change, and need not be saved. */
  static final int SMALL = 12;

  /** The rounding errors of so many removals stay well below the solver's tolerance. */
  private static final int MOST_REMOVALS = 100;

  /** The free variables in the order of the factor's rows, and then the others. */
  final int[] variables;

  private final Symmetric hessian;
  private final Triangle triangle;
  private double rho = Double.NaN;
  private int removals;

  FreeFactor(Symmetric hessian, int dimension) {
    this.hessian = hessian;
    variables = new int[dimension];
    triangle = new Triangle(dimension);
  }

  int size() {
    return triangle.order();
  }

  boolean isFor(double otherRho) {
    return rho == otherRho;
  }

  void solve(double[] v) {
    triangle.solve(v);
  }

  /** Makes the factor that of the variables whose side is not 0. */
  void follow(byte[] side, double newRho) {
    int leaving = 0;
    for (int i = 0; i < size(); i++) {
      leaving += side[variables[i]] == 0 ? 1 : 0;
    }
    removals += leaving;
    boolean keeps =
        side.length > SMALL && newRho == rho && 4 * leaving <= size() && removals <= MOST_REMOVALS;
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
      triangle.clear();
      for (double inflation = 0; !extend(side, inflation, room); triangle.clear()) {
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
        double diagonal = (hessian.diagonal(k) + hessian.safeShift(k, rho)) * (1 + inflation);
        if (!(triangle.append(entries, diagonal) > 0)) {
          return false;
        }
      }
    }
    return true;
  }

  void save(Encoder out) {
    if (variables.length > SMALL) {
      out.writeDouble(rho);
      out.writeInt(removals);
      out.writeInts(Arrays.copyOf(variables, size()));
      triangle.save(out);
    }
  }

  void restore(Decoder in) {
    if (variables.length > SMALL) {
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
}
