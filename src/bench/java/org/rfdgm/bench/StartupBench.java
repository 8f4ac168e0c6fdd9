package org.rfdgm.bench;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.spi.ToolProvider;

/** The wall time of the paper's run from the launcher, beside a JVM with only an actor system. */
public final class StartupBench {
  private StartupBench() {}

  /** Starts and stops an actor system. */
  public static final class Idle {
    private Idle() {}

    public static void main(String[] args) {
      ActorSystem<Void> system = ActorSystem.create(Behaviors.empty(), "idle");
      system.terminate();
      system.getWhenTerminated().toCompletableFuture().join();
    }
  }

  public static void main(String[] args) throws Exception {
    // Class-data sharing takes jars only.
    Path jar = Files.createDirectories(Path.of("target", "bench")).resolve("idle.jar");
    Path classes = Path.of(Idle.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(
            System.out,
            System.err,
            "cf",
            jar.toString(),
            "-C",
            classes.toString(),
            "org/rfdgm/bench");
    String path = "target/rfdgm.jar" + File.pathSeparator + jar;
    String idle = Idle.class.getName();
    execute(Bench.java("-XX:ArchiveClassesAtExit=target/bench/idle.jsa", "-cp", path, idle));
    double[] seconds =
        Bench.sideBySide(
            1,
            9,
            timed(
                List.of(
                    "./rfdgm", "run", "conf/paper.conf", "--out", "target/bench/run", "--force")),
            timed(Bench.java("-cp", path, idle)),
            timed(Bench.java("-XX:SharedArchiveFile=target/bench/idle.jsa", "-cp", path, idle)));
    Bench.print(
        "run conf/paper.conf %.2f s; an idle actor system %.2f s: %.2fx",
        seconds[0], seconds[1], seconds[0] / seconds[1]);
    Bench.print(
        "the idle system with a class archive of its own %.2f s: %.2fx",
        seconds[2], seconds[0] / seconds[2]);
  }

  private static DoubleSupplier timed(List<String> command) {
    return () -> {
      long start = System.nanoTime();
      execute(command);
      return (double) (System.nanoTime() - start) * 1e-9;
    };
  }

  private static void execute(List<String> command) {
    try {
      Bench.execute(
          new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(Redirect.DISCARD));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
