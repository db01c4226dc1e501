package org.slipsolver.core.reals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Changes of a plan's stretches that may pay, judged by the prices of the levels. */
final class Moves {

  /** A new pulse takes this share of its run. If switching is free, it may start small and grow. */
  private static final double PULSE = 0.25;

  private static final double FREE_PULSE = 0.05;

  /**
   * A level between two shares.
   *
   * @param promise the change of J to first order, the cost of switching included
   */
  record Stroke(int level, double from, double to, double promise) {}

  /** One or more strokes that are tried together. */
  record Move(List<Stroke> strokes) {
    Move(Stroke... strokes) {
      this(List.of(strokes));
    }

    double promise() {
      return strokes.stream().mapToDouble(Stroke::promise).sum();
    }

    JointControl of(JointControl plan) {
      JointControl painted = plan;
      for (Stroke stroke : strokes) {
        painted = painted.painted(stroke.level(), stroke.from(), stroke.to());
      }
      return painted;
    }
  }

  private final JointModel model;
  private final JointControl plan;
  private final int[] control;
  private final int[] starts;
  private final int levels;
  private final double[] prices;

  Moves(JointModel model, JointControl plan) {
    this.model = model;
    this.plan = plan;
    control = plan.control();
    starts = plan.starts();
    levels = model.space.levels().count();
    Prices at = new Prices(model, plan);
    prices = at.isFinite() ? at.ofLevels() : new double[control.length * levels];
  }

  /**
   * A pulse in each run of cells where another level is cheaper, if the whole run could pay for the
   * switches. It lies around the cheapest cell.
   *
   * @param whole whether it takes that cell, and not a part of the run that ignores the nodes
   */
  List<Move> insertions(boolean whole) {
    List<Move> moves = new ArrayList<>();
    for (int level = 0; level < levels; level++) {
      for (int first = 0, end; first < control.length; first = Math.max(end, first + 1)) {
        int cheapest = first;
        double sum = 0;
        for (end = first;
            end < control.length && control[end] == control[first] && price(end, level) < 0;
            end++) {
          sum += price(end, level);
          cheapest =
              price(end, level) * plan.width(cheapest) < price(cheapest, level) * plan.width(end)
                  ? end
                  : cheapest;
        }
        if (end > first) {
          Stroke pulse = pulse(level, first, cheapest, end, sum, whole);
          if (pulse.promise() < 0) {
            moves.add(new Move(pulse));
          }
        }
      }
    }
    return moves;
  }

  private Stroke pulse(int level, int first, int cheapest, int end, double sum, boolean whole) {
    double[] shares = plan.shares();
    if (whole) {
      return new Stroke(
          level,
          shares[cheapest],
          shares[cheapest + 1],
          sum + switching(level, cheapest, cheapest + 1));
    }
    // Beside a switch or an end of the interval, a pulse may cost less switching than within.
    double width = (shares[end] - shares[first]) * (model.alpha > 0 ? PULSE : FREE_PULSE);
    double middle =
        Math.max(
            shares[first] + width,
            Math.min(shares[end] - width, (shares[cheapest] + shares[cheapest + 1]) / 2));
    double within = 2 * model.alpha * model.space.jump(control[first], level);
    return Stream.of(
            new Stroke(level, middle - width / 2, middle + width / 2, sum + within),
            new Stroke(
                level,
                shares[first],
                shares[first] + width,
                sum + edge(first - 1, first, level) + within / 2),
            new Stroke(
                level,
                shares[end] - width,
                shares[end],
                sum + edge(end, first, level) + within / 2))
        .min(Comparator.comparingDouble(Stroke::promise))
        .orElseThrow();
  }

  /** Each stretch taken over by either neighbour. */
  List<Move> removals() {
    List<Move> moves = new ArrayList<>();
    for (int stretch = 0; stretch + 1 < starts.length; stretch++) {
      int first = starts[stretch];
      int end = starts[stretch + 1];
      if (first > 0) {
        moves.add(new Move(stroke(control[first - 1], first, end)));
      }
      if (end < control.length && (first == 0 || control[end] != control[first - 1])) {
        moves.add(new Move(stroke(control[end], first, end)));
      }
    }
    return moves;
  }

  /** Each switch, and each stretch as a whole, moved by a cell in either direction. */
  List<Move> shifts() {
    List<Move> moves = new ArrayList<>();
    for (int i = 1; i + 1 < starts.length; i++) {
      moves.add(new Move(earlier(starts[i])));
      moves.add(new Move(later(starts[i])));
      if (i + 2 < starts.length) {
        moves.add(new Move(earlier(starts[i]), earlier(starts[i + 1])));
        moves.add(new Move(later(starts[i]), later(starts[i + 1])));
      }
    }
    return moves;
  }

  private Stroke earlier(int node) {
    return stroke(control[node], node - 1, node);
  }

  private Stroke later(int node) {
    return stroke(control[node - 1], node, node + 1);
  }

  private Stroke stroke(int level, int first, int end) {
    double sum = switching(level, first, end);
    for (int cell = first; cell < end; cell++) {
      sum += price(cell, level);
    }
    return new Stroke(level, plan.shares()[first], plan.shares()[end], sum);
  }

  /** The change of α·TV if cells of one stretch take a level. */
  private double switching(int level, int first, int end) {
    return edge(first - 1, first, level) + edge(end, first, level);
  }

  /** The change of α times the jump between a neighbour and a cell that takes a level. */
  private double edge(int neighbour, int cell, int level) {
    return model.alpha
        * (neighbour < 0 || neighbour == control.length
            ? model.boundaryJump(neighbour < 0, level)
                - model.boundaryJump(neighbour < 0, control[cell])
            : model.space.jump(control[neighbour], level)
                - model.space.jump(control[neighbour], control[cell]));
  }

  private double price(int cell, int level) {
    return prices[cell * levels + level];
  }
}
