package org.rfdgm.cluster.job;

import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.rfdgm.cluster.membership.Member;
import org.rfdgm.cluster.membership.Roster;
import org.rfdgm.cluster.transport.ClusterFailure;
import org.rfdgm.cluster.transport.DirectMessage;
import org.rfdgm.method.Reading;
import org.rfdgm.method.supervision.Query;
import org.rfdgm.method.supervision.ReadingSource;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.util.Portable;

/**
 * One round's readings in the workers' {@link ReadingStore}s. A call waits for the workers, and
 * throws {@link UncheckedIOException} if one of them is lost.
 */
record HeldReadings(int round, Placement placement, List<Member> workers, Roster roster)
    implements ReadingSource {

  @Override
  public double[][] answers(Query query) {
    Encoder out = begin(true);
    Portable.writeNamed(query, out);
    byte[] inquiry = out.toBytes();
    Map<Integer, byte[]> inquiries = new TreeMap<>();
    Arrays.stream(placement.busyWorkers())
        .forEach(workerIndex -> inquiries.put(workerIndex, inquiry));
    double[][] answers = new double[placement.groups().count()][query.sums() + query.maxima()];
    for (Decoder in : ask(inquiries).values()) {
      while (in.hasMore()) {
        in.readDoubles(answers[in.readInt()]);
      }
    }
    return answers;
  }

  @Override
  public Reading[] of(int[] nodes) {
    Map<Integer, byte[]> inquiries = new TreeMap<>();
    Arrays.stream(nodes)
        .boxed()
        .collect(Collectors.groupingBy(placement::workerIndex))
        .forEach(
            (workerIndex, own) -> {
              Encoder out = begin(false);
              out.writeInts(own.stream().mapToInt(node -> node).toArray());
              inquiries.put(workerIndex, out.toBytes());
            });
    Map<Integer, Decoder> replies = ask(inquiries);
    return Arrays.stream(nodes)
        .mapToObj(
            node -> new Reading(Objects.requireNonNull(replies.get(placement.workerIndex(node)))))
        .toArray(Reading[]::new);
  }

  private Encoder begin(boolean query) {
    Encoder out = new Encoder();
    out.writeInt(round);
    out.writeBoolean(query);
    return out;
  }

  /** Asks all workers before it waits for any. */
  private Map<Integer, Decoder> ask(Map<Integer, byte[]> inquiries) {
    Map<Integer, Long> numbers = new TreeMap<>();
    inquiries.forEach(
        (workerIndex, bytes) ->
            numbers.put(
                workerIndex,
                roster.send(
                    workers.get(workerIndex), number -> new DirectMessage.Inquiry(number, bytes))));
    Map<Integer, Decoder> replies = new TreeMap<>();
    try {
      for (Map.Entry<Integer, Long> sent : numbers.entrySet()) {
        Member worker = workers.get(sent.getKey());
        DirectMessage.Reply reply = roster.reply(worker, sent.getValue());
        if (reply == null) {
          throw new ClusterFailure(worker.name() + " was lost with its readings", null);
        }
        replies.put(sent.getKey(), new Decoder(reply.bytes()));
      }
    } catch (ClusterFailure e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    return replies;
  }
}
