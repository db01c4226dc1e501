package org.slipsolver.backend.java.dp.even;

/**
 * The cells' costs and a tree over them: a block of height h is 8ʰ cells, starting at a multiple of
 * 8ʰ. Sums come from blocks and not from running totals, so that a huge cost in one place takes no
 * digits from another.
 */
final class Blocks {
  /** A block has 2³ parts. */
  static final int BITS = 3;

  static final int PARTS = 1 << BITS;

  /** By height and block; height 0 is the cells. */
  final double[][] costs;

  /** The extremes among a block's cells. */
  final double[][] least;

  final double[][] most;

  Blocks(int cells) {
    int heights = 2 + (31 - Integer.numberOfLeadingZeros(cells)) / BITS;
    costs = new double[heights][];
    least = new double[heights][];
    most = new double[heights][];
    for (int height = 0; height < heights; height++) {
      int count = cells >> (BITS * height);
      costs[height] = new double[count];
      least[height] = height == 0 ? costs[0] : new double[count];
      most[height] = height == 0 ? costs[0] : new double[count];
    }
  }

  /** Builds the tree over the cells' costs. */
  void summarise() {
    for (int height = 1; height < costs.length; height++) {
      for (int block = 0; block < costs[height].length; block++) {
        summarise(height, block);
      }
    }
  }

  /** How near to this cost a block's cells come, if they all lie on one side of it. */
  double distance(int height, int block, double cost) {
    return Math.max(least[height][block] - cost, cost - most[height][block]);
  }

  double cost(int from, int to) {
    double sum = 0;
    int height = 0;
    for (; to - from >= 2 * PARTS; height++, from >>= BITS, to >>= BITS) {
      while (from % PARTS != 0) {
        sum += costs[height][from++];
      }
      while (to % PARTS != 0) {
        sum += costs[height][--to];
      }
    }
    while (from < to) {
      sum += costs[height][from++];
    }
    return sum;
  }

  /** Gives a new segment its sum and extremes. */
  void summarise(LayerSegment segment) {
    int from = segment.from - segment.origin;
    int to = segment.to - segment.origin;
    int height = 0;
    for (; to - from >= 2 * PARTS; height++) {
      int first = (from + PARTS - 1) >> BITS;
      int last = to >> BITS;
      include(segment, height, from, first << BITS);
      include(segment, height, last << BITS, to);
      from = first;
      to = last;
    }
    include(segment, height, from, to);
  }

  private void include(LayerSegment segment, int height, int from, int to) {
    double cost = 0;
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int block = from; block < to; block++) {
      cost += costs[height][block];
      low = Math.min(low, least[height][block]);
      high = Math.max(high, most[height][block]);
    }
    segment.include(cost, low, high);
  }

  private void summarise(int height, int block) {
    double[] partCosts = costs[height - 1];
    double[] partLeast = least[height - 1];
    double[] partMost = most[height - 1];
    int first = block << BITS;
    double sum = partCosts[first];
    double low = partLeast[first];
    double high = partMost[first];
    for (int part = 1; part < PARTS; part++) {
      sum += partCosts[first + part];
      low = Math.min(low, partLeast[first + part]);
      high = Math.max(high, partMost[first + part]);
    }
    costs[height][block] = sum;
    least[height][block] = low;
    most[height][block] = high;
  }
}
