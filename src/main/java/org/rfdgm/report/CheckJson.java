package org.rfdgm.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.rfdgm.method.Setting;
import org.rfdgm.support.Internal;
import org.rfdgm.theory.Check;
import org.rfdgm.theory.Finding;
import org.rfdgm.theory.Quantity;

/** A check for a script. It is ASCII, so the terminal's charset cannot spoil it. */
@Internal
public final class CheckJson {
  private static final int FORMAT = 1;

  private CheckJson() {}

  public static void write(Setting setting, List<String> notes, Check check, PrintWriter out) {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();
    try (JsonGenerator json = factory.createGenerator(out).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("format", FORMAT);
      json.writeNumberField("nodes", setting.problem().size());
      json.writeNumberField("edges", setting.union().size());
      json.writeNumberField("dimension", setting.problem().dimension());
      json.writeFieldName("notes");
      json.writeArray(notes.toArray(String[]::new), 0, notes.size());
      assumptions(check.assumptions(), json);
      for (Check.Section section : check.sections()) {
        section(section, json);
      }
      methods(check.methods(), json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.println();
  }

  private static void assumptions(List<Finding> findings, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("assumptions");
    for (Finding finding : findings) {
      json.writeStartObject();
      json.writeNumberField("number", finding.number());
      json.writeStringField("name", finding.name());
      json.writeStringField("status", finding.status().word());
      json.writeStringField("evidence", finding.evidence());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void section(Check.Section section, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart(section.key());
    json.writeStringField("title", section.title());
    json.writeStringField("remark", section.remark());
    for (Quantity figure : section.figures()) {
      json.writeObjectFieldStart(figure.key());
      json.writeFieldName("value");
      number(figure.value(), json);
      json.writeStringField("kind", figure.kind().word());
      json.writeStringField("meaning", figure.meaning());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void number(double value, JsonGenerator json) throws IOException {
    if (!Double.isFinite(value)) {
      json.writeNull();
    } else if (value == (int) value) {
      json.writeNumber((int) value);
    } else {
      json.writeNumber(value);
    }
  }

  private static void methods(List<Check.Fit> fits, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("methods");
    for (Check.Fit fit : fits) {
      json.writeStartObject();
      json.writeStringField("name", fit.name());
      json.writeBooleanField("applies", fit.applies());
      json.writeStringField("reason", fit.reason());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
