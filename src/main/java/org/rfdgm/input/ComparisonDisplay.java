package org.rfdgm.input;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rfdgm.compare.FigureOptions;
import org.rfdgm.compare.FigureOptions.AxisOptions;
import org.rfdgm.compare.FigureOptions.TableOptions;
import org.rfdgm.compare.Ranking;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.run.Column;
import org.rfdgm.run.Cost;
import org.rfdgm.run.Measure;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Text;

/**
 * The keys of a {@code compare} block that say how its results are shown. None of them changes a
 * run, so a resume may change them all.
 */
@Internal
public record ComparisonDisplay(Ranking ranking, FigureOptions figure) {
  public static final List<String> KEYS =
      List.of("levels", "relative", "errors", "rank", "figure", "table");

  private static final Pattern LENGTH = Pattern.compile("(\\d*\\.?\\d+) *(in|cm|mm|pt)?");
  private static final Map<String, Double> POINTS =
      Map.of("in", 72.0, "cm", 72 / 2.54, "mm", 7.2 / 2.54, "pt", 1.0);
  private static final double COLUMN_WIDTH = 3.5 * 72;
  private static final double FONT_SIZE = 8;

  /** Reads the keys from their paths below {@code compare}, as a Java program gives them. */
  public static ComparisonDisplay of(Map<String, ?> settings, int variants) {
    ConfigObject keys;
    try {
      keys = ConfigFactory.parseMap(settings, "the settings").root();
    } catch (ConfigException e) {
      throw new BadInputException(
          "a setting is a number, text, a boolean or a list: " + e.getMessage(), e);
    }
    Section compare = Section.root(keys.atKey("compare").root()).section("compare");
    return read(compare.allow(KEYS.toArray(String[]::new)), variants);
  }

  static ComparisonDisplay read(Section compare, int variants) {
    Column rank =
        value(compare, "rank", name -> TraceInput.column(name, Column.all()), Cost.ROUNDS);
    Ranking ranking =
        new Ranking(
            value(compare, "levels", ComparisonDisplay::levels, Ranking.DEFAULT.levels()),
            value(compare, "relative", ConfigEntry::flag, Ranking.DEFAULT.relative()),
            rank instanceof Cost cost ? cost : Cost.ROUNDS,
            value(compare, "errors", ComparisonDisplay::errors, Ranking.USUAL_ERRORS),
            rank instanceof Measure last ? last : null);
    Section table = compare.section("table").allow("ranges", "steps");
    TableOptions shown =
        new TableOptions(
            value(table, "ranges", ConfigEntry::flag, false),
            value(table, "steps", ConfigEntry::flag, false));
    return new ComparisonDisplay(
        ranking, figure(compare.section("figure"), ranking, shown, variants));
  }

  private static List<Double> levels(ConfigEntry listed) {
    List<Double> levels =
        listed.oneOrMore().stream()
            .map(ConfigEntry::positive)
            .sorted(Comparator.reverseOrder())
            .toList();
    if (levels.isEmpty() || levels.stream().map(Ranking::name).distinct().count() < levels.size()) {
      throw listed.expected("one or more different levels, as in [1e-2, 1e-4]");
    }
    return levels;
  }

  private static List<Measure> errors(ConfigEntry listed) {
    List<Measure> errors = Stream.of(Measure.values()).filter(Measure::isError).toList();
    listed.oneOrMore().forEach(name -> TraceInput.column(name, errors));
    return measures(listed);
  }

  private static Cost cost(ConfigEntry name) {
    return TraceInput.column(name, List.of(Cost.values()));
  }

  private static FigureOptions figure(
      Section keys, Ranking ranking, TableOptions table, int variants) {
    keys.allow(
        "width",
        "panel-height",
        "columns",
        "font-size",
        "measures",
        "x",
        "log-x",
        "log-y",
        "x-range",
        "y-range",
        "x-label",
        "y-label",
        "title",
        "titles",
        "overlay",
        "bands",
        "iterates");
    double fontSize = value(keys, "font-size", size -> size.number(5, 30), FONT_SIZE);
    double width = value(keys, "width", ComparisonDisplay::length, COLUMN_WIDTH);
    int columns = value(keys, "columns", count -> count.integer(1, 100), 0);
    double needed = Math.max(1.5, columns) * FigureOptions.NARROWEST_PANEL * fontSize;
    if (width < needed) {
      throw keys.error(
          "these panels need a width of "
              + Text.number(Math.ceil(needed / 7.2) / 10)
              + " inches; raise `width`, or lower `columns` or `font-size`");
    }
    Cost x = value(keys, "x", ComparisonDisplay::cost, ranking.cost());
    Map<Measure, AxisOptions> measures = new LinkedHashMap<>();
    List<Measure> shown = value(keys, "measures", ComparisonDisplay::measures, ranking.shown());
    for (Measure measure : shown) {
      measures.put(
          measure,
          axis(
              key -> forMeasure(keys, key, measure, shown),
              "y",
              measure.label(ranking.relative()),
              measure.isError()));
    }
    return new FigureOptions(
        width,
        value(keys, "panel-height", ComparisonDisplay::length, Double.NaN),
        columns,
        fontSize,
        x,
        axis(keys::find, "x", x.label(), false),
        measures,
        value(keys, "title", ConfigEntry::text, ""),
        value(keys, "titles", listed -> titles(listed, variants), List.of()),
        value(keys, "overlay", ConfigEntry::flag, false),
        value(keys, "bands", ConfigEntry::flag, true),
        value(
            keys,
            "iterates",
            names -> names.oneOrMore().stream().map(ConfigEntry::text).distinct().toList(),
            List.of()),
        table);
  }

  private static List<Measure> measures(ConfigEntry listed) {
    List<Measure> measures = TraceInput.measures(listed);
    if (measures.isEmpty() || Set.copyOf(measures).size() < measures.size()) {
      throw listed.expected("one or more different measures, as in [optimality, distance]");
    }
    return measures;
  }

  /** A key of the y axes holds one value for all measures, or a block with one for some. */
  private static @Nullable ConfigEntry forMeasure(
      Section keys, String key, Measure measure, List<Measure> shown) {
    ConfigEntry entry = keys.find(key);
    if (entry == null || !entry.isSection()) {
      return entry;
    }
    return entry
        .section()
        .allow(shown.stream().map(Measure::word).toArray(String[]::new))
        .find(measure.word());
  }

  private static AxisOptions axis(
      Function<String, @Nullable ConfigEntry> keys, String axis, String label, boolean log) {
    ConfigEntry ownLabel = keys.apply(axis + "-label");
    ConfigEntry ownLog = keys.apply("log-" + axis);
    ConfigEntry range = keys.apply(axis + "-range");
    boolean logarithmic = ownLog == null ? log : ownLog.flag();
    double[] ends = {Double.NaN, Double.NaN};
    if (range != null) {
      ends =
          range.list().stream()
              .mapToDouble(
                  end ->
                      end.is("auto")
                          ? Double.NaN
                          : logarithmic ? end.positive() : end.number(-1e300, 1e300))
              .toArray();
      if (ends.length != 2 || ends[0] >= ends[1]) {
        throw range.expected("a lower and a higher end, as in [1e-8, 1] or [1e-8, auto]");
      }
    }
    return new AxisOptions(
        ownLabel == null ? label : ownLabel.text(), logarithmic, ends[0], ends[1]);
  }

  private static List<String> titles(ConfigEntry listed, int variants) {
    List<String> titles = listed.oneOrMore().stream().map(ConfigEntry::text).toList();
    if (titles.size() != variants || Set.copyOf(titles).size() < variants) {
      throw listed.error(
          "needs " + Text.count(variants, "different title") + ", one for each variant");
    }
    return titles;
  }

  /** Returns points. */
  private static double length(ConfigEntry entry) {
    Matcher parts = LENGTH.matcher(entry.text().strip());
    double points =
        parts.matches()
            ? Double.parseDouble(parts.group(1))
                * POINTS.getOrDefault(Objects.requireNonNullElse(parts.group(2), "in"), 1.0)
            : Double.NaN;
    if (!(points >= 36 && points <= 50 * 72)) {
      throw entry.expected("a length from 0.5 to 50 inches, as in 3.5, 3.5in, 8.8cm or 252pt");
    }
    return points;
  }

  private static <T> T value(Section keys, String key, Function<ConfigEntry, T> read, T fallback) {
    ConfigEntry entry = keys.find(key);
    return entry == null ? fallback : read.apply(entry);
  }
}
