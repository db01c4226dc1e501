package org.slipsolver.api;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A mesh whose cells are unions of the cells of a finer one. */
public final class Coarsening {
  private final Discretization mesh;
  private final int[] parents;

  private Coarsening(Discretization mesh, int[] parents) {
    this.mesh = mesh;
    this.parents = parents;
  }

  /** Describes a coarse mesh; {@code parents[T]} is its cell that holds the fine cell T. */
  public static Coarsening of(Discretization mesh, int[] parents) {
    for (int parent : parents) {
      if (parent < 0 || parent >= mesh.cells()) {
        throw new BadInputException(
            "parent " + parent + " is none of the " + mesh.cells() + " coarse cells");
      }
    }
    return new Coarsening(mesh, parents.clone());
  }

  /** The coarse mesh. */
  public Discretization mesh() {
    return mesh;
  }

  /** The coarse cell that holds a fine one. */
  public int parent(int fineCell) {
    return parents[fineCell];
  }

  /** The same control on the fine mesh. */
  public int[] refine(int[] coarseControl) {
    int[] fine = new int[parents.length];
    Arrays.setAll(fine, cell -> coarseControl[parents[cell]]);
    return fine;
  }

  /** Merges cells in pairs, across the longest facets first. Empty if few cells would merge. */
  static Optional<Coarsening> byPairing(Discretization fine) {
    int[] partner = new int[fine.cells()];
    Arrays.setAll(partner, cell -> cell);
    IntStream.range(0, fine.facets())
        .boxed()
        .sorted(Comparator.comparingDouble(facet -> -fine.length(facet)))
        .forEachOrdered(
            facet -> {
              int a = fine.firstCell(facet);
              int b = fine.secondCell(facet);
              if (partner[a] == a && partner[b] == b) {
                partner[a] = b;
                partner[b] = a;
              }
            });
    int[] parents = new int[fine.cells()];
    int cells = 0;
    for (int cell = 0; cell < parents.length; cell++) {
      parents[cell] = partner[cell] < cell ? parents[partner[cell]] : cells++;
    }
    return cells > 0.8 * fine.cells()
        ? Optional.empty()
        : Optional.of(new Coarsening(merge(fine, parents, cells), parents));
  }

  private static GraphMesh merge(Discretization fine, int[] parents, int cells) {
    double[] measures = new double[cells];
    for (int cell = 0; cell < parents.length; cell++) {
      measures[parents[cell]] += fine.measure(cell);
    }
    Map<Long, Double> lengths = new TreeMap<>();
    for (int facet = 0; facet < fine.facets(); facet++) {
      long a = parents[fine.firstCell(facet)];
      long b = parents[fine.secondCell(facet)];
      if (a != b) {
        lengths.merge(Math.min(a, b) * cells + Math.max(a, b), fine.length(facet), Double::sum);
      }
    }
    return GraphMesh.of(
        measures,
        lengths.keySet().stream().mapToInt(pair -> (int) (pair / cells)).toArray(),
        lengths.keySet().stream().mapToInt(pair -> (int) (pair % cells)).toArray(),
        lengths.values().stream().mapToDouble(Double::doubleValue).toArray());
  }
}
