package org.rfdgm.input.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rfdgm.input.Folder.assertRefused;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rfdgm.input.Configuration;
import org.rfdgm.input.Folder;
import org.rfdgm.problem.LocalProblem;

class ExplicitInputTest {
  private static final double[] X = {3, -4};

  @TempDir Path path;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          quadratic, A = [[2, 1], [1, 1]], b = [1, 2], c = 7 | 12
          quadratic, A = [[1, 0], [0, 0]]                    | 9
          linear, b = 2, c = 1                               | -1
          l1                                                 | 7
          l1, weight = [2, 0]                                | 6
          distance, weight = 2                               | 10
          distance, center = [3, 0]                          | 4
          max-affine, A = [[1, 0], [0, 1]], b = [0, 9]       | 5
          squared, rows = [[1, 0], [0, 1]], targets = [1, 0] | 10
          squared, rows = [], targets = []                   | 0
          absolute, rows = [1, 1], targets = 2               | 3
          huber, delta = 2, rows = [[0, 1]], targets = 0     | 6
          quantile, level = 0.9, rows = [[0, 1]], targets = 0| 3.6
          hinge, rows = [[1, 0]], targets = -1               | 4
          logistic, rows = [[4, 3]], targets = 1             | 0.6931471805599453
          """)
  void everyTermHasTheValueOfItsFormula(String term, double value) {
    assertThat(node("objective = [{ kind = " + term + " }]").value(X))
        .isCloseTo(value, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          box, lower = ["-inf", -1]                        | 3   | -1
          box, lower = -inf, upper = 1                     | 1   | -4
          linear, A = [[1, 1]], lower = 1, upper = [1]     | 4   | -3
          ball, radius = 1                                 | 0.6 | -0.8
          ball, center = [3, 0], radius = 1                | 3   | -1
          l1-ball, radius = 3                              | 1   | -2
          simplex, total = 2                               | 2   | 0
          """)
  void everySetProjectsAsItsFormulaSays(String set, double first, double second) {
    double[] projected = new double[2];
    node("constraints = [{ kind = " + set + " }]").constraints().get(0).project(X, projected);
    assertThat(projected).containsExactly(new double[] {first, second}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          constraints = [{ kind = box, lower = [0, 0, 0] }]           | lower ~ has 3 numbers, but needs 2
          constraints = [{ kind = box, upper = [0, NaN] }]            | upper[1] ~ "NaN"
          constraints = [{ kind = box, lower = 2, upper = 1 }]        | constraints[0] ~ lower
          constraints = [{ kind = box, lowr = 2 }]                    | did you mean "lower"
          constraints = [{ kind = ball }]                             | "radius" is missing
          constraints = [{ kind = linear, A = [[1, 1]], lower = [] }] | each row of A
          objective = [{ kind = quadratic, A = [[1, 0], [0, -1]] }]   | not convex
          objective = [{ kind = quadratic, A = [[1, 0]] }]            | has 1 row, but needs 2
          objective = [{ kind = quadratic, A = [[1, 0], [0]] }]       | A[1] ~ has 1 number
          objective = [{ kind = linear, b = [1 2] }]                  | b[0] ~ "1 2"
          objective = [{ kind = linear, b = [1, null] }]              | b[1] ~ finite
          objective = [{ kind = linear, b = "inf" }]                  | finite
          objective = [{ kind = l1, weight = -1 }]                    | weight
          objective = [{ kind = hinge, rows = [[1, 1]], targets = 0 }]| target
          objective = [{ kind = box }]                                | "box" is not known
          objective = [l1]                                            | keys in { }
          objectives = []                                             | did you mean "objective"
          """)
  void aBadNodeIsRefusedWithItsIdAndLine(String keys, String says) {
    assertRefused(() -> node(keys), "run.conf, line 2 ~ \"south\" ~ " + says);
  }

  @Test
  void idsKeepTheirSpellingAndOrderAlsoWhenResolved() {
    String nodes =
        "{ id = 1.50 }, { id = 007 }, { id = 7 }, { id = 1e3 }, { id = \"null\" }, { id = \"a\\\"${b}\" }";
    Configuration first = load(nodes);
    assertThat(Folder.ids(first)).containsExactly("1.50", "007", "7", "1e3", "null", "a\"${b}");
    assertThat(Folder.ids(new Folder(path).load(first.resolved()))).isEqualTo(Folder.ids(first));
  }

  @Test
  void aRepeatedIdOrNoNodeIsRefused() {
    assertRefused(() -> load("{ id = a }\n{ id = a }").spec(), "line 3 ~ duplicate id \"a\"");
    assertRefused(() -> load("").spec(), "at least one node");
  }

  private LocalProblem node(String keys) {
    return load("{ id = south, " + keys + " }").spec().problem().nodes().get(0);
  }

  private Configuration load(String nodes) {
    return new Folder(path)
        .load(
            "problem { kind = explicit, dimension = 2, nodes = [\n"
                + nodes
                + "] }\nnetwork.graph.kind = path");
  }
}
