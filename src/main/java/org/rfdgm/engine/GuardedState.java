package org.rfdgm.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.method.Method;
import org.rfdgm.method.Neighbors;
import org.rfdgm.method.NodeState;
import org.rfdgm.method.Site;
import org.rfdgm.method.Steer;
import org.rfdgm.run.Methods;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;

/**
 * Wraps the state of a user's method, and fails if it changes an array that it has sent or heard.
 * Otherwise its results would depend on which thread comes first. Neighbors get copies, so the
 * fault shows at the node that made it, and in the same round on every engine.
 */
final class GuardedState implements NodeState {
  private static final String SENT =
      "the method changed an array after send returned it; return a copy, as in x.clone()";
  private static final String HEARD = "the method changed an array that it heard; copy it first";

  private record Watched(double[] array, double[] snapshot) {
    Watched(double[] array) {
      this(array, array.clone());
    }
  }

  private final NodeState state;

  /** The arrays of the latest round in which the node has sent. */
  private List<Watched> sent = new ArrayList<>();

  /** Those of the round before, while this one sends: a buffer is often filled again there. */
  private List<Watched> sentBefore = List.of();

  GuardedState(NodeState state) {
    this.state = state;
  }

  /** Starts a node, and wraps its state if the method is a user's. */
  static NodeState start(Method method, Site site) {
    NodeState state = method.start(site);
    return Methods.isBuiltIn(method) || method instanceof Unguarded
        ? state
        : new GuardedState(state);
  }

  @Override
  public double @Nullable [] send(Neighbors neighbors, int k) {
    if (k == 0) {
      sentBefore = sent;
      sent = new ArrayList<>();
    }
    double[] message = state.send(neighbors, k);
    if (!sent.isEmpty() && sent.get(sent.size() - 1).array() == message) {
      requireUnchanged(sent.subList(sent.size() - 1, sent.size()), SENT);
    } else if (message != null) {
      sent.add(new Watched(message));
    }
    if (k == neighbors.size() - 1) {
      requireUnchanged(sentBefore, SENT);
      requireUnchanged(sent, SENT);
      sentBefore = List.of();
    }
    return message == null ? null : message.clone();
  }

  @Override
  public void receive(Neighbors neighbors) {
    step(neighbors, state::receive);
  }

  @Override
  public void receiveNothing(Neighbors neighbors) {
    step(neighbors, state::receiveNothing);
  }

  private void step(Neighbors neighbors, Consumer<Neighbors> step) {
    List<Watched> heard = new ArrayList<>(neighbors.size());
    for (int k = 0; k < neighbors.size(); k++) {
      heard.add(new Watched(neighbors.heard(k)));
    }
    step.accept(neighbors);
    requireUnchanged(heard, HEARD);
    requireUnchanged(sent, SENT);
  }

  @Override
  public void idle(int from, int to) {
    state.idle(from, to);
    requireUnchanged(sent, SENT);
  }

  private static void requireUnchanged(List<Watched> arrays, String complaint) {
    for (Watched watched : arrays) {
      if (!Arrays.equals(watched.array(), watched.snapshot())) {
        throw new IllegalStateException(complaint);
      }
    }
  }

  @Override
  public double[] x() {
    return state.x();
  }

  @Override
  public void changed(int round, boolean joined) {
    state.changed(round, joined);
    requireUnchanged(sent, SENT);
  }

  @Override
  public boolean isGradient(int vector) {
    return state.isGradient(vector);
  }

  @Override
  public int scalars() {
    return state.scalars();
  }

  @Override
  public boolean subgradient(double[] into) {
    return state.subgradient(into);
  }

  @Override
  public void save(Encoder out) {
    state.save(out);
  }

  @Override
  public void restore(Decoder in) {
    state.restore(in);
  }

  @Override
  public double[] extras() {
    return state.extras();
  }

  @Override
  public void steer(Steer steer) {
    state.steer(steer);
  }
}
