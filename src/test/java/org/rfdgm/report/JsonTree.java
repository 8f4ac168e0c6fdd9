package org.rfdgm.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Strict JSON as maps, lists, strings, doubles, booleans and nulls. */
record JsonTree(Object value) {
  static JsonTree parse(String text) {
    try (JsonParser in = new JsonFactory().createParser(text)) {
      in.nextToken();
      return new JsonTree(read(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Object read(JsonParser in) throws IOException {
    JsonToken token = in.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Object> fields = new LinkedHashMap<>();
      for (String name; (name = in.nextFieldName()) != null; ) {
        in.nextToken();
        fields.put(name, read(in));
      }
      return fields;
    }
    if (token == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(in));
      }
      return items;
    }
    if (token.isNumeric()) {
      return in.getDoubleValue();
    }
    if (token.isBoolean()) {
      return in.getBooleanValue();
    }
    return token == JsonToken.VALUE_NULL ? null : in.getText();
  }

  /** Returns the value under a path of field names, or null if there is none. */
  Object at(String... path) {
    Object at = value;
    for (String name : path) {
      at = at instanceof Map<?, ?> fields ? fields.get(name) : null;
    }
    return at;
  }
}
