package org.rfdgm.run.named;

import java.lang.reflect.InvocationTargetException;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.rfdgm.method.Assumption;
import org.rfdgm.method.Method;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Options;
import org.rfdgm.method.Plan;
import org.rfdgm.method.Setting;
import org.rfdgm.method.Site;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Plugins;
import org.rfdgm.util.Text;

/**
 * A user's method that was built from its class name and keys. It remembers both, so that a worker
 * builds the same method and not one with default settings.
 *
 * @param address the class name, a space, and the keys in Base64
 */
@Internal
public record NamedClass(Method method, String address) implements Method {
  /** Calls the public constructor that takes {@link Options} or, failing that, nothing. */
  public static NamedClass create(String className, Options options) {
    Class<? extends Method> type = Plugins.load(className, Method.class);
    RecordedOptions recorded = new RecordedOptions(options);
    Method method = construct(type, recorded);
    return new NamedClass(
        method, className + " " + Base64.getEncoder().encodeToString(recorded.toBytes()));
  }

  public static boolean isAddress(String address) {
    return address.contains(" ");
  }

  public static NamedClass locate(String address) {
    int space = address.lastIndexOf(' ');
    byte[] keys = Base64.getDecoder().decode(address.substring(space + 1));
    return create(address.substring(0, space), RecordedOptions.replay(keys));
  }

  static <T> T construct(Class<? extends T> type, Options options) {
    String name = Text.quote(type.getName());
    try {
      try {
        return type.getConstructor(Options.class).newInstance(options);
      } catch (NoSuchMethodException takesNoKeys) {
        return type.getConstructor().newInstance();
      }
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof BadInputException refused
          ? refused
          : new BadInputException("the constructor of " + name + " failed: " + e.getCause(), e);
    } catch (LinkageError e) {
      throw new BadInputException(
          "class " + name + " cannot be loaded: " + (e.getCause() == null ? e : e.getCause()), e);
    } catch (ReflectiveOperationException e) {
      throw new BadInputException(
          name + " must be a public class with a public constructor that takes Options or nothing",
          e);
    }
  }

  @Override
  public String name() {
    return method.name();
  }

  @Override
  public Set<Assumption> assumptions() {
    return method.assumptions();
  }

  @Override
  public Set<Assumption> proofAssumptions() {
    return method.proofAssumptions();
  }

  @Override
  public Optional<String> obstacle(Setting setting) {
    return method.obstacle(setting);
  }

  @Override
  public List<String> warnings(Setting setting) {
    return method.warnings(setting);
  }

  @Override
  public Set<LinkCondition> bears() {
    return method.bears();
  }

  @Override
  public boolean takesCoupledProblems() {
    return method.takesCoupledProblems();
  }

  @Override
  public int ownMessageLength(int dimension) {
    return method.ownMessageLength(dimension);
  }

  @Override
  public boolean takesPartitionedProblems() {
    return method.takesPartitionedProblems();
  }

  @Override
  public Plan plan(Setting setting) {
    return method.plan(setting);
  }

  @Override
  public NodeState start(Site site) {
    return method.start(site);
  }
}
