package org.slipsolver.core.states;

import java.util.Optional;
import java.util.stream.IntStream;
import org.slipsolver.api.RuleAutomaton;

/**
 * Goes through the cells with a number of ways at once, each with its exact state, cost, excess and
 * rule state. Only their ranking rests on an estimate.
 */
final class Beam {
  private final Plant plant;
  private final CostToGo ahead;
  private final Modes modes;
  private final RuleAutomaton automaton;
  private final Selection selection;
  private final int[] all;
  private final int[] kept;
  private final double[] x;
  private Ways ways;
  private Ways longer;

  Beam(Plant plant, CostToGo ahead, int width) {
    this.plant = plant;
    this.ahead = ahead;
    modes = ahead.modes();
    automaton = plant.model().space().automaton();
    int capacity = width * plant.levels();
    selection = new Selection(width, capacity, plant.states());
    all = IntStream.range(0, plant.levels()).toArray();
    kept = new int[width];
    x = plant.initial();
    ways = new Ways(capacity, x.length);
    longer = new Ways(capacity, x.length);
  }

  /** The work for each way that is kept. */
  static double work(Plant plant) {
    return (double) plant.cells()
        * plant.levels()
        * (plant.stepWork() + 70 + 10 * plant.states() + plant.states() * plant.states());
  }

  /** The best control; empty if every way fails or runs into a rule. */
  Optional<int[]> search() {
    System.arraycopy(x, 0, ways.x, 0, x.length);
    ways.rules[0] = automaton.start();
    int count = 1;
    int[][] origins = new int[plant.cells()][];
    for (int cell = 0; cell < plant.cells(); cell++) {
      plant.model().checkLimits();
      advance(cell, count);
      if (longer.size == 0) {
        return Optional.empty();
      }
      count = selection.choose(longer, kept);
      origins[cell] = new int[count];
      for (int place = 0; place < count; place++) {
        origins[cell][place] = longer.origin[kept[place]];
      }
      Ways spare = ways;
      ways = longer;
      longer = spare;
    }
    int[] control = new int[plant.cells()];
    for (int cell = control.length - 1, place = 0; cell >= 0; cell--) {
      control[cell] = origins[cell][place] % plant.levels();
      place = origins[cell][place] / plant.levels();
    }
    return Optional.of(control);
  }

  /**
   * Three passes and not one, so that the JVM compiles the plant's step once, and not again with
   * each kind of cost to go. On a small plant that compiling takes longer than the search.
   */
  private void advance(int cell, int count) {
    longer.size = 0;
    int[] tried = ahead.levels(cell).orElse(all);
    for (int place = 0; place < count; place++) {
      branch(cell, place, tried);
    }
    int branches = longer.size;
    longer.size = 0;
    for (int way = 0; way < branches; way++) {
      step(cell, way);
    }
    for (int way = 0; way < longer.size; way++) {
      rate(cell, way);
    }
  }

  /** Adds a kept way with each level that the rules let follow it. */
  private void branch(int cell, int place, int[] tried) {
    int way = kept[place];
    for (int level : tried) {
      int mode = modes.next(cell, ways.mode[way], level);
      long rules = mode < 0 ? -1 : automaton.next(ways.rules[way], cell, level);
      if (rules >= 0 && (cell < plant.cells() - 1 || automaton.accepts(rules))) {
        longer.rules[longer.size] = rules;
        longer.mode[longer.size] = mode;
        longer.origin[longer.size++] = place * plant.levels() + level;
      }
    }
  }

  /** Takes a branch over the cell. It stays, next to the last that did, unless its step fails. */
  private void step(int cell, int branch) {
    int origin = longer.origin[branch];
    int level = origin % plant.levels();
    int way = kept[origin / plant.levels()];
    for (int i = 0; i < x.length; i++) {
      x[i] = ways.x[way * x.length + i];
    }
    double cost =
        ways.cost[way]
            + plant.step(cell, level, x)
            + plant.switchCost(cell, ways.origin[way] % plant.levels(), level);
    int added = longer.size;
    longer.size += cost < Double.POSITIVE_INFINITY ? 1 : 0;
    longer.cost[added] = cost;
    longer.excess[added] = ways.excess[way];
    longer.rules[added] = longer.rules[branch];
    longer.mode[added] = longer.mode[branch];
    longer.origin[added] = origin;
    for (int i = 0; i < x.length; i++) {
      longer.x[added * x.length + i] = x[i];
    }
  }

  /** Gives a longer way its excess, and the score and the risk by which it is ranked. */
  private void rate(int cell, int way) {
    for (int i = 0; i < x.length; i++) {
      x[i] = longer.x[way * x.length + i];
    }
    boolean last = cell == plant.cells() - 1;
    double cost = longer.cost[way];
    double score = cost + (last ? plant.endCost(x) : ahead.at(cell + 1, longer.mode[way], x));
    double excess =
        plant.isConstrained()
            ? Math.max(
                longer.excess[way], plant.excess(cell, longer.origin[way] % plant.levels(), x))
            : 0;
    boolean open = Double.isFinite(score);
    longer.score[way] = open ? score : cost;
    longer.excess[way] = excess;
    longer.risk[way] =
        !open ? Double.POSITIVE_INFINITY : last ? excess : Math.max(excess, ahead.excess());
  }
}
