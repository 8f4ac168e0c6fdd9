package org.rfdgm.input;

import com.typesafe.config.ConfigObject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.DataFiles;
import org.rfdgm.input.config.Hocon;
import org.rfdgm.input.config.MergedConfig;
import org.rfdgm.input.config.ReadingKeys;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.network.NetworkInput;
import org.rfdgm.input.problem.ChangesInput;
import org.rfdgm.input.problem.ProblemInput;
import org.rfdgm.method.Method;
import org.rfdgm.method.push.Push;
import org.rfdgm.method.rival.HalpernAdmm;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.RunSpec;
import org.rfdgm.run.TraceSpec;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.run.settings.Precondition;
import org.rfdgm.run.settings.Stop;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Holders;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Notes;

/**
 * A configuration file with its changes. Loading only parses. The keys are checked, and the data
 * files read, when the run is first asked for, so a chain of changes costs nothing.
 */
@Internal
public final class Configuration {
  private record Understood(RunSpec spec, Section root, List<String> notes) {}

  private static final String HEADING =
      "# The resolved configuration of a run. Running it repeats the run.\n";

  private final MergedConfig keys;
  private final @Nullable Holders sites;
  private @Nullable Understood understood;

  private Configuration(MergedConfig keys, @Nullable Holders sites) {
    this.sites = sites;
    this.keys = keys;
  }

  /**
   * Parses a file and applies changes of the form {@code path=value}.
   *
   * @throws BadInputException if either is not HOCON, or a file is missing
   */
  public static Configuration load(Path file, List<String> sets) {
    return new Configuration(MergedConfig.load(file, sets), null);
  }

  /**
   * Returns this with the value at a path replaced by a number, text, list, map or parsed value.
   */
  public Configuration with(String path, Object value) {
    return new Configuration(keys.with(path, value), sites);
  }

  /** Returns this with the workers that hold the files of {@code problem.sites}. */
  public Configuration withSites(Holders holders) {
    return new Configuration(keys, holders);
  }

  /**
   * Returns the run that the configuration describes.
   *
   * @throws BadInputException if a key, a value or a data file is wrong
   */
  public RunSpec spec() {
    return understood().spec();
  }

  /** Returns the limits alone, without reading any data, so that they can bound the reading too. */
  public Stop stop() {
    return stop(keys.root().section("stop"));
  }

  /** Returns what was read, skipped and guessed, a line each, for the summary. */
  public List<String> notes() {
    return understood().notes();
  }

  /** Returns a configuration that repeats this run from any folder, with the defaults filled in. */
  public String resolved() {
    return HEADING + Hocon.write(values());
  }

  /** As {@link #resolved()}, for a run's folder, which can then be moved together with the data. */
  public String resolved(Path folder) {
    return HEADING + DataFiles.stored(values(), folder);
  }

  /** Runs a checkpoint's test for changed input, and adds the changed files to its refusal. */
  public void requireUnchanged(Runnable test) {
    DataFiles files = understood().root().files();
    try {
      test.run();
    } catch (BadInputException e) {
      boolean trace = keys.root().section("network").get("kind").is("contacts");
      String advice = files.lackChecksums() ? ReadingKeys.formerReading(notes(), trace) : "";
      boolean former =
          advice.isEmpty()
              && (files.mayHaveBeenReadFormerly()
                  || (files.lackChecksums() && !files.suspects().isEmpty()));
      throw new BadInputException(
          e.getMessage() + files.suspects() + advice + (former ? ReadingKeys.FORMER_ADVICE : ""),
          e);
    }
  }

  /** Returns the {@code compare} block, which a single run leaves unread. */
  Section compare() {
    return keys.root().allow(MergedConfig.TOP_LEVEL.toArray(String[]::new)).section("compare");
  }

  /** Returns the keys as they were given, with the changes applied. */
  ConfigObject given() {
    return keys.given();
  }

  /** Returns the keys that the run read, with the defaults filled in and files as paths. */
  Map<String, Object> values() {
    return understood().root().resolved();
  }

  private synchronized Understood understood() {
    if (understood == null) {
      Section root = keys.root().allow(MergedConfig.TOP_LEVEL.toArray(String[]::new));
      try {
        understood = understand(root);
      } catch (BadInputException e) {
        throw root.files().mayHaveBeenReadFormerly()
            ? new BadInputException(e.getMessage() + ReadingKeys.FORMER_ADVICE, e)
            : e;
      }
    }
    return understood;
  }

  private Understood understand(Section root) {
    long seed = root.get("seed").whole();
    Section problemKeys = root.section("problem");
    Section networkKeys = root.section("network");
    // The small blocks come first, so that a slip in them is reported before any data is read.
    Section methodKeys = root.section("method");
    if (ProblemInput.isPartitioned(problemKeys)) {
      methodKeys.withDefault("name", HalpernAdmm.NAME);
    } else if (NetworkInput.isOneWayOrUnreliable(networkKeys)
        || ChangesInput.areGiven(root, problemKeys)) {
      methodKeys.withDefault("name", Push.NAME);
    }
    Method method = MethodOptions.read(methodKeys);
    Stop stop = stop(root.section("stop"));
    EngineSpec engine = engine(root.section("engine"));
    Duration every = durationOrOff(root.section("checkpoint").allow("every").get("every"));
    boolean reference = root.get("reference").flag();
    List<String> settings = Stream.of(Precondition.values()).map(Precondition::word).toList();
    Precondition precondition =
        Precondition.valueOf(root.get("precondition").choice(settings).toUpperCase(Locale.ROOT));
    TraceSpec trace = TraceInput.read(root.section("trace"));
    root.find("compare");

    List<String> notes = new ArrayList<>(keys.notes());
    if (reference && problemKeys.has("sites")) {
      reference = false;
      notes.add("F* is not computed, since that needs the rows of all sites in one place");
    }
    ProblemInput input = ProblemInput.read(problemKeys, seed, sites, notes);
    boolean weightsNeeded = methodKeys.has("weights") && methodKeys.get("weights").is("given");
    NetworkInput network =
        NetworkInput.read(
            networkKeys,
            seed,
            input.ids(),
            input.allowsOtherNodes(),
            input.bytesPerNode(),
            input.links(),
            weightsNeeded);
    Problem problem = ChangesInput.apply(root, input.on(network.ids(), notes), seed, notes);
    input.requireOptimumAtEnd(problem, notes);
    notes.addAll(network.notes());
    notes.addAll(root.files().notes());
    List<String> unused = root.finish();
    if (!unused.isEmpty()) {
      notes.add("not used, since a kind was changed: " + String.join(", ", unused));
    }
    RunSpec spec =
        new RunSpec(problem, network.schedule(), method, seed, stop, engine, reference, every)
            .with(precondition)
            .with(trace);
    return new Understood(spec.withWarnings(Notes.warnings(notes)), root, List.copyOf(notes));
  }

  private static Stop stop(Section stop) {
    stop.allow("rounds", "tolerance", "time", "simulated-time");
    int rounds = stop.get("rounds").integer(0, Limits.ROUNDS);
    ConfigEntry tolerance = stop.get("tolerance");
    double value = tolerance.number();
    Duration time = durationOrOff(stop.get("time"));
    Duration simulated = durationOrOff(stop.get("simulated-time"));
    return tolerance.check(() -> new Stop(rounds, value, time, simulated));
  }

  private static EngineSpec engine(Section engine) {
    engine.allow("kind", "threads", "stall");
    String name = engine.kind("actors", "sequential");
    EngineSpec.Kind kind = EngineSpec.Kind.valueOf(name.toUpperCase(Locale.ROOT));
    ConfigEntry threads = engine.get("threads");
    int count = threads.is("auto") ? EngineSpec.AUTO : threads.integer(1, Integer.MAX_VALUE);
    Duration stall = engine.get("stall").duration();
    return threads.check(() -> new EngineSpec(kind, count, stall));
  }

  private static @Nullable Duration durationOrOff(ConfigEntry setting) {
    return setting.is("off") || setting.is("false") ? null : setting.duration();
  }
}
