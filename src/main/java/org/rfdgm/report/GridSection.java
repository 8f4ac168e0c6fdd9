package org.rfdgm.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.rfdgm.grid.PowerFlow;
import org.rfdgm.grid.PowerGrid;
import org.rfdgm.grid.PowerGrid.Bus;
import org.rfdgm.grid.PowerGrid.Generator;
import org.rfdgm.grid.PowerGrid.Line;
import org.rfdgm.run.Result;
import org.rfdgm.util.Sums;

/** The answer to a power flow: its files, and the part of the page with prices and congestion. */
final class GridSection {
  static final String FLOWS = "flows.csv";
  static final String PRICES = "prices.csv";

  private static final int MOST_ROWS = 200;
  private static final int DIGITS = 5;

  private final PowerFlow flow;
  private final PowerGrid grid;

  private GridSection(PowerFlow flow) {
    this.flow = flow;
    grid = flow.grid();
  }

  static void writeFiles(Path folder, PowerFlow flow) {
    GridSection files = new GridSection(flow);
    Csv.write(
        folder.resolve(AllocationSection.FILE), List.of("id", "variable", "value"), files::outputs);
    Csv.write(
        folder.resolve(FLOWS),
        List.of("line", "from", "to", "flow", "least", "most", "congested"),
        files::flows);
    Csv.write(folder.resolve(PRICES), List.of("bus", "price"), files::prices);
  }

  private void outputs(Csv csv) {
    for (Generator generator : grid.generators()) {
      csv.text(id(generator.bus())).text(generator.name()).number(flow.output(generator)).endRow();
    }
  }

  private void flows(Csv csv) {
    for (Line line : grid.lines()) {
      csv.integer(line.number()).text(id(line.from())).text(id(line.to()));
      csv.number(flow.flow(line)).number(line.least()).number(line.most());
      csv.integer(flow.congested(line) ? 1 : 0).endRow();
    }
  }

  private void prices(Csv csv) {
    for (int bus = 0; bus < grid.buses().size(); bus++) {
      csv.text(id(bus)).number(flow.price(bus)).endRow();
    }
  }

  static Markup of(Result result) {
    PowerFlow flow = result.powerFlow();
    if (flow == null) {
      return Markup.NONE;
    }
    GridSection section = new GridSection(flow);
    double demand = section.demand();
    double supply = section.supply();
    List<Markup> cards =
        List.of(
            ResultCards.card(
                "Demand",
                DispatchSection.power(demand),
                "the load of all buses, with their shunts"),
            ResultCards.card(
                "Supply", DispatchSection.power(supply), "the output of all generators"),
            ResultCards.card(
                "Cost", RunPage.number(result.solutionObjective(), 8) + " $/h", "of that output"));
    PageSection page =
        PageSection.of("Prices and congested lines")
            .text(SolutionSection.caution(result), flow.summary())
            .add(ResultCards.grid(cards));
    section.addCongestion(page);
    section.addPrices(page);
    OwnVariables outputs = new OwnVariables();
    for (Generator generator : flow.grid().generators()) {
      outputs.add(
          generator.name(),
          section.id(generator.bus()),
          flow.output(generator),
          generator.least(),
          generator.most());
    }
    outputs.addTo(page.subheading("Generators"), "Generator", "Bus", "Output", "MW");
    return page.markup();
  }

  static String imbalance(PowerFlow flow) {
    GridSection section = new GridSection(flow);
    return DispatchSection.imbalance(section.supply(), section.demand());
  }

  private double demand() {
    return Sums.of(grid.buses().stream().filter(Bus::inService).mapToDouble(Bus::draw));
  }

  private double supply() {
    return Sums.of(grid.generators().stream().mapToDouble(flow::output));
  }

  private void addCongestion(PageSection page) {
    List<Line> lines =
        grid.lines().stream()
            .filter(flow::congested)
            .sorted(
                Comparator.comparingDouble(
                    line -> -Math.abs(flow.price(line.to()) - flow.price(line.from()))))
            .toList();
    if (!lines.isEmpty()) {
      page.subheading("Congested lines")
          .text(
              "The largest difference of prices comes first. A positive flow runs from the first bus to the second.",
              Prominence.shown(
                  MOST_ROWS, lines.size(), "congested line", "; " + FLOWS + " has all"))
          .table(
              new Table(
                  "congestion",
                  List.of(
                      "Line",
                      "From bus",
                      "To bus",
                      "Flow (MW)",
                      "Limit (MW)",
                      "Price at from ($/MWh)",
                      "Price at to ($/MWh)"),
                  lines.stream().limit(MOST_ROWS).map(this::row).toList()));
    }
  }

  private List<String> row(Line line) {
    return List.of(
        Integer.toString(line.number()),
        id(line.from()),
        id(line.to()),
        number(flow.flow(line)),
        number(flow.limit(line)),
        number(flow.price(line.from())),
        number(flow.price(line.to())));
  }

  private void addPrices(PageSection page) {
    double[] output = new double[grid.buses().size()];
    grid.generators().forEach(generator -> output[generator.bus()] += flow.output(generator));
    List<Integer> buses =
        IntStream.range(0, output.length)
            .filter(bus -> Double.isFinite(flow.price(bus)))
            .boxed()
            .sorted(Comparator.comparingDouble(bus -> -flow.price(bus)))
            .toList();
    List<List<String>> rows = new ArrayList<>();
    for (int rank = 0; rank < buses.size(); rank++) {
      int bus = buses.get(rank);
      if (rank < MOST_ROWS / 2 || rank >= buses.size() - MOST_ROWS / 2) {
        Bus data = grid.buses().get(bus);
        rows.add(
            List.of(data.id(), number(flow.price(bus)), number(data.draw()), number(output[bus])));
      }
    }
    page.subheading("Prices")
        .text(
            "A price is the cost of one more MWh at a bus.",
            buses.size() > MOST_ROWS
                ? "Shown are the "
                    + MOST_ROWS / 2
                    + " dearest and the "
                    + MOST_ROWS / 2
                    + " cheapest buses."
                : "The dearest comes first.")
        .table(
            new Table("prices", List.of("Bus", "Price ($/MWh)", "Load (MW)", "Output (MW)"), rows));
  }

  private String id(int bus) {
    return grid.buses().get(bus).id();
  }

  private static String number(double value) {
    return RunPage.number(value, DIGITS);
  }
}
