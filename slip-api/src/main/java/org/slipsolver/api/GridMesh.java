package org.slipsolver.api;

import java.util.Arrays;
import java.util.Optional;

/**
 * A rectangle cut into columns along x and rows along y. Cell {@code row * columns + column} counts
 * from the corner with the least x and y.
 */
public final class GridMesh implements Discretization {
  private final IntervalMesh x;
  private final IntervalMesh y;

  private GridMesh(IntervalMesh x, IntervalMesh y) {
    Require.cells((long) x.cells() * y.cells());
    this.x = x;
    this.y = y;
  }

  /** The product of two intervals. */
  public static GridMesh of(IntervalMesh x, IntervalMesh y) {
    return new GridMesh(x, y);
  }

  public IntervalMesh x() {
    return x;
  }

  public IntervalMesh y() {
    return y;
  }

  public int columns() {
    return x.cells();
  }

  public int rows() {
    return y.cells();
  }

  @Override
  public int cells() {
    return columns() * rows();
  }

  @Override
  public double measure(int cell) {
    return x.measure(cell % columns()) * y.measure(cell / columns());
  }

  @Override
  public int facets() {
    return facetsWithinRows() + columns() * y.facets();
  }

  @Override
  public int firstCell(int facet) {
    return facet < facetsWithinRows() ? facet + facet / x.facets() : facet - facetsWithinRows();
  }

  @Override
  public int secondCell(int facet) {
    return firstCell(facet) + (facet < facetsWithinRows() ? 1 : columns());
  }

  @Override
  public double length(int facet) {
    int cell = firstCell(facet);
    return facet < facetsWithinRows() ? y.measure(cell / columns()) : x.measure(cell % columns());
  }

  /** Merges blocks of two by two cells. */
  @Override
  public Optional<Coarsening> coarsen() {
    GridMesh coarse = new GridMesh(x.halved(), y.halved());
    int[] parents = new int[cells()];
    Arrays.setAll(parents, cell -> cell / columns() / 2 * coarse.columns() + cell % columns() / 2);
    return cells() == 1 ? Optional.empty() : Optional.of(Coarsening.of(coarse, parents));
  }

  private int facetsWithinRows() {
    return x.facets() * rows();
  }
}
