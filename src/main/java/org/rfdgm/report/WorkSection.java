package org.rfdgm.report;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rfdgm.method.Reading;
import org.rfdgm.method.supervision.Readings;
import org.rfdgm.network.Schedule;
import org.rfdgm.run.Result;
import org.rfdgm.util.Text;

/** What each node has done and sent. */
final class WorkSection {
  static final String FILE = "work.csv";

  private static final int MOST_ROWS = 20;

  private WorkSection() {}

  static void writeCsv(Path folder, Result result) {
    boolean timed = result.run().spec().schedule().clock().isPresent();
    Csv.write(
        folder.resolve(FILE),
        List.of("id", "steps", "messages", "bytes", "solves", "simulated_seconds"),
        csv ->
            readings(result)
                .forEach(
                    node ->
                        csv.text(id(result, node))
                            .integer(node.steps())
                            .integer(node.messages())
                            .integer(node.bytes())
                            .integer(node.solves())
                            .number(timed ? node.simulatedSeconds() : Double.NaN)
                            .endRow()));
  }

  /** Is empty unless there is a clock, or nodes are off. */
  static Markup of(Result result) {
    Schedule schedule = result.run().spec().schedule();
    List<Reading> nodes = readings(result);
    if (nodes.isEmpty() || (schedule.clock().isEmpty() && !schedule.turnsNodesOff())) {
      return Markup.NONE;
    }
    List<List<String>> rows =
        nodes.stream()
            .sorted(
                Comparator.comparingLong(Reading::steps).thenComparingLong(node -> -node.bytes()))
            .limit(MOST_ROWS)
            .map(
                node ->
                    List.of(
                        Text.oneLine(id(result, node)),
                        count(node.steps()),
                        count(node.messages()),
                        count(node.bytes())))
            .toList();
    return PageSection.of("Work of the nodes")
        .text(
            "The nodes with the fewest steps come first, and among equals those that sent the most.",
            Prominence.shown(MOST_ROWS, nodes.size(), "node", ""),
            "Every node is in " + FILE + ".")
        .table(new Table("work", List.of("Node", "Steps", "Messages sent", "Bytes sent"), rows))
        .markup();
  }

  private static List<Reading> readings(Result result) {
    Readings all = result.allReadings();
    return all == null ? List.of() : IntStream.range(0, all.nodes()).mapToObj(all::of).toList();
  }

  private static String id(Result result, Reading node) {
    return Objects.requireNonNull(result.allReadings()).id(node.node());
  }

  private static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }
}
