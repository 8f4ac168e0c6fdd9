package org.rfdgm.input.problem;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rfdgm.cluster.job.HolderData;
import org.rfdgm.fit.HeldRows;
import org.rfdgm.fit.Model;
import org.rfdgm.fit.NodeRows;
import org.rfdgm.fit.Scorer;
import org.rfdgm.fit.ShapeSum;
import org.rfdgm.fit.TableRow;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.table.HeaderHash;
import org.rfdgm.input.table.Outline;
import org.rfdgm.input.table.Table;
import org.rfdgm.input.table.TablePart;
import org.rfdgm.input.text.Cells;
import org.rfdgm.problem.HolderLoss;
import org.rfdgm.problem.LocalProblem;
import org.rfdgm.problem.Loss;
import org.rfdgm.support.BadInputException;
import org.rfdgm.support.Decoder;
import org.rfdgm.support.Encoder;
import org.rfdgm.support.Internal;
import org.rfdgm.util.Digests;
import org.rfdgm.util.Text;

/** One site's file on its worker. It answers with names, counts and sums, and never with a row. */
@Internal
public final class TableHolder implements HolderData {
  private static final List<String> KEYS_OF_COLUMNS =
      List.of("target", "features", "ignore", "categorical", "weight-column");

  /** What {@link HolderRequest#READ} leaves. */
  private record Read(Model.Choices choices, LossInput loss, TablePart part) {}

  /** What {@link HolderRequest#ALIGN} leaves. */
  private record Aligned(Model.Choices choices, Loss loss, HeldRows rows) {}

  private final String id;
  private final Path file;
  private final Consumer<String> notes;
  private final FewRows fewRows;
  private @Nullable Read read;
  private @Nullable Aligned aligned;
  private @Nullable LocalProblem node;

  /**
   * Creates the site.
   *
   * @param leastRows the fewest rows that the site, a class or a category may have
   * @param notes on how the file was read. They may quote it, and are for this machine alone
   */
  public TableHolder(String id, Path file, int leastRows, Consumer<String> notes) {
    fewRows = new FewRows(leastRows, notes);
    this.id = id;
    this.file = file;
    this.notes = notes;
  }

  @Override
  public byte[] answer(byte[] request) {
    Decoder in = new Decoder(request);
    return switch (HolderRequest.valueOf(in.readString())) {
      case READ -> bytes(read(Section.parse(in.readString()).section("problem"))::write);
      case OUTLINE -> bytes(outline(in.readBoolean())::write);
      case ALIGN ->
          align(Outline.read(in), BitSet.valueOf(in.readBytes()), BitSet.valueOf(in.readBytes()));
      case CLASSES -> classes(Outline.read(in), BitSet.valueOf(in.readBytes()));
      case JOIN -> join(in);
      case SUM ->
          numbers(aligned().rows().sum(NodeRows.Sum.valueOf(in.readString()), in.readDoubles()));
      case SHAPE ->
          numbers(aligned().rows().sum(ShapeSum.valueOf(in.readString()), in.readDoubles()));
      case LOSS -> HolderLoss.answer(problem().objective().get(0), in.readBytes());
    };
  }

  @Override
  public LocalProblem problem() {
    return Objects.requireNonNull(node);
  }

  private Aligned aligned() {
    return Objects.requireNonNull(aligned);
  }

  private HeaderHash read(Section problem) {
    problem.kind("table");
    LossInput loss = LossInput.read(problem);
    List<String> remarks = new ArrayList<>();
    TablePart part;
    try {
      part = TablePart.ofSite(problem, loss.target(), file, remarks);
    } catch (BadInputException e) {
      refuseMissingColumn(problem, e);
      throw e;
    }
    remarks.forEach(notes);
    read = new Read(LossInput.choices(problem), loss, part);
    return part.headerHash();
  }

  private Outline outline(boolean named) {
    TablePart part = Objects.requireNonNull(read).part();
    if (!named) {
      part.withholdHeader();
    }
    Optional<String> disclosure = part.disclosure();
    if (disclosure.isPresent()) {
      throw new Refusal(disclosure.get());
    }
    fewRows.requireGroups(part.groupSizes(row -> true));
    return part.outline();
  }

  /** The reader's own words list the header, which may be a row; the keys' words are safe. */
  private void refuseMissingColumn(Section problem, BadInputException fault) {
    String message = String.valueOf(fault.getMessage());
    for (String key : KEYS_OF_COLUMNS) {
      for (ConfigEntry column :
          problem.has(key) ? problem.get(key).oneOrMore() : List.<ConfigEntry>of()) {
        String lack = " has no column " + Text.quote(Cells.trimmed(column.text()));
        if (message.contains(lack)) {
          notes.accept(message);
          throw new Refusal("its file" + lack + ", which problem." + key + " names");
        }
      }
    }
  }

  private byte[] classes(Outline whole, BitSet drawn) {
    int[] classes = Objects.requireNonNull(read).part().classesIn(whole, id);
    BitSet all = new BitSet();
    BitSet fitted = new BitSet();
    for (int r = 0; r < classes.length; r++) {
      all.set(classes[r]);
      if (!drawn.get(r)) {
        fitted.set(classes[r]);
      }
    }
    return bytes(
        out -> {
          out.writeBytes(all.toByteArray());
          out.writeBytes(fitted.toByteArray());
        });
  }

  private byte[] align(Outline whole, BitSet forTesting, BitSet keptClasses) {
    Read known = Objects.requireNonNull(read);
    int[] classes = keptClasses.isEmpty() ? new int[0] : known.part().classesIn(whole, id);
    for (int r = 0; r < classes.length; r++) {
      if (keptClasses.get(classes[r])) {
        keptClasses.clear(classes[r]);
        forTesting.clear(r);
      }
    }
    Map<String, Integer> groups = known.part().groupSizes(row -> !forTesting.get(row));
    Table table = known.part().within(whole, List.of(id), false, new ArrayList<>());
    List<TableRow> fitted = new ArrayList<>();
    List<TableRow> test = new ArrayList<>();
    MessageDigest digest = Digests.sha256("rows");
    for (int r = 0; r < table.rows().size(); r++) {
      TableRow row = table.rows().get(r);
      Optional<String> objection = known.loss().objection(row.target());
      if (objection.isPresent()) {
        notes.accept(file + ", line " + row.line() + ": " + objection.get());
        throw new Refusal("its file has a target that is not allowed; " + objection.get());
      }
      (forTesting.get(r) ? test : fitted).add(row);
      digest.update(bytes(out -> write(row, out)));
    }
    fewRows.require(fitted, "to fit");
    fewRows.require(test, "to test on");
    fewRows.requireGroups(groups);
    fewRows.warn(fitted, table.features().size(), groups);
    Loss loss = known.loss().forClasses().apply(table.classes().size());
    Scorer scorer = new Scorer(loss, known.choices().intercept(), table.classes().size());
    aligned =
        new Aligned(
            known.choices(), loss, new HeldRows(scorer, table.features().size(), fitted, test));
    read = null;
    return digest.digest();
  }

  private static void write(TableRow row, Encoder out) {
    out.writeInts(row.columns());
    out.writeDoubles(row.values());
    out.writeDouble(row.target());
    out.writeDouble(row.weight());
  }

  private byte[] join(Decoder in) {
    Model model = Model.read(aligned().choices(), aligned().loss(), in);
    LocalProblem joined = aligned().rows().join(model, LocalProblem.read(in));
    node = joined;
    return Digests.sha256("problem").digest(bytes(joined::write));
  }

  private static byte[] numbers(double[] sums) {
    return bytes(out -> out.writeDoubles(sums));
  }

  private static byte[] bytes(Consumer<Encoder> writer) {
    Encoder out = new Encoder();
    writer.accept(out);
    return out.toBytes();
  }
}
