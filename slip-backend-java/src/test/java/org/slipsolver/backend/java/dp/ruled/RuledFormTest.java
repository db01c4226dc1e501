package org.slipsolver.backend.java.dp.ruled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.slipsolver.api.Answer;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GraphMesh;
import org.slipsolver.api.IntegerSubproblemSolver.Session;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Limits;
import org.slipsolver.api.RuleAutomaton;
import org.slipsolver.api.Rules;
import org.slipsolver.api.Subproblem;
import org.slipsolver.backend.java.DpSolver;

final class RuledFormTest {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private record Entry(long state, int level, int size) {}

  @Test
  void agreesWithAFullTableOnChainsTooLongForBruteForce() {
    Random random = new Random(4);
    int solved = 0;
    for (int trial = 0; trial < 40; trial++) {
      ControlSpace space = space(random);
      Answer found = RuledForm.findControl(space, new int[space.cells()]);
      int[] current = found.control();
      Session session = new DpSolver().open();
      for (int step = 0; step < 3 && found.bound() == 0; step++, solved++) {
        double[] costs = new double[space.size()];
        double pace = random.nextDouble(0.1, 1);
        double noise = random.nextInt(3) * 0.5;
        Arrays.setAll(costs, i -> Math.sin(pace * i) + noise * random.nextGaussian());
        Subproblem subproblem =
            Subproblem.of(space, 0.2 * step, random.nextInt(2, 20), costs, current);
        Answer answer = session.solve(subproblem, Limits.none());
        current = answer.control();
        assertThat(answer.isOptimal()).isTrue();
        assertThat(subproblem.isFeasible(current)).isTrue();
        assertThat(subproblem.value(current)).isCloseTo(byTable(subproblem), within(1e-9));
      }
    }
    assertThat(solved).isGreaterThan(60);
  }

  @Test
  void dwellsAddOnlyAFewStepsToEachCellHoweverLongTheyAre() {
    ControlSpace space =
        ControlSpace.builder(IntervalMesh.uniform(0, 1, 2000), Levels.of(0, 1))
            .rules(Rules.builder().minDwell(0.05).maxDwell(0.2).build())
            .build();
    assertThat(StepGraph.of(space).orElseThrow().targets.length).isLessThan(20 * 2000);
  }

  @Test
  void namesItsLimitWhenTheRulesNeedTooManySteps() {
    Levels levels = Levels.of(new Random(1).doubles(64).toArray());
    ControlSpace space =
        ControlSpace.builder(IntervalMesh.uniform(0, 1, 1100), levels)
            .rules(Rules.builder().window(0, 0.001, levels.value(0, 0)).build())
            .build();
    assertThat(RuledForm.whyTooLarge(space).orElseThrow()).contains("steps", "MIP");
  }

  private static ControlSpace space(Random random) {
    boolean vector = random.nextInt(4) == 0;
    Rules.Builder rules = Rules.builder();
    if (random.nextInt(3) > 0) {
      rules.minDwell(random.nextInt(1, 6));
    }
    if (random.nextInt(3) > 0) {
      rules.maxDwell(random.nextInt(6, 14), random.nextBoolean() ? NO_LIMIT : 7, 11);
    }
    switch (random.nextInt(5)) {
      case 0 -> rules.maxSwitches(random.nextInt(3, 9));
      case 1 -> rules.minTotal(0, random.nextInt(5, 12), 0);
      case 2 -> rules.maxStarts(9, 2, 9);
      default -> rules.component(0, "first", Rules.builder().minDwell(3).window(9, 12, 0).build());
    }
    Levels levels =
        vector ? Levels.ofVectors(new double[][] {{0, 0}, {1, 0}, {1, 1}}) : Levels.of(0, 1, 2);
    int widest = random.nextInt(1, 3);
    GraphMesh mesh = GraphMesh.chain(random.ints(30, 1, widest + 1).asDoubleStream().toArray());
    ControlSpace.Builder space = ControlSpace.builder(mesh, levels);
    if (random.nextBoolean()) {
      space.leftBoundary(levels.vector(random.nextInt(3)));
      rules.elapsed(random.nextInt(4));
    }
    return space.rules(rules.build()).build();
  }

  /** The recursion over every state, level and whole size, with nothing left out. */
  private static double byTable(Subproblem subproblem) {
    ControlSpace space = subproblem.space();
    RuleAutomaton automaton = space.automaton();
    Map<Entry, Double> table = Map.of(new Entry(automaton.start(), 0, 0), 0.0);
    for (int cell = 0; cell < space.cells(); cell++) {
      Map<Entry, Double> next = new HashMap<>();
      for (var known : table.entrySet()) {
        Entry from = known.getKey();
        for (int level = 0; level < space.levels().count(); level++) {
          long state = automaton.next(from.state(), cell, level);
          int size = from.size() + (int) subproblem.stepSize(cell, level);
          double jump =
              cell == 0
                  ? 0
                  : space.jump(from.level(), level)
                      - space.jump(subproblem.current(cell - 1), subproblem.current(cell));
          if (state >= 0 && size <= subproblem.radius()) {
            double value = subproblem.stepCost(cell, level) + subproblem.alpha() * jump;
            next.merge(new Entry(state, level, size), known.getValue() + value, Math::min);
          }
        }
      }
      table = next;
    }
    return table.values().stream().min(Double::compare).orElseThrow();
  }
}
