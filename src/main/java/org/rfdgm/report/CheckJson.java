package org.rfdgm.report;

import java.io.PrintWriter;
import java.util.List;
import org.rfdgm.method.Setting;
import org.rfdgm.support.Internal;
import org.rfdgm.theory.Check;
import org.rfdgm.theory.Finding;
import org.rfdgm.theory.Quantity;

/** A check for a script. It is ASCII, so the terminal's charset cannot spoil it. */
@Internal
public final class CheckJson {
  private static final int FORMAT = 1;

  private CheckJson() {}

  public static void write(Setting setting, List<String> notes, Check check, PrintWriter out) {
    Json json =
        new Json()
            .put("format", FORMAT)
            .put("nodes", setting.problem().size())
            .put("edges", setting.union().size())
            .put("directed", setting.union().directed())
            .put("dimension", setting.problem().dimension())
            .put("notes", notes)
            .put("assumptions", check.assumptions().stream().map(CheckJson::finding).toList());
    check.sections().forEach(section -> json.put(section.key(), section(section)));
    json.put("methods", check.methods().stream().map(CheckJson::fit).toList());
    out.print(json.ascii());
    out.flush();
  }

  private static Json finding(Finding finding) {
    return new Json()
        .put("number", finding.number())
        .put("name", finding.name())
        .put("status", finding.status().word())
        .put("evidence", finding.evidence());
  }

  private static Json section(Check.Section section) {
    Json json = new Json().put("title", section.title()).put("remark", section.remark());
    for (Quantity figure : section.figures()) {
      double value = figure.value();
      Json entry = new Json();
      if (value == (int) value) {
        entry.put("value", (int) value);
      } else {
        entry.put("value", value);
      }
      json.put(
          figure.key(), entry.put("kind", figure.kind().word()).put("meaning", figure.meaning()));
    }
    return json;
  }

  private static Json fit(Check.Fit fit) {
    return new Json()
        .put("name", fit.name())
        .put("applies", fit.applies())
        .put("reason", fit.reason())
        .put("warnings", fit.warnings());
  }
}
