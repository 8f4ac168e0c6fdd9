package org.rfdgm.input;

import java.util.List;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.run.Column;
import org.rfdgm.run.Measure;
import org.rfdgm.run.TraceSpec;

/** Reads the {@code trace} block, and the names of columns wherever they stand. */
final class TraceInput {
  private TraceInput() {}

  static TraceSpec read(Section trace) {
    trace.allow("measures", "iterates");
    return new TraceSpec(measures(trace.get("measures")), trace.get("iterates").flag());
  }

  static List<Measure> measures(ConfigEntry listed) {
    return listed.oneOrMore().stream()
        .map(name -> column(name, List.of(Measure.values())))
        .toList();
  }

  static <C extends Column> C column(ConfigEntry name, List<C> choices) {
    List<String> words = choices.stream().map(Column::word).toList();
    return choices.get(words.indexOf(name.choice(words)));
  }
}
