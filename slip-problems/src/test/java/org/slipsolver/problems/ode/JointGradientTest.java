package org.slipsolver.problems.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Unknown;
import org.slipsolver.problems.ode.integration.Scheme;

/** Every derivative of a joint fit, against difference quotients of its values. */
class JointGradientTest {
  private static final double[] NODES = {0, 0.13, 0.8, 1.1, 1.9};

  @TempDir Path folder;

  /** Many terms make the system too large for a compiled step. */
  @ParameterizedTest
  @CsvSource({"rk4, 1", "rk4, 60", "implicit, 1"})
  void ofFormulas(String integrator, int terms) {
    String sum =
        IntStream.rangeClosed(1, terms)
            .mapToObj(k -> "sin(y + " + k + "*x)/" + (terms * k + 1))
            .collect(Collectors.joining("+"));
    String text =
        """
        interval = [0, "T"]
        cells = 4
        substeps = 2
        integrator = "%s"
        controls = ["u"]
        levels = [0, 1, 3]
        alpha = 0
        running_cost = "x^2*u + data*sin(y*flow + t) + k*u^2"
        terminal_cost = "x*y*t + T*k"
        constraints = ["x*u^2 <= data + flow", "y >= k*sin(t)"]
        terminal_constraints = ["x*u == k*t"]
        variables = { T = { min = 1, max = 3 }, k = { min = 0, max = 1 } }
        continuous.flow = { min = 0, max = 1 }
        inputs.data = { file = "data.csv" }
        [states]
        x = { initial = "k^2 + T/4", rate = "y*u/3 - x^3 + flow*data/5" }
        y = { initial = 0.5, rate = "cos(t*x*k) - flow^2*y + %s" }
        """;
    assertExact(
        OdeText.load(folder, text.formatted(integrator, sum)).objective().jointFit().orElseThrow(),
        1e-7);
  }

  /** The state x crosses a threshold that moves and a kink, and y comes to slide along one. */
  @ParameterizedTest
  @ValueSource(strings = {"rk4", "implicit"})
  void ofThresholds(String integrator) {
    String text =
        """
        interval = [0, "T"]
        cells = 4
        integrator = "%s"
        controls = ["u"]
        levels = [0, 1, 3]
        running_cost = "if(y > k + t/9, x, u^2) + if(t > 3*k + u/20, x*y, 0)"
        terminal_cost = "x*y*t"
        constraints = ["x*u <= flow"]
        variables = { T = { min = 1, max = 3 }, k = { min = 0, max = 1 } }
        continuous.flow = { min = 0, max = 1 }
        [states]
        x = { initial = "k/4", rate = "if(x < k + sin(t)/3, 1 + u/5, 0.7 + y*flow) + max(x, 1.2)/4" }
        y = { initial = 0.05, rate = "if(y > k + t/9, -1 - x, 1 + flow*u/4)" }
        """;
    JointFit fit =
        OdeText.load(folder, text.formatted(integrator)).objective().jointFit().orElseThrow();
    double[] flow = {0.7, 0.4, 0.2, 0.3};
    assertGradient(
        fit,
        new Point(new double[] {1, 0, 3, 1}, new double[] {1.9, 0.4}, flow, NODES.clone()),
        2e-5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ofJava(boolean implicit) {
    Ode ode =
        new Ode() {
          @Override
          public double[] initial() {
            return new double[2];
          }

          @Override
          public double[] initial(double[] variables) {
            return new double[] {variables[0] * variables[1], 0.5};
          }

          @Override
          public double rate(double t, double[] x, double[] u, double[] rate) {
            rate[0] = x[1] * u[0] * u[0] / 3 - x[0] + u[1] * t;
            rate[1] = Math.cos(t * x[0] * u[3]);
            return x[0] * x[0] * u[1] + Math.sin(t) * u[0];
          }

          @Override
          public double terminalCost(double[] x, double[] variables) {
            return x[0] * x[1] * variables[0];
          }

          @Override
          public List<StateConstraint> constraints() {
            return List.of(StateConstraint.atMostZero("g", (t, x, u) -> x[0] * u[0] - t * u[1]));
          }

          @Override
          public List<StateConstraint> terminalConstraints() {
            return List.of(StateConstraint.zero("h", (t, x, u) -> x[1] - u[3]));
          }

          @Override
          public List<Unknown> continuous() {
            return List.of(new Unknown("flow", 0, 1));
          }

          @Override
          public List<Unknown> variables() {
            return List.of(new Unknown("a", 0, 3), new Unknown("b", 0, 1));
          }
        };
    OdeFit fit = OdeFit.of(ode, IntervalMesh.uniform(0, 2, 4), Levels.of(0, 1, 3));
    assertExact(fit.implicit(implicit).substeps(2).build().jointFit().orElseThrow(), 1e-6);
  }

  private static void assertExact(JointFit fit, double tolerance) {
    Random random = new Random(1);
    double[] variables = {1.9, 0.4};
    double[] continuous = random.doubles(4).toArray();
    Point levels = new Point(new double[] {1, 0, 3, 1}, variables, continuous, NODES.clone());
    assertGradient(fit, levels, tolerance);
    JointFit weighted = fit.byWeights().orElseThrow();
    Point vertex =
        new Point(new double[] {0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0}, variables, continuous, NODES);
    assertThat(weighted.value(vertex)).isCloseTo(fit.value(levels), within(1e-12));
    assertThat(weighted.constraints(vertex))
        .containsExactly(fit.constraints(levels), within(1e-12));
    double[] mixed = {0.2, 0.5, 0.3, 1, 0, 0, 0, 0.6, 0.4, 0.1, 0.2, 0.7};
    assertGradient(weighted, new Point(mixed, variables, continuous, NODES.clone()), tolerance);
  }

  private static void assertGradient(JointFit fit, Point point, double tolerance) {
    double[] multipliers = new Random(2).doubles(fit.constraints(point).length).toArray();
    Point gradient = fit.gradient(point, multipliers);
    List<Function<Point, double[]>> parts =
        List.of(Point::control, Point::variables, Point::continuous, Point::nodes);
    for (int part = 0; part < parts.size(); part++) {
      double[] values = parts.get(part).apply(point);
      for (int i = part == 3 ? 1 : 0; i < values.length; i++) {
        double value = values[i];
        values[i] = value + 1e-5;
        double above = fit.value(point) + Scheme.dot(multipliers, fit.constraints(point));
        values[i] = value - 1e-5;
        double below = fit.value(point) + Scheme.dot(multipliers, fit.constraints(point));
        values[i] = value;
        assertThat(parts.get(part).apply(gradient)[i])
            .as("part %d, entry %d", part, i)
            .isCloseTo((above - below) / 2e-5, within(tolerance));
      }
    }
  }
}
