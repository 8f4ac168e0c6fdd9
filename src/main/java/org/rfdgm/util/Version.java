package org.rfdgm.util;

import org.rfdgm.support.Internal;

/** The version of this build. */
@Internal
public final class Version {
  private Version() {}

  public static String current() {
    return Resources.text(Internal.class, "version.txt").strip();
  }
}
