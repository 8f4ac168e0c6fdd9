package org.rfdgm.support;

import java.lang.reflect.InvocationTargetException;

/** Rebuilds a user's term, set or method from its class name, on a JVM that was sent only bytes. */
@Internal
public final class Plugins {
  private Plugins() {}

  /**
   * Calls the public constructor that takes a {@link Decoder} or, without data, the one that takes
   * nothing. A class that is not a {@code kind} is neither initialized nor built.
   */
  public static <T> T create(String className, Class<T> kind, byte[] data) {
    String name = Text.quote(className);
    try {
      Class<?> found = Class.forName(className, false, loader());
      if (!kind.isAssignableFrom(found)) {
        throw new BadInputException("class " + name + " is not a " + kind.getSimpleName());
      }
      Class<? extends T> type = found.asSubclass(kind);
      return data.length == 0
          ? type.getConstructor().newInstance()
          : type.getConstructor(Decoder.class).newInstance(new Decoder(data));
    } catch (ClassNotFoundException | LinkageError e) {
      throw new BadInputException("class " + name + " is not on this JVM's class path", e);
    } catch (InvocationTargetException e) {
      throw new BadInputException("the constructor of " + name + " failed: " + e.getCause(), e);
    } catch (ReflectiveOperationException e) {
      throw new BadInputException(
          "to travel to a worker, "
              + name
              + " must be a public class with a public constructor that takes "
              + (data.length == 0 ? "no arguments" : "a Decoder"),
          e);
    }
  }

  private static ClassLoader loader() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context != null ? context : Plugins.class.getClassLoader();
  }
}
