package org.slipsolver.backend.java.dp.even;

/**
 * Finds the best places to toggle at a multiplier, in one walk and without a table. Once the lead
 * reaches the cost of a switch, the latest place is settled whatever follows, and so are the open
 * places before it, which go with it. Ties leave a place as it is.
 */
final class BestRouteWalk extends BlockWalk {
  /** Blocks and cells taken so far. */
  long work;

  private final PlaceRanges toggles = new PlaceRanges();

  /** The first place that is not settled. */
  private int open;

  /** Whether the latest place is toggled if the route does not switch after the settled places. */
  private boolean toggled;

  BestRouteWalk(Blocks blocks) {
    super(blocks);
  }

  int[] run(FreeSegments segments, double multiplier) {
    for (int index = 0; index < segments.count; index++) {
      LayerSegment segment = segments.get(index);
      enter(segments, index, multiplier);
      if (!segments.isJoined(index)) {
        open = segment.from;
      } else if (segments.turn(index) < 0) {
        toggled = !toggled;
        toggles.toggle(segment.from);
      }
      if (segment.least >= -sign * rate || segment.most <= -sign * rate) {
        takeWhole(segment);
      } else {
        walk(segment);
      }
      if (!segments.isJoined(index + 1)) {
        settle(lead + segment.after < 0, segment.to);
        settle(false, segment.to);
      }
    }
    return toggles.take();
  }

  @Override
  void take(int height, int from, int to) {
    double[] costs = blocks.costs[height];
    int bits = Blocks.BITS * height;
    double charge = rate * (1 << bits);
    double sum = lead;
    int block = from;
    while (block < to) {
      sum += sign * costs[block] + charge;
      block++;
      if (sum >= weight) {
        while (block < to && sign * costs[block] + charge >= 0) {
          block++;
        }
        sum = weight;
        settle(false, origin + (block << bits));
      } else if (sum < -weight) {
        while (block < to && sign * costs[block] + charge < 0) {
          block++;
        }
        sum = -weight;
        settle(true, origin + (block << bits));
      }
    }
    lead = sum;
    work += to - from + 1;
  }

  private void takeWhole(LayerSegment segment) {
    lead += sign * segment.cost + rate * (segment.to - segment.from);
    if (lead >= weight || lead < -weight) {
      settle(lead < -weight, segment.to);
      lead = Math.copySign(weight, lead);
    }
    work++;
  }

  private void settle(boolean toggle, int end) {
    if (toggle != toggled) {
      toggled = toggle;
      toggles.toggle(open);
    }
    open = end;
  }
}
