package org.slipsolver.core.states;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.core.Method;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;
import org.slipsolver.core.fit.Model;

/** The recursion over one state, against the simulation of every control. */
class OneStateSolveTest {
  private static final Slip SLIP = Slip.solver().threads(1);

  private static List<int[]> withinRules(ControlSpace space) {
    int levels = space.levels().count();
    return IntStream.range(0, (int) Math.pow(levels, space.cells()))
        .mapToObj(
            code ->
                IntStream.range(0, space.cells())
                    .map(cell -> code / (int) Math.pow(levels, cell) % levels)
                    .toArray())
        .filter(space::keepsRules)
        .toList();
  }

  private static boolean keepsConstraints(Tank tank, int[] control) {
    double[] g = tank.values(tank.space.levels().values(control));
    return IntStream.range(0, g.length)
        .allMatch(i -> (tank.isEquality(i) ? Math.abs(g[i]) : g[i]) <= tank.tolerance());
  }

  private static double objective(Tank tank, int[] control) {
    return tank.value(tank.space.levels().values(control))
        + tank.space.totalLevelCost(control)
        + tank.space.switchingCost(control)
        + tank.alpha * tank.space.totalVariation(control);
  }

  private static Optional<Double> optimum(Tank tank, List<int[]> controls) {
    return controls.stream()
        .filter(control -> keepsConstraints(tank, control))
        .map(control -> objective(tank, control))
        .min(Comparator.naturalOrder());
  }

  @Test
  void provesTheOptimumOrThatNoControlExists() {
    int proofs = 0;
    int refutations = 0;
    for (long seed = 0; seed < 400; seed++) {
      Tank tank = new Tank(seed);
      List<int[]> controls = withinRules(tank.space);
      if (controls.isEmpty()) {
        continue;
      }
      Optional<Double> optimum = optimum(tank, controls);
      Method method = optimum.isPresent() && seed % 2 == 0 ? Method.AUTO : Method.MIQP;
      Result result = SLIP.method(method).solve(tank.problem());

      assertThat(result.isOptimal()).as("seed %d", seed).isEqualTo(optimum.isPresent());
      if (optimum.isPresent()) {
        proofs++;
        assertThat(controls).contains(result.control());
        assertThat(keepsConstraints(tank, result.control())).isTrue();
        assertThat(objective(tank, result.control())).isCloseTo(optimum.get(), within(1e-9));
      } else {
        refutations++;
        assertThat(result.isViolated()).isTrue();
        assertThat(result.warnings())
            .anyMatch(warning -> warning.contains("proven that no control"));
      }
    }
    assertThat(proofs).isGreaterThan(200);
    assertThat(refutations).isGreaterThan(20);
  }

  /** With little room the rules are left out, and with less the recursion gives up. */
  @Test
  void withTooFewPiecesItGivesABoundOrNothing() {
    int lower = 0;
    int refusals = 0;
    for (long seed = 0; seed < 200; seed++) {
      Tank tank = new Tank(seed);
      double optimum = optimum(tank, withinRules(tank.space)).orElse(Double.POSITIVE_INFINITY);
      Plant plant = Plant.of(Model.of(tank.problem())).orElseThrow();
      Optional<Double> bound =
          ExactCostToGo.of(plant, 1e9, 250.0 * plant.cells())
              .map(ahead -> ahead.at(0, 0, plant.initial()));

      bound.ifPresent(value -> assertThat(value).isLessThanOrEqualTo(optimum + 1e-9));
      lower += bound.filter(value -> value < optimum - 1e-9).isPresent() ? 1 : 0;
      refusals += bound.isEmpty() ? 1 : 0;
    }
    assertThat(lower).isPositive();
    assertThat(refusals).isPositive();
  }
}
