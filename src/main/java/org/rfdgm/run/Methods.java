package org.rfdgm.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.recentered.Recentered;
import org.rfdgm.method.rfdgm.Fdgm;
import org.rfdgm.method.rfdgm.Rfdgm;
import org.rfdgm.method.rival.Admm;
import org.rfdgm.method.rival.Diging;
import org.rfdgm.method.rival.DpdaD;
import org.rfdgm.method.rival.DpdaTv;
import org.rfdgm.method.rival.Dykstra;
import org.rfdgm.method.rival.ProximalMinimization;
import org.rfdgm.method.rival.Subgradient;
import org.rfdgm.method.selection.SelectingRfdgm;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.support.Plugins;
import org.rfdgm.support.Text;

/** The built-in methods, by the names and keys of a configuration's {@code method} block. */
public final class Methods {
  private static final Map<String, Function<Options, Method>> REGISTRY = new LinkedHashMap<>();

  static {
    REGISTRY.put(Recentered.NAME, Recentered::from);
    REGISTRY.put(Rfdgm.NAME, SelectingRfdgm::from);
    REGISTRY.put(Fdgm.NAME, Fdgm::new);
    REGISTRY.put(Subgradient.NAME, Subgradient::new);
    REGISTRY.put(ProximalMinimization.NAME, ProximalMinimization::new);
    REGISTRY.put(DpdaD.NAME, DpdaD::new);
    REGISTRY.put(DpdaTv.NAME, DpdaTv::new);
    REGISTRY.put(Dykstra.NAME, options -> new Dykstra());
    REGISTRY.put(Admm.NAME, Admm::new);
    REGISTRY.put(Diging.NAME, Diging::new);
  }

  private Methods() {}

  /** Returns the names of the built-in methods, the default first. */
  public static List<String> names() {
    return List.copyOf(REGISTRY.keySet());
  }

  /** Returns a built-in method with its default settings. */
  public static Method named(String name) {
    return named(name, Map.of());
  }

  /**
   * Returns a built-in method, as in {@code named("rfdgm", Map.of("gamma", 0.1))}.
   *
   * @param settings each a {@link Number}, a {@code double[]} or a {@link String}
   * @throws BadInputException if the name, a key or a value is not one of the method's
   */
  public static Method named(String name, Map<String, ?> settings) {
    MapOptions options = new MapOptions(settings);
    Method method = create(name, options);
    options.refuseUnknownKeys();
    return method;
  }

  /** Returns a built-in method. The caller refuses the keys that the method did not ask for. */
  @Internal
  public static Method create(String name, Options options) {
    Function<Options, Method> factory = REGISTRY.get(name);
    if (factory == null) {
      throw new BadInputException(
          "unknown method " + Text.quote(name) + "; choose from " + String.join(", ", names()));
    }
    return factory.apply(options);
  }

  /** Returns the text from which {@link #locate} gets a method that starts the same nodes. */
  @Internal
  public static String address(Method method) {
    boolean builtIn =
        REGISTRY.containsKey(method.name()) && named(method.name()).getClass() == method.getClass();
    return builtIn ? method.name() : method.getClass().getName();
  }

  /** Returns the method at an {@link #address}, on a worker. */
  @Internal
  public static Method locate(String address) {
    return REGISTRY.containsKey(address)
        ? named(address)
        : Plugins.create(address, Method.class, new byte[0]);
  }
}
