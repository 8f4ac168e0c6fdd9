package org.rfdgm.input.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic traces whose times are written as other programs write them. */
class TraceTimesTest extends NetworkFixture {
  private static final String TRACE = "kind = contacts, file = FILE, window = 1h";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd HH:mm:ssX",
        "yyyy-MM-dd'T'HH:mm:ss.SSSZ",
        "yyyyMMdd'T'HHmmssX",
        "yyyyMMddHHmmss",
        "dd/MM/yyyy HH:mm",
        "dd.MM.yy HH:mm:ss",
        "M/d/yy H:mm",
        "MM/dd/yyyy hh:mm:ss a",
        "dd-MMM-yyyy HH:mm",
        "MMMM d, yyyy h:mm a",
        "dd-MMM-yy hh.mm.ss.SSSSSS a",
        "EEE MMM d HH:mm:ss yyyy",
        "EEE, dd MMM yyyy HH:mm:ss Z"
      })
  void datesFallInTheSameWindowsInEveryFormWithOrWithoutTheirPattern(String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    StringBuilder content = new StringBuilder("from;to;time");
    int[] minutes = {0, 59, 60, 60 * 24 * 12};
    for (int k = 0; k < minutes.length; k++) {
      OffsetDateTime time = OffsetDateTime.parse("2024-02-01T11:30Z").plusMinutes(minutes[k]);
      int zone = pattern.endsWith("X") || pattern.endsWith("Z") ? k : 0;
      content.append(" / ").append(k).append(';').append(k + 1).append(';');
      content.append(format.format(time.withOffsetSameInstant(ZoneOffset.ofHours(zone))));
    }
    assertThat(rounds(read(TRACE, content.toString()))).isEqualTo("0-1 1-2 | 2-3 | 3-4");
    assertThat(rounds(read(TRACE + ", time-format = \"" + pattern + "\"")))
        .isEqualTo("0-1 1-2 | 2-3 | 3-4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2d | 20240130 a b / 20240131 b c / 20240201 c d                       | taken as dates
          1  | 20240131 a b / 20240131 b c / 20240201 c d                       | taken as dates
          2d | 45321 a b / 45322 b c / 45323 c d                                | spreadsheet's days
          1h | 45321.04167 a b / 45321.05 b c / 45321.08333 c d                 | spreadsheet's days
          1m | 1700000000000 a b / 1700000059999 b c / 1700000060000 c d        | milliseconds
          1m | 45321 a b / 45380 b c / 45381 c d                                | taken as seconds
          1h | 9:00 a b / 09:59:59 b c / 10:00 c d                              | times of day
          1h | 01/02/2024 9:00 AM a b / 01/02/2024 9:59 AM b c / 01/02/2024 9:00 PM c d | [time, from, to]
          1d | a,b,2024-01-01 / b,c,2024-01-01 / c,d,2024-01-02                 | [from, to, time]
          1h | time,date,i,j / 09:00,2024-01-01,a,b / 09:30,2024-01-01,b,c / 09:00,2024-01-02,c,d | [clock, time, from, to]
          60 | "t" "p" "q" / "1" 0 a b / "2" 59 b c / "3" 60 c d                | row labels
          1h | 2024-03-31 01:30 CET a b / 2024-03-31 03:29 CEST b c / 2024-03-31 03:30 CEST c d | [time, from, to]
          1h | i,j,date,start,end / a,b,2024-01-01,23:30,00:10 / b,c,2024-01-02,00:00,00:20 / c,d,2024-01-02,23:30,23:40 | [from, to, time, clock, end]
          1h | t,i,j,duration / 2024-01-01,a,b,60 / 2024-01-01,b,c,60 / 2024-01-02,c,d,60 | durations taken as seconds
          9  | onset,terminus,p,q / 0,5,a,b / 3,8,b,c / 9,9,c,d                 | [start, end, from, to]
          9  | i,j,t,until / a,b,0,99 / b,c,8,99 / c,d,9,99                     | not used: "until"
          """)
  void whatIsGuessedIsSaid(String window, String content, String note) {
    NetworkInput network = read(TRACE + ", window = " + window, content);
    assertThat(rounds(network)).isEqualTo("a-b b-c | c-d");
    assertThat(String.join("\n", network.notes())).contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          2d    ; 01/02/2024 9:00,a,b / 02/02/2024 9:00,b,c ; time-format = "dd/MM/yyyy" ; a-b b-c
          86400 ; 45321 a b / 45322 b c                     ; window = 1d                ; a-b | b-c
          86400 ; 45321 a b / 45322 b c                     ; time-format = seconds      ; a-b b-c
          2     ; 20240131 a b / 20240201 b c               ; window = 2d                ; a-b b-c
          60    ; 0 a b / 1,500 b c                         ; decimal = comma            ; a-b b-c
          60    ; 0 50 a b / 1 70 b c                       ; columns = [skip, time, from, to] ; a-b b-c
          60    ; when,from,to / 0,a,b / 60,b,c             ; columns = [time, from, to] ; a-b | b-c
          2d    ; 31012024 a b / 01022024 b c               ; time-format = ddMMyyyy     ; a-b b-c
          2d    ; 240131 a b / 240202 b c                   ; time-format = yyMMdd       ; a-b | b-c
          2d    ; date,i,j / 19753,a,b / 19755,b,c          ; time-format = days         ; a-b | b-c
          31d   ; date,i,j / 202412,a,b / 202501,b,c        ; time-format = yyyyMM       ; a-b | b-c
          2     ; 20240131 a b / 20240201 b c               ; time-format = seconds      ; a-b | b-c
          """)
  void aRefusalsAdviceGivesTheRightRounds(
      String window, String content, String advice, String expected) {
    String block = TRACE + ", window = " + window;
    assertThatThrownBy(() -> read(block, content)).hasMessageContaining(advice);
    assertThat(rounds(read(block + ", " + advice))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"01:05:00", "3900", "0 days 01:05:00", "PT1H5M"})
  void aDurationMayBeWrittenAsAClock(String duration) {
    assertThat(rounds(read(TRACE, "from,to,start,duration / a,b,2024-01-01," + duration)))
        .isEqualTo("a-b | a-b");
  }

  @Test
  void aDurationTakesItsUnitFromTheKeyOrElseTheHeader() {
    String content = "from,to,start,Duration (min) / a,b,2024-01-01,65";
    assertThat(rounds(read(TRACE, content))).isEqualTo("a-b | a-b");
    assertThat(rounds(read(TRACE + ", duration-unit = seconds"))).isEqualTo("a-b");
    assertThatThrownBy(
            () -> read(TRACE + ", window = 60, duration-unit = hours", "i,j,t,duration / a,b,0,1"))
        .hasMessageContaining("window = 10m");
    assertThat(rounds(read(TRACE + ", window = 40m, duration-unit = hours")))
        .isEqualTo("a-b | a-b");
  }

  @Test
  void aShortTraceInWholeSecondsIsNotTakenForDays() {
    assertThat(rounds(read(TRACE + ", window = 1m", "30000 a b / 30020 b c"))).isEqualTo("a-b b-c");
  }

  @Test
  void aNodeMayHaveTheNameOfAColumn() {
    assertThat(rounds(read(TRACE, "t,i,j / 0,h,i / 1,i,j"))).isEqualTo("h-i i-j");
  }

  @Test
  void idsOfATraceMayStartWithAHash() {
    assertThat(rounds(read(TRACE, "0 #a #b / 1 #b #c # a remark"))).isEqualTo("#a-#b #b-#c");
  }

  @Test
  void patternsTakeStrftimesLettersAndRefuseMinutesForMonths() {
    String content = "2024 031h23,a,b / 2024 032h00,b,c";
    assertThat(rounds(read(TRACE + ", header = false, time-format = \"%Y %jh%H\"", content)))
        .isEqualTo("a-b | b-c");
    assertThatThrownBy(() -> read(TRACE + ", time-format = \"dd/mm/yyyy\""))
        .hasMessageContaining("MM is the month");
    assertThatThrownBy(() -> read(TRACE, "13/01/2024,a,b / 01/14/2024,b,c"))
        .hasMessageContainingAll("line 2", "same order");
  }

  @Test
  void aDynamicLinkLastsUntilItIsRemoved() {
    String content = "% sym dynamic / 1 2 +1 0 / 2 3 +1 3600 / 2 1 -1 3700 / 1 3 +1 7200";
    assertThat(rounds(read(TRACE, content))).isEqualTo("1-2 | 1-2 2-3 | 1-3 2-3");
  }

  @Test
  void aHostOfTheOneSimulatorIsItsNumber() {
    String content = "0 CONN p1 2 up / 5 CONN 1 2 down / 7200 CONN 2 c3 up";
    assertThat(rounds(read(TRACE, content))).isEqualTo("1-2 | 2-c3");
    assertThat(rounds(read(TRACE, List.of("p1", "2", "3"), false))).isEqualTo("p1-2 | 2-3");
  }

  @Test
  void directedEventsPairUpByDirection() {
    String content = "t,i,j,state / 0,a,b,up / 1,b,a,up / 2,b,a,down / 3600,a,b,down";
    assertThat(rounds(read(TRACE + ", directed = true", content))).isEqualTo("a-b b-a | a-b");
  }
}
