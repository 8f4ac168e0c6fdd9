package org.rfdgm.report;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonRun;
import org.rfdgm.compare.ComparisonTable;
import org.rfdgm.compare.Contender;
import org.rfdgm.compare.Ranking;
import org.rfdgm.compare.Scale;
import org.rfdgm.engine.SequentialEngine;
import org.rfdgm.input.ComparisonDisplay;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.network.Edges;
import org.rfdgm.network.Schedules;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.Hooks;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Result;
import org.rfdgm.run.Run;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.Runs;
import org.rfdgm.run.Sample;
import org.rfdgm.run.Status;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.scales.Units;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Synthetic results to write, and a reader for the SVG that comes out. */
final class Examples {
  static final String MARKUP = "</script><img src=x onerror=alert(1)><!--";
  static final List<String> AWKWARD_IDS =
      List.of(MARKUP, "=1+1", "{{script}} & \"Zoë\"", "bell\u0007 half\ud800");

  private Examples() {}

  static Result run(RunSpec spec) {
    return new SequentialEngine().run(Run.prepare(spec), Hooks.NONE, null);
  }

  /** Node i minimizes (x − i)², on a path whose even and odd links take turns. */
  static RunSpec path(List<String> ids, String variable, int rounds) {
    List<LocalProblem> nodes = new ArrayList<>();
    List<Edges.Builder> turns = List.of(Edges.builder(), Edges.builder());
    for (int i = 0; i < ids.size(); i++) {
      nodes.add(Runs.parabola(ids.get(i), i));
      if (i > 0) {
        turns.get((i - 1) % 2).add(i - 1, i);
      }
    }
    return RunSpec.of(
        new Problem(List.of(variable), nodes, Units.identity(1)),
        Schedules.repeating(ids.size(), turns.stream().map(Edges.Builder::build).toList()),
        Methods.named("rfdgm", Map.of("gamma", 0, "kappa", 0, "step", 0.5)),
        new Stop(rounds, 0, null));
  }

  static RunSpec path(int nodes, int rounds) {
    return path(IntStream.range(0, nodes).mapToObj(i -> "n" + i).toList(), "price", rounds);
  }

  static Result failedAtOnce() {
    Method broken =
        new Method() {
          @Override
          public String name() {
            return "broken";
          }

          @Override
          public NodeState start(Site site) {
            throw new IllegalStateException("<b>no state</b>");
          }
        };
    return run(path(3, 10).with(broken));
  }

  /** A trace of rounds 0 to last, with both errors given and ten messages a round. */
  static List<Sample> trace(int last, IntToDoubleFunction error) {
    return IntStream.rangeClosed(0, last)
        .mapToObj(
            k -> new Sample(k, 1, error.applyAsDouble(k), error.applyAsDouble(k), 10L * k, 0, 0, 0))
        .toList();
  }

  @SafeVarargs
  static ComparisonRow row(String variant, String label, String method, List<Sample>... traces) {
    List<ComparisonRun> runs = new ArrayList<>();
    for (List<Sample> trace : traces) {
      Status status = trace.isEmpty() ? null : Status.COMPLETED;
      runs.add(
          new ComparisonRun(
              runs.size(), status, "needs smoothness", 0.5, false, trace, Scale.ONE, List.of(), 0));
    }
    return new ComparisonRow(
        variant, Contender.of(label, Methods.named(method)), runs, Ranking.DEFAULT);
  }

  private static List<ComparisonRow> variant(String label) {
    return List.of(
        row(
            label,
            "quick",
            "rfdgm",
            trace(100, k -> Math.pow(10, -k / 10.0)),
            trace(100, k -> k > 90 ? 0 : Math.pow(10, -k / 9.0)),
            trace(100, k -> Math.pow(10, -k / 12.0))),
        row(label, "slow", "subgradient", trace(100, k -> 1.0 / (1 + k))),
        row(label, MARKUP, "admm", trace(40, k -> k == 40 ? Double.NaN : Math.pow(10, 7.0 * k))),
        row(label, "absent", "diging", List.of()));
  }

  static void writeComparison(Path folder) {
    write(folder, Map.of(), List.of(variant("period = 5"), variant("period = 20")));
  }

  /** Returns the warnings. */
  static List<String> write(
      Path folder, Map<String, ?> settings, List<List<ComparisonRow>> variants) {
    return CompareFiles.write(
        folder,
        new ComparisonTable(variants, Ranking.DEFAULT),
        ComparisonDisplay.of(settings, variants.size()).figure(),
        List.of(MARKUP));
  }

  /** Returns the elements of one name; throws unless the text is well-formed SVG. */
  static List<Element> elements(String svg, String name) throws Exception {
    NodeList found =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)))
            .getElementsByTagNameNS("http://www.w3.org/2000/svg", name);
    return IntStream.range(0, found.getLength()).mapToObj(k -> (Element) found.item(k)).toList();
  }

  static List<String> labels(String svg) throws Exception {
    return elements(svg, "text").stream().map(Element::getTextContent).toList();
  }

  /** Returns the paths of the curves in one color, without their lines in the legend. */
  static List<String> curves(String svg, String color) throws Exception {
    return elements(svg, "path").stream()
        .filter(path -> path.getAttribute("stroke").equals(color))
        .filter(path -> path.getAttribute("fill").equals("none"))
        .filter(path -> ((Element) path.getParentNode()).hasAttribute("clip-path"))
        .map(path -> path.getAttribute("d"))
        .toList();
  }
}
