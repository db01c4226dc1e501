package org.slipsolver.core.states;

import java.util.Arrays;

/**
 * A cost as a function of one state. It is affine on each of its pieces, may jump between them, and
 * is infinite where no control goes on. The pieces cover the whole axis, in ascending order.
 */
final class CostCurve {
  static final CostCurve NOWHERE = new Builder(0).build();

  // The numbers of a piece, which begins where the one before it ends.
  private static final int END = 0;
  private static final int OFFSET = 1;
  private static final int SLOPE = 2;
  private static final int NUMBERS = 3;

  static final int BYTES_PER_PIECE = NUMBERS * Double.BYTES;

  private final double[] numbers;

  private CostCurve(double[] numbers) {
    this.numbers = numbers;
  }

  int pieces() {
    return numbers.length / NUMBERS;
  }

  double end(int piece) {
    return numbers[piece * NUMBERS + END];
  }

  double offset(int piece) {
    return numbers[piece * NUMBERS + OFFSET];
  }

  double slope(int piece) {
    return numbers[piece * NUMBERS + SLOPE];
  }

  double at(int piece, double x) {
    return offset(piece) + slope(piece) * x;
  }

  double at(double x) {
    return at(pieceAt(x), x);
  }

  /** The first piece that does not end before x. */
  int pieceAt(double x) {
    int low = 0;
    for (int high = pieces() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (end(middle) < x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The lower of this curve and another one plus a constant, between two states. */
  CostCurve lower(CostCurve other, double added, double from, double to, Builder into) {
    int own = pieceAt(from);
    int theirs = other.pieceAt(from);
    for (double start = from; start < to; ) {
      double end = Math.min(to, Math.min(end(own), other.end(theirs)));
      double leadAtStart = other.at(theirs, start) + added - at(own, start);
      double leadAtEnd = other.at(theirs, end) + added - at(own, end);
      boolean ownFirst = leadAtStart >= 0;
      double crossing =
          ownFirst == (leadAtEnd >= 0)
              ? end
              : Math.min(end, start + (end - start) * leadAtStart / (leadAtStart - leadAtEnd));
      if (ownFirst) {
        into.add(start, crossing, offset(own), slope(own));
        into.add(crossing, end, other.offset(theirs) + added, other.slope(theirs));
      } else {
        into.add(start, crossing, other.offset(theirs) + added, other.slope(theirs));
        into.add(crossing, end, offset(own), slope(own));
      }
      own += end(own) == end ? 1 : 0;
      theirs += other.end(theirs) == end ? 1 : 0;
      start = end;
    }
    return into.build();
  }

  /** Takes pieces from left to right. It never raises a cost, and is empty again once built. */
  static final class Builder {
    private final double noise;
    private double[] numbers = new double[16 * NUMBERS];

    /** Where the numbers of the last piece begin. */
    private int last = -NUMBERS;

    /** Neighbours whose costs differ by no more than the noise become one piece. */
    Builder(double noise) {
      this.noise = noise;
    }

    /** Where rounding lets a piece overlap those before it, the cheaper one stays. */
    void add(double from, double to, double offset, double slope) {
      if (!(from < to) || offset == Double.POSITIVE_INFINITY) {
        return;
      }
      while (endOf(last) > from && lastAt(from) > offset + slope * from) {
        if (endOf(last - NUMBERS) >= from) {
          last -= NUMBERS;
        } else {
          numbers[last + END] = from;
        }
      }
      if (endOf(last) < from) {
        append(from, Double.POSITIVE_INFINITY, 0);
      }
      double start = endOf(last);
      if (start >= to) {
        return;
      }
      double aboveAtStart = lastAt(start) - (offset + slope * start);
      double aboveAtEnd = lastAt(to) - (offset + slope * to);
      if (Math.abs(aboveAtStart) <= noise && Math.abs(aboveAtEnd) <= noise) {
        numbers[last + END] = to;
        numbers[last + OFFSET] -= Math.max(0, Math.max(aboveAtStart, aboveAtEnd));
      } else {
        append(to, offset, slope);
      }
    }

    CostCurve build() {
      append(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
      CostCurve curve = new CostCurve(Arrays.copyOf(numbers, last + NUMBERS));
      last = -NUMBERS;
      return curve;
    }

    private double endOf(int place) {
      return place < 0 ? Double.NEGATIVE_INFINITY : numbers[place + END];
    }

    private double lastAt(double x) {
      return numbers[last + OFFSET] + numbers[last + SLOPE] * x;
    }

    private void append(double end, double offset, double slope) {
      last += NUMBERS;
      if (last == numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * last);
      }
      numbers[last + END] = end;
      numbers[last + OFFSET] = offset;
      numbers[last + SLOPE] = slope;
    }
  }
}
