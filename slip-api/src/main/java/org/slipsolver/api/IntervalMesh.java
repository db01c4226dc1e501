package org.slipsolver.api;

import java.util.Arrays;
import java.util.Optional;

/** An interval cut into cells. Facet i lies between the cells i and i + 1, at node i + 1. */
public final class IntervalMesh implements Discretization {
  private final double[] nodes;
  private final boolean uniform;

  private IntervalMesh(double[] nodes, boolean uniform) {
    for (int i = 1; i < nodes.length; i++) {
      if (!(nodes[i] > nodes[i - 1])) {
        throw new BadInputException(
            "the nodes of an interval must increase, but " + nodes[i] + " follows " + nodes[i - 1]);
      }
    }
    this.nodes = nodes;
    this.uniform = uniform;
  }

  /** Cells of equal width. */
  public static IntervalMesh uniform(double start, double end, int cells) {
    if (!(start < end && Double.isFinite(end - start))) {
      throw new BadInputException(
          "interval must be finite and end after it starts, but is [" + start + ", " + end + "]");
    }
    double[] nodes = new double[Require.cells(cells) + 1];
    Arrays.setAll(nodes, i -> i == cells ? end : start + (end - start) * i / cells);
    return new IntervalMesh(nodes, true);
  }

  /** Cells between increasing nodes, of which there is one more than cells. */
  public static IntervalMesh of(double... nodes) {
    Require.cells(nodes.length - 1L);
    return new IntervalMesh(Require.finiteCopy("nodes", nodes), false);
  }

  public double start() {
    return nodes[0];
  }

  public double end() {
    return nodes[nodes.length - 1];
  }

  /** Where cell i starts; node {@code cells()} is the end. */
  public double node(int i) {
    return nodes[i];
  }

  /** All nodes, in a new array. */
  public double[] nodes() {
    return nodes.clone();
  }

  /** Whether the cells were made of equal width. */
  public boolean isUniform() {
    return uniform;
  }

  @Override
  public int cells() {
    return nodes.length - 1;
  }

  @Override
  public double measure(int cell) {
    return uniform ? (end() - start()) / cells() : nodes[cell + 1] - nodes[cell];
  }

  @Override
  public int facets() {
    return cells() - 1;
  }

  @Override
  public int firstCell(int facet) {
    return facet;
  }

  @Override
  public int secondCell(int facet) {
    return facet + 1;
  }

  @Override
  public double length(int facet) {
    return 1;
  }

  /** Merges cells 2i and 2i + 1. An odd last cell stays as it is. */
  @Override
  public Optional<Coarsening> coarsen() {
    int[] parents = new int[cells()];
    Arrays.setAll(parents, cell -> cell / 2);
    return cells() == 1 ? Optional.empty() : Optional.of(Coarsening.of(halved(), parents));
  }

  IntervalMesh halved() {
    double[] kept = new double[(cells() + 1) / 2 + 1];
    Arrays.setAll(kept, i -> nodes[Math.min(2 * i, cells())]);
    return new IntervalMesh(kept, (uniform && cells() % 2 == 0) || kept.length == 2);
  }
}
