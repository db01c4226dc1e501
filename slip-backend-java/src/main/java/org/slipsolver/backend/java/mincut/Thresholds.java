package org.slipsolver.backend.java.mincut;

import java.util.Arrays;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GraphMesh;
import org.slipsolver.api.Subproblem;

/**
 * Controls as sides of nodes: each cell has a node for each gap between sorted levels, which is
 * high if the cell's level lies above the gap. A jump is then the sum of the gaps whose nodes
 * differ.
 */
final class Thresholds {
  private final ControlSpace space;
  private final double alpha;
  private final int[] levels;
  private final int[] ranks;
  private final int gaps;
  private final double[] sizes;
  final Network network;

  Thresholds(ControlSpace space, double alpha) {
    this.space = space;
    this.alpha = alpha;
    levels = space.levels().ascending();
    gaps = levels.length - 1;
    ranks = new int[levels.length];
    for (int rank = 0; rank < levels.length; rank++) {
      ranks[levels[rank]] = rank;
    }
    sizes = new double[space.cells() * gaps];
    for (int node = 0; node < sizes.length; node++) {
      sizes[node] = space.graph().measure(node / gaps) * gap(node % gaps);
    }
    network = new Network(sizes.length, this::listPairs);
  }

  boolean serves(Subproblem subproblem) {
    return subproblem.space() == space && subproblem.alpha() == alpha;
  }

  Flips flips(Subproblem subproblem) {
    boolean[] start = new boolean[sizes.length];
    double[] costs = new double[sizes.length];
    double[] lowest = new double[space.cells()];
    double gains = 0;
    for (int cell = 0, node = 0; cell < space.cells(); cell++) {
      lowest[cell] = subproblem.stepCost(cell, levels[0]);
      double least = lowest[cell];
      for (int gap = 0; gap < gaps; gap++, node++) {
        start[node] = ranks[subproblem.current(cell)] > gap;
        costs[node] = subproblem.stepCost(cell, levels[gap + 1]);
        least = Math.min(least, costs[node]);
      }
      gains -= least;
    }
    toDifferences(lowest, costs, gains + alpha * space.totalVariation(subproblem.current()));
    return new Flips(network, start, costs, sizes);
  }

  /**
   * Turns the cost of the level above each gap into its excess over the level below. No step gains
   * more than {@code gains}, so a cost above twice that is cut down, or it would swamp the others.
   */
  private void toDifferences(double[] lowest, double[] costs, double gains) {
    double cap = gains > 0 ? 2 * gains : 1;
    for (int cell = 0, node = 0; cell < lowest.length; cell++) {
      double below = Math.min(lowest[cell], cap);
      for (int gap = 0; gap < gaps; gap++, node++) {
        double above = Math.min(costs[node], cap);
        costs[node] = above - below;
        below = above;
      }
    }
  }

  int[] control(boolean[] high) {
    int[] control = new int[space.cells()];
    for (int cell = 0; cell < control.length; cell++) {
      int rank = 0;
      while (rank < gaps && high[cell * gaps + rank]) {
        rank++;
      }
      control[cell] = levels[rank];
    }
    return control;
  }

  /** Of the flips from one start, those in cells that have the same level in another. */
  int[] carry(int[] nodes, boolean[] from, boolean[] to) {
    return Arrays.stream(nodes)
        .filter(
            node -> {
              int first = node - node % gaps;
              return Arrays.equals(from, first, first + gaps, to, first, first + gaps);
            })
        .toArray();
  }

  private double gap(int gap) {
    return space.distance(levels[gap], levels[gap + 1]);
  }

  private void listPairs(Network.Pairs pairs) {
    GraphMesh graph = space.graph();
    for (int facet = 0; facet < graph.facets(); facet++) {
      for (int gap = 0; gap < gaps; gap++) {
        double weight = alpha * graph.length(facet) * gap(gap);
        if (weight > 0) {
          pairs.add(
              graph.firstCell(facet) * gaps + gap, graph.secondCell(facet) * gaps + gap, weight);
        }
      }
    }
    for (int node = 0; node < sizes.length; node++) {
      if (node % gaps > 0) {
        pairs.add(node, node - 1, Double.POSITIVE_INFINITY);
      }
    }
  }
}
