package org.rfdgm.cluster.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import akka.actor.testkit.typed.javadsl.TestInbox;
import akka.serialization.Serialization;
import akka.serialization.SerializationExtension;
import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rfdgm.cluster.Damage;
import org.rfdgm.cluster.Loopback;
import org.rfdgm.support.Decoder.MalformedException;

class WireTest {
  private static final Peer PEER = new Peer("127.0.0.1:4000", -77);
  private static final Wire.Workload LOAD = new Wire.Workload(9, 4, 2, 31.5);

  private final WireSerializer serializer = new WireSerializer();

  static Stream<Wire> messages() {
    return Stream.of(
        new Wire.Hello(PEER, "1.2.3", List.of("east", "west")),
        new Wire.Welcome(-5, 1),
        new Wire.Wait(),
        new Wire.Beat(PEER, 5, new Wire.Standing(6, 7, 8, true), false),
        new Wire.Begin(5, 1, List.of("a:1", "b:2", "c:3"), LOAD),
        new Wire.Dismissal(PEER, true, "why"),
        new Wire.Goodbye(PEER, "how"),
        new Wire.Frame(5, 1, 2, 3, true, new byte[] {4, 5, 6}),
        new Wire.Credit(5, 1, 2));
  }

  @Test
  void akkaWritesAndReadsEveryKindOfMessageAndNothingByJavaSerialization() throws IOException {
    assertThat(messages().<Class<?>>map(Wire::getClass))
        .containsExactlyInAnyOrderElementsOf(Damage.kinds(Wire.class).toList());
    Endpoint endpoint = Loopback.ANY_PORT;
    try (ClusterSystem cluster =
        ClusterSystem.open(
            endpoint, endpoint.resolve(InetAddress.getLoopbackAddress()), Loopback.SILENT)) {
      Serialization akka = SerializationExtension.get(cluster.system());
      for (Wire message : messages().toList()) {
        byte[] bytes = akka.serialize(message).get();
        assertThat(akka.deserialize(bytes, serializer.identifier(), "").get())
            .usingRecursiveComparison()
            .withStrictTypeChecking()
            .ignoringFields("addresses", "sites")
            .isEqualTo(message);
        assertThat(serializer.toBinary(serializer.fromBinary(bytes, ""))).isEqualTo(bytes);
      }
      assertThat(akka.serialize(new ArrayList<String>()).isFailure()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("messages")
  void everyCutAndEveryAlterationIsRefused(Wire message) {
    byte[] bytes = serializer.toBinary(message);
    for (int length = 0; length < bytes.length; length++) {
      assertRefused(Arrays.copyOf(bytes, length));
    }
    assertRefused(Arrays.copyOf(bytes, bytes.length + 1));
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      assertRefused(Damage.alter(bytes, random));
    }
  }

  @Test
  void aCountOfNodesPastTheLimitIsRefusedEvenWithAGoodChecksum() {
    Wire.Workload huge = new Wire.Workload(Integer.MAX_VALUE, 1, 0, 1);
    assertRefused(serializer.toBinary(new Wire.Begin(1, 0, List.of("a:1", "b:2"), huge)));
  }

  @Test
  void theLongestMessagesFitAkkasFrame() {
    String address = "[ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff]:65535";
    for (Wire message :
        List.of(
            new Wire.Begin(1, 0, Collections.nCopies(1001, address), LOAD),
            new Wire.Dismissal(PEER, true, "€".repeat(1_000_000)),
            new Wire.Frame(1, 0, 0, 0, true, new byte[Channel.FRAME_BYTES]))) {
      assertThat(serializer.toBinary(message).length).isLessThan(250 << 10);
    }
  }

  @Test
  void trafficOfAnotherAttemptReachesNoLink() {
    TestInbox<Object> link = TestInbox.create();
    Routes routes = new Routes(8, Map.of(0, link.getRef()));
    routes.deliver(new Wire.Credit(7, 0, 1));
    routes.deliver(new Wire.Credit(8, 0, 2));
    routes.deliver(new Wire.Credit(9, 0, 3));
    assertThat(link.getAllReceived()).containsExactly(new Wire.Credit(8, 0, 2));
  }

  private void assertRefused(byte[] bytes) {
    assertThatThrownBy(() -> serializer.fromBinary(bytes, ""))
        .isInstanceOf(MalformedException.class);
  }
}
