package org.rfdgm.input.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic graphs in the forms that other programs write. */
class ExportedGraphsTest extends NetworkFixture {
  private static final String GRAPH = "graph { kind = file, file = FILE }";
  private static final String LABELED =
      "graph [ node [ id 0 label \"2\" ] node [ id 1 label \"0\" ] node [ id 2 label \"1\" ]"
          + " edge [ source 0 target 1 ] edge [ source 0 target 2 ] ]";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"V1\" \"V2\" / \"1\" 5 6 / \"2\" 6 8",
        "\"p\" \"q\" / \"4\" 5 6 / \"9\" 6 8",
        "from to / 1 5 6 / 2 6 8",
        "\"p\",\"q\" / \"1\",5,6 / \"2\",6,8",
        ",p,q / 0,5,6 / 1,6,8",
        " source target / 0 5 6 / 1 6 8",
        "\"1\" 5 6 / \"2\" 6 8",
        "from,to,note / 5,6,a / 6,8,b / Total,,2",
        ",0,1 / 0,5,6 / 1,6,8",
        ",Unnamed: 0,p,q / 0,0,5,6 / 1,1,6,8",
        "source,target,note / 5,6,\"seen / 1,2,twice\" / 6,8,ok",
        "from to note / 5 6 \"seen \\\"a / 1 2\" / 6 8 ok",
        " source | target / --------+------- / 5 | 6 / 6 | 8 / (2 rows)",
        "+---+---+ / | p | q | / +---+---+ / | 5 | 6 | / | 6 | 8 | / +---+---+",
        "5 1 / 6 {} / 6 1 / 8 {} / 8 0",
        "#write.py / # GMT Mon Jan 1 / # / 6,5,8 / 5 / 8",
        "5 6 / #5 8 / #9 8 / 6 8",
        "<graphml><graph><node id='g'><graph><node id='5'/><node id='6'/></graph></node><node id='8'/>"
            + "<edge source='5' target='6'/><edge source='6' target='8'/></graph></graphml>",
        "graph [ node [ id 1 isGroup 1 ] node [ id 5 gid 1 ] node [ id 6 ] node [ id 8 ]"
            + " edge [ source 5 target 6 ] edge [ source 6 target 8 ] ]",
        "mpc.bus = [5 3 0 0 0; 6 1 0 0 0; 8 1 0 0 0; 9 4 0 0 0]; / mpc.branch = [5 6 0 0 0 0 0 0 0 0 1"
            + " / 6 8 0 0 0 0 0 0 0 0 1 / 5 8 0 0 0 0 0 0 0 0 0 / 8 9 0 0 0 0 0 0 0 0 1];"
      })
  void labelsNotesAndGroupsAreNoNodes(String content) {
    assertThat(rounds(read(GRAPH, content))).isEqualTo("5-6 6-8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a\tb\t{'weight': 0.5} / b\tc\t{'color': 'red', 'weight': 2}",
        "a,b,{'weight': np.float64(0.5), 'n': 1} / b,c,{'old': {'weight': 7}, 'weight': 2}",
        "a b 50% / b c 200%",
        "from,to,value / ,,km / a,b,0.5 / b,c,2",
        "# a / b 0.5 / # b / c 2",
        "b 2 / a {'weight': 0.5} / c {'weight': 2} / a 0 / c 0",
        "a;b;0,500 / b;c;2,000",
        ",a,b,c / a,0,0.5,0 / b,0.5,0,2 / c,0,2,0",
        "node,a,b,c / c,,2 / a,,0.5 / b",
        ",a,b,c / a,NA,0.5,NA / b,0.5,NA,2 / c,NA,2,NA",
        ",a,b,c,All / a,0,0.5,0,0.5 / b,0.5,0,2,2.5 / c,0,2,0,2 / All,0.5,2.5,2,5",
        "a,b,c / 0,0.5,0 / 0.5,0,2 / 0,2,0",
        "\"a\" \"b\" \"c\" / \"a\" 0 0.5 0 / \"b\" 0.5 0 2 / \"c\" 0 2 0",
        "graph [ node [ id a ] node [ id b ] node [ id c ] edge [ source a target b value 0.5 ] edge [ source b target c value 2 ] ]",
        "<graphml><key id='d' attr.name='Weight'/><graph><node id='a'/><node id='b'/><node id='c'/>"
            + "<edge source='a' target='b'><data key='d'>0.5</data></edge>"
            + "<edge source='b' target='c'><data key='d'><![CDATA[2]]></data></edge></graph></graphml>"
      })
  void noWeightIsLost(String content) {
    assertThat(rounds(read(GRAPH, content))).isEqualTo("a-b:0.5 b-c:2.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          (0, 0) (0, 1) {} / (0, 1) (1, 1) {}                 | (0, 0)-(0, 1) (0, 1)-(1, 1)
          (0, 0) (0, 1) 2                                     | (0, 0)-(0, 1):2.0
          (0, 0),(0, 1)                                       | (0, 0)-(0, 1)
          `#b c / a #b`                                       | `#b-a #b-c`
          `# 1 / 1 2 / 1 3 / # 2 / 2 3`                       | 1-2 1-3 2-3
          0,1 / a,b / b,c                                     | a-b b-c
          0 1 0 / 1 0 1 / 0 1 0                               | 1-2:1.0 2-3:1.0
          0 1 2 / 1 2 2                                       | 0-1:2.0 1-2:2.0
          1 2 2 / 2 3 3 / 3 4 4                               | 1-2:2.0 2-3:3.0 3-4:4.0
          1 2 3 / 2 3 1 / 3 1 2                               | 1-2:3.0 1-3:2.0 2-3:1.0
          % sym dynamic / 2 1 -1 9 / 1 2 +1 1 / 1 2 +1 2 / 1 3 +1 3 / 2 3 -1 5 / 2 3 +1 5 | 1-3:1.0 2-3:1.0
          """)
  void idsAndLinksAreThoseThatWereMeant(String content, String expected) {
    assertThat(rounds(read(GRAPH, content))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0,a,b / 1,b,c / 2,c,a              | columns = [skip, from, to]       | a-b a-c b-c
          p q / 1 5 6 / 2 6 8                | columns = [skip, from, to]       | 5-6 6-8
          0 5 6 9 / 1 6 8 9                  | columns = [skip, from, to, skip] | 5-6 6-8
          `#hub a / a b`                     | hash-ids = true                  | `#hub-a a-b`
          `#hub a / a b`                     | hash-ids = false                 | a-b
          who whom / a b / b c               | header = true                    | a-b b-c
          5 6 7 8 / 6 5 7 8                  | format = adjacency-list          | 5-6 5-7 5-8 6-7 6-8
          5 6 7 / 6 7 / 7                    | format = adjacency-list          | 5-6 5-7 6-7
          from to / 1 0 1 / 2 0 1            | columns = [from, to, weight]     | 0-1:1.0 0-2:1.0
          from to / 1 5 6 / 2 5 6 / 3 6 8    | columns = [skip, from, to]       | 5-6 6-8
          "from" "to" / "a" "b" 2 / "b" "c" 3 | columns = [from, to, weight]    | a-b:2.0 b-c:3.0
          a likes b / b likes c              | columns = [from, skip, to]       | a-b b-c
          e1 a b / e2 b c                    | columns = [skip, from, to]       | a-b b-c
          1 a b / 2 b c / 3 c a              | columns = [skip, from, to]       | a-b a-c b-c
          """)
  void aRefusalsAdviceGivesTheRightGraph(String content, String advice, String expected) {
    assertThatThrownBy(() -> read(GRAPH, content)).hasMessageContaining(advice);
    assertThat(rounds(read(GRAPH + ", graph { " + advice + " }"))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[from, to]", "[skip, from, to]"})
  void columnsMayOrMayNotCountTheRowLabels(String columns) {
    String block = GRAPH + ", graph.columns = " + columns;
    assertThat(rounds(read(block, "\"p\" \"q\" / \"1\" 5 6 / \"2\" 6 8"))).isEqualTo("5-6 6-8");
    assertThat(rounds(read(block, ",p,q / 0,5,6 / 1,6,8"))).isEqualTo("5-6 6-8");
  }

  @Test
  void labelsNameTheNodesIfTheyAreTheProblemsIds() {
    List<String> ids = List.of("0", "1", "2");
    assertThat(rounds(read(GRAPH, LABELED))).isEqualTo("0-1 0-2");
    assertThat(rounds(read(GRAPH + ", graph.names = label"))).isEqualTo("0-2 1-2");
    assertThat(rounds(read(GRAPH + ", graph.names = id", ids, false))).isEqualTo("0-1 0-2");
    NetworkInput network = read(GRAPH, ids, false);
    assertThat(rounds(network)).isEqualTo("0-2 1-2");
    assertThat(network.notes()).anyMatch(note -> note.contains("by their labels"));

    read(
        GRAPH,
        "graph [ node [ id 0 name \"Z&#252;rich\" ] node [ id 1 name \"R&amp;D\" ] edge [ source 0 target 1 ] ]");
    assertThat(rounds(read(GRAPH, List.of("R&D", "Zürich"), false))).isEqualTo("R&D-Zürich");
    assertThatThrownBy(
            () -> read(GRAPH + ", graph.names = label", LABELED.replace("\"2\"", "\"1\"")))
        .hasMessageContaining("two nodes have the label \"1\"");
  }

  @Test
  void aMatrixWithoutNamesTakesTheProblemsIds() {
    read(GRAPH, "0 1 1 / 1 0 0 / 1 0 0");
    assertThat(rounds(read(GRAPH, List.of("2", "1", "0"), false))).isEqualTo("2-0:1.0 1-0:1.0");
    assertThat(rounds(read(GRAPH, List.of("hub", "a", "b"), false)))
        .isEqualTo("hub-a:1.0 hub-b:1.0");
    List<String> ids = List.of("V2", "V1", "V3");
    read(GRAPH, "V1,V2,V3 / 0,1,1 / 1,0,0 / 1,0,0");
    assertThat(rounds(read(GRAPH, ids, false))).isEqualTo("V2-V1:1.0 V1-V3:1.0");
    read(GRAPH, "# V3 V2 V1 / 0 1 1 / 1 0 0 / 1 0 0");
    assertThat(rounds(read(GRAPH, ids, false))).isEqualTo("V2-V3:1.0 V1-V3:1.0");
  }

  @Test
  void aRowOfAveragesIsNoPlaceButASiteOfThatNameIs() {
    String block = "graph { kind = positions, file = FILE, radius = 9 }";
    String places = "id,x,y / a,1,0 / b,2,3 / c,2,1 / Average,";
    assertThat(read(block, places + "1.67,1.33").ids()).containsExactly("a", "b", "c");
    NetworkInput network = read(block, places + "3,3");
    assertThat(network.ids()).contains("Average");
    assertThat(network.notes()).anyMatch(note -> note.contains("\"Average\" is read as a node"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 2 / 2 3 / 3 1                 | 1-2 2-3 3-1
          0 1 0 / 0 0 1 / 1 0 0           | 1-2:1.0 2-3:1.0 3-1:1.0
          % sym unweighted / 1 2          | 1-2 2-1
          graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ] | 1-2 2-1
          graph [ directed 1 node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] edge [ source 3 target 1 ] ] | 1-2 2-3 3-1
          """)
  void aLinkGoesOneWayUnlessItsFileSaysOtherwise(String content, String arcs) {
    assertThat(rounds(read("directed = true, " + GRAPH, content))).isEqualTo(arcs);
  }

  @Test
  void aWordForAMissingValueIsNoNodeAmongNumbersAndIsPointedOutAmongNames() {
    assertThatThrownBy(() -> read(GRAPH, "from,to / 1,2 / 2,NULL"))
        .hasMessageContainingAll("line 3", "not an id");
    assertThat(read(GRAPH, "ZA,NA / ZA,BW").notes())
        .anyMatch(note -> note.contains("\"NA\" is read as a node"));
    assertThatThrownBy(() -> read(GRAPH, "1,2.0 / 2,3.0"))
        .hasMessageContaining("spell \"2\" and \"2.0\" alike");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "stop_id,stop_lat,stop_lon",
        "id,decimalLatitude,decimalLongitude",
        "id,Lat (N),Long (E)"
      })
  void degreesAreKnownAmongOtherWords(String header) {
    String block = "graph { kind = positions, file = FILE, radius = ";
    assertThatThrownBy(() -> read(block + "1 }", header + " / a,60,8 / b,60,8.02"))
        .hasMessageContaining("columns = [id, x, y]");
    assertThat(rounds(read(block + "1200m }"))).isEqualTo("a-b");
    assertThat(rounds(read(block + "0.03, columns = [id, x, y] }"))).isEqualTo("a-b");
  }

  @Test
  void everyLineWithoutDataIsCounted() {
    assertThat(read(GRAPH, "# one / Title / from,to / a,b / % two /  / from,to / , / b,c").notes())
        .anyMatch(
            note ->
                note.contains("2 lines above line 4")
                    && note.contains("3 lines of comments")
                    && note.contains("2 blank lines"));
  }

  @Test
  void latitudesAndLongitudesLieOnTheGlobe() {
    // At 60 degrees north, 0.02 degrees east are as far as 0.01 degrees north: 1,112 m.
    String places = "site,lat,lon / a,60,179.99 / b,60,-179.99 / c,60.01,-179.99";
    String block = "graph { kind = positions, file = FILE, radius = ";
    assertThatThrownBy(() -> read(block + "1 }", places)).hasMessageContaining("radius = 500m");
    assertThat(rounds(read(block + "1113m }"))).isEqualTo("a-b b-c");
    assertThat(rounds(read(block + "1.6km }"))).isEqualTo("a-b a-c b-c");
    assertThatThrownBy(() -> read(block + "1110m }")).hasMessageContaining("1 + 1 + 1");
  }
}
