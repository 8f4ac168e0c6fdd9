package org.rfdgm.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.rfdgm.cluster.job.HolderData;
import org.rfdgm.cluster.job.Worker;
import org.rfdgm.input.problem.TableHolder;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.HeapWatch;
import org.rfdgm.util.Notes;
import org.rfdgm.util.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "worker", description = "Work for a coordinator, and exit when its run ends.")
final class WorkerCommand implements Callable<Integer> {
  /** A node that met a full heap may still get word of it to the coordinator. */
  private static final Duration TIME_TO_REPORT = Duration.ofSeconds(5);

  @Option(
      names = "--join",
      required = true,
      paramLabel = "HOST:PORT",
      description = "The coordinator's address.")
  private String coordinator = "";

  @Option(
      names = "--data",
      paramLabel = "ID=FILE",
      description =
          "Hold the site ID of problem.sites, from a file on this machine. May be repeated.")
  private List<String> data = new ArrayList<>();

  @Option(
      names = "--min-rows",
      paramLabel = "N",
      description =
          "Refuse to take part if a site, or one of its classes or categories, has fewer rows.")
  private int leastRows;

  @Mixin private ClusterEndpoint endpoint = new ClusterEndpoint();
  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() throws InterruptedException {
    ClusterEndpoint.Parts parts = endpoint.parts();
    Worker worker =
        new Worker(
            coordinator,
            parts.endpoint(0),
            parts.news(terminal),
            ComparisonWorker::new,
            new Holdings().sites());
    HeapWatch heap = new HeapWatch();
    try (Interruption interruption = Interruption.catchSignals(terminal)) {
      worker.serve(() -> interruption.requested() || heap.hasBeenFullFor(TIME_TO_REPORT));
      if (!heap.ranOut()) {
        return Exit.OK;
      }
    } catch (IOException e) {
      if (!heap.ranOut()) {
        terminal.warn("error: " + e.getMessage());
        return Exit.FAILED;
      }
    }
    terminal.warn("error: " + HeapWatch.advice());
    return Exit.FAILED;
  }

  /** A class of its own, since picocli loads every class that a command's methods name. */
  private final class Holdings {
    Map<String, HolderData> sites() {
      Map<String, HolderData> sites = new LinkedHashMap<>();
      if (leastRows < 0 || (leastRows > 0 && data.isEmpty())) {
        throw new BadInputException(
            "--min-rows takes a number of rows, and guards the sites of --data");
      }
      for (String given : data) {
        int sign = given.indexOf('=');
        if (sign < 1 || sign == given.length() - 1) {
          throw new BadInputException(
              "--data takes ID=FILE, as in north=north.csv, but is " + Text.quote(given));
        }
        String id = given.substring(0, sign);
        String site = "site " + Text.quote(id);
        Path file = Path.of(given.substring(sign + 1)).toAbsolutePath();
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
          throw new BadInputException(
              site + ": there is no readable file " + Text.inert(file.toString()));
        }
        Consumer<String> notes =
            note -> {
              if (Notes.isWarning(note)) {
                terminal.warn(Notes.at(site, note));
              } else {
                terminal.tell(Notes.at(site, note));
              }
            };
        if (sites.put(id, new TableHolder(id, file, leastRows, notes)) != null) {
          throw new BadInputException(site + " is claimed twice; give each --data its own id");
        }
      }
      return sites;
    }
  }
}
