package org.rfdgm.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.rfdgm.compare.Comparison;
import org.rfdgm.compare.ComparisonRow;
import org.rfdgm.compare.ComparisonRun;
import org.rfdgm.compare.Tuning;
import org.rfdgm.input.ComparisonInput;
import org.rfdgm.report.CompareFiles;
import org.rfdgm.report.CompareTables;
import org.rfdgm.run.Run;
import org.rfdgm.run.Status;
import org.rfdgm.support.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "compare",
    description = "Run several methods, seeds and settings on one problem, and compare them.")
final class CompareCommand implements Callable<Integer> {
  @Mixin private ConfigOptions config = new ConfigOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    output.check();
    ComparisonInput input = ComparisonInput.read(config.load());
    try (RunFolder folder = output.create(config.file());
        Interruption interruption = Interruption.catchSignals(terminal)) {
      folder.writeConfiguration(input.resolved());
      List<String> notes = notes(input);
      notes.forEach(this::announce);
      List<List<ComparisonRow>> table = run(input.comparison(), interruption);
      CompareFiles.write(folder.path(), notes, table);
      CompareTables.lines(table).forEach(terminal::say);
      Path report = folder.path().resolve("report.html");
      terminal.say("Results are in " + folder.path() + "; open " + report);
      return exit(table.stream().flatMap(List::stream).toList());
    }
  }

  private void announce(String note) {
    if (note.startsWith("warning:")) {
      terminal.warn(note);
    } else {
      terminal.say(note);
    }
  }

  private List<List<ComparisonRow>> run(Comparison comparison, Interruption interruption) {
    AtomicInteger done = new AtomicInteger();
    int size = comparison.size();
    show(0, size);
    return comparison.run(
        comparison.variants().get(0).instances().get(0).spec().engine().threads(),
        interruption::requested,
        () -> show(done.incrementAndGet(), size));
  }

  private void show(int done, int size) {
    terminal.progress(() -> String.format(Locale.ROOT, "%,d of %,d done", done, size));
  }

  private static List<String> notes(ComparisonInput input) {
    List<Comparison.Variant> variants = input.comparison().variants();
    List<Run> instances = variants.get(0).instances();
    List<Comparison.Contender> contenders = variants.get(0).contenders();
    List<String> notes = new ArrayList<>();
    notes.add(
        Text.count(contenders.size(), "method")
            + " on "
            + variants.stream()
                .map(variant -> size(variant.instances().get(0)))
                .distinct()
                .collect(Collectors.joining(" or "))
            + (instances.size() == 1 ? "; seed " : "; seeds ")
            + instances.stream()
                .map(run -> Long.toString(run.spec().seed()))
                .collect(Collectors.joining(", ")));
    notes.addAll(input.notes());
    List<String> tuned =
        contenders.stream()
            .filter(Comparison.Contender::tuned)
            .map(Comparison.Contender::label)
            .toList();
    if (!tuned.isEmpty()) {
      notes.add(
          "steps tuned on each instance, by "
              + Tuning.TRIALS
              + " runs: "
              + String.join(", ", tuned));
    }
    return notes;
  }

  private static String size(Run run) {
    return Text.count(run.nodes(), "node")
        + ", "
        + Text.count(run.problem().dimension(), "variable")
        + ", "
        + Text.count(run.spec().stop().rounds(), "round");
  }

  /** That a method diverges or does not apply is a finding, unless no method is left. */
  private int exit(List<ComparisonRow> rows) {
    List<ComparisonRun> runs = rows.stream().flatMap(row -> row.runs().stream()).toList();
    if (runs.stream().anyMatch(run -> run.status() == Status.INTERRUPTED)) {
      terminal.warn("warning: interrupted; the results hold only the runs that had ended");
      return Exit.INTERRUPTED;
    }
    for (ComparisonRow row : rows) {
      if (row.runs().stream().anyMatch(run -> run.status() == Status.FAILED)) {
        terminal.warn("error: " + row.contender().label() + " " + row.remark());
        return Exit.FAILED;
      }
    }
    if (runs.stream().allMatch(run -> run.last() == null)) {
      terminal.warn("warning: no method gave a result; summary.csv has the reasons");
      return Exit.MISSED;
    }
    return Exit.OK;
  }
}
