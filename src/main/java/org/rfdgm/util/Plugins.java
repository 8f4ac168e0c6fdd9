package org.rfdgm.util;

import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Internal;

/** Finds a user's term, set or method by its class name. */
@Internal
public final class Plugins {
  private static final String VARIABLE = "RFDGM_CLASSPATH";

  /** Serves {@code java -jar}, which the launcher's class path does not reach. */
  private static final ClassLoader FROM_VARIABLE =
      loaderOf(System.getenv().getOrDefault(VARIABLE, ""));

  private Plugins() {}

  /**
   * Returns a class from the class path or from {@code RFDGM_CLASSPATH}, without initializing it.
   *
   * @throws BadInputException if there is none, or it is not a {@code kind}
   */
  public static <T> Class<? extends T> load(String className, Class<T> kind) {
    String name = Text.quote(className);
    Class<?> found;
    try {
      found = find(className);
    } catch (ClassNotFoundException e) {
      throw new BadInputException(
          "class "
              + name
              + " is not on this JVM's class path; write its name with its package, and set "
              + VARIABLE
              + " to the jar or the folder of classes that holds it",
          e);
    } catch (LinkageError e) {
      throw new BadInputException(
          "class " + name + " cannot be loaded: " + Text.inert(e.toString()), e);
    }
    if (!kind.isAssignableFrom(found)) {
      throw new BadInputException("class " + name + " is not a " + kind.getSimpleName());
    }
    return found.asSubclass(kind);
  }

  /**
   * Calls the public constructor that takes a {@link Decoder} or, without data, the one that takes
   * nothing. A class that is not a {@code kind} is neither initialized nor built.
   */
  public static <T> T create(String className, Class<T> kind, byte[] data) {
    String name = Text.quote(className);
    Class<? extends T> type = load(className, kind);
    try {
      return data.length == 0
          ? type.getConstructor().newInstance()
          : type.getConstructor(Decoder.class).newInstance(new Decoder(data));
    } catch (InvocationTargetException | LinkageError e) {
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

  private static Class<?> find(String className) throws ClassNotFoundException {
    try {
      return Class.forName(className, false, Thread.currentThread().getContextClassLoader());
    } catch (ClassNotFoundException elsewhere) {
      return Class.forName(className, false, FROM_VARIABLE);
    }
  }

  /** Reads a class path as {@code java -cp} does, where {@code lib/*} means the jars in lib. */
  private static ClassLoader loaderOf(String classPath) {
    List<File> files = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      File file = new File(entry).getAbsoluteFile();
      if (file.getName().equals("*")) {
        File[] jars = new File(String.valueOf(file.getParent())).listFiles();
        if (jars != null) {
          Arrays.stream(jars)
              .filter(f -> f.getName().endsWith(".jar"))
              .sorted()
              .forEach(files::add);
        }
      } else if (!entry.isEmpty()) {
        files.add(file);
      }
    }
    return new URLClassLoader(
        files.stream().map(Plugins::url).toArray(URL[]::new), Plugins.class.getClassLoader());
  }

  private static URL url(File file) {
    try {
      return file.toURI().toURL();
    } catch (MalformedURLException e) {
      throw new IllegalStateException("every file has a URL", e);
    }
  }
}
