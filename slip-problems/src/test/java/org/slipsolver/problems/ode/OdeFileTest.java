package org.slipsolver.problems.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Constraints;
import org.slipsolver.api.Dynamics;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.JointFit;
import org.slipsolver.api.JointFit.Point;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.api.Trace;

class OdeFileTest {
  /** With u = 1, 0 the state is 1, 3, 3 at the nodes, and the price 1, 3, 2. */
  private static final String TANK =
      """
      interval = [0, 2]
      cells = 2
      controls = ["u"]
      levels = [0, 1]
      alpha = 0
      running_cost = "price*u"
      terminal_cost = "x^2"
      constraints = ["x <= 2 + t", "1.5 >= power"]
      terminal_constraints = ["x == 4"]
      [inputs]
      price = { file = "data.csv" }
      [definitions]
      power = "2*u"
      [states]
      x = { initial = 1, rate = "power" }
      """;

  private static final String FREE =
      TANK.replace("[0, 2]", "[0, '2*half']")
              .replace("initial = 1", "initial = 'twice'")
              .replace("\"power\" }", "'power + flow' }")
          + """
          [parameters]
          twice = "2*half"
          [variables]
          half = { min = 0.5, max = 2, start = 1 }
          [continuous]
          flow = { min = 0, max = 1 }
          """;

  private static final double[] ON_OFF = {1, 0};

  @TempDir Path folder;

  private Objective load(String keys) {
    return OdeText.load(folder, keys).objective();
  }

  private Objective plant(String rate, String cost, String more) {
    return load(
        "interval = [0, 2]\ncells = 4\ncontrols = ['u']\nlevels = [0, 1]\nalpha = 0\n%s\n%s\nstates.x = { initial = 1, rate = '%s' }"
            .formatted(cost, more, rate));
  }

  @Test
  void constraintsComeInTheOrderOfTimeWithTheirNames() {
    Constraints constraints = load("tolerance = 0.01\n" + TANK).constraints().orElseThrow();
    assertThat(constraints.values(ON_OFF))
        .containsExactly(new double[] {0, 0.5, -1, -1.5, -1}, within(1e-9));
    assertThat(constraints.name(3)).isEqualTo("1.5 >= power");
    assertThat(constraints.time(1)).hasValue(1);
    assertThat(constraints.isEquality(3)).isFalse();
    assertThat(constraints.isEquality(4)).isTrue();
    assertThat(constraints.tolerance()).isEqualTo(0.01);
    // ∇F is ∫price + 2·x·2, and each constraint has the slope 2 by the cells that reach it.
    assertThat(constraints.gradient(ON_OFF, new double[] {1, 10, 100, 1000, 10000}))
        .containsExactly(new double[] {14 + 2 * 10111, 14.5 + 2 * 11100}, within(1e-8));
  }

  @Test
  void aConstraintOfEachCellMayBeAnEquationAndHoldAConditional() {
    String text = TANK.replace("x <= 2 + t", "if(t <= 1, x, 0) == 2");
    Constraints constraints = load(text).constraints().orElseThrow();
    assertThat(constraints.values(ON_OFF))
        .containsExactly(new double[] {1, 0.5, -2, -1.5, -1}, within(1e-9));
    assertThat(List.of(0, 1, 2, 3))
        .map(constraints::isEquality)
        .containsExactly(true, false, true, false);
  }

  @Test
  void aPartOfTimeAloneMayBeUndefinedInABranchThatIsNotTaken() {
    Objective fit = plant("0", "running_cost = 'if(t > 1, x*sqrt(t - 1)^2, 0)'", "");
    assertThat(fit.value(new double[4])).isCloseTo(0.5, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = [0, 1, 2, 4], y = [1, 3, 2, 7]",
        "x = [4, 2, 1, 0], y = [7, 2, 3, 1]",
        "file = 'data.csv', x = 't', y = 'value'"
      })
  void aCurveIsLinearBetweenItsPointsAndConstantBeyond(String points) {
    Objective fit = plant("u/2", "terminal_cost = 'f(x)'", "curves.f = { " + points + " }");
    // The state ends at 1 + u.
    double[][] table = {{-5, 1, 0}, {0.25, 1.5, 2}, {1.5, 2.5, -1}, {3, 4.5, 2.5}, {9, 7, 0}};
    for (double[] row : table) {
      double[] control = new double[4];
      Arrays.fill(control, row[0] - 1);
      assertThat(fit.value(control)).isCloseTo(row[1], within(1e-12));
      assertThat(fit.gradient(control)[0]).isCloseTo(row[2] / 4, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          f = { x = [0, 2, 1, 3], y = [1, 2, 3, 4] } | curves.f.x: x must rise throughout
          f = { x = [0, 1, 1], y = [1, 2, 3] } | write a jump with if
          f = { x = [0, 1], y = [1] } | curves.f.y: there are 1 values, but x has 2
          f = { x = [0], y = [1] } | 2 to 1000 points
          f = { file = 'data.csv', x = 't', y = 'cop' } | no column 'cop'; the file has t, value
          f = { file = 'data.csv', x = 'value', y = 't' } | 2.0 follows 3.0
          x = { x = [0, 1], y = [1, 2] } | the name 'x' is already taken
          exp = { x = [0, 1], y = [1, 2] } | built-in function
          """)
  void aBrokenCurveIsRefusedWithItsCause(String curve, String message) {
    assertThatThrownBy(() -> plant("u", "terminal_cost = 'x'", "curves." + curve))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void dynamicsTakeAnyStateAtAnyCell() {
    Dynamics dynamics = load(TANK).dynamics().orElseThrow();
    assertThat(dynamics.initial()).containsExactly(1);
    double[] on = {1};
    for (int cell : new int[] {1, 0, 1, 1, 0}) {
      double[] x = {7};
      assertThat(dynamics.step(cell, on, x)).isCloseTo(cell == 0 ? 2 : 2.5, within(1e-9));
      assertThat(x[0]).isCloseTo(9, within(1e-12));
      double[] g = new double[dynamics.cellConstraints()];
      dynamics.constrainCell(cell, on, x, g);
      assertThat(g).containsExactly(new double[] {6 - cell, 0.5}, within(1e-9));
    }
    double[] g = new double[dynamics.endConstraints()];
    dynamics.constrainEnd(on, new double[] {9}, g);
    assertThat(g).containsExactly(5);
    assertThat(dynamics.endCost(new double[] {9})).isEqualTo(81);
  }

  @Test
  void aCellsConstraintTakesTheHeldValueOfThatCell() {
    String held =
        TANK.replace(".csv\"", ".csv\", interpolation = 'hold'").replace("1.5 >=", "price >=");
    double[] g = load(held).constraints().orElseThrow().values(new double[] {1, 1});
    assertThat(new double[] {g[1], g[3]}).containsExactly(2 - 1, 2 - 3);
  }

  @Test
  void tracesCarryTheirLimitsAndTheFitItsParts() {
    Objective fit = load(TANK);
    List<Trace.Limit> limits = fit.state(ON_OFF).get(0).limits();
    assertThat(limits).extracting(Trace.Limit::name).containsExactly("x <= 2 + t", "x == 4");
    assertThat(limits.get(0).values()).containsExactly(new double[] {2, 3, 4}, within(1e-12));
    assertThat(limits.get(1).values()).containsExactly(Double.NaN, Double.NaN, 4);
    List<Trace> signals = fit.signals(ON_OFF);
    assertThat(signals)
        .extracting(Trace::role)
        .containsExactly(Trace.Role.INPUT, Trace.Role.RESULT);
    assertThat(signals.get(0).values()).containsExactly(1, 3, 2);
    assertThat(signals.get(1).values()).containsExactly(2, 0, 0);
    assertThat(signals.get(1).limits().get(0).values()).containsOnly(1.5);
    assertThat(fit.parts(ON_OFF).get("running cost")).isCloseTo(2, within(1e-9));
    assertThat(fit.parts(ON_OFF).get("terminal cost")).isCloseTo(9, within(1e-9));
  }

  @Test
  void aLimitThatIsPassedOnlyBetweenNodesIsWarnedOf() {
    // The state is 1 + sin(2πt), which is 1 at every node.
    String rate = "2*pi*cos(2*pi*t)";
    assertThat(
            plant(rate, "running_cost = 'u'", "constraints = ['x <= 1.5']").warnings(new double[4]))
        .singleElement()
        .asString()
        .contains("'x <= 1.5' is broken by 0.5", "between two nodes");
    assertThat(
            plant(rate, "running_cost = 'u'", "constraints = ['x <= 2']").warnings(new double[4]))
        .isEmpty();
  }

  @Test
  void weightsAreOfferedWhereTheControlEntersNonlinearly() {
    assertThat(plant("sin(x)*u/3 - t", "running_cost = 'x^2*u'", "").byWeights()).isEmpty();
    assertThat(plant("u", "running_cost = 'step(u - 0.5)'", "").byWeights()).isPresent();
    assertThat(plant("u", "running_cost = 'x'", "constraints = ['u^2 <= x']").byWeights())
        .isPresent();
    Objective plain = plant("u^2", "terminal_cost = 'x'", "");
    assertThat(plain.gradient(new double[4])).containsOnly(0);
    Objective weighted = plain.byWeights().orElseThrow();
    double[] prices = weighted.gradient(new double[] {1, 0, 1, 0, 1, 0, 1, 0});
    assertThat(prices[3] - prices[2]).isCloseTo(0.5, within(1e-12));
    assertThat(weighted.value(new double[] {0, 1, 0.5, 0.5, 1, 0, 1, 0}))
        .isCloseTo(1.75, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"running_cost = '%s + x*u'", "terminal_cost = '%s + x - 1'"})
  void aConstantInTheCostDoesNotChangeTheSteps(String cost) {
    Object plain = plant("3*u*(0.2 - x^2)", cost.formatted(0), "").discretisation().get("substeps");
    assertThat((Integer) plain).isBetween(2, 32);
    for (double constant : new double[] {1, -0.55, 1e4}) {
      assertThat(plant("3*u*(0.2 - x^2)", cost.formatted(constant), "").discretisation())
          .containsEntry("substeps", plain);
    }
  }

  @Test
  void aControlThatTheTrialsMissGetsFinerSteps() {
    // Only values between the levels make this system fast.
    Objective coarse = plant("-20*u*(1 - u)*x", "running_cost = 'x'", "");
    double[] half = {0.5, 0.5, 0.5, 0.5};
    double exact = (1 - Math.exp(-10)) / 5;
    assertThat(coarse.refined(new double[4])).isEmpty();
    assertThat(coarse.value(half)).isNotCloseTo(exact, within(1e-3));
    Objective fine = coarse.refined(half).orElseThrow();
    assertThat(fine.value(half)).isCloseTo(exact, within(1e-6));
    assertThat(fine.refined(half)).isEmpty();
    assertThat(fine.warnings(half)).isEmpty();
    assertThat(plant("-20*u*(1 - u)*x", "running_cost = 'x'", "substeps = 1").refined(half))
        .isEmpty();
  }

  @Test
  void aConstraintThatBindsIsRightToItsTolerance() {
    Objective fit =
        plant(
            "x", "running_cost = 'u'", "tolerance = 1e-9\nterminal_constraints = ['x == exp(2)']");
    double[] off = new double[4];
    assertThat(fit.refined(off).orElseThrow().constraints().orElseThrow().values(off)[0])
        .isCloseTo(0, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          x^2 + u | running_cost = 'u' | the state 'x' blows up near t = 1.0
          -1 - sqrt(x) | running_cost = 'u' | the rate of 'x' is NaN at t = 0.6
          -1 | running_cost = 'u + sqrt(x + 0.3)' | the running cost is NaN at t = 1.
          1 | terminal_cost = 'log(2 - x)' | the terminal cost is NaN at t = 2.0, where x = 3
          """)
  void aFileLoadsThoughNoConstantLevelRunsAndSaysWhy(String rate, String cost, String why) {
    Objective fit = plant(rate, cost, "substeps = 32");
    assertThat(fit.value(new double[4])).isInfinite();
    assertThat(fit.whyRejected(new double[4]).orElseThrow()).contains(why);
    assertThat(plant(rate, cost, "").value(new double[] {1, 1, 1, 1})).isInfinite();
  }

  @Test
  void aConstraintThatIsNotFiniteRejectsTheControl() {
    Objective fit = plant("-u", "running_cost = 'u'", "constraints = ['sqrt(x) <= 3']");
    double[] on = {1, 1, 1, 1};
    assertThat(fit.value(on)).isInfinite();
    assertThat(fit.whyRejected(on).orElseThrow()).contains("'sqrt(x) <= 3' is NaN at t = 1.5");
    assertThat(fit.whyRejected(new double[4])).isEmpty();
  }

  @Test
  void fixingTheRealsStretchesTheGridAndSetsTheInitialState() {
    Problem problem = OdeText.load(folder, FREE);
    Reals reals =
        problem
            .initialReals()
            .withVariable("half", 2)
            .withContinuous("flow", new double[] {0.25, 1});
    Problem fixed = problem.at(reals);
    assertThat(problem.hasReals()).isTrue();
    assertThat(fixed.hasReals()).isFalse();
    assertThat(((IntervalMesh) fixed.space().mesh()).node(1)).isEqualTo(2);
    assertThat(fixed.objective().state(ON_OFF).get(0).values())
        .containsExactly(new double[] {4, 8.5, 10.5}, within(1e-12));
    Objective coarse = fixed.objective().onMesh(IntervalMesh.uniform(0, 4, 1)).orElseThrow();
    assertThat(coarse.value(new double[1])).isCloseTo(6.5 * 6.5, within(1e-9));
    assertThatThrownBy(() -> problem.at(reals.withVariable("half", 3)))
        .hasMessageContaining("from 0.5 to 2");
    assertThatThrownBy(() -> problem.at(reals.withVariable("T", 3)))
        .hasMessageContaining("no variable 'T'");
    assertThatThrownBy(() -> problem.at(Reals.none())).hasMessageContaining("'half' needs a value");
    assertThatThrownBy(() -> problem.at(reals.withNodes(new double[] {0, 1, 4})))
        .hasMessageContaining("not free");
    Problem free = OdeText.load(folder, "switching_times = 'free'\n" + FREE);
    assertThat(
            free.at(reals.withNodes(new double[] {0, 1, 4}))
                .objective()
                .state(ON_OFF)
                .get(0)
                .values())
        .containsExactly(new double[] {4, 6.25, 9.25}, within(1e-12));
    assertThatThrownBy(() -> free.at(reals.withNodes(new double[] {0, 1, 3})))
        .hasMessageContaining("nodes run from");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          x <= 2 + t | x < 2 | constraints: in 'x < 2': write <=, >= or == in place of <
          x <= 2 + t | if(x >= 1, 2, 3) | join two formulas
          x <= 2 + t | 0 <= x <= 2 | one comparison in each
          x <= 2 + t | x - 2 | join two formulas
          x <= 2 + t | x <= 2 + tt | unknown name 'tt' at character 10
          x <= 2 + t | t <= 2 | names no state
          x == 4 | x = 4 | terminal_constraints: in 'x = 4': write <=, >= or ==
          alpha = 0 | alpha = 0; tolerance = 0 | tolerance: must be above 0
          alpha = 0 | alpha = 0; switching_times = 'any' | must be "grid" or "free"
          "x^2" | "flow" | cannot depend on the control 'flow'
          min = 0, max = 1 | min = 2, max = 1 | continuous.flow: the min of flow, 2.0, lies above
          min = 0, max = 1 | min = 0 | continuous.flow.max
          { min = 0, max = 1 } | 1 | give its bounds
          start = 1 | start = 9 | the start of half must be from
          flow = { | u = { | the name 'u' is already taken
          max = 2, | max = 3, | but must cover 0.0 to 6.0
          [0, '2*half'] | [0, '2*hlaf'] | interval: unknown name 'hlaf'
          initial = 'twice' | initial = 'flow' | states.x.initial
          """)
  void brokenKeysAreRefusedWithTheirCause(String good, String bad, String message) {
    assertThat(FREE).contains(good);
    assertThatThrownBy(() -> load(FREE.replace(good, bad.replace("; ", "\n"))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          held | 1 + 3 + 2*0.9
          joined | 2 + 2.5 + 0.9*(2 + 2.5*0.9/2)
          step(t - 0.7) + floor(t/1.3) | 2.2 + 1.3 + 2*0.3
          """)
  void stepsEndWhereTheInputsJumpOrBend(String price, String integral) {
    Objective fit =
        load(
            """
            interval = [0, 2.9]
            cells = 2
            controls = ["u"]
            levels = [0, 1]
            alpha = 0
            running_cost = "u*(%s)"
            terminal_cost = "-(%s)"
            inputs = { held = { file = "data.csv", interpolation = "hold" }, joined.file = "data.csv" }
            states.x = { initial = 0, rate = "u" }
            """
                .formatted(price, integral));
    assertThat(fit.value(new double[] {1, 1})).isCloseTo(0, within(1e-9));
    assertThat((Long) fit.discretisation().get("steps")).isLessThanOrEqualTo(5);
  }

  @Test
  void aNodeOnAJumpHasTheDerivativeToItsRight() {
    String held = TANK.replace(".csv\"", ".csv\", interpolation = 'hold'").replace("x^2", "0");
    JointFit fit = load("switching_times = 'free'\n" + held).jointFit().orElseThrow();
    double[] none = {};
    double[] nodes = {0, 1, 2};
    assertThat(fit.gradient(new Point(new double[] {1, 1}, none, none, nodes), none).nodes()[1])
        .isCloseTo(0, within(1e-9));
    assertThat(fit.gradient(new Point(ON_OFF, none, none, nodes), none).nodes()[1])
        .isCloseTo(3, within(1e-9));
  }

  @Test
  void aLongHorizonKeepsOneStepInEachCell() {
    Objective fit =
        load(
            """
        interval = [0, 8760]
        cells = 35040
        controls = ["u"]
        levels = [0, 1]
        alpha = 0
        running_cost = "u*(2 + sin(pi*t/12))"
        states.x = { initial = 0, rate = "(u - x)/10" }
        """);
    double[] on = new double[35040];
    Arrays.fill(on, 1);
    assertThat(fit.discretisation()).containsEntry("steps", 35040L);
    assertThat(fit.value(on)).isCloseTo(2 * 8760, within(1e-6));
  }
}
