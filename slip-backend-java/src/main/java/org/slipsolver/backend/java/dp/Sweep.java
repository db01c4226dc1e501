package org.slipsolver.backend.java.dp;

/**
 * Finds the best places to toggle at a multiplier, in one walk and without a table. Once the lead
 * reaches the cost of a switch, the latest place is settled whatever follows, and so are the open
 * places before it, which go with it. Ties leave a place as it is.
 */
final class Sweep extends BlockWalk {
  /** Blocks and cells taken so far. */
  long work;

  private final Toggles toggles = new Toggles();

  /** The first place that is not settled. */
  private int open;

  /** Whether the latest place is toggled if the route does not switch after the settled places. */
  private boolean toggled;

  Sweep(Blocks blocks) {
    super(blocks);
  }

  int[] run(Pieces pieces, double multiplier) {
    for (int piece = 0; piece < pieces.count; piece++) {
      if (!pieces.isJoined(piece)) {
        open = pieces.from[piece];
      } else if (pieces.sign[piece] != pieces.sign[piece - 1]) {
        toggled = !toggled;
        toggles.toggle(pieces.from[piece]);
      }
      walk(pieces, piece, multiplier);
      if (!pieces.isJoined(piece + 1)) {
        settle(lead + pieces.after[piece] < 0, pieces.to[piece]);
        settle(false, pieces.to[piece]);
      }
    }
    return toggles.take();
  }

  @Override
  void take(int height, int from, int to) {
    double[] costs = blocks.costs[height];
    double[] measures = blocks.measures[height];
    int bits = Blocks.BITS * height;
    double sum = lead;
    for (int block = from; block < to; block++) {
      sum += sign * costs[block] + rate * measures[block];
      if (sum >= weight) {
        sum = weight;
        settle(false, origin + ((block + 1) << bits));
      } else if (sum < -weight) {
        sum = -weight;
        settle(true, origin + ((block + 1) << bits));
      }
    }
    lead = sum;
    work += to - from + 1;
  }

  private void settle(boolean toggle, int end) {
    if (toggle != toggled) {
      toggled = toggle;
      toggles.toggle(open);
    }
    open = end;
  }
}
