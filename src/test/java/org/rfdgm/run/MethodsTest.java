package org.rfdgm.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Site;
import org.rfdgm.run.named.NamedClass;

class MethodsTest {
  /** Keeps its keys in fields, and shows them in its name. */
  public static final class Keyed implements Method {
    private final String name;

    public Keyed(Options keys) {
      name =
          List.of(
                  keys.positive("step", 1),
                  Arrays.toString(keys.numbers("list", 0)),
                  keys.count("passes", 1),
                  keys.flag("lazy", false),
                  keys.text("label", ""),
                  keys.word("rule", "a", List.of("a", "b")),
                  keys.has("marker"))
              .toString();
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public NodeState start(Site site) {
      return Methods.named("nids").start(site);
    }
  }

  @Test
  void aWorkerBuildsAUsersClassWithTheSameKeys() {
    Map<String, Object> keys =
        Map.of(
            "step",
            0.1 + 0.2,
            "list",
            new double[] {1, 2},
            "passes",
            3,
            "lazy",
            true,
            "label",
            "a b",
            "rule",
            "b",
            "marker",
            1);
    Method method = Methods.named(Keyed.class.getName(), keys);

    assertThat(Methods.locate(Methods.address(method)).name())
        .isEqualTo("[0.30000000000000004, [1.0, 2.0], 3, true, a b, b, true]");
  }

  @Test
  void aBadNameOrKeyIsRefusedWithItsCause() {
    String keyed = Keyed.class.getName();

    assertThatThrownBy(() -> Methods.named(keyed, Map.of("stepp", 1)))
        .hasMessageContainingAll("stepp", "unknown key");
    assertThatThrownBy(() -> Methods.named(keyed, Map.of("passes", 1.5)))
        .hasMessageStartingWith("method.passes: must be a whole");
    assertThatThrownBy(() -> Methods.named("java.lang.String"))
        .hasMessageContaining("not a Method");
    assertThatThrownBy(() -> Methods.named("my.Missing")).hasMessageContaining("class path");
    assertThatThrownBy(() -> Methods.named("DIGing")).hasMessageContaining("choose from");
  }

  @Test
  void aClassThatWasNamedAnswersEveryQuestionItself() {
    assertThat(NamedClass.class.getMethods()).noneMatch(java.lang.reflect.Method::isDefault);
  }

  @Test
  void everyBuiltInMethodHasItsOwnStroke() {
    assertThat(Methods.names().stream().map(Methods::stroke)).doesNotHaveDuplicates();
  }
}
