package org.rfdgm.bench;

import java.nio.file.Path;
import org.rfdgm.Simulation;

/**
 * Sets the paper's setting up on so many nodes, and ends the JVM once all have reported round 0.
 */
public final class FirstRound {
  private FirstRound() {}

  public static void main(String[] args) {
    Simulation.load(Path.of("conf", "paper.conf"), "network.graph.nodes=" + args[0])
        .watch(sample -> Runtime.getRuntime().halt(0))
        .run();
    throw new IllegalStateException("the run ended before its first sample");
  }
}
