package org.slipsolver.backend.java.dp.even;

import java.util.Arrays;
import org.slipsolver.backend.java.dp.BudgetDual;
import org.slipsolver.backend.java.dp.Route;

/** The places of the {@link Layers} that are free to change, ascending. A route toggles some. */
final class FreeSegments implements BudgetDual {

  final Layers layers;

  /** The cost of a switch. */
  final double weight;

  int count;
  int places;
  private LayerSegment[] segments;

  /** Of the route that toggles nothing. */
  final double value;

  final double size;

  /** That route, on the segments that these were cut from. */
  private final int[] held;

  FreeSegments(Layers layers, double weight, int capacity, int[] held, double value, double size) {
    this.layers = layers;
    this.weight = weight;
    this.held = held;
    this.value = value;
    this.size = size;
    segments = new LayerSegment[capacity];
  }

  void add(LayerSegment segment) {
    if (count == segments.length) {
      segments = Arrays.copyOf(segments, 2 * count + 1);
    }
    segments[count++] = segment;
    places += segment.to - segment.from;
  }

  LayerSegment get(int index) {
    return segments[index];
  }

  /** Whether a segment starts where the one before it ends. */
  boolean isJoined(int index) {
    return index > 0 && index < count && segments[index].from == segments[index - 1].to;
  }

  /** −1 if a segment is joined to the one before across a switch, else 1. */
  int turn(int index) {
    return isJoined(index) ? segments[index].sign * segments[index - 1].sign : 1;
  }

  int[] places() {
    PlaceRanges all = new PlaceRanges();
    for (int segment = 0; segment < count; segment++) {
      all.toggle(segments[segment].from);
      all.toggle(segments[segment].to);
    }
    return all.take();
  }

  int signAt(int place) {
    int index = 0;
    while (segments[index].to <= place) {
      index++;
    }
    return segments[index].sign;
  }

  @Override
  public Route relax(double multiplier) {
    return route(layers.bestRoutes.run(this, multiplier));
  }

  /** The route that toggles these places, which must be free. */
  Route route(int[] toggles) {
    double costs = 0;
    double facets = 0;
    double spent = 0;
    for (int i = 0, index = 0; i < toggles.length; i += 2) {
      for (int start = toggles[i], end; start < toggles[i + 1]; start = end) {
        while (segments[index].to <= start) {
          index++;
        }
        LayerSegment segment = segments[index];
        end = Math.min(toggles[i + 1], segment.to);
        int measure = end - start;
        double cost =
            measure == segment.to - segment.from
                ? segment.cost
                : layers.blocks.cost(start - segment.origin, end - segment.origin);
        costs += segment.sign * (cost + segment.shift * measure);
        spent += segment.spending * measure;
        facets += start > toggles[i] ? 0 : start == segment.from ? segment.before : weight;
        facets += end < toggles[i + 1] ? 0 : end == segment.to ? segment.after : weight;
      }
    }
    return new Route(toggles, value + (costs + facets), size + spent);
  }

  /** What is left when all but these places, which must be free, are held on a route. */
  FreeSegments cut(Route route, int[] free) {
    int[] toggles = route.choices();
    FreeSegments part =
        new FreeSegments(
            layers,
            weight,
            free.length / 2 + Math.min(free.length, count),
            toggles,
            route.value(),
            route.size());
    for (int i = 0, index = 0, next = 0; i < free.length; i += 2) {
      for (int start = free[i], end; start < free[i + 1]; start = end) {
        while (segments[index].to <= start) {
          index++;
        }
        while (next < toggles.length && toggles[next] <= start) {
          next++;
        }
        LayerSegment segment = segments[index];
        int nextToggle = next < toggles.length ? toggles[next] : Integer.MAX_VALUE;
        end = Math.min(Math.min(free[i + 1], segment.to), nextToggle);
        double first = start == segment.from ? segment.before : weight;
        double last = end == segment.to ? segment.after : weight;
        part.add(
            segment.part(
                start,
                end,
                next % 2 == 0 ? 1 : -1,
                next > 0 && toggles[next - 1] == start ? -first : first,
                nextToggle == end ? -last : last,
                layers.blocks));
      }
    }
    return part;
  }

  /** The same route on the segments that these were cut from, or the other way round. */
  Route lift(Route route) {
    return new Route(PlaceRanges.either(held, route.choices()), route.value(), route.size());
  }
}
