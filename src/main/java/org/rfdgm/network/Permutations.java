package org.rfdgm.network;

import java.util.Random;

/** Seeded random orders. */
final class Permutations {
  private Permutations() {}

  /** Returns 0 to {@code size - 1} in a uniformly random order (Fisher and Yates). */
  static int[] random(int size, Random random) {
    int[] order = new int[size];
    for (int k = 1; k < size; k++) {
      int place = random.nextInt(k + 1);
      order[k] = order[place];
      order[place] = k;
    }
    return order;
  }
}
