package org.slipsolver.core.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.core.smooth.SmoothProblem.Values;

class DescentTest {
  /**
   * The nearest point to a target in the box [-5, 5], with its sum limited. Costs and limit have
   * any unit.
   */
  private static class Nearest implements SmoothProblem {
    private final double[] target;
    private final double unit;
    private final boolean equality;
    private final double limit;

    Nearest(double[] target, double limit, boolean equality, double unit) {
      this.target = target;
      this.limit = limit;
      this.equality = equality;
      this.unit = unit;
    }

    @Override
    public Values at(double[] x) {
      double squares =
          IntStream.range(0, x.length).mapToDouble(i -> Math.pow(x[i] - target[i], 2)).sum();
      return new Values(
          x, unit * squares / 2, new double[] {(Arrays.stream(x).sum() - limit) / unit});
    }

    @Override
    public double[] gradient(double[] x, double[] multipliers) {
      return IntStream.range(0, x.length)
          .mapToDouble(i -> unit * (x[i] - target[i]) + multipliers[0] / unit)
          .toArray();
    }

    @Override
    public double gradientWork() {
      return 0;
    }

    @Override
    public double[] changed(double[] x, double share, SplittableRandom random) {
      return Arrays.stream(x).map(entry -> entry + share * random.nextDouble(-10, 10)).toArray();
    }

    @Override
    public int rows() {
      return 1;
    }

    @Override
    public boolean isEquality(int row) {
      return equality;
    }

    @Override
    public String name(int row) {
      return "sum";
    }

    @Override
    public double tolerance(int row) {
      return 1e-7 / unit;
    }

    @Override
    public double[] metric(double[] x) {
      return Arrays.stream(x).map(entry -> 100).toArray();
    }

    @Override
    public void project(double[] x) {
      Arrays.setAll(x, i -> Math.max(-5, Math.min(5, x[i])));
    }

    @Override
    public void describeFace(double[] x, Face face) {
      IntStream.range(0, x.length).filter(i -> Math.abs(x[i]) < 5).forEach(face::addFree);
    }
  }

  private static Descent descent(SmoothProblem problem, int gradients, double... start) {
    Values at = problem.at(start);
    return new Descent(
        problem,
        at,
        Lagrangian.of(Scales.of(problem, at), new double[0], 10),
        new Descent.Effort(gradients, 1e-14));
  }

  /** Each entry that is not at a bound moves from its target by the multiplier. */
  @ParameterizedTest
  @CsvSource({
    "6, false, 1, 1",
    "6, false, 1, 1e6",
    "6, false, 1, 1e-6",
    "20, false, 0, 1",
    "10, true, -1, 1"
  })
  void findsTheMinimumAndItsMultiplierInAnyUnit(
      double limit, boolean equality, double multiplier, double unit) {
    Descent descent =
        descent(new Nearest(new double[] {1, 2, 9}, limit, equality, unit), 300, 0, 0, 0);
    Descent.End end = descent.withinTolerance();
    assertThat(end.x())
        .containsExactly(new double[] {1 - multiplier, 2 - multiplier, 5}, within(1e-6));
    assertThat(end.multipliers()[0] / unit / unit).isCloseTo(multiplier, within(1e-4));
    assertThat(end.score().isFeasible()).isTrue();
    assertThat(descent.wasCutShort()).isFalse();
  }

  @Test
  void aLimitThatCannotBeKeptIsBrokenLeast() {
    Descent.End end =
        descent(new Nearest(new double[] {1, 2}, -12, false, 1), 300, 0, 0).withinTolerance();
    assertThat(end.x()).containsExactly(-5, -5);
    assertThat(end.score().isFeasible()).isFalse();
    assertThat(end.multipliers()).isEmpty();
  }

  @Test
  void saysWhenItsStepsRunOut() {
    Descent descent = descent(new Nearest(new double[] {1, 2, 9}, 6, true, 1), 2, 0, 0, 0);
    descent.withinTolerance();
    assertThat(descent.wasCutShort()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e200, Double.POSITIVE_INFINITY, Double.NaN})
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void endsWhereThePenaltyOverflows(double breach) {
    SmoothProblem wild =
        new Nearest(new double[] {3, 1}, 0, true, 1) {
          @Override
          public Values at(double[] x) {
            return new Values(x, super.at(x).objective(), new double[] {breach});
          }
        };
    assertThat(descent(wild, 50, 1, 2).withinTolerance().x()).containsExactly(1, 2);
  }

  @Test
  void goesAlongAKink() {
    // With 10·|x + y| added, the nearest point to (3, 1) lies on the kink, at (1, -1).
    SmoothProblem kinked =
        new Nearest(new double[] {3, 1}, 99, false, 1) {
          @Override
          public Values at(double[] x) {
            Values plain = super.at(x);
            return new Values(
                x, plain.objective() + 10 * Math.abs(x[0] + x[1]), plain.constraints());
          }

          @Override
          public double[] gradient(double[] x, double[] multipliers) {
            return Arrays.stream(super.gradient(x, multipliers))
                .map(slope -> slope + 10 * Math.signum(x[0] + x[1]))
                .toArray();
          }
        };
    assertThat(descent(kinked, 300, -4, 4.5).withinTolerance().x())
        .containsExactly(new double[] {1, -1}, within(1e-3));
  }
}
