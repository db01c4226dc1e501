package org.slipsolver.core.states;

import java.util.Optional;

/** An estimate of the least that the cells after a node can cost. */
interface CostToGo {
  Modes modes();

  /** From the state x at an inner node. Infinite if no way seems to go on from there. */
  double at(int node, int mode, double[] x);

  /** For the last call of {@link #at}: the least {@link Plant#excess} with which a way goes on. */
  default double excess() {
    return Double.NEGATIVE_INFINITY;
  }

  /** Sees no cost ahead, so that a beam goes by the cost so far. */
  static CostToGo none(Modes modes) {
    return new CostToGo() {
      @Override
      public Modes modes() {
        return modes;
      }

      @Override
      public double at(int node, int mode, double[] x) {
        return 0;
      }
    };
  }

  /** The levels that a beam tries on a cell, if not all: as many on each cell. */
  default Optional<int[]> levels(int cell) {
    return Optional.empty();
  }
}
