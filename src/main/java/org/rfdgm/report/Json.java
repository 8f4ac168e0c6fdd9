package org.rfdgm.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object, with its fields in the order given. A number that is not finite is null. */
final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /**
   * Adds null, a string, boolean, number, array of ints or doubles, object, or list of any of
   * these.
   */
  Json put(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  /** Returns the text for a file that people read too. */
  String indented() {
    return indented(FACTORY);
  }

  /** Returns {@link #indented} text with all but ASCII as escapes, for any terminal or pipe. */
  String ascii() {
    return indented(FACTORY.rebuild().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build());
  }

  private String indented(JsonFactory factory) {
    Separators separators =
        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
    return text(
            factory,
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(new DefaultIndenter("  ", "\n")))
        + "\n";
  }

  /** Returns text that cannot end the script element around it, or open a comment there. */
  String forScript() {
    return text(FACTORY, new MinimalPrettyPrinter()).replace("<", "\\u003c");
  }

  private String text(JsonFactory factory, PrettyPrinter layout) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = factory.createGenerator(text)) {
      write(this, out.setPrettyPrinter(layout));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof Json object) {
      out.writeStartObject();
      for (Map.Entry<String, @Nullable Object> field : object.fields.entrySet()) {
        out.writeFieldName(field.getKey());
        write(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object item : list) {
        write(item, out);
      }
      out.writeEndArray();
    } else if (value instanceof double[] numbers) {
      out.writeStartArray();
      for (double number : numbers) {
        writeNumber(number, out);
      }
      out.writeEndArray();
    } else if (value instanceof int[] integers) {
      out.writeArray(integers, 0, integers.length);
    } else if (value instanceof Double number) {
      writeNumber(number, out);
    } else {
      out.writeObject(value);
    }
  }

  private static void writeNumber(double number, JsonGenerator out) throws IOException {
    if (Double.isFinite(number)) {
      out.writeNumber(number);
    } else {
      out.writeNull();
    }
  }
}
