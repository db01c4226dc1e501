package org.slipsolver.backend.java.dp;

import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;

/** Pieces as one chain with two rungs and a cell for each place. */
final class LayerCore implements Relaxation.Core {
  private static final Ladder BINARY =
      new Ladder(ControlSpace.of(IntervalMesh.uniform(0, 1, 1), Levels.of(0, 1)));

  private final Pieces pieces;
  private final Chain chain;

  LayerCore(Pieces pieces) {
    this.pieces = pieces;
    chain = new Chain(BINARY, pieces.places);
    chain.valueOffset = pieces.value;
    chain.sizeOffset = pieces.size;
    for (int piece = 0, first = 0; piece < pieces.count; piece++) {
      first = fill(piece, first);
    }
  }

  @Override
  public Chain chain() {
    return chain;
  }

  @Override
  public Route lift(Route route) {
    Toggles toggles = new Toggles();
    for (int piece = 0, cell = 0; piece < pieces.count; piece++) {
      for (int place = pieces.from[piece]; place < pieces.to[piece]; place++, cell++) {
        if (route.marks()[cell] != chain.reference[cell]) {
          toggles.toggle(place);
          toggles.toggle(place + 1);
        }
      }
    }
    return pieces.lift(new Route(toggles.take(), route.value(), route.size()));
  }

  /** Writes a piece from a cell of the chain on, and returns the cell after it. */
  private int fill(int piece, int first) {
    Blocks blocks = pieces.layers.blocks;
    int kept = pieces.sign[piece] > 0 ? 0 : 1;
    int toggled = 1 - kept;
    boolean spends = pieces.spending[piece] > 0;
    int end = first + pieces.to[piece] - pieces.from[piece];
    int source = pieces.from[piece] - pieces.origin(piece);
    double rate = pieces.rate(piece, 0);
    for (int cell = first; cell < end; cell++, source++) {
      double measure = blocks.measures[0][source];
      chain.reference[cell] = kept;
      chain.weights[cell] = pieces.weight;
      chain.costs[2 * cell + toggled] =
          pieces.sign[piece] * blocks.costs[0][source] + rate * measure;
      chain.sizes[2 * cell + (spends ? toggled : kept)] = measure;
      chain.sizeOffset -= spends ? 0 : measure;
    }
    if (!pieces.isJoined(piece)) {
      chain.costs[2 * first + toggled] += pieces.before[piece];
    } else if (pieces.sign[piece] != pieces.sign[piece - 1]) {
      // The value so far has this switch in it already.
      chain.costs[2 * first] -= pieces.weight;
      chain.costs[2 * first + 1] -= pieces.weight;
    }
    if (!pieces.isJoined(piece + 1)) {
      chain.costs[2 * (end - 1) + toggled] += pieces.after[piece];
      chain.weights[end - 1] = 0;
    }
    return end;
  }
}
