package org.rfdgm.cluster.transport;

import akka.serialization.SerializerWithStringManifest;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * Akka's serializer for {@link Wire}. TCP's checksum is weak, and one flipped bit would change a
 * result, so each message ends in a CRC-32C. Akka drops one that fails it, and it is sent again.
 */
@Internal
public final class WireSerializer extends SerializerWithStringManifest {
  /** "RFDG" in ASCII. */
  private static final int IDENTIFIER = 0x52464447;

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public String manifest(Object message) {
    return "";
  }

  @Override
  public byte[] toBinary(Object message) {
    Encoder out = new Encoder();
    WireCodec.write((Wire) message, out);
    out.writeInt(0);
    byte[] bytes = out.toBytes();
    ByteBuffer.wrap(bytes).putInt(bytes.length - Integer.BYTES, checksum(bytes));
    return bytes;
  }

  @Override
  public Object fromBinary(byte[] bytes, String manifest) {
    Decoder in = new Decoder(bytes);
    Wire message = WireCodec.read(in);
    int expected = in.readInt();
    in.end();
    if (expected != checksum(bytes)) {
      throw new Decoder.MalformedException("the checksum does not match");
    }
    return message;
  }

  private static int checksum(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, bytes.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
