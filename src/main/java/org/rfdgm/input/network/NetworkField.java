package org.rfdgm.input.network;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.rfdgm.input.time.Durations;

/** What a column of a contact trace, an edge list or a file of positions can hold. */
enum NetworkField {
  FROM(
      "from source src sender i u node1 nodea id1 user1 usera fromnode fromnodeid fromid sourceid"),
  TO(
      "to target dst dest destination receiver recipient j v node2 nodeb id2 user2 userb tonode tonodeid toid targetid"),
  TIME("time t ts timestamp unixts datetime date"),
  CLOCK("clock time date timeofday"),
  START("start begin starttime tstart onset startdate startedat"),
  END("end stop finish endtime tend terminus enddate endedat"),
  DURATION("duration"),
  STATE("state status"),
  WEIGHT("weight w"),
  ID("id node nodeid name sensor sensorid mote moteid"),
  X("x xcoord xpos"),
  Y("y ycoord ypos"),
  LAT("latdeg latitudedeg"),
  LON("londeg longitudedeg"),
  SKIP("skip");

  private final String headings;

  NetworkField(String headings) {
    this.headings = headings;
  }

  /** Returns the name in {@code columns}. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean holdsIds() {
    return this == FROM || this == TO || this == ID;
  }

  boolean holdsNumbers() {
    return List.of(TIME, START, END, DURATION, WEIGHT, X, Y, LAT, LON).contains(this);
  }

  /** Tells whether a header calls this column so, in any letter case and with any punctuation. */
  boolean isCalled(String heading) {
    String plain = heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}0-9]", "");
    // Other words often surround these, as in stop_lat, decimalLatitude or "Duration (min)".
    String words =
        " "
            + heading
                .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}0-9]+", " ")
                .toLowerCase(Locale.ROOT)
            + " ";
    return (" " + headings + " ").contains(" " + plain + " ")
        || switch (this) {
          case LAT -> words.matches(".* (lat|latitude) .*");
          case LON -> words.matches(".* (lon|lng|longitude) .*|.* long (. )? *");
          case DURATION -> !Durations.unitIn(heading).isEmpty();
          default -> false;
        };
  }

  /** Writes a layout as the value of {@code columns}. */
  static String written(List<NetworkField> layout) {
    return layout.stream().map(NetworkField::word).collect(Collectors.joining(", ", "[", "]"));
  }
}
