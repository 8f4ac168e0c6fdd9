package org.rfdgm.cluster.job;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rfdgm.cluster.membership.Member;
import org.rfdgm.cluster.membership.Roster;
import org.rfdgm.cluster.transport.ClusterFailure;
import org.rfdgm.cluster.transport.DirectMessage;
import org.rfdgm.cluster.transport.Peer;
import org.rfdgm.support.BadInputException;
import org.rfdgm.util.Text;

/**
 * One site as the coordinator knows it: which worker holds it, and the requests that have prepared
 * it. A worker that brings the site later gets those again, and must answer them alike.
 */
final class RemoteHolder {
  private record Exchange(byte[] request, byte[] answer) {}

  private final String id;
  private final Roster roster;

  /** One request at a time, and a thread that waits for its turn can be interrupted. */
  private final Lock turn = new ReentrantLock();

  private final List<Exchange> preparation = new ArrayList<>();

  /** The last worker that was found to hold the right data. */
  private @Nullable Peer verified;

  /** When the site was first missed, by {@link System#nanoTime}; null while it is there. */
  private @Nullable Long missedAt;

  RemoteHolder(String id, Roster roster) {
    this.id = id;
    this.roster = roster;
  }

  /** Returns the answer, from a worker that returns if need be. */
  byte[] ask(byte[] request, boolean prepares, BooleanSupplier giveUp)
      throws ClusterFailure, InterruptedException {
    turn.lockInterruptibly();
    try {
      DirectMessage.Reply reply = null;
      while (reply == null) {
        Member holder = holder(giveUp);
        if (holder == null) {
          throw new ClusterFailure("site " + Text.quote(id) + " is away", null);
        }
        reply = request(holder, request);
      }
      if (!reply.refusal().isEmpty()) {
        throw new BadInputException("site " + Text.quote(id) + ": " + Text.inert(reply.refusal()));
      }
      if (prepares) {
        preparation.add(new Exchange(request, reply.bytes()));
      }
      return reply.bytes();
    } finally {
      turn.unlock();
    }
  }

  /**
   * Waits for a worker that holds the site, prepared. Returns null if {@code giveUp} came first.
   */
  @Nullable Member holder(BooleanSupplier giveUp) throws ClusterFailure, InterruptedException {
    turn.lockInterruptibly();
    try {
      while (true) {
        Optional<Member> holder = roster.holder(id);
        if (holder.isEmpty()) {
          if (giveUp.getAsBoolean()) {
            return null;
          }
          awaitReturn(giveUp);
        } else if (holder.get().peer().equals(verified) || prepares(holder.get())) {
          verified = holder.get().peer();
          missedAt = null;
          return holder.get();
        }
      }
    } finally {
      turn.unlock();
    }
  }

  private void awaitReturn(BooleanSupplier giveUp) throws ClusterFailure, InterruptedException {
    String site = "site " + Text.quote(id);
    long seconds = roster.patience().toSeconds();
    if (missedAt == null) {
      missedAt = System.nanoTime();
      String command = roster.joinCommand() + " --data " + Text.inert(id) + "=FILE";
      roster.news().tell("Waiting " + seconds + " s for " + site + " to return: " + command);
    }
    Duration left = roster.patience().minusNanos(System.nanoTime() - missedAt);
    if (!roster.await(() -> roster.holder(id).isPresent() || giveUp.getAsBoolean(), left)) {
      throw new ClusterFailure(
          site
              + " was lost, and did not return with the same data within "
              + seconds
              + " s; resume continues from the last checkpoint",
          null);
    }
  }

  /** Repeats the preparation. If this returns false, the worker is out. */
  private boolean prepares(Member holder) throws ClusterFailure, InterruptedException {
    for (Exchange earlier : preparation) {
      DirectMessage.Reply reply = request(holder, earlier.request());
      if (reply == null
          || !reply.refusal().isEmpty()
          || !Arrays.equals(reply.bytes(), earlier.answer())) {
        roster.expel(
            holder.peer(),
            "its data for site " + Text.quote(id) + " differs from what the run began with");
        roster.await(() -> !roster.has(holder.peer()), roster.patience());
        return false;
      }
    }
    return true;
  }

  private DirectMessage.@Nullable Reply request(Member holder, byte[] bytes)
      throws ClusterFailure, InterruptedException {
    return roster.reply(
        holder, roster.send(holder, number -> new DirectMessage.Request(number, id, bytes)));
  }
}
