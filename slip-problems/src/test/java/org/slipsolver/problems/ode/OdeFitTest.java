package org.slipsolver.problems.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;

class OdeFitTest {
  private static final IntervalMesh MESH = IntervalMesh.uniform(0, 1, 4);
  private static final double[] ON = {1, 1, 1, 1};

  /** x′ = k(u − x) from 0, with the running cost x and the terminal cost x². */
  private static OdeFit lag(double k) {
    Ode ode =
        new Ode() {
          @Override
          public double[] initial() {
            return new double[] {0};
          }

          @Override
          public double rate(double t, double[] x, double[] u, double[] rate) {
            rate[0] = k * (u[0] - x[0]);
            return x[0];
          }

          @Override
          public double terminalCost(double[] x) {
            return x[0] * x[0];
          }
        };
    return OdeFit.of(ode, MESH, Levels.of(0, 1));
  }

  private static double exact(double k) {
    double end = 1 - Math.exp(-k);
    return 1 - end / k + end * end;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void halvingTheStepsShowsTheSchemesOrder(boolean implicit) {
    double coarse = lag(2).implicit(implicit).substeps(8).build().value(ON) - exact(2);
    double fine = lag(2).implicit(implicit).substeps(16).build().value(ON) - exact(2);
    assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(implicit ? 3 : 4, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 5, 3000})
  void automaticStepsReachTheClosedForm(double k) {
    Objective fit = lag(k).build();
    assertThat(fit.value(ON)).isCloseTo(exact(k), within(3e-6 * exact(k)));
    assertThat(fit.warnings(ON)).isEmpty();
  }

  @Test
  void tooFewSubstepsAreWarnedOf() {
    assertThat(lag(9).substeps(1).build().warnings(ON))
        .singleElement()
        .asString()
        .contains("substeps");
  }

  @Test
  void theImplicitSchemeTakesAStiffSystemInLongSteps() {
    assertThat(lag(1e8).implicit(true).substeps(1).build().value(ON))
        .isCloseTo(exact(1e8), within(1e-6));
    assertThat(lag(1e8).substeps(100).build().value(ON)).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void stiffnessIsNotMistakenForBlowUp() {
    assertThatThrownBy(() -> lag(1e8).build()).hasMessageContaining("too stiff");
  }

  /** The states of so many steps are not all kept. */
  @ParameterizedTest
  @ValueSource(ints = {16, 100_000})
  void aSystemWithoutDerivativesGetsItsGradient(int substeps) {
    double end = 1 - Math.exp(-1);
    double lastCellOnEnd = 1 - Math.exp(-0.25);
    assertThat(lag(1).substeps(substeps).build().gradient(ON)[3])
        .isCloseTo(0.25 - lastCellOnEnd + 2 * end * lastCellOnEnd, within(1e-7));
  }

  @Test
  void restartingAtTheFirstChangeGivesTheFreshValue() {
    Objective used = lag(3).substeps(3).build();
    double[] control = new double[4];
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      control[random.nextInt(4)] = new double[] {0, 1, 2, 1e308}[random.nextInt(4)];
      assertThat(used.value(control))
          .as(Arrays.toString(control))
          .isEqualTo(lag(3).substeps(3).build().value(control));
    }
  }
}
