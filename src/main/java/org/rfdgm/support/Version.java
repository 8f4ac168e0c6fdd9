package org.rfdgm.support;

/** The version of this build. */
@Internal
public final class Version {
  private Version() {}

  public static String current() {
    return Resources.text(Version.class, "version.txt").strip();
  }
}
