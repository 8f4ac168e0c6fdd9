package org.rfdgm.input.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rfdgm.support.BadInputException;

class ContactsReaderTest extends NetworkFixture {
  private static final String TRACE = "kind = contacts, file = FILE, window = 60";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "100 1 2 / 159 2 3 / 700 3 1",
        "700\t3\t1\tMED\tNUR / 100\t2\t1\tADM\tMED / 159\t2\t3\tMED\tMED / 101\t1\t2\tMED\tADM",
        "# a synthetic trace /  / 100,1,2 / ,, / 159, 2, 3, / 700,\"3\",\"1\"",
        "sep=; / 100,5;1;2 / 160,25;2;3 / 700;3;1",
        "Ward contacts, May / Source,Target,Time / 1,2,100 / 2,3,159 / Source,Target,Time / 3,1,700",
        ",t,i,j / 0,100,1,2 / 1,159,2,3 / 2,700,3,1",
        "when who whom / 100 1 2 / 159 2 3 / 700 3 1",
        "# src dst timestamp / 1 2 100 / 2 3 159 / 3 1 700",
        "% sym positive / % 3 3 3 / 3 1\t1 700 / 1 2\t1 100 / 2 3\t5 159",
        "1e2 1 2 / 1.59E+2 2 3 / 700.0 3 1 # late",
        "-20 1 2 / 39 2 3 / 40 3 1",
        "1700000000000000100 1 2 / 1700000000000000159 2 3 / 1700000000000000160 3 1",
        "2024-05-17T09:30:10 1 2 / 2024-05-17T11:31:09.5+02:00 2 3 / 2024-05-18 3 1",
        "2024-05-17 09:30:10 1 2 / 2024-05-17 09:31:09 2 3 / 2024-05-17 09:31:10 3 1",
        "2024/05/17 09:30:10 UTC,1,2 / 2024/05/17 09:31:09 UTC,2,3 / 2024/05/17 09:31:10 UTC,3,1",
        "100 1 2 / 159 2 3 / 400 8 8 / 700 3 1"
      })
  void oneTraceReadsTheSameHoweverItIsWritten(String content) {
    assertThat(rounds(read(TRACE, content))).isEqualTo("1-2 2-3 | 1-3");
  }

  @Test
  void aGzippedTraceIsRead() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(bytes)) {
      zip.write("0 1 2\r\n60 2 3\r\n".getBytes(StandardCharsets.UTF_8));
    }
    write(bytes.toByteArray());
    assertThat(rounds(read(TRACE))).isEqualTo("1-2 | 2-3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      from, to, time                 ; 1 2 100 / 2 3 700             ; 1-2 | 2-3
      skip, to, skip, time, from     ; x 1 y 100 2 / x 2 y 700 3     ; 1-2 | 2-3
      from, to, start, end           ; 1 2 0 120 / 2 3 70 80         ; 1-2 | 1-2 2-3 | 1-2
      from, to, time, duration       ; 1 2 30 30 / 2 3 0 0           ; 1-2 2-3 | 1-2
      time, from, to, weight         ; 0 1 2 0.5 / 9 2 1 2 / 60 1 2 3; 1-2:2.0 | 1-2:3.0
      from, to, state, time          ; 1 2 +1 0 / 1 2 -1 60          ; 1-2 | 1-2
      time, from, to                 ; 0,"Ann ""A"", Lee",Bo Wu      ; Ann "A", Lee-Bo Wu
      """)
  void columnsNameAnyOtherLayout(String columns, String content, String rounds) {
    assertThat(rounds(read(TRACE + ", columns = [" + columns + "]", content))).isEqualTo(rounds);
  }

  @Test
  void decimalTimesFallInTheWindowThatDecimalArithmeticGives() {
    assertThat(rounds(read(TRACE + ", window = 0.1", "5.0 a b / 5.29 b c / 5.3 c d / 5.39 d e")))
        .isEqualTo("a-b | b-c | c-d d-e");
  }

  @Test
  void aWindowMayCarryAUnit() {
    assertThat(rounds(read(TRACE + ", window = 2m", "0 a b / 119 b c / 120 c d")))
        .isEqualTo("a-b b-c | c-d");
  }

  @Test
  void aLinkStaysUpUntilEveryUpHasItsDown() {
    String events =
        "0 CONN 1 2 up / 10 CONN 2 1 up / 20 CONN 1 2 down / 130 CONN 1 2 down / 600 CONN 2 3 down / 600 CONN 2 3 up";
    assertThat(rounds(read(TRACE, events))).isEqualTo("1-2 | 1-2 | 1-2 | 2-3");
  }

  @Test
  void eventsWithoutAPartnerAreReported() {
    NetworkInput network =
        read(
            TRACE,
            "0 CONN 2 3 down / 1 CONN 1 2 up / 2 C M1 1 2 500 / 60 CONN 2 3 up wifi / 61 CONN 2 3 down wifi");
    assertThat(rounds(network)).isEqualTo("1-2 | 1-2 2-3");
    assertThat(String.join("\n", network.notes()))
        .contains("1 link with no down", "1 down event", "1 message event");
  }

  @Test
  void windowsThatHeldOnlyDroppedNodesAreNoRounds() {
    assertThat(rounds(read(TRACE + ", keep = largest-component", "0 x y / 70 a b / 125 b c")))
        .isEqualTo("a-b | b-c");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void shuffledOverlappingIntervalsAndEventsMatchAWindowByWindowCount(int seed) {
    Random random = new Random(seed);
    Map<Integer, Set<String>> windows = new TreeMap<>();
    List<String> intervals = new ArrayList<>(List.of("from to start end"));
    List<String> events = new ArrayList<>();
    for (int k = 0; k < 150; k++) {
      int a = random.nextInt(4);
      int b = a + 1 + random.nextInt(4);
      int start = k == 0 ? 0 : random.nextInt(20_000);
      int end = start + random.nextInt(3) * random.nextInt(200);
      intervals.add(b + " " + a + " " + start + " " + end);
      events.addAll(
          List.of(start + " CONN " + a + " " + b + " up", end + " CONN " + b + " " + a + " down"));
      for (int window = start / 60; window <= end / 60; window++) {
        windows.computeIfAbsent(window, w -> new TreeSet<>()).add(a + "-" + b);
      }
    }
    Collections.shuffle(events, random);
    String expected =
        windows.values().stream()
            .map(edges -> String.join(" ", edges))
            .collect(Collectors.joining(" | "));
    assertThat(rounds(read(TRACE, String.join("\n", intervals)))).isEqualTo(expected);
    assertThat(rounds(read(TRACE, String.join("\n", events)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 2 1000 / 2 3 1000 / 3 1 1060                | line 1 | columns = [from, to, time]
      2 1 1 / 3 2 2 / 1 3 3 / 2 3 4                 | line 1 | columns = [from, to, time]
      ann bob 100 / bob cy 200                      | line 1 | set columns
      1 2 0 50 / 2 3 60 70                          | line 1 | four columns
      1 2 / 2 3                                     | line 1 | has no time
      % sym unweighted / 1 2 1 / 2 3 1              | line 2 | has no time
      % bip positive / 1 1 1 5                      | links  | bipartite
      % sym signed / 1 2 1 5 / 1 2 -1 9             | line 3 | [from, to, state, time]
      0 1 2 / 20 2 3 / 40 3                         | line 3 | nothing in the column to
      0 a b / 20 b c / 40 Mary Ann c                | line 3 | needs quotes
      0 1 2 / NaN 2 3                               | line 2 | "NaN" for time
      0 1 2 / 1e999999999 2 3                       | line 2 | for time
      0 1 2 / 1,500 2 3                             | line 2 | set decimal
      01/02/2024,1,2 / 01/03/2024,2,3               | line 1 | set time-format
      2024-02-28 1 2 / 2024-02-30 2 3               | line 2 | for time
      2024-02-28 1 2 / 500 2 3                      | line 2 | like the times before it
      from to start end / 1 2 50 40                 | line 2 | ends before it starts
      0,1,2 / #DIV/0!,2,3                           | line 2 | "#DIV/0!" for time
          0,1,2 / 20,2,NaN                              | line 2 | not an id
          from to when / 1 2 50                         | line 2 | time or start
      t i j / 7 100 1 2 / 9 120 2 3                 | line 2 | more cells than the header
      0 CONN 1 2 up / 5 CONN 1 2 dwon               | line 2 | up or down
      from to start end / 1 2 0 1e12                | window | make it longer
      0 1 2 / 1e30 2 3                              | window | make it longer
      t i j                                         | links  | holds no data
      """)
  void aTraceThatIsWrongOrAmbiguousIsRefusedWithThePlace(
      String content, String place, String cause) {
    assertThatThrownBy(() -> read(TRACE, content))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(place, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      from, too, time              | network.columns[1]
      from, from, time             | named twice
      from, time                   | must name the columns from and to
      from, to                     | time or start
      from, to, time, start        | one of time and start
      """)
  void columnsThatMakeNoLayoutAreRefused(String columns, String message) {
    assertThatThrownBy(() -> read(TRACE + ", columns = [" + columns + "]", "1 2 3 4"))
        .hasMessageContaining(message);
  }
}
