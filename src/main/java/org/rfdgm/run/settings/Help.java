package org.rfdgm.run.settings;

import java.util.Locale;
import org.rfdgm.support.Internal;

/** What a method can get from the center that no node could have by itself, and is marked for. */
@Internal
public enum Help {
  PRECONDITIONED(
      "*",
      "preconditioned",
      "gets a centrally measured origin and metric, and inexact local solves"),
  STEERED(
      "†",
      "steered by the monitor",
      "is steered by the monitor, with readings that count as no messages"),
  FORESIGHT("‡", "knows future links", "was told about the future schedule");

  private final String mark;
  private final String brief;
  private final String meaning;

  Help(String mark, String brief, String meaning) {
    this.brief = brief;
    this.mark = mark;
    this.meaning = meaning;
  }

  /** Returns the name in result files. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the sign behind a method's name. */
  public String mark() {
    return mark;
  }

  /** Returns a few words for a legend. */
  public String brief() {
    return brief;
  }

  /** Returns words that can follow a method's name. */
  public String meaning() {
    return meaning;
  }
}
