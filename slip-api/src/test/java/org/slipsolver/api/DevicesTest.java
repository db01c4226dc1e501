package org.slipsolver.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DevicesTest {
  private static final Objective NOTHING =
      new Objective() {
        @Override
        public double value(double[] control) {
          return 0;
        }

        @Override
        public double[] gradient(double[] control) {
          return new double[control.length];
        }
      };

  private static ControlSpace space(int cells, List<DeclaredDevice> devices) {
    return ControlSpace.ofDevices(IntervalMesh.uniform(0, cells, cells), devices);
  }

  private static List<DeclaredDevice> switches(int count) {
    return IntStream.range(0, count).mapToObj(k -> DeclaredDevice.of("d" + k)).toList();
  }

  @Test
  void countsJumpsAndCostsOnlyToTheBoundaryValuesThatAreGiven() {
    ControlSpace space =
        space(
            3,
            List.of(
                DeclaredDevice.of("pump", 2, 0, 1).withLeft(0).withCosts(100, 10),
                DeclaredDevice.of("fan").withRight(0).withCosts(1000, 1)));
    int[] control = space.control(new double[] {2, 1, 1, 0, 1, 1});
    assertThat(space.totalVariation(control)).isEqualTo(2 + 1 + 3);
    assertThat(space.switchingCost(control)).isEqualTo(2 * 100 + 10 + 1 + 1000 + 1);
  }

  @Test
  void costsInsideTheTotalVariationGiveEveryControlTheSameObjective() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      List<DeclaredDevice> devices = new ArrayList<>();
      for (int k = random.nextInt(3); k >= 0; k--) {
        DeclaredDevice device =
            DeclaredDevice.of("d" + k, 1, -2, 2.5).withCosts(random.nextInt(3), random.nextInt(3));
        device = random.nextBoolean() ? device.withLeft(random.nextInt(7) - 3) : device;
        devices.add(random.nextBoolean() ? device.withRight(random.nextInt(7) - 3) : device);
      }
      ControlSpace space = space(1 + random.nextInt(5), devices);
      double alpha = random.nextInt(2);
      Problem inside = Problem.builder(space, NOTHING).alpha(alpha).build().withCostsInTv();
      int[] control = random.ints(space.cells(), 0, space.levels().count()).toArray();
      assertThat(inside.alpha() * inside.space().totalVariation(control))
          .isCloseTo(
              alpha * space.totalVariation(control) + space.switchingCost(control), within(1e-12));
      assertThat(inside.space().switchingCost(control)).isZero();
    }
  }

  @Test
  void aControlMayUseMoreCombinationsThanAnyListOfLevelsHas() {
    int cells = 3 * Levels.MAX_LEVELS;
    int count = Levels.MAX_COMPONENTS + 1;
    // The devices spell the cell's number in Gray code, so that one switches at each node.
    double[] values = new double[cells * count];
    Arrays.setAll(
        values, i -> i % count < 12 ? ((i / count ^ i / count / 2) >> (i % count)) & 1 : 0);
    Problem problem = Problem.builder(space(cells, switches(count)), NOTHING).build();
    assertThat(problem.space().listsAllLevels()).isFalse();
    ControlSpace listing = problem.at(problem.space().listing(values, Reals.none())).space();
    int[] control = problem.space().control(values);
    assertThat(listing.levels().count()).isEqualTo(cells);
    assertThat(Arrays.equals(listing.levels().values(control), values)).isTrue();
    assertThat(listing.totalVariation(control)).isEqualTo(cells - 1);
  }

  @Test
  void limitsPerLevelFollowTheDeclaredOrderWhateverAControlUses() {
    List<DeclaredDevice> devices = new ArrayList<>(switches(7));
    devices.add(
        DeclaredDevice.of("pump", 2, 0, 1).withRules(Rules.builder().minTotal(1, 0, 0).build()));
    Problem problem = Problem.builder(space(2, devices), NOTHING).build();
    double[] off = new double[16];
    ControlSpace listing = problem.at(problem.space().listing(off, Reals.none())).space();
    assertThat(listing.brokenRules(new int[2]))
        .containsExactly("pump.min_total: level 2 is held for 0 in all, under the limit of 1");
  }

  @Test
  void refusesWhatNoDeviceCanMean() {
    DeclaredDevice pump = DeclaredDevice.of("pump");
    assertThatThrownBy(() -> space(2, List.of(pump, pump))).hasMessageContaining("called pump");
    assertThatThrownBy(() -> pump.withCosts(-1, 0)).hasMessageContaining("start_cost of pump");
    assertThatThrownBy(() -> space(1, List.of(pump)).control(new double[] {0.5}))
        .hasMessageContaining("pump is 0.5");
    assertThatThrownBy(() -> space(2, List.of(pump)).toBuilder().leftBoundary(0).build())
        .hasMessageContaining("their own boundary values");
  }
}
