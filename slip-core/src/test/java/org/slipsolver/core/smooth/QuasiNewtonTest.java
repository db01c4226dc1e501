package org.slipsolver.core.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuasiNewtonTest {
  /** Rosenbrock's valley, with its first entry bounded above and a region that it rejects. */
  private static final class Valley implements Region, QuasiNewton.Function {
    private final double bound;
    private int gradients;
    private double[] position;

    Valley(double bound) {
      this.bound = bound;
    }

    @Override
    public double[] metric(double[] x) {
      double[] metric = new double[x.length];
      Arrays.fill(metric, 1);
      return metric;
    }

    @Override
    public void project(double[] x) {
      x[0] = Math.min(x[0], bound);
    }

    @Override
    public void describeFace(double[] x, Face face) {
      if (x[0] < bound) {
        face.addFree(0);
      }
      face.addFree(1);
    }

    @Override
    public double[] moveTo(double[] x) {
      position = x;
      return gradient(x);
    }

    @Override
    public double value(double[] x) {
      return x[1] < -0.1
          ? Double.POSITIVE_INFINITY
          : Math.pow(1 - x[0], 2) + 100 * Math.pow(x[1] - x[0] * x[0], 2);
    }

    @Override
    public double[] gradient(double[] x) {
      gradients++;
      double off = 200 * (x[1] - x[0] * x[0]);
      return new double[] {2 * (x[0] - 1) - 2 * x[0] * off, off};
    }
  }

  @ParameterizedTest
  @CsvSource({"9, 1, 1", "0.5, 0.5, 0.25", "-1.2, -1.2, 1.44"})
  void followsACurvedValleyToItsEndOrItsBound(double bound, double first, double second) {
    Valley valley = new Valley(bound);
    QuasiNewton search = new QuasiNewton(valley, new double[] {-1.2, 1}, 0);
    assertThat(search.minimise(valley, 1e-16, () -> valley.gradients < 100)).isTrue();
    assertThat(valley.position).containsExactly(new double[] {first, second}, within(1e-7));
  }
}
