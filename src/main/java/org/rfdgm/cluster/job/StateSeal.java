package org.rfdgm.cluster.job;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Digests;

/**
 * Encrypts the saved state of a site's node, whose warm starts hold a number for each row. The key
 * is a hash of the node's problem, so exactly those workers that have the same rows can open it.
 */
@Internal
public final class StateSeal {
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BITS = 128;
  private static final SecureRandom NONCES = new SecureRandom();

  private final SecretKeySpec key;

  public StateSeal(LocalProblem problem) {
    Encoder out = new Encoder();
    problem.write(out);
    key = new SecretKeySpec(Digests.sha256("seal").digest(out.toBytes()), "AES");
  }

  public byte[] close(byte[] state) {
    byte[] nonce = new byte[NONCE_BYTES];
    NONCES.nextBytes(nonce);
    Encoder out = new Encoder();
    out.writeBytes(nonce);
    out.writeBytes(apply(Cipher.ENCRYPT_MODE, nonce, state));
    return out.toBytes();
  }

  public byte[] open(byte[] sealed) {
    Decoder in = new Decoder(sealed);
    return apply(Cipher.DECRYPT_MODE, in.readBytes(), in.readBytes());
  }

  private byte[] apply(int mode, byte[] nonce, byte[] bytes) {
    try {
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, nonce));
      return cipher.doFinal(bytes);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("a site's saved state does not belong to its rows", e);
    }
  }
}
