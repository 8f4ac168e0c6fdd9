package org.rfdgm.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.input.Configuration;
import org.rfdgm.method.Method;
import org.rfdgm.method.Setting;
import org.rfdgm.network.Schedule;
import org.rfdgm.network.analysis.Connectivity;
import org.rfdgm.report.CheckJson;
import org.rfdgm.report.CheckText;
import org.rfdgm.run.Admission;
import org.rfdgm.run.Methods;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.settings.Precondition;
import org.rfdgm.support.BadInputException;
import org.rfdgm.theory.Check;
import org.rfdgm.util.Notes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Test the paper's assumptions and print its bounds, without simulating.")
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec command = CommandSpec.create();
  @Mixin private ConfigOptions config = new ConfigOptions();

  @Option(names = "--json", description = "Print JSON in place of text.")
  private boolean json;

  @Option(names = "--quiet", description = "Leave out the notes on what was read.")
  private boolean quiet;

  @Override
  public Integer call() {
    Configuration configuration = config.load();
    try {
      configuration.spec();
    } catch (BadInputException refused) {
      // The reader stops at a disconnected network. Here that is a finding, and a part remains.
      if (!Connectivity.isRefusal(refused)) {
        throw refused;
      }
      return check(configuration.with("network.keep", "largest-component"), refused.getMessage());
    }
    return check(configuration, null);
  }

  private int check(Configuration configuration, @Nullable String disconnection) {
    RunSpec spec = configuration.spec();
    Schedule schedule = Formulation.of(spec.problem()).carrying(spec.schedule());
    Setting setting =
        Precondition.plainSetting(spec.problem(), schedule, schedule.union(), spec.seed());
    List<Check.Fit> methods = fits(spec.method(), setting);
    Check check = Check.of(setting, spec.method(), methods, spec.reference(), disconnection);
    List<String> notes = new ArrayList<>(quiet ? List.of() : configuration.notes());
    if (disconnection != null) {
      notes.add("all but Assumption 1 and the methods is about the largest component alone");
    }
    if (!spec.problem().changes().isEmpty()) {
      notes.add("all but the methods is about the problem with all its nodes, before any change");
    }
    if (spec.precondition() == Precondition.ALL) {
      notes.add(
          Notes.warning(
              "the constants and bounds are for the problem's own coordinates, and do not hold for a run with precondition = all"));
    }
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      CheckJson.write(setting, notes, check, out);
    } else {
      CheckText.write(setting, notes, check, out);
    }
    return Exit.OK;
  }

  /** Judges the configured method with its keys, and every other built-in one with its defaults. */
  private static List<Check.Fit> fits(Method configured, Setting setting) {
    Map<String, Method> byName = new LinkedHashMap<>();
    Methods.names().forEach(name -> byName.put(name, Methods.named(name)));
    byName.put(configured.name(), configured);
    List<Method> methods = List.copyOf(byName.values());
    List<Admission> admissions = Admission.of(methods, setting);
    List<Check.Fit> fits = new ArrayList<>();
    for (int k = 0; k < methods.size(); k++) {
      String refusal = admissions.get(k).refusal();
      fits.add(
          refusal == null
              ? Check.Fit.admitted(methods.get(k), admissions.get(k).warnings())
              : Check.Fit.refused(methods.get(k).name(), refusal));
    }
    return fits;
  }
}
