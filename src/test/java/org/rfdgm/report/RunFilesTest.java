package org.rfdgm.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rfdgm.run.Result;

class RunFilesTest {
  @TempDir Path folder;

  private JsonTree write(Result result) throws IOException {
    RunFiles.write(folder, result, List.of());
    return JsonTree.parse(read("result.json"));
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @Test
  void beforeAnyRoundEachNodeStandsAtItsOwnMinimum() throws IOException {
    JsonTree json = write(Examples.run(Examples.path(3, 0)));
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "result.json", "nodes.csv", "trace.csv", "work.csv", "report.html");
    assertThat(read("nodes.csv")).isEqualTo("id,price\nn0,0.0\nn1,1.0\nn2,2.0\n");
    assertThat(json.at("solution")).isEqualTo(List.of(1.0));
    assertThat(json.at("objective")).isEqualTo(0.0);
    assertThat((Double) json.at("reference_objective")).isCloseTo(2, within(1e-12));
    assertThat((Double) json.at("optimality_error")).isCloseTo(2, within(1e-12));
    assertThat(json.at("consensus_error")).isEqualTo(2.0 / 3);
  }

  @Test
  void theResultAndTheTracesLastLineAgree() throws IOException {
    JsonTree json = write(Examples.run(Examples.path(4, 25)));
    assertThat(json.at("format")).isEqualTo(1.0);
    assertThat(json.at("status")).isEqualTo("completed");
    assertThat(json.at("method")).isEqualTo("rfdgm");
    assertThat(json.at("settings", "step")).isEqualTo(0.5);
    assertThat(json.at("variables")).isEqualTo(List.of("price"));
    assertThat(json.at("network")).isEqualTo(Map.of("nodes", 4.0, "edges", 3.0));
    // Thirteen rounds have two links and twelve have one; a link carries a number each way.
    assertThat(json.at("messages")).isEqualTo(76.0);
    assertThat(json.at("bytes")).isEqualTo(76.0 * 8);

    List<String> lines = read("trace.csv").lines().toList();
    assertThat(lines.get(0))
        .isEqualTo(
            "round,objective,optimality_error,consensus_error,messages,bytes,solves,distance,gradients,epochs");
    String[] columns = lines.get(0).replace("round", "rounds").split(",", -1);
    String[] last = lines.get(lines.size() - 1).split(",", -1);
    for (int k = 0; k < columns.length; k++) {
      assertThat(json.at(columns[k])).as(columns[k]).isEqualTo(Double.parseDouble(last[k]));
    }
  }

  @Test
  void theManualDefinesEveryFieldAndColumn() throws IOException {
    Map<?, ?> fields = (Map<?, ?>) write(Examples.run(Examples.path(2, 1))).value();
    List<Object> names = new ArrayList<>(fields.keySet());
    names.addAll(List.of(read("trace.csv").lines().findFirst().orElseThrow().split(",", -1)));
    String manual = Files.readString(Path.of("docs/outputs.md"));
    assertThat(names).allSatisfy(name -> assertThat(manual).contains("| `" + name + "` |"));
  }

  @Test
  void withoutAReferenceTheOptimalityErrorIsUnknown() throws IOException {
    write(Examples.run(Examples.path(3, 0).withReference(false)));
    assertThat(read("result.json"))
        .contains("\"reference_objective\": null", "\"optimality_error\": null");
    assertThat(read("trace.csv")).contains("\n0,0.0,,0.6666666666666666,0,0,");
    assertThat(read("report.html")).contains("there is no F*: reference = off");
  }

  @Test
  void aRunThatFailedBeforeItsFirstSampleHasNullsAndEmptyCells() throws IOException {
    JsonTree json = write(Examples.failedAtOnce());
    assertThat(json.at("status")).isEqualTo("failed");
    assertThat((String) json.at("reason")).contains("no state");
    assertThat(read("result.json")).contains("\"solution\": [ null ]", "\"objective\": null");
    assertThat(read("nodes.csv")).isEqualTo("id,price\nn0,\nn1,\nn2,\n");
    assertThat(read("trace.csv")).hasLineCount(1);
  }

  @Test
  void idsAndNamesStayText() throws IOException {
    JsonTree json = write(Examples.run(Examples.path(Examples.AWKWARD_IDS, "=<b>", 4)));
    assertThat(json.at("variables")).isEqualTo(List.of("=<b>"));
    assertThat(read("nodes.csv")).startsWith("id,'=<b>\n").contains("\n'=1+1,", "Zoë");
    assertThat(read("report.html"))
        .doesNotContain("<img", "=<b>", "<!--")
        .contains("=&lt;b&gt;", "{{script}}");
  }

  @Test
  void thePageDoesNotGrowWithTheNodes() throws IOException {
    write(Examples.run(Examples.path(200, 3)));
    long few = Files.size(folder.resolve("report.html"));
    write(Examples.run(Examples.path(5000, 3)));
    assertThat(Files.size(folder.resolve("report.html"))).isCloseTo(few, within(1000L));
    assertThat(read("nodes.csv")).hasLineCount(5001);
  }
}
