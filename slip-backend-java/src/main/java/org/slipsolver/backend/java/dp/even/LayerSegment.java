package org.slipsolver.backend.java.dp.even;

/**
 * Consecutive places of one layer, on which both the current control and the one before toggling
 * are constant. Immutable once its {@link FreeSegments} are built, and shared among those cut from
 * them.
 */
final class LayerSegment {
  /** The position of the layer's first cell. */
  final int origin;

  final int from;
  final int to;

  /** 1 if toggling turns 0 into 1, else −1. */
  final int sign;

  /** 1 if toggling leaves the current control and spends budget, −1 if it returns to it. */
  final int spending;

  /** What a 1 costs on a cell, from the costs per level. */
  final double shift;

  /** The cost of toggling on one side only of the first facet, and of the last. */
  final double before;

  final double after;

  /** Of all its cells. */
  double cost;

  /** Bounds on its cells' costs. */
  double least = Double.POSITIVE_INFINITY;

  double most = Double.NEGATIVE_INFINITY;

  LayerSegment(
      int origin,
      int from,
      int to,
      int sign,
      int spending,
      double shift,
      double before,
      double after) {
    this.origin = origin;
    this.from = from;
    this.to = to;
    this.sign = sign;
    this.spending = spending;
    this.shift = shift;
    this.before = before;
    this.after = after;
  }

  /** Toggling a cell has the price sign·cost + rate. */
  double rate(double multiplier) {
    return sign * shift + spending * multiplier;
  }

  /** The price of toggling all of it, and nothing next to it. */
  double priceOfAll(double multiplier) {
    return sign * cost + rate(multiplier) * (to - from) + (before + after);
  }

  /** No cell's sign·cost is lower. */
  double cheapest() {
    return sign > 0 ? least : -most;
  }

  /** Some of these places, toggled if turned is −1. */
  LayerSegment part(int start, int end, int turned, double first, double last, Blocks blocks) {
    LayerSegment part =
        new LayerSegment(origin, start, end, turned * sign, turned * spending, shift, first, last);
    if (start == from && end == to) {
      part.include(cost, least, most);
    } else {
      blocks.summarise(part);
    }
    return part;
  }

  void include(double itsCost, double itsLeast, double itsMost) {
    cost += itsCost;
    least = Math.min(least, itsLeast);
    most = Math.max(most, itsMost);
  }
}
