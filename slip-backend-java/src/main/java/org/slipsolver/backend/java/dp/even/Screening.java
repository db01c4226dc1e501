package org.slipsolver.backend.java.dp.even;

import java.util.Arrays;
import org.slipsolver.backend.java.dp.Route;

/**
 * Finds few places that include all that a route may toggle if its priced value is within a margin
 * of the least.
 *
 * <p>Toggling a neighbouring segment only makes toggling dearer. So each segment is screened on its
 * own, as if its neighbours stayed, and the places found at one multiplier serve every higher one.
 */
final class Screening {
  private final double[] cellCosts;
  private double weight;
  private double margin;

  private int count;
  private int[] starts = new int[256];
  private double[] costs = new double[256];
  private double[] sizes = new double[256];
  private double[] links = new double[257];

  /** Where the last entry ends, and what it costs if the place there is no entry. */
  private int end;

  private double after;

  /** Of the segment in hand: the leads from the right, and the cells where a stretch may start. */
  private final double[] leads;

  private final int[] openings;

  /** Some places, with the first place of each entry. They hold until the next screening. */
  @SuppressWarnings("ArrayRecordComponent")
  record Found(ScreenedPlaces places, int[] starts) {
    /** The same route on the segments. */
    Route toggles(Route route) {
      // Without branches: a marked entry moves the last end, after opening a stretch if need be.
      int[] toggles = new int[2 * places.count + 2];
      int length = 1;
      toggles[0] = -1;
      for (int i = 0; i < places.count; i++) {
        int mark = route.choices()[i];
        int last = toggles[length - 1];
        int opens = mark & ((last - starts[i]) >>> 31);
        toggles[length] = starts[i];
        length += 2 * opens;
        toggles[length - 1] = last + mark * (starts[i] + (int) places.sizes[i] - last);
      }
      return new Route(Arrays.copyOfRange(toggles, 1, length), route.value(), route.size());
    }
  }

  Screening(double[] cellCosts) {
    this.cellCosts = cellCosts;
    leads = new double[cellCosts.length];
    openings = new int[cellCosts.length + 1];
  }

  /** Takes segments that toggle the current control. */
  Found run(FreeSegments segments, double multiplier, double margin) {
    this.margin = margin;
    weight = segments.weight;
    count = 0;
    end = -1;
    after = 0;
    for (int index = 0; index < segments.count; index++) {
      LayerSegment segment = segments.get(index);
      double rate = segment.rate(multiplier);
      double cheapest = segment.cheapest() + rate;
      double whole = segment.priceOfAll(multiplier);
      if (cheapest > margin) {
        // Toggling a part saves no switch and costs too much, so it is all or nothing.
        if (whole <= margin) {
          addWhole(segment);
        }
      } else if (whole <= margin) {
        addCells(segment, segment.from - segment.origin, segment.to - segment.origin);
      } else if (cheapest >= 0 && cheapest + 2 * weight > margin) {
        addEnds(segment, rate);
      } else {
        addStretches(segment, rate);
      }
    }
    if (count > 0) {
      costs[count - 1] += after;
    }
    links[count] = 0;
    return new Found(new ScreenedPlaces(count, costs, sizes, links), starts);
  }

  /** For a segment in which no stretch can afford two switches of its own. */
  private void addEnds(LayerSegment segment, double rate) {
    int first = segment.from - segment.origin;
    int last = segment.to - segment.origin - 1;
    double sum = segment.before + weight;
    while (first <= last && (sum += segment.sign * cellCosts[first] + rate) <= margin) {
      first++;
    }
    addCells(segment, segment.from - segment.origin, first);
    int cell = last;
    sum = segment.after + weight;
    while (cell >= first && (sum += segment.sign * cellCosts[cell] + rate) <= margin) {
      cell--;
    }
    addCells(segment, cell + 1, last + 1);
  }

  /** Walks left to find where stretches may start, and then right along each while it may go on. */
  private void addStretches(LayerSegment segment, double rate) {
    int from = segment.from - segment.origin;
    int to = segment.to - segment.origin;
    double sign = segment.sign;
    double open = margin - weight;
    int found = 0;
    double lead = segment.after;
    for (int cell = to - 1; cell >= from; cell--) {
      lead += sign * cellCosts[cell] + rate;
      leads[cell] = lead;
      if (lead <= open) {
        openings[found++] = cell;
      }
      lead = clamp(lead);
    }
    openings[found++] = from;
    for (int cell = from; found > 0; ) {
      int opening = openings[--found];
      if (opening >= cell) {
        lead = opening == from ? segment.before : weight;
        for (cell = opening; cell < to && lead + leads[cell] <= margin; cell++) {
          lead += sign * cellCosts[cell] + rate;
          lead = clamp(lead);
        }
        addCells(segment, opening, cell++);
      }
    }
  }

  private double clamp(double lead) {
    return lead > weight ? weight : lead < -weight ? -weight : lead;
  }

  private void addWhole(LayerSegment segment) {
    int size = segment.to - segment.from;
    reserve(1);
    starts[count] = segment.from;
    sizes[count] = size;
    costs[count] = segment.sign * (segment.cost + segment.shift * size);
    join(segment, segment.from, segment.to, 1);
  }

  private void addCells(LayerSegment segment, int from, int to) {
    if (from < to) {
      reserve(to - from);
      for (int cell = from, i = count; cell < to; cell++, i++) {
        starts[i] = segment.origin + cell;
        sizes[i] = 1;
        costs[i] = segment.sign * (cellCosts[cell] + segment.shift);
        links[i] = weight;
      }
      join(segment, segment.origin + from, segment.origin + to, to - from);
    }
  }

  /** Accounts for the facet before so many new entries, which cover these places. */
  private void join(LayerSegment segment, int from, int to, int entries) {
    double before = from == segment.from ? segment.before : weight;
    if (from == end) {
      links[count] = before;
    } else {
      links[count] = 0;
      costs[count] += before;
      costs[Math.max(count - 1, 0)] += after;
    }
    count += entries;
    end = to;
    after = to == segment.to ? segment.after : weight;
  }

  private void reserve(int more) {
    if (count + more > starts.length) {
      int capacity = count + Math.max(count, more);
      starts = Arrays.copyOf(starts, capacity);
      costs = Arrays.copyOf(costs, capacity);
      sizes = Arrays.copyOf(sizes, capacity);
      links = Arrays.copyOf(links, capacity + 1);
    }
  }
}
