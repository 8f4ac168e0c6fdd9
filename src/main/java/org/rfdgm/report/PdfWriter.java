package org.rfdgm.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;
import org.rfdgm.report.Drawing.Point;

/** Writes a drawing as a PDF of one page, with its font embedded as journals require. */
final class PdfWriter {
  private static final int ROUND_JOINS = 1;

  private final Typeface typeface;
  private final PDPageContentStream out;
  private final PDType0Font font;
  private final Set<String> lacking;

  private PdfWriter(
      Typeface typeface, PDPageContentStream out, PDType0Font font, Set<String> lacking) {
    this.typeface = typeface;
    this.out = out;
    this.font = font;
    this.lacking = lacking;
  }

  /** Returns the characters that the font lacks, which were written as question marks. */
  static Set<String> write(Drawing drawing, Typeface typeface, Path file) {
    Set<String> lacking = new LinkedHashSet<>();
    OutputFile.writeBytes(
        file,
        bytes -> {
          try (PDDocument document = new PDDocument();
              InputStream fontFile = Typeface.open()) {
            PDPage page =
                new PDPage(new PDRectangle((float) drawing.width(), (float) drawing.height()));
            document.addPage(page);
            PDType0Font font = PDType0Font.load(document, fontFile);
            try (PDPageContentStream out = new PDPageContentStream(document, page)) {
              out.transform(new Matrix(1, 0, 0, -1, 0, (float) drawing.height()));
              out.setLineJoinStyle(ROUND_JOINS);
              new PdfWriter(typeface, out, font, lacking).parts(drawing.parts());
            }
            // The id would otherwise come from the clock. Object streams would need PDF 1.5.
            document.setDocumentId(0L);
            document.save(bytes, CompressParameters.NO_COMPRESSION);
          }
        });
    return lacking;
  }

  private void parts(List<Drawing.Part> parts) throws IOException {
    for (Drawing.Part part : parts) {
      out.saveGraphicsState();
      if (part instanceof Drawing.Lines lines) {
        lines(lines);
      } else if (part instanceof Drawing.Area area) {
        area(area);
      } else if (part instanceof Drawing.Label label) {
        label(label);
      } else {
        clipped((Drawing.Clipped) part);
      }
      out.restoreGraphicsState();
    }
  }

  private void lines(Drawing.Lines lines) throws IOException {
    float[] dash = new float[lines.dash().size()];
    for (int k = 0; k < dash.length; k++) {
      dash[k] = lines.dash().get(k).floatValue();
    }
    out.setLineDashPattern(dash, 0);
    pen(lines.color(), lines.width());
    for (List<Point> piece : lines.pieces()) {
      path(piece);
      out.stroke();
    }
  }

  private void area(Drawing.Area area) throws IOException {
    if (area.opacity() < 1) {
      PDExtendedGraphicsState translucent = new PDExtendedGraphicsState();
      translucent.setNonStrokingAlphaConstant((float) area.opacity());
      out.setGraphicsStateParameters(translucent);
    }
    if (!area.fill().equals(Drawing.NO_COLOR)) {
      float[] color = color(area.fill());
      out.setNonStrokingColor(color[0], color[1], color[2]);
      path(area.corners());
      out.fill();
    }
    if (!area.outline().equals(Drawing.NO_COLOR)) {
      pen(area.outline(), area.width());
      path(area.corners());
      out.closeAndStroke();
    }
  }

  private void label(Drawing.Label label) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int c : label.text().codePoints().toArray()) {
      if (!typeface.has(c)) {
        lacking.add(Character.toString(c));
      }
      text.appendCodePoint(typeface.has(c) ? c : '?');
    }
    float x = (float) label.at().x();
    float y = (float) label.at().y();
    float before = (float) (label.anchor() * typeface.width(text.toString(), label.size()));
    out.beginText();
    out.setFont(font, (float) label.size());
    out.setTextMatrix(
        label.upright()
            ? new Matrix(0, -1, -1, 0, x, y + before)
            : new Matrix(1, 0, 0, -1, x - before, y));
    out.showText(text.toString());
    out.endText();
  }

  private void clipped(Drawing.Clipped clipped) throws IOException {
    Drawing.Box box = clipped.box();
    out.addRect((float) box.x(), (float) box.y(), (float) box.width(), (float) box.height());
    out.clip();
    parts(clipped.parts());
  }

  private void pen(String name, double width) throws IOException {
    float[] color = color(name);
    out.setStrokingColor(color[0], color[1], color[2]);
    out.setLineWidth((float) width);
  }

  private void path(List<Point> points) throws IOException {
    out.moveTo((float) points.get(0).x(), (float) points.get(0).y());
    for (Point point : points.subList(1, points.size())) {
      out.lineTo((float) point.x(), (float) point.y());
    }
  }

  private static float[] color(String name) {
    int rgb = Integer.parseInt(name.substring(1), 16);
    return new float[] {(rgb >> 16) / 255f, (rgb >> 8 & 255) / 255f, (rgb & 255) / 255f};
  }
}
