package org.rfdgm.python;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;

/**
 * The Python code of the command under way, by the handles that its configuration names. Python
 * implements these interfaces, which have no default methods because its proxies cannot inherit
 * any.
 */
@Internal
public final class Callbacks {
  /** A term or a set. */
  public interface Function {
    double value(double[] x);

    /** Writes the gradient, the proximal point for a step, or the projection. */
    void apply(double[] x, double step, double[] into);
  }

  /** A loss and its derivatives by the prediction. */
  public interface Loss {
    double value(double prediction, double target);

    double slope(double prediction, double target);

    double curvature(double prediction, double target);
  }

  /** A class whose instances are the nodes of a method. */
  public interface Method {
    PythonMethod.Description description();

    Node start(PythonSite site, PythonNode node, Map<String, Object> keys);
  }

  /** One such instance. {@link PythonNode} describes the buffer. */
  public interface Node {
    void attach(ByteBuffer buffer);

    void call();
  }

  private static final Map<String, Object> BY_HANDLE = new ConcurrentHashMap<>();

  private Callbacks() {}

  public static void put(String handle, Object callback) {
    BY_HANDLE.put(handle, callback);
  }

  public static void clear() {
    BY_HANDLE.clear();
  }

  static <T> T get(String handle, Class<T> kind) {
    Object callback = BY_HANDLE.get(handle);
    if (!kind.isInstance(callback)) {
      throw new BadInputException(
          "this names code in Python, which only the program that defines it can run");
    }
    return kind.cast(callback);
  }
}
