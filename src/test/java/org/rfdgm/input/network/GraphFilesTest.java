package org.rfdgm.input.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.network.Graphs;
import org.rfdgm.support.BadInputException;

class GraphFilesTest extends NetworkFixture {
  private static final String GRAPH = "graph { kind = file, file = FILE }";
  private static final String POSITIONS = "graph { kind = positions, file = FILE, radius = 5 }";
  private static final String NODES = "<node id='1'/><node id='2'/><node id='10'/>";
  private static final String EDGES = "<edge source='2' target='1'/><edge source='2' target='10'/>";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2 / 10 2",
        "% sym unweighted / % 2 3 3 / 1 2 / 2 10",
        "# FromNodeId\tToNodeId / 1\t2 / 2\t1 / 2\t10 / 7\t7",
        "Source,Target,Type / 1,2,Undirected / 2,10,Undirected",
        "person;friend / 1;2 / 2;10",
        "1 2 {} / 2 10 {'color': 'red'}",
        "1 2 -1 / 2 10 1",
        "Creator \"x\" / graph / [ node [ id 1 label \"a ] # / b\" ] node [ id 2 x 1.5E-3 at [ id 7 ] ] # ] / "
            + "edge [ source 2 target 1 ] edge [ source 10 target 2 ] node [ id \"10\" ] ]",
        "<graphml><graph>" + NODES + EDGES + "</graph></graphml>",
        "<?xml version='1.0' encoding='UTF-16'?> / <graphml xmlns='http://graphml.graphdrawing.org/xmlns'>"
            + "<key id='d' for='node' yfiles.type='shape'/><graph edgedefault='directed'>"
            + EDGES
            + NODES
            + "</graph></graphml>"
      })
  void oneGraphReadsTheSameInEveryFormat(String content) {
    assertThat(rounds(read(GRAPH, content))).isEqualTo("1-2 2-10");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a b 0.5 / b c 2",
        "a b {'weight': 0.5} / b c {'color': 'red', 'weight': 2}",
        "weight;target;source / 0,5;a;b / 2;b;c",
        "graph [ node [ id a ] node [ id b ] node [ id c ] edge [ source a target b weight 5e-1 ] edge [ source b target c weight 2 ] ]",
        "<graphml><key id='w' for='edge' attr.name='weight' attr.type='double'><default>2</default></key><graph>"
            + "<node id='a'/><node id='b'/><node id='c'/><edge source='a' target='b'><data key='w'>0.5</data></edge>"
            + "<edge source='b' target='c'/></graph></graphml>"
      })
  void weightsAreReadFromEveryFormat(String content) {
    assertThat(rounds(read(GRAPH, content))).isEqualTo("a-b:0.5 b-c:2.0");
  }

  @Test
  void weightsThatAreSetAsideAreReportedAndRefusedIfAskedFor() {
    assertThat(read(GRAPH, "a b 1 / b c -3").notes())
        .anyMatch(note -> note.contains("without weights, since \"-3\""));
    assertThatThrownBy(() -> read(GRAPH + ", graph.columns = [from, to, weight]"))
        .hasMessageContainingAll("line 2", "positive");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a b 2 / b c 3 / c d    | 1 missing weight
          Bob Ann / Ann BOB      | "Bob" and "BOB" look alike
          1 2 / 2 1.0            | "1" and "1.0" look alike
          100000 2 / 2 1e+05     | "100000" and "1e+05" look alike
          1 2 / 7 7              | no link to another node: "7"
          """)
  void whatMayBeASlipIsReported(String content, String note) {
    assertThat(String.join("\n", read(GRAPH, content).notes())).contains(note);
  }

  @Test
  void idsThatLookLikeAHeaderStayNodes() {
    assertThat(rounds(read(GRAPH, "u v / v w"))).isEqualTo("u-v v-w");
    assertThat(rounds(read(GRAPH, "hub spoke / hub 1 / 1 2"))).isEqualTo("1-2 1-hub hub-spoke");
  }

  @Test
  void aTraceGivenAsAGraphIsRefusedUntilItsColumnsAreNamed() {
    String trace =
        IntStream.range(0, 30)
            .mapToObj(k -> "500 " + k + " " + (k + 1))
            .collect(Collectors.joining("\n"));
    assertThatThrownBy(() -> read(GRAPH, trace)).hasMessageContaining("columns = [skip, from, to]");
    assertThat(read(GRAPH + ", graph.columns = [skip, from, to]").schedule().union())
        .isEqualTo(Graphs.path(31).edges());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      a b / b c / New York c                                   | line 3
      a b / b c / d                                            | line 3
      1 2 3 4 5 / 2 3 4 5 6                                    | adjacency
      *Vertices 2 / 1 a / 2 b                                  | not an edge list
      digraph G { / a -> b / }                                 | not an edge list
      graph [ node [ id 1 ] node [ id 2 ] ]                    | 1 + 1
      graph [ node [ id 1 ] / node [ id 1 ] ]                  | line 2: two nodes
      graph [ node [ id 1 ] / edge [ source 1 ] ]              | line 2: the edge that ends here has no target
      graph [ node [ id 1 ] / edge [ source 1 target 2 ] ]     | line 2: an edge ends at "2"
      graph [ node [ id 1 ] node [                             | cut short
      graph [ node [ id 1 ] ] graph [ ]                        | a second graph
      <graphml><graph> / <node id='1'></graph></graphml>       | line 2: is not well-formed
      <graphml><graph><node/></graph></graphml>                | not valid GraphML
      <graphml><graph/><graph/></graphml>                      | a second graph
      <graphml><graph><hyperedge/></graph></graphml>           | hyperedge
      <graphml><graph><node id='1'/><edge source='1' target='2'/></graph></graphml> | an edge ends at "2"
      <?xml version='1.0'?><gexf/>                             | not GraphML
      """)
  void aGraphThatIsWrongOrAmbiguousIsRefused(String content, String message) {
    assertThatThrownBy(() -> read(GRAPH, content))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anXmlEntityIsNeverResolved() throws IOException {
    Path other = Files.writeString(folder.resolve("other"), NODES + EDGES);
    String xml =
        "<!DOCTYPE graphml [<!ENTITY e SYSTEM '"
            + other.toUri()
            + "'>]><graphml><graph>&e;</graph></graphml>";
    assertThatThrownBy(() -> read(GRAPH, xml)).hasMessageContaining("a DOCTYPE is not read");
  }

  @Test
  void deepNestingIsRefusedBeforeItFillsTheStack() {
    assertThatThrownBy(() -> read(GRAPH, "graph [ " + "a [ ".repeat(99_999)))
        .hasMessageContaining("nest past");
    assertThatThrownBy(() -> read(GRAPH, "<graphml>" + "<a>".repeat(99_999)))
        .hasMessageContaining("nest past");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3 6.5 8 / 1 0.5 0 / 2 3.5 4 / 1 0.5 0",
        "y,x,Name / 0,0.5,1 / 4,3.5,2 / 8,6.5,3",
        "station;x;y / 1;0,5;0 / 2;3,5;4 / 3;6,5;8",
        "station east north / 1 0.5 0 / 2 3.5 4 / 3 6.5 8"
      })
  void positionsWithinTheRadiusAreJoined(String content) {
    assertThat(rounds(read(POSITIONS, content))).isEqualTo("1-2 2-3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 0 0 / 2 3 4 / 3 50 50       | raise graph.radius
      1 0 0 / 2 3 4 / 1 1 1         | second position
      1 0 0 / 2 3 NaN               | line 2
      1 0 0 0 / 2 3 4 9             | columns = [id, x, y, skip]
      0.5 0 1 / 3.5 4 2             | columns = [x, y, id]
      x y / 0 0 / 3 4               | hold the id
      """)
  void positionsThatAreWrongOrAmbiguousAreRefused(String content, String message) {
    assertThatThrownBy(() -> read(POSITIONS, content))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
