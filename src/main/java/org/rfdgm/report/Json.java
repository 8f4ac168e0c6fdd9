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
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object, with its fields in the order given. A number that is not finite is null. */
final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /**
   * Adds null, a string, boolean, number, array of ints or doubles, object, or a list or map of any
   * of these.
   */
  Json put(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  /** Returns the text for a file that people read too. */
  String indented() {
    return text(out -> writeIndented(FACTORY, out));
  }

  /** Writes {@link #indented} text without holding it, however long it is. */
  void writeIndented(Writer out) throws IOException {
    writeIndented(FACTORY, out);
  }

  private void writeIndented(JsonFactory factory, Writer out) throws IOException {
    Separators separators =
        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);
    writeTo(
        out,
        factory,
        new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
    out.write('\n');
  }

  /** Returns {@link #indented} text with all but ASCII as escapes, for any terminal or pipe. */
  String ascii() {
    return text(
        out ->
            writeIndented(
                FACTORY.rebuild().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build(), out));
  }

  /** Returns text that cannot end the script element around it, or open a comment there. */
  String forScript() {
    return text(out -> writeTo(out, FACTORY, new MinimalPrettyPrinter())).replace("<", "\\u003c");
  }

  private static String text(OutputFile.Content content) {
    StringWriter text = new StringWriter();
    try {
      content.writeTo(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void writeTo(Writer text, JsonFactory factory, PrettyPrinter layout) throws IOException {
    try (JsonGenerator out = factory.createGenerator(text)) {
      write(this, out.setPrettyPrinter(layout));
    }
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    if (value instanceof Json object) {
      write(object.fields, out);
    } else if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        out.writeFieldName(field.getKey().toString());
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
