package org.slipsolver.problems.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.DeclaredDevice;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.api.Rules;
import org.slipsolver.api.Trace;
import org.slipsolver.core.Method;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;
import org.slipsolver.core.Start;

/** Devices against enumeration, without a MILP backend. */
class DeviceSearchTest {
  private static final Slip SOLVER = Slip.solver(OdeText.PLUGINS).threads(1).effort(0.02);
  private static final int CELLS = 5;
  private static final double ALPHA = 0.05;

  @TempDir Path folder;

  /** A device on cells of length 1, as the test reads it. A boundary value of −1 is none. */
  private record Pump(int top, int left, int right, double start, double stop, int dwell) {
    static Pump random(Random random, int top) {
      return new Pump(
          top,
          random.nextInt(top + 2) - 1,
          random.nextInt(top + 2) - 1,
          0.4 * random.nextInt(3),
          0.3 * random.nextInt(3),
          1 + random.nextInt(2));
    }

    String keys() {
      return "{ levels = %s, start_cost = %s, stop_cost = %s, min_dwell = %s%s%s }"
          .formatted(
              top == 1 ? "[1, 0]" : "[2, 0, 1]",
              start,
              stop,
              dwell,
              left < 0 ? "" : ", left = " + left,
              right < 0 ? "" : ", right = " + right);
    }

    DeclaredDevice declared(String name) {
      DeclaredDevice device =
          DeclaredDevice.of(name, IntStream.rangeClosed(0, top).asDoubleStream().toArray())
              .withCosts(start, stop)
              .withRules(Rules.builder().minDwell(dwell).build());
      device = left < 0 ? device : device.withLeft(left);
      return right < 0 ? device : device.withRight(right);
    }

    /** All that its switches cost; infinite if a stretch is too short. */
    double cost(int[] levels) {
      double sum = 0;
      int before = left < 0 ? levels[0] : left;
      int held = left < 0 ? 0 : dwell;
      for (int level : levels) {
        if (level != before && held < dwell) {
          return Double.POSITIVE_INFINITY;
        }
        held = level == before ? held + 1 : 1;
        sum += step(before, level);
        before = level;
      }
      return sum + (right < 0 ? 0 : step(before, right));
    }

    private double step(int from, int to) {
      return Math.abs(to - from) * (ALPHA + (to > from ? start : stop));
    }

    List<int[]> controls() {
      int base = top + 1;
      return IntStream.range(0, (int) Math.pow(base, CELLS))
          .mapToObj(
              code ->
                  IntStream.range(0, CELLS)
                      .map(cell -> code / (int) Math.pow(base, cell) % base)
                      .toArray())
          .toList();
    }
  }

  private static String each(int count, String separator, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(separator));
  }

  private Problem load(String keys) {
    return OdeText.load(
        folder,
        "interval = [0, %s]\ncells = %s\nalpha = %s\n%s".formatted(CELLS, CELLS, ALPHA, keys));
  }

  /** The integral of (x − target)² where x′ = inflow − drain, from x = 0. */
  private static double tracking(int[] inflow, double drain, double target) {
    double sum = 0;
    double x = -target;
    for (int level : inflow) {
      double next = x + level - drain;
      sum += (x * x + x * next + next * next) / 3;
      x = next;
    }
    return sum;
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "MIQP"})
  void twoDevicesWithCostsOnOneTankAreProvenOptimal(Method method) {
    Random random = new Random(method.name().charAt(0));
    for (int trial = 0; trial < 12; trial++) {
      Pump a = Pump.random(random, 2);
      Pump b = Pump.random(random, 1);
      double drain = 0.5 + 2 * random.nextDouble();
      double least = Double.POSITIVE_INFINITY;
      for (int[] first : a.controls()) {
        for (int[] second : b.controls()) {
          int[] inflow = IntStream.range(0, CELLS).map(i -> first[i] + second[i]).toArray();
          least = Math.min(least, tracking(inflow, drain, 1) + a.cost(first) + b.cost(second));
        }
      }
      Problem problem =
          load(
              """
              running_cost = "(x - 1)^2"
              states.x = { initial = 0, rate = "a + b - %s" }
              devices = { a = %s, b = %s }
              """
                  .formatted(drain, a.keys(), b.keys()));
      Result result = SOLVER.effort(1).method(method).solve(problem);
      assertThat(result.objective()).as("%s, %s", a, b).isCloseTo(least, within(1e-9));
      assertThat(result.isOptimal()).isTrue();
      assertThat(result.fit() + ALPHA * result.tv() + result.switchingCost())
          .isCloseTo(least, within(1e-9));
    }
  }

  @Test
  void tanksThatShareOnlyTheWeatherAndAPriceAreProvenApart() {
    Random random = new Random(2);
    List<Pump> pumps = IntStream.range(0, 8).mapToObj(k -> Pump.random(random, 2)).toList();
    double least = 3 * CELLS;
    for (int k = 0; k < pumps.size(); k++) {
      Pump pump = pumps.get(k);
      double target = 0.5 * k;
      least +=
          pump.controls().stream()
              .mapToDouble(u -> tracking(u, 0.75, target) / 2 + pump.cost(u))
              .min()
              .orElseThrow();
    }
    Problem problem =
        load(
            "running_cost = '3 - (-(%s))/2'\nstates.sun = { initial = 0.75, rate = 0 }\n%s"
                .formatted(
                    each(8, " + ", k -> "(x%s - %s)^2".formatted(k, 0.5 * k)),
                    each(
                        8,
                        "\n",
                        k ->
                            "states.x%s = { initial = 0, rate = 'u%s - sun' }\ndevices.u%s = %s"
                                .formatted(k, k, k, pumps.get(k).keys()))));
    Result result = SOLVER.effort(1).solve(problem);
    assertThat(result.objective()).isCloseTo(least, within(1e-9));
    assertThat(result.isOptimal()).isTrue();
    assertThat(problem.at(result.reals()).space().levels().values(result.control()))
        .isEqualTo(result.values());
  }

  @Test
  void anythingThatTwoUnknownsShareKeepsThemInOnePart() {
    String plant =
        """
        devices = { a = {}, b = {}, c = {} }
        continuous.q = { min = 0, max = 1 }
        variables.size = { min = 0, max = 1 }
        states.x = { initial = "size", rate = "a - x" }
        """;
    assertThat(parts(plant + "running_cost = 't*(x + b) - c*q'")).containsExactly("a", "b", "c");
    assertThat(parts(plant + "running_cost = 'x*b + c*q'")).containsExactly("ab", "c");
    assertThat(parts(plant + "running_cost = 'b*q + q*size'")).containsExactly("ab", "c");
    assertThat(parts(plant + "running_cost = 'q*c'\nconstraints = ['b + q <= 1']"))
        .containsExactly("a", "bc");
    assertThat(parts(plant + "terminal_cost = 'x'\nstates.y = { initial = 0, rate = 'x + c' }"))
        .containsExactly("ac", "b", "");
    assertThat(parts(plant + "running_cost = 'max(x + b + c + q, 1)'")).isEmpty();
  }

  private List<String> parts(String keys) {
    Problem problem = load(keys);
    return problem.objective().independentParts(problem.space()).stream()
        .map(part -> String.join("", part.controlNames()))
        .toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "SLIP"})
  void manyDevicesNeedOnlyAValueAndAGradient(Method method) {
    Random random = new Random(3);
    int count = 9;
    double[] prices = random.doubles((long) CELLS * count, -2, 2).toArray();
    List<DeclaredDevice> devices = new ArrayList<>();
    double least = 0;
    for (int k = 0; k < count; k++) {
      Pump pump = Pump.random(random, 1 + k % 2);
      int own = k;
      devices.add(pump.declared("pump" + k));
      least +=
          pump.controls().stream()
              .mapToDouble(
                  u ->
                      pump.cost(u)
                          + IntStream.range(0, CELLS)
                              .mapToDouble(cell -> prices[cell * count + own] * u[cell])
                              .sum())
              .min()
              .orElseThrow();
    }
    Objective bill =
        new Objective() {
          @Override
          public double value(double[] u) {
            return IntStream.range(0, u.length).mapToDouble(i -> prices[i] * u[i]).sum();
          }

          @Override
          public double[] gradient(double[] u) {
            return prices.clone();
          }
        };
    ControlSpace space = ControlSpace.ofDevices(IntervalMesh.uniform(0, CELLS, CELLS), devices);
    Problem problem = Problem.builder(space, bill).alpha(ALPHA).build();
    double[] flicker = new double[prices.length];
    Arrays.setAll(flicker, i -> i / count % 2);
    Start start = Start.of(space.control(flicker), space.listing(flicker, Reals.none()));
    Result result = SOLVER.effort(0.2).radius(20).method(method).start(start).solve(problem);
    assertThat(result.objective()).isCloseTo(least, within(1e-9));
    assertThat(result.isOptimal()).isFalse();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("the start is replaced"));
    assertThat(SOLVER.evaluate(problem, result.control(), result.reals()).objective())
        .isCloseTo(least, within(1e-9));
  }

  @Test
  void carsThatChargeTwoAtATimeFillTheCheapestCells() {
    Problem problem =
        load(
            "running_cost = '(t + 1)*load'\nconstraints = ['load <= 2']\ndefinitions.load = '%s'\n%s"
                .formatted(
                    each(8, " + ", k -> "car" + k),
                    each(
                        8,
                        "\n",
                        "devices.car%s = { left = 0, right = 0, min_total = [0, 1] }"::formatted)));
    Result result = SOLVER.solve(problem);
    assertThat(result.isViolated()).isFalse();
    assertThat(result.objective())
        .isCloseTo(2 * (1.5 + 2.5 + 3.5 + 4.5) + 16 * ALPHA, within(1e-9));
  }

  @Test
  void generatorsMeetADemandExactlyWithTheirRealOutputs() {
    Problem problem =
        load(
            "running_cost = '%s'\nconstraints = ['%s == 5']\n%s"
                .formatted(
                    each(7, " + ", k -> "on%s*(1 + %s*p%s)".formatted(k, k + 1, k)),
                    each(7, " + ", k -> "on%s*p%s".formatted(k, k)),
                    each(
                        7,
                        "\n",
                        k ->
                            "devices.on%s = {}\ncontinuous.p%s = { min = 1, max = 3 }"
                                .formatted(k, k))));
    Result result = SOLVER.effort(0.1).solve(problem);
    assertThat(result.isViolated()).isFalse();
    // The cheapest gives 3 and the next 2.
    assertThat(result.objective()).isCloseTo(CELLS * (2 + 3 + 2 * 2), within(1e-4));
  }

  @Test
  void theLimitOfADefinitionIsDrawnLevelAcrossAJumpOfItsData() {
    Problem problem =
        OdeText.load(
            folder,
            """
            interval = [0, 4]
            cells = 4
            running_cost = "load"
            constraints = ["load <= 9"]
            inputs.base = { file = "data.csv", column = "value", interpolation = "hold" }
            definitions.load = "base + pump"
            devices.pump = {}
            """);
    Trace load = problem.objective().signals(new double[] {0, 1, 0, 1}).get(1);
    assertThat(load.limits().get(0).values()).containsOnly(9);
  }
}
