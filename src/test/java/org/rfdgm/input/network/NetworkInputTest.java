package org.rfdgm.input.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.network.Compression;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.Transmission;
import org.rfdgm.support.BadInputException;

class NetworkInputTest extends NetworkFixture {
  private static final String TWO_PARTS = "kind = explicit, rounds = [[[a, b], [x, y]], [[b, c]]]";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "random",
        "ring",
        "path",
        "star",
        "grid",
        "complete",
        "geometric",
        "small-world",
        "scale-free"
      })
  void everyGraphWorksWithEveryScheduleFromOneNodeUp(String graph) {
    for (String kind : List.of("static", "cyclic", "gossip")) {
      for (int nodes : new int[] {1, 2, 30}) {
        NetworkInput network =
            read("kind = %s, graph { kind = %s, nodes = %s }".formatted(kind, graph, nodes));
        assertThat(network.ids()).hasSize(nodes).startsWith("1").endsWith(Integer.toString(nodes));
        assertThat(network.schedule().union().connects(nodes)).isTrue();
      }
    }
  }

  @Test
  void aGeneratedNetworkTakesItsNodesFromTheProblem() {
    List<String> ids = List.of("south", "north", "east");
    assertThat(rounds(read("graph.kind = path", ids, false))).isEqualTo("south-north north-east");
    assertThat(read("kind = mobile", ids, false).ids()).isEqualTo(ids);
    assertThatThrownBy(() -> read("graph.nodes = 4", ids, false))
        .hasMessageContainingAll("network.graph.nodes", "the problem has 3 nodes");
  }

  @Test
  void explicitRoundsKeepEmptyRoundsAndWeights() {
    assertThat(
            rounds(
                read(
                    "kind = explicit, rounds = [[[10, 9, 0.5], [9, 9]], [], [[9, 007], [007, 9]]]")))
        .isEqualTo("9-10:0.5 |  | 007-9");
  }

  @Test
  void namedNodesFollowTheProblemsOrder() {
    assertThat(
            rounds(
                read(
                    "kind = explicit, rounds = [[[a, b], [b, c]]]", List.of("c", "a", "b"), false)))
        .isEqualTo("c-b a-b");
  }

  @Test
  void anAccentMatchesTheProblemsHoweverItIsComposed() {
    String block = "kind = explicit, rounds = [[[\"Zoe\\u0308\", b]]]";
    assertThat(rounds(read(block, List.of("Zoë", "b"), false))).isEqualTo("Zoë-b");
  }

  @Test
  void oneNodeAloneNeedsNoEdge() {
    assertThat(read("kind = explicit, rounds = [[]]", List.of("only"), false).ids())
        .containsExactly("only");
  }

  @Test
  void aMismatchListsTheOddIdsOfBothSides() {
    assertThatThrownBy(
            () ->
                read("kind = explicit, rounds = [[[a, b], [b, C]]]", List.of("a", "b", "c"), false))
        .hasMessageContainingAll("not connected: \"c\"", "only in the network: \"C\"");
  }

  @Test
  void whereAllowedTheNetworkAddsNodesButTheProblemCannot() {
    String block = "kind = explicit, rounds = [[[a, b], [b, c]]]";
    assertThat(read(block, List.of("c"), true).ids()).containsExactly("a", "b", "c");
    assertThat(read("graph.nodes = 3", List.of("2"), true).ids()).containsExactly("1", "2", "3");
    assertThatThrownBy(() -> read(block, List.of("c", "d"), true)).hasMessageContaining("\"d\"");
  }

  @Test
  void aNetworkThatNeverConnectsIsRefusedOrCutDown() {
    assertThatThrownBy(() -> read(TWO_PARTS))
        .hasMessageContainingAll("connected", "3 + 2", "largest-component");
    NetworkInput kept = read(TWO_PARTS + ", keep = largest-component");
    assertThat(rounds(kept)).isEqualTo("a-b | b-c");
    assertThat(kept.notes()).anyMatch(note -> note.contains("dropped \"x\", \"y\""));
  }

  @Test
  void theProblemMayNameAllNodesOrOnlyThoseThatAreKept() {
    String block = TWO_PARTS + ", keep = largest-component";
    assertThat(read(block, List.of("y", "c", "b", "a", "x"), false).ids())
        .containsExactly("c", "b", "a");
    assertThat(read(block, List.of("c", "b", "a"), false).ids()).containsExactly("c", "b", "a");
    assertThatThrownBy(() -> read(block, List.of("a", "b"), false))
        .hasMessageContaining("only in the network: \"c\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "graph { kind = geometric, radius = 0.1 }",
        "kind = mobile, radius = 0.1, speed = 0"
      })
  void tooShortAReachIsRefusedOrCutDown(String block) {
    assertThatThrownBy(() -> read(block)).hasMessageContainingAll("connected", "radius");
    NetworkInput kept = read(block + ", keep = largest-component");
    assertThat(kept.ids()).hasSizeBetween(2, 49);
    assertThat(kept.schedule().union().connects(kept.ids().size())).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      directed = true, graph { kind = ring, nodes = 3 }                            ; 1-2 2-3 3-1
      directed = true, graph { kind = exponential, nodes = 3 }                     ; 1-2 1-3 2-1 2-3 3-1 3-2
      graph { kind = torus, nodes = 4 }                                            ; 1-2 1-3 2-4 3-4
      graph { kind = erdos-renyi, nodes = 3, probability = 1 }                     ; 1-2 1-3 2-3
      graph { kind = erdos-renyi, nodes = 3, degree = 2 }                          ; 1-2 1-3 2-3
      directed = true, kind = explicit, rounds = [[[b, a]], [[a, b]]]              ; b-a | a-b
      directed = true, kind = explicit, keep = largest-component, rounds = [[[b, a], [a, b], [a, c]]] ; a-b b-a
      """)
  void aKindGivesItsEdgesOrArcs(String block, String expected) {
    assertThat(rounds(read(block))).isEqualTo(expected);
  }

  @Test
  void theFaultsOfMessagesArrive() {
    assertThat(
            read("faults { message-loss = 0.25, delay = 3, noise = 0.5 }, compression { kind = top-k, k = 2 }")
                .schedule()
                .transmission())
        .isEqualTo(
            Transmission.seeded(1)
                .withLoss(0.25)
                .withDelay(3)
                .withNoise(0.5)
                .withCompression(Compression.topK(2)));
  }

  @Test
  void faultsApplyToAnyNetwork() {
    Schedule faulty =
        read("graph { kind = ring, nodes = 5000 }, faults { link-loss = 0.5, burst = 4, node-sleep = 0.2 }")
            .schedule();
    assertThat(faulty.edges(0).size()).isCloseTo(1600, within(120));
    assertThat(faulty.union().size()).isEqualTo(5000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      kind = cyclic, perod = 3                        | did you mean "period"
      kind = cyclic, period = 0                       | network.period
      graph { kind = ring, degree = 3 }               | network.graph.degree
      graph { degree = 1 }                            | at least 2 for a connected graph
      graph { kind = complete, nodes = 100000 }       | past the limit
      faults.link-loss = 1                            | network.faults.link-loss
      faults.link-los = 0.1                           | did you mean "link-loss"
      directed = true, graph.kind = star              | no direction
      directed = true, kind = mobile                  | no direction
      directed = true, kind = explicit, rounds = [[[a, b]]] | strongly
      faults.message-loss = 1                         | network.faults.message-loss
      faults.delay = 1.5                              | network.faults.delay
      compression.kind = qsgd                         | "levels" is missing
      compression.k = 3                               | network.compression.k
      kind = mobile, speed = 2                        | network.speed
      kind = explicit, rounds = []                    | holds no round
      kind = explicit, rounds = [[]]                  | names no nodes
      kind = explicit, rounds = [[a, b]]              | a round is a list of edges
      kind = explicit, rounds = [[[a]]]               | network.rounds[0][0]
      kind = explicit, rounds = [[[a, b, -1]]]        | network.rounds[0][0][2]
      """)
  void badSettingsAreRefusedByName(String block, String message) {
    assertThatThrownBy(() -> read(block))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
