package org.slipsolver.backend.java.dp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The places of the {@link Layers} that are free to change, in ascending stretches. A route toggles
 * some of them. Within a piece, the control before the toggling and the current one are constant.
 */
final class Pieces implements Relaxation, Relaxation.Part {
  private static final int FEWEST_TO_RESTRICT = 24;

  final Layers layers;

  /** The cost of a switch. */
  final double weight;

  int count;
  int places;
  int[] layer;
  int[] from;
  int[] to;

  /** 1 if toggling turns 0 into 1, else −1. */
  int[] sign;

  /** 1 if toggling leaves the current control and spends budget, −1 if it returns to it. */
  int[] spending;

  /** The cost of toggling on one side only of the piece's first facet, and of its last. */
  double[] before;

  double[] after;

  /** Of the route that toggles nothing. */
  final double value;

  final double size;

  /** That route, on the pieces that these were cut from. */
  private final int[] held;

  Pieces(Layers layers, double weight, int capacity, int[] held, double value, double size) {
    this.layers = layers;
    this.weight = weight;
    this.held = held;
    this.value = value;
    this.size = size;
    layer = new int[capacity];
    from = new int[capacity];
    to = new int[capacity];
    sign = new int[capacity];
    spending = new int[capacity];
    before = new double[capacity];
    after = new double[capacity];
  }

  void add(int inLayer, int start, int end, int itsSign, int spends, double first, double last) {
    if (count == from.length) {
      grow();
    }
    layer[count] = inLayer;
    from[count] = start;
    to[count] = end;
    sign[count] = itsSign;
    spending[count] = spends;
    before[count] = first;
    after[count++] = last;
    places += end - start;
  }

  /** Whether a piece starts where the one before it ends. */
  boolean isJoined(int piece) {
    return piece > 0 && piece < count && from[piece] == to[piece - 1];
  }

  /** The position of the first cell of a piece's layer. */
  int origin(int piece) {
    return layer[piece] * layers.stride;
  }

  int[] places() {
    Toggles all = new Toggles();
    for (int piece = 0; piece < count; piece++) {
      all.toggle(from[piece]);
      all.toggle(to[piece]);
    }
    return all.take();
  }

  int signAt(int place) {
    int at = Arrays.binarySearch(from, 0, count, place);
    return sign[at >= 0 ? at : -at - 2];
  }

  /** Toggling a cell of a piece has the price sign·cost + rate·measure. */
  double rate(int piece, double multiplier) {
    return sign[piece] * layers.shifts[layer[piece]] + spending[piece] * multiplier;
  }

  @Override
  public Route relax(double multiplier) {
    return route(layers.sweep.run(this, multiplier));
  }

  /** The route that toggles these places, which must be free. */
  Route route(int[] toggles) {
    double costs = 0;
    double facets = 0;
    double spent = 0;
    int piece = 0;
    for (int i = 0; i < toggles.length; i += 2) {
      int start = toggles[i];
      while (to[piece] <= start) {
        piece++;
      }
      facets += start == from[piece] ? before[piece] : weight;
      for (; ; start = from[++piece]) {
        int origin = origin(piece);
        int end = Math.min(toggles[i + 1], to[piece]);
        double measure = layers.blocks.measure(start - origin, end - origin);
        costs +=
            sign[piece] * layers.blocks.cost(start - origin, end - origin)
                + rate(piece, 0) * measure;
        spent += spending[piece] * measure;
        if (end == toggles[i + 1]) {
          facets += end == to[piece] ? after[piece] : weight;
          break;
        }
      }
    }
    return new Route(toggles, value + (costs + facets), size + spent);
  }

  @Override
  public @Nullable Part between(Route route, Route... others) {
    if (places < FEWEST_TO_RESTRICT) {
      return null;
    }
    int[] free = Toggles.either(route.marks(), others[0].marks());
    for (int i = 1; i < others.length; i++) {
      free = Toggles.union(free, Toggles.either(route.marks(), others[i].marks()));
    }
    int freePlaces = 0;
    for (int i = 0; i < free.length; i += 2) {
      freePlaces += free[i + 1] - free[i];
    }
    return freePlaces > places / 4 ? null : cut(route, free);
  }

  /** What is left when all but these places, which must be free, are held on a route. */
  Pieces cut(Route route, int[] free) {
    int[] toggles = route.marks();
    Pieces part = new Pieces(layers, weight, free.length, toggles, route.value(), route.size());
    int piece = 0;
    int next = 0;
    for (int i = 0; i < free.length; i += 2) {
      for (int start = free[i], end; start < free[i + 1]; start = end) {
        while (to[piece] <= start) {
          piece++;
        }
        while (next < toggles.length && toggles[next] <= start) {
          next++;
        }
        int nextToggle = next < toggles.length ? toggles[next] : Integer.MAX_VALUE;
        end = Math.min(Math.min(free[i + 1], to[piece]), nextToggle);
        int turned = next % 2 == 0 ? 1 : -1;
        double first = start == from[piece] ? before[piece] : weight;
        double last = end == to[piece] ? after[piece] : weight;
        part.add(
            layer[piece],
            start,
            end,
            turned * sign[piece],
            turned * spending[piece],
            next > 0 && toggles[next - 1] == start ? -first : first,
            nextToggle == end ? -last : last);
      }
    }
    return part;
  }

  @Override
  public Detours detours(Route route, double multiplier) {
    layers.margins.measure(this, multiplier);
    return limit -> {
      int[] free = layers.margins.within(limit - route.priced(multiplier));
      return free.length == 0 ? null : new LayerCore(cut(route, free));
    };
  }

  @Override
  public Relaxation relaxation() {
    return this;
  }

  @Override
  public Route project(Route route) {
    return lift(route);
  }

  @Override
  public Route lift(Route route) {
    return new Route(Toggles.either(held, route.marks()), route.value(), route.size());
  }

  private void grow() {
    int capacity = 2 * count + 1;
    layer = Arrays.copyOf(layer, capacity);
    from = Arrays.copyOf(from, capacity);
    to = Arrays.copyOf(to, capacity);
    sign = Arrays.copyOf(sign, capacity);
    spending = Arrays.copyOf(spending, capacity);
    before = Arrays.copyOf(before, capacity);
    after = Arrays.copyOf(after, capacity);
  }
}
