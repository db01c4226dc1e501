package org.slipsolver.backend.java.dp.even;

/**
 * A walk along segments at a multiplier, in the largest blocks whose cells' prices have one sign.
 *
 * <p>It carries the lead: how much more the best start of a route costs if it toggles the latest
 * place than if it does not. The lead never passes the cost of a switch, either way. Over such a
 * block it moves in one direction, so the block can be taken as a single place.
 */
abstract class BlockWalk {
  private static final int SHORTEST_FOR_BLOCKS = 24;

  final Blocks blocks;
  double lead;

  /** Of the segment in hand: toggling a cell has the price sign·cost + rate. */
  double sign;

  double rate;
  int origin;
  double weight;

  BlockWalk(Blocks blocks) {
    this.blocks = blocks;
  }

  /** Moves the lead over consecutive blocks of one height. */
  abstract void take(int height, int from, int to);

  /** Carries the lead into a segment, which becomes the one in hand. */
  final void enter(FreeSegments segments, int index, double multiplier) {
    LayerSegment segment = segments.get(index);
    sign = segment.sign;
    rate = segment.rate(multiplier);
    origin = segment.origin;
    weight = segments.weight;
    lead = segments.isJoined(index) ? segments.turn(index) * lead : segment.before;
  }

  final void walk(LayerSegment segment) {
    int from = segment.from - origin;
    int to = segment.to - origin;
    if (to - from < SHORTEST_FOR_BLOCKS) {
      take(0, from, to);
    } else {
      climb(from, to, -sign * rate);
    }
  }

  /** Goes up the tree at the end of each block, and down where a block is mixed or too long. */
  private void climb(int from, int to, double turningCost) {
    int height = 0;
    for (int cell = from; cell < to; ) {
      int bits = Blocks.BITS * height;
      int block = cell >> bits;
      int end =
          height == 0
              ? mixedEnd(cell, to, turningCost)
              : pureEnd(height, block, to >> bits, turningCost);
      if (end > block) {
        take(height, block, end);
      }
      cell = end << bits;
      height += end > block && end % Blocks.PARTS == 0 ? 1 : -1;
    }
  }

  /** The first cell of the next block of one sign. */
  private int mixedEnd(int from, int to, double turningCost) {
    double[] least = blocks.least[1];
    double[] most = blocks.most[1];
    for (int block = (from >> Blocks.BITS) + 1; block < to >> Blocks.BITS; block++) {
      if (least[block] >= turningCost || most[block] <= turningCost) {
        return block << Blocks.BITS;
      }
    }
    return to;
  }

  /** The first block that is mixed, or has another parent. */
  private int pureEnd(int height, int from, int to, double turningCost) {
    double[] least = blocks.least[height];
    double[] most = blocks.most[height];
    int last = Math.min(to, (from | (Blocks.PARTS - 1)) + 1);
    int end = from;
    while (end < last && (least[end] >= turningCost || most[end] <= turningCost)) {
      end++;
    }
    return end;
  }
}
