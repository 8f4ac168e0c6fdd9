package org.rfdgm.input.problem;

import org.jspecify.annotations.Nullable;
import org.rfdgm.input.config.ConfigEntry;
import org.rfdgm.input.config.MatrixEntries;
import org.rfdgm.input.config.Section;
import org.rfdgm.input.config.Shapes;
import org.rfdgm.problem.Kinds;
import org.rfdgm.problem.SparseRows;
import org.rfdgm.util.Text;

/** Gives a term or set the keys of its section. */
record SectionKeys(Section section, int dimension) implements Kinds.Keys {
  @Override
  public Kinds.Keys allow(String... keys) {
    section.allow(keys);
    return this;
  }

  @Override
  public double number(String key) {
    return section.get(key).number();
  }

  @Override
  public double nonNegative(String key) {
    return section.get(key).nonNegative();
  }

  @Override
  public double[] vector(String key, int length, String each) {
    return Shapes.vector(section.get(key), length, each);
  }

  @Override
  public double[] bounds(String key, int length, String each) {
    return Shapes.bounds(section.get(key), length, each);
  }

  @Override
  public double[][] matrix(String key) {
    return Shapes.matrix(section.get(key), dimension);
  }

  @Override
  public double[][] squareMatrix(String key) {
    double[][] a = matrix(key);
    if (a.length != dimension) {
      throw section
          .get(key)
          .error(
              "has "
                  + Text.count(a.length, "row")
                  + ", but needs "
                  + dimension
                  + ", one for each variable");
    }
    return a;
  }

  @Override
  public Kinds.@Nullable Entries entries(String key) {
    ConfigEntry given = section.get(key);
    if (!given.isSection()) {
      return null;
    }
    MatrixEntries a = MatrixEntries.read(given.section(), dimension);
    return new Kinds.Entries(
        a.height(), () -> SparseRows.of(dimension, a.starts(), a.columns(), a.values()));
  }
}
