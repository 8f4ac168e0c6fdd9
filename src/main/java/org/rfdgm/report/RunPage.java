package org.rfdgm.report;

import java.util.List;
import org.rfdgm.run.Result;

/** The page of one run. */
final class RunPage {
  private RunPage() {}

  static String html(Result result, List<String> notes) {
    Markup status = Markup.each("h1", List.of(result.status().word() + ": " + result.reason()));
    return Markup.join(List.of(status, Markup.each("p", notes))).source();
  }
}
