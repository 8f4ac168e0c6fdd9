package org.rfdgm.util;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.rfdgm.support.Internal;

/** Hashes from which the data cannot be worked out. */
@Internal
public final class Digests {
  private Digests() {}

  /**
   * Returns SHA-256 for one purpose, so that the hash for one tells nothing of that for another.
   */
  public static MessageDigest sha256(String purpose) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update((purpose + "\0").getBytes(StandardCharsets.UTF_8));
      return digest;
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
