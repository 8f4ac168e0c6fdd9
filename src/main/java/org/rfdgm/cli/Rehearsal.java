package org.rfdgm.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A few rounds of the commonest kinds of run in one JVM. The launcher records the classes that they
 * load, so that later commands find those ready-made.
 */
final class Rehearsal {
  private static final int ROWS = 400;
  private static final int FEATURES = 70;

  private Rehearsal() {}

  /** Takes the folder of the examples, and an empty one. */
  public static void main(String[] args) throws IOException {
    Path examples = Path.of(args[0]);
    Path scratch = Path.of(args[1]);
    StringBuilder table = new StringBuilder();
    for (int r = 0; r < ROWS; r++) {
      table.append(r % 3 % 2).append(' ').append(1 + r % FEATURES).append(":1\n");
    }
    Files.writeString(scratch.resolve("table.svm"), table);
    Path sparse =
        Files.writeString(
            scratch.resolve("sparse.conf"),
            """
        problem { kind = table, file = table.svm, loss = logistic, l2 = 1 }
        network.graph { kind = ring, nodes = 3 }""");
    PrintWriter unread = new PrintWriter(Writer.nullWriter());
    for (Path conf :
        List.of(sparse, examples.resolve("lasso.conf"), examples.resolve("power-flow.conf"))) {
      Main.execute(unread, unread, words(conf, scratch));
    }
    Main.main(words(examples.resolve("paper.conf"), scratch));
  }

  private static String[] words(Path conf, Path scratch) {
    Path out = scratch.resolve(conf.getFileName() + ".out");
    return new String[] {
      "run", conf.toString(), "--set", "stop.rounds=200", "--out", out.toString()
    };
  }
}
