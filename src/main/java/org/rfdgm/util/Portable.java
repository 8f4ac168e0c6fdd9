package org.rfdgm.util;

import java.lang.reflect.Constructor;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;

/**
 * What travels to a worker under its class's name. The class reads itself from a {@link Decoder}.
 */
@Internal
public interface Portable {
  void write(Encoder out);

  static void writeNamed(Portable value, Encoder out) {
    out.writeString(value.getClass().getName());
    value.write(out);
  }

  /** Builds no class but one of the given kind. */
  static <T extends Portable> T readNamed(Decoder in, Class<T> kind) {
    String name = in.readString();
    try {
      Constructor<? extends T> constructor =
          Class.forName(name, false, kind.getClassLoader())
              .asSubclass(kind)
              .getDeclaredConstructor(Decoder.class);
      constructor.setAccessible(true);
      return constructor.newInstance(in);
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new Decoder.MalformedException("cannot read " + Text.quote(name) + ": " + e);
    }
  }
}
