package org.slipsolver.problems.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Dynamics.Shape;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;

/**
 * From a plant with one state to its shape and a proof, against the simulation of every control.
 */
class OneStateProofTest {
  private static final Slip SLIP = Slip.solver(OdeText.PLUGINS).threads(1).effort(0.05);
  private static final int CELLS = 8;

  @TempDir Path folder;

  private static double least(Problem problem) {
    Objective fit = problem.objective();
    double least = Double.POSITIVE_INFINITY;
    for (int code = 0; code < 1 << CELLS; code++) {
      int bits = code;
      int[] control = IntStream.range(0, CELLS).map(cell -> (bits >> cell) & 1).toArray();
      double[] values = problem.space().levels().values(control);
      double value = fit.value(values) + problem.alpha() * problem.space().totalVariation(control);
      if (Arrays.stream(fit.constraints().orElseThrow().values(values)).allMatch(g -> g <= 1e-6)) {
        least = Math.min(least, value);
      }
    }
    return least;
  }

  private static void assertProven(Problem problem) {
    Result result = SLIP.solve(problem);
    assertThat(result.isOptimal()).isTrue();
    assertThat(result.objective())
        .isCloseTo(least(result.refinedProblem().orElse(problem)), within(1e-10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2*u - x               | u*(2 + sin(3*t)) | x     | rk4      | AFFINE
          2*u - x*(1 + u^2/4)   | u + cos(t)*x*u   | x - u | rk4      | AFFINE
          60*u - 40*x + 20      | u + x*cos(3*t)   | x     | implicit | AFFINE
          6*u/(2 + x) - x       | u*(2 + sin(3*t)) | x     | rk4      | MONOTONE
          6*u/(2 + x) - x       | u*(2 + sin(3*t)) | x     | implicit | MONOTONE
          2*u - max(x, 0.8)     | u*floor(1 + t)   | x     | rk4      | MONOTONE
          2*u - max(x, 0.8)     | u*(9 + sin(t/2)) | x     | rk4      | MONOTONE
          6*u/(2 + x) - x       | u + x            | x     | rk4      | GENERAL
          2*u - x - if(x > 1, 0.1, 0) | u          | x     | rk4      | GENERAL
          2*u - x               | u                | x^3   | rk4      | GENERAL
          2*u - x               | u + x^2          | x     | rk4      | GENERAL
          """)
  void aFileHasTheShapeOfItsFormulas(
      String rate, String cost, String limited, String integrator, Shape shape) {
    Problem problem =
        OdeText.load(
            folder,
            """
            interval = [0, 3]
            cells = %d
            controls = ["u"]
            levels = [0, 1]
            alpha = 0.02
            integrator = "%s"
            running_cost = "%s"
            constraints = ["%s <= 1.7", "x >= 0.45"]
            states.x = { initial = 1, rate = "%s" }
            """
                .formatted(CELLS, integrator, cost, limited, rate));

    assertThat(problem.objective().dynamics().orElseThrow().shape()).isEqualTo(shape);
    if (shape != Shape.GENERAL) {
      assertProven(problem);
    }
  }

  private static Problem declared(Shape shape) {
    Ode ode =
        new Ode() {
          @Override
          public double[] initial() {
            return new double[] {1};
          }

          @Override
          public double rate(double t, double[] x, double[] u, double[] rate) {
            rate[0] = 6 * u[0] / (2 + x[0]) - x[0];
            return u[0] * (2 + Math.sin(3 * t));
          }

          @Override
          public List<StateConstraint> constraints() {
            return List.of(StateConstraint.atMostZero("floor", (t, x, u) -> 0.45 - x[0]));
          }

          @Override
          public Shape shape() {
            return shape;
          }
        };
    IntervalMesh mesh = IntervalMesh.uniform(0, 3, CELLS);
    Levels levels = Levels.of(0, 1);
    return Problem.builder(ControlSpace.of(mesh, levels), OdeFit.of(ode, mesh, levels).build())
        .alpha(0.02)
        .build();
  }

  @Test
  void aJavaOdeMayDeclareItsShape() {
    assertProven(declared(Shape.MONOTONE));
  }

  @Test
  void aShapeThatThePlantPlainlyLacksProvesNothing() {
    Result result = SLIP.solve(declared(Shape.AFFINE));

    assertThat(result.isOptimal()).isFalse();
    assertThat(result.lowerBound()).isEmpty();
  }
}
