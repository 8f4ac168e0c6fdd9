package org.rfdgm.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.rfdgm.method.Method;
import org.rfdgm.method.Options;
import org.rfdgm.method.push.Push;
import org.rfdgm.method.recentered.Recentered;
import org.rfdgm.method.rfdgm.Fdgm;
import org.rfdgm.method.rfdgm.Rfdgm;
import org.rfdgm.method.rival.AccGt;
import org.rfdgm.method.rival.Admm;
import org.rfdgm.method.rival.AdomPlus;
import org.rfdgm.method.rival.AsySonata;
import org.rfdgm.method.rival.Choco;
import org.rfdgm.method.rival.Dagp;
import org.rfdgm.method.rival.Dgd;
import org.rfdgm.method.rival.Diging;
import org.rfdgm.method.rival.DpdaD;
import org.rfdgm.method.rival.DpdaTv;
import org.rfdgm.method.rival.Dykstra;
import org.rfdgm.method.rival.Extra;
import org.rfdgm.method.rival.HalpernAdmm;
import org.rfdgm.method.rival.Kovalev;
import org.rfdgm.method.rival.Lead;
import org.rfdgm.method.rival.Nids;
import org.rfdgm.method.rival.ProxSkip;
import org.rfdgm.method.rival.ProximalMinimization;
import org.rfdgm.method.rival.PushDiging;
import org.rfdgm.method.rival.PushPull;
import org.rfdgm.method.rival.Subgradient;
import org.rfdgm.method.rival.SubgradientPush;
import org.rfdgm.method.rival.TrackingAdmm;
import org.rfdgm.method.selection.SelectingRfdgm;
import org.rfdgm.network.Schedule;
import org.rfdgm.problem.Problem;
import org.rfdgm.run.named.MapOptions;
import org.rfdgm.run.named.NamedClass;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Plugins;
import org.rfdgm.util.Text;

/** The built-in methods, by the names and keys of a configuration's {@code method} block. */
public final class Methods {
  /**
   * @param stroke picks the method's color and dash in every figure
   */
  private record Entry(int stroke, Function<Options, Method> factory) {}

  private static final Map<String, Entry> REGISTRY = new LinkedHashMap<>();

  /** A name with a package, or one that begins with a capital. */
  private static final Pattern CLASS_NAME = Pattern.compile("\\S*\\.\\S*|\\p{Lu}[^\\s-]*");

  // New methods go last, since programs may read the output of check by position.
  static {
    register(Recentered.NAME, 0, Recentered::from);
    register(Rfdgm.NAME, 1, SelectingRfdgm::from);
    register(Fdgm.NAME, 7, Fdgm::new);
    register(Subgradient.NAME, 2, Subgradient::of);
    register(ProximalMinimization.NAME, 3, ProximalMinimization::of);
    register(DpdaD.NAME, 4, DpdaD::of);
    register(DpdaTv.NAME, 5, DpdaTv::of);
    register(Dykstra.NAME, 6, Dykstra::of);
    register(Admm.NAME, 8, Admm::of);
    register(Diging.NAME, 9, Diging::of);
    register(Push.NAME, 10, options -> new Push());
    register(Dgd.NAME, 11, Dgd::of);
    register(Extra.NAME, 12, Extra::of);
    register(Nids.NAME, 13, Nids::of);
    register(AccGt.NAME, 14, AccGt::of);
    register(AdomPlus.NAME, 15, AdomPlus::of);
    register(Kovalev.NAME, 16, Kovalev::of);
    register(SubgradientPush.NAME, 17, SubgradientPush::of);
    register(PushDiging.NAME, 18, PushDiging::of);
    register(PushPull.NAME, 19, PushPull::of);
    register(Dagp.NAME, 20, Dagp::of);
    register(AsySonata.NAME, 21, AsySonata::of);
    register(Choco.NAME, 22, Choco::of);
    register(Lead.NAME, 23, Lead::of);
    register(TrackingAdmm.NAME, 24, TrackingAdmm::of);
    register(HalpernAdmm.NAME, 25, HalpernAdmm::of);
    register(ProxSkip.NAME, 26, ProxSkip::of);
  }

  private Methods() {}

  private static void register(String name, int stroke, Function<Options, Method> factory) {
    REGISTRY.put(name, new Entry(stroke, factory));
  }

  /** Returns the names of the built-in methods, the default first. */
  public static List<String> names() {
    return List.copyOf(REGISTRY.keySet());
  }

  /** Returns the method that runs if none is named. */
  @Internal
  public static Method defaultFor(Problem problem, Schedule schedule) {
    if (problem.partitioned()) {
      return named(HalpernAdmm.NAME);
    }
    boolean ordinary =
        !schedule.directed()
            && schedule.punctual()
            && !schedule.turnsNodesOff()
            && problem.changes().isEmpty();
    return named(ordinary ? Recentered.NAME : Push.NAME);
  }

  /** Returns a method with its default settings. */
  public static Method named(String name) {
    return named(name, Map.of());
  }

  /**
   * Returns a method, as in {@code named("rfdgm", Map.of("gamma", 0.1))}.
   *
   * @param name that of a built-in method, or of a class that implements {@link Method}
   * @param settings each a {@link Number}, a {@code double[]}, a {@link Boolean} or a {@link
   *     String}
   * @throws BadInputException if the name, a key or a value is not one of the method's
   */
  public static Method named(String name, Map<String, ?> settings) {
    MapOptions options = new MapOptions(settings);
    Method method = create(name, options);
    options.refuseUnknownKeys();
    return method;
  }

  /** Returns a method. The caller refuses the keys that the method did not ask for. */
  @Internal
  public static Method create(String name, Options options) {
    Entry entry = REGISTRY.get(name);
    if (entry != null) {
      return entry.factory().apply(options);
    }
    if (isClassName(name)) {
      return NamedClass.create(name, options);
    }
    throw new BadInputException(
        "unknown method "
            + Text.quote(name)
            + "; choose from "
            + String.join(", ", names())
            + ", or name a class");
  }

  /** Returns whether a name is meant as that of a user's class, not of a built-in method. */
  @Internal
  public static boolean isClassName(String name) {
    return CLASS_NAME.matcher(name).matches()
        && !REGISTRY.containsKey(name.toLowerCase(Locale.ROOT));
  }

  /** Returns whether a method is one of ours, and no user's class with the same name. */
  @Internal
  public static boolean isBuiltIn(Method method) {
    return REGISTRY.containsKey(method.name())
        && method.getClass().getPackageName().startsWith(Method.class.getPackageName() + ".");
  }

  /** Returns the number of a built-in method's stroke in figures, or -1 for any other name. */
  @Internal
  public static int stroke(String name) {
    Entry entry = REGISTRY.get(name);
    return entry == null ? -1 : entry.stroke();
  }

  /** Returns the text from which {@link #locate} gets a method that starts the same nodes. */
  @Internal
  public static String address(Method method) {
    if (method instanceof NamedClass own) {
      return own.address();
    }
    boolean named = isBuiltIn(method) && named(method.name()).getClass() == method.getClass();
    return named ? method.name() : method.getClass().getName();
  }

  /** Returns the method at an {@link #address}, on a worker. */
  @Internal
  public static Method locate(String address) {
    if (NamedClass.isAddress(address)) {
      return NamedClass.locate(address);
    }
    return REGISTRY.containsKey(address)
        ? named(address)
        : Plugins.create(address, Method.class, new byte[0]);
  }
}
