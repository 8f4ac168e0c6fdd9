package org.rfdgm.cluster.job;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rfdgm.actor.Monitor;
import org.rfdgm.actor.NodeActor;
import org.rfdgm.actor.TopologyScheduler;
import org.rfdgm.actor.system.Lanes;
import org.rfdgm.actor.system.NodeProgress;
import org.rfdgm.actor.system.Threads;
import org.rfdgm.briefing.Briefing;
import org.rfdgm.cluster.transport.ClusterSystem;
import org.rfdgm.cluster.transport.MembershipMessage;
import org.rfdgm.cluster.transport.PeerProxy;
import org.rfdgm.cluster.transport.Routes;
import org.rfdgm.cluster.transport.Setup;
import org.rfdgm.cluster.transport.Wire;
import org.rfdgm.method.LinkRule;
import org.rfdgm.method.Method;
import org.rfdgm.method.Site;
import org.rfdgm.network.ScheduleCodec;
import org.rfdgm.network.analysis.Partition;
import org.rfdgm.problem.L1Quadratic;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.run.Methods;
import org.rfdgm.run.Window;
import org.rfdgm.run.settings.EngineSpec;
import org.rfdgm.support.Decoder;
import org.rfdgm.util.Limits;
import org.rfdgm.util.Portable;
import org.rfdgm.util.Text;

/** A worker's side of one attempt: the parent of its nodes, and of a link to every other JVM. */
final class WorkerAttempt {
  /** For its actor and the smallest problem. */
  private static final double LEAST_BYTES_PER_NODE = 1500;

  private final ActorContext<Setup> context;
  private final Wire.Begin begin;
  private final DirectHost direct;
  private final NodeProgress progress;
  private final Consumer<Throwable> failure;
  private final Lanes lanes;
  private final Map<Integer, ActorRef<Object>> links = new HashMap<>();

  /** Each node's actor, or the link that stands in for it. Set before any node is told anything. */
  private volatile List<ActorRef<NodeActor.Command>> directory = List.of();

  /** Takes the windows if this worker has a scheduler. Set together with the directory. */
  private volatile Consumer<Window> releases = window -> {};

  /** Returns a host that sends {@link Routes} to its parent once it has links. */
  static Behavior<Setup> create(
      Wire.Begin begin,
      ClusterSystem cluster,
      DirectHost direct,
      NodeProgress progress,
      ActorRef<MembershipMessage> parent,
      Consumer<Throwable> failure) {
    return Behaviors.setup(
        context -> {
          WorkerAttempt host = new WorkerAttempt(context, begin, direct, progress, failure);
          parent.tell(host.connect(cluster));
          return host.receiving(Setup.Layout.class, layout -> host.new Filling(layout).goOn());
        });
  }

  private WorkerAttempt(
      ActorContext<Setup> context,
      Wire.Begin begin,
      DirectHost direct,
      NodeProgress progress,
      Consumer<Throwable> failure) {
    this.context = context;
    this.begin = begin;
    this.direct = direct;
    this.progress = progress;
    this.failure = failure;
    Wire.Workload load = begin.workload();
    EngineSpec engine =
        new EngineSpec(EngineSpec.Kind.ACTORS, load.threads(), EngineSpec.DEFAULT.stall());
    lanes =
        new Lanes(context.getSystem(), Threads.of(engine, load.hosted(), load.numbersPerNode()));
  }

  private Routes connect(ClusterSystem cluster) {
    ActorRef<Setup> self = context.getSelf();
    for (int workerIndex = 0; workerIndex < begin.addresses().size(); workerIndex++) {
      if (workerIndex != begin.workerIndex()) {
        ActorRef<MembershipMessage> other =
            cluster.membershipAt(begin.addresses().get(workerIndex));
        Behavior<Object> link =
            PeerProxy.create(
                begin.attempt(),
                begin.workerIndex(),
                other,
                message -> receive(message, self),
                failure);
        links.put(
            workerIndex,
            context.spawn(link, "link" + workerIndex, lanes.get(workerIndex % lanes.count())));
      }
    }
    return new Routes(begin.attempt(), Map.copyOf(links));
  }

  /** Runs on a link's lane. */
  private void receive(Object message, ActorRef<Setup> self) {
    if (message instanceof NodeActor.Command command) {
      directory.get(command.to()).tell(command);
    } else if (message instanceof Window window) {
      releases.accept(window);
    } else {
      self.tell((Setup) message);
    }
  }

  private ActorRef<Object> link(int workerIndex) {
    return Objects.requireNonNull(links.get(workerIndex));
  }

  private <T extends Setup> Behavior<Setup> receiving(
      Class<T> kind, Function<T, Behavior<Setup>> handler) {
    return Behaviors.receive(Setup.class)
        .onMessage(
            kind,
            message -> {
              try {
                return handler.apply(message);
              } catch (RuntimeException | Error e) {
                failure.accept(e);
                return Behaviors.stopped();
              }
            })
        .onSignal(
            PostStop.class,
            signal -> {
              lanes.close();
              return Behaviors.same();
            })
        .build();
  }

  /** The directory while the nodes arrive. */
  private final class Filling {
    private final int[] workerOf;
    private final Method method;
    private final int[] laneByRank;
    private final ActorRef<Object> coordinator = link(begin.addresses().size() - 1);
    private final @Nullable ReadingStore store;
    private final L1Quadratic.@Nullable Recipe recipe;
    private final NodeActor.Wiring wiring;
    private final List<ActorRef<NodeActor.Command>> nodes = new ArrayList<>();
    private final Behavior<Setup> awaiting = receiving(Setup.Node.class, this::spawn);
    private final Briefing briefing;
    private int rank;

    Filling(Setup.Layout layout) {
      workerOf = layout.workerOf();
      briefing = layout.briefing();
      method = Methods.locate(layout.method());
      int hosted = begin.workload().hosted();
      Limits.requireHeap("hosting " + Text.count(hosted, "node"), hosted * LEAST_BYTES_PER_NODE);
      laneByRank =
          lanes.count() == 1
              ? new int[hosted]
              : Partition.of(hosted, layout.edges(), lanes.count());
      recipe =
          layout.recipe().length == 0
              ? null
              : L1Quadratic.Recipe.read(new Decoder(layout.recipe()));
      store = layout.groups().length == 0 ? null : new ReadingStore(layout, begin.workerIndex());
      direct.answerFrom(store);
      ActorRef<Monitor.Command> monitor =
          store == null
              ? coordinator.narrow()
              : context.spawn(store.collector(coordinator), "readings", lanes.get(0));
      wiring = new NodeActor.Wiring(node -> directory.get(node), monitor, progress);
      if (layout.network().length > 0) {
        spawnScheduler(new Decoder(layout.network()));
      }
    }

    private void spawnScheduler(Decoder network) {
      Props lane = lanes.get(lanes.count() - 1);
      ActorRef<TopologyScheduler.Command> scheduler =
          context.spawn(
              TopologyScheduler.create(
                  ScheduleCodec.read(network),
                  Portable.readNamed(network, LinkRule.class),
                  wiring.nodes(),
                  node -> workerOf[node] == begin.workerIndex()),
              "scheduler",
              lane);
      ActorRef<Monitor.Command> aborts =
          context.spawn(Behaviors.receiveMessage(this::abort), "aborts", lane);
      releases = window -> scheduler.tell(new TopologyScheduler.Release(window, aborts));
    }

    private Behavior<Monitor.Command> abort(Monitor.Command message) {
      failure.accept(Objects.requireNonNull(((Monitor.Abort) message).cause()));
      return Behaviors.ignore();
    }

    private Behavior<Setup> spawn(Setup.Node node) {
      LocalProblem problem = recipe != null ? recipe.draw(node.index(), node.id()) : node.problem();
      Props lane = lanes.get(laneByRank[rank++]);
      Behavior<NodeActor.Command> actor =
          problem != null ? actor(node, problem, node.saved(), wiring) : actorOfSite(node, lane);
      nodes.add(context.spawn(actor, "n" + node.index(), lane));
      return goOn();
    }

    private Behavior<NodeActor.Command> actorOfSite(Setup.Node node, Props lane) {
      LocalProblem problem = direct.sites().problem(node.id());
      StateSeal seal = new StateSeal(problem);
      ActorRef<Monitor.Command> guard =
          context.spawn(
              direct.sites().guard(node.id(), seal, wiring.monitor()),
              "guard" + node.index(),
              lane);
      byte[] saved = node.saved();
      return actor(
          node,
          problem,
          saved == null ? null : seal.open(saved),
          new NodeActor.Wiring(wiring.nodes(), guard, progress));
    }

    private Behavior<NodeActor.Command> actor(
        Setup.Node node, LocalProblem problem, byte @Nullable [] saved, NodeActor.Wiring own) {
      if (store != null) {
        store.host(node.index(), problem);
      }
      return NodeActor.create(
          method,
          new Site(node.index(), problem, node.start(), node.parameters(), briefing)
              .sharing(node.overlap()),
          saved,
          own);
    }

    /** Passes the nodes of other workers, up to the next one that is due here. */
    Behavior<Setup> goOn() {
      while (nodes.size() < workerOf.length && workerOf[nodes.size()] != begin.workerIndex()) {
        nodes.add(link(workerOf[nodes.size()]).narrow());
      }
      if (nodes.size() == workerOf.length) {
        directory = nodes;
        coordinator.tell(new Setup.Ready());
      }
      return awaiting;
    }
  }
}
