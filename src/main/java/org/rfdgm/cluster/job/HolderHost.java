package org.rfdgm.cluster.job;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rfdgm.actor.Monitor;
import org.rfdgm.cluster.transport.DirectMessage;
import org.rfdgm.cluster.transport.MembershipLog;
import org.rfdgm.engine.Failures;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.util.Text;

/** The sites that one worker holds. Nothing of them leaves it but their answers. */
record HolderHost(Map<String, HolderData> sites, MembershipLog news) {
  private static final String ONLY_THERE =
      "the reason may quote a row, so only the site's worker shows it";
  private static final String WITHHELD = "its file cannot be used; " + ONLY_THERE;

  List<String> ids() {
    return List.copyOf(sites.keySet());
  }

  DirectMessage.Reply answer(DirectMessage.Request request) {
    String refusal;
    try {
      HolderData data = data(request.site());
      synchronized (data) {
        return new DirectMessage.Reply(request.number(), data.answer(request.bytes()), "");
      }
    } catch (HolderData.Refusal e) {
      refusal = String.valueOf(e.getMessage());
      warn(request.site(), refusal);
    } catch (RuntimeException e) {
      refusal = WITHHELD;
      warn(request.site(), Failures.describe(e));
    }
    return new DirectMessage.Reply(request.number(), new byte[0], refusal);
  }

  LocalProblem problem(String site) {
    HolderData data = data(site);
    try {
      synchronized (data) {
        return data.problem();
      }
    } catch (RuntimeException e) {
      warn(site, Failures.describe(e));
      throw new HolderData.Refusal("site " + Text.quote(site) + ": " + WITHHELD);
    }
  }

  /** Returns what stands between a site's node and the monitor. */
  Behavior<Monitor.Command> guard(String site, StateSeal seal, ActorRef<Monitor.Command> monitor) {
    return Behaviors.receiveMessage(
        message -> {
          monitor.tell(guarded(site, seal, message));
          return Behaviors.same();
        });
  }

  private Monitor.Command guarded(String site, StateSeal seal, Monitor.Command message) {
    if (message instanceof Monitor.NodeFailed failed) {
      warn(site, failed.reason());
      return new Monitor.NodeFailed(failed.node(), failed.round(), ONLY_THERE, null);
    }
    Monitor.Report report = (Monitor.Report) message;
    byte[] state = report.state();
    return state == null ? report : new Monitor.Report(report.reading(), seal.close(state));
  }

  private HolderData data(String site) {
    return Objects.requireNonNull(sites.get(site), site);
  }

  private void warn(String site, String why) {
    news.warn("site " + Text.quote(site) + ": " + why);
  }
}
