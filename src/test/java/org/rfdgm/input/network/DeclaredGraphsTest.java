package org.rfdgm.input.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rfdgm.input.Folder.assertRefused;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic graphs whose files say how they are meant. */
class DeclaredGraphsTest extends NetworkFixture {
  private static final String DIRECTED = "directed = true, graph { kind = file, file = FILE }";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Source,Target,Type / a,b,Directed / b,c,Directed / c,a,Undirected",
        "<graphml><graph edgedefault='undirected'><node id='a'/><node id='b'/><node id='c'/><edge source='a' target='b' directed='1'/>"
            + "<edge source='b' target='c' directed='true'/><edge source='c' target='a' directed='0'/></graph></graphml>"
      })
  void eachLinkHasTheDirectionThatItStates(String content) {
    assertThat(rounds(read(DIRECTED, content)).split(" "))
        .containsExactlyInAnyOrder("a-b", "b-c", "c-a", "a-c");
  }

  @Test
  void aTypeColumnThatNamesDirectionsMayHoldNothingElse() {
    assertRefused(
        () -> read(DIRECTED, "source,target,type / a,b,undirected / b,c,fiber"),
        "line 3 ~ \"fiber\"");
    assertThat(rounds(read(DIRECTED, "source,target,type / a,b,copper / b,a,fiber")))
        .isEqualTo("a-b b-a");
  }

  @Test
  void aUsersOwnAttributesLeaveThoseOfGmlAlone() {
    String gml =
        "graph [ node [ ID 7 id 0 Label \"x\" label \"K&ouml;ln\" ] node [ id 1 ID 7 label \"&Omega;&amp;&nope;\" ]"
            + " edge [ Source \"map\" source 0 target 1 Target 9 weight 2 Weight 5 ] ]";
    assertThat(rounds(read("graph { kind = file, file = FILE, names = label }", gml)))
        .isEqualTo("Köln-Ω&&nope;:2.0");
  }

  /** The properties give this JDK the limits that later ones have by default. */
  @Test
  void escapesInGraphMlDoNotCountAgainstTheLimitsOnEntities() {
    String[] limits = {"jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit"};
    try {
      for (String limit : limits) {
        System.setProperty(limit, "100000");
      }
      String content =
          "<graphml><graph><node id='a'><data key='d'>"
              + "&amp;".repeat(150_000)
              + "</data></node><node id='b'/><edge source='a' target='b'/></graph></graphml>";
      assertThat(rounds(read("graph { kind = file, file = FILE }", content))).isEqualTo("a-b");
    } finally {
      for (String limit : limits) {
        System.clearProperty(limit);
      }
    }
  }
}
