package org.rfdgm.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded synthetic problems with many sparse rows, as the lines of their files. */
final class SyntheticConstraints {
  private SyntheticConstraints() {}

  /** A linear program of 225 variables from 0 up, whose 117 rows are dealt to three nodes. */
  static List<String> linearProgram() {
    Random random = new Random(1);
    int d = 225;
    double[] inside = random.doubles(d, 0, 10).toArray();
    String cost = Arrays.toString(random.doubles(d, -1, 1).toArray());
    List<String> lines =
        new ArrayList<>(
            List.of(
                "network.graph.kind = ring",
                "stop { tolerance = 0, rounds = 2000 }",
                "problem { kind = explicit, dimension = " + d + ", nodes = ["));
    for (int node = 0; node < 3; node++) {
      List<String> entries = new ArrayList<>();
      double[] lower = new double[39];
      double[] upper = new double[lower.length];
      for (int r = 0; r < lower.length; r++) {
        for (int k : random.ints(0, d).distinct().limit(10).toArray()) {
          double entry = random.nextGaussian();
          entries.add(List.of(r, k, entry).toString());
          lower[r] += entry * inside[k];
        }
        upper[r] = lower[r] + (r % 4 == 0 ? 20 : 0);
      }
      lines.add(
          """
          { id = n%s, objective = [{ kind = linear, b = %s }], constraints = [{ kind = box, lower = 0, upper = 100 },
            { kind = linear, A { rows = %s, entries = %s }, lower = %s, upper = %s }] }"""
              .formatted(
                  node,
                  cost,
                  lower.length,
                  entries,
                  Arrays.toString(lower),
                  Arrays.toString(upper)));
    }
    lines.add("] }");
    return lines;
  }

  /** 100 stores on a ring, each of which buys in each of 24 hours for its own row and the next. */
  static List<String> coupled() {
    Random random = new Random(1);
    int stores = 100;
    int hours = 24;
    double[] demand = random.doubles((long) stores * hours, 0.5, 1.5).toArray();
    List<String> lines =
        new ArrayList<>(
            List.of(
                "network.graph.kind = ring",
                "problem { kind = coupled, lower = " + Arrays.toString(demand) + ", nodes = ["));
    for (int store = 0; store < stores; store++) {
      List<String> entries = new ArrayList<>();
      for (int hour = 0; hour < hours; hour++) {
        entries.add(List.of(store * hours + hour, hour, 1).toString());
        entries.add(List.of((store + 1) % stores * hours + hour, hours + hour, 0.9).toString());
      }
      lines.add(
          """
          { id = s%s, dimension = %s, objective = [{ kind = linear, b = %s }], coupling { rows = %s, entries = %s }
            constraints = [{ kind = box, lower = 0, upper = 1.2 }, { kind = linear, A = %s, upper = %s }] }"""
              .formatted(
                  store,
                  2 * hours,
                  Arrays.toString(random.doubles(2L * hours, 1, 3).toArray()),
                  demand.length,
                  entries,
                  Collections.nCopies(2 * hours, 1),
                  1.2 * hours));
    }
    lines.add("] }");
    return lines;
  }

  /** A MATPOWER case of 2,000 buses on a lattice, with a generator at every eighth. */
  static List<String> grid() {
    Random random = new Random(1);
    int width = 50;
    int buses = 2_000;
    List<String> bus =
        new ArrayList<>(List.of("mpc.version = '2';", "mpc.baseMVA = 100;", "mpc.bus = ["));
    List<String> generators = new ArrayList<>(List.of("mpc.gen = ["));
    List<String> costs = new ArrayList<>(List.of("mpc.gencost = ["));
    List<String> branches = new ArrayList<>(List.of("mpc.branch = ["));
    for (int b = 1; b <= buses; b++) {
      bus.add(
          "%s %s %s 0 0 0 1 1 0 230 1 1.1 0.9;"
              .formatted(b, b == 1 ? 3 : 1, 20 * random.nextDouble()));
      if (b % 8 == 1) {
        generators.add(b + " 0 0 0 0 1 100 1 200 0;");
        costs.add(
            "2 0 0 3 %s %s 0;"
                .formatted(0.02 * random.nextDouble(), 10 + 30 * random.nextDouble()));
      }
      for (int other :
          new int[] {b % width == 0 ? 0 : b + 1, random.nextInt(5) == 0 ? 0 : b + width}) {
        if (other > 0 && other <= buses) {
          branches.add(
              "%s %s 0 %s 0 90 0 0 0 0 1 -30 30;"
                  .formatted(b, other, 0.01 + 0.1 * random.nextDouble()));
        }
      }
    }
    return Stream.of(bus, generators, costs, branches)
        .flatMap(table -> Stream.concat(table.stream(), Stream.of("];")))
        .toList();
  }
}
