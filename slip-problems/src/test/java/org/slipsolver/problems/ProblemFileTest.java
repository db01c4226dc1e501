package org.slipsolver.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.QuadraticForm;
import org.slipsolver.core.Method;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;

class ProblemFileTest {
  private static final Plugins PLUGINS = Plugins.discover();
  private static final String ODE =
      """
      type = "ode"
      interval = [0, 2]
      cells = 2
      controls = ["u"]
      levels = [0, 1]
      alpha = 0
      running_cost = "price*u"
      terminal_cost = "x"
      [parameters]
      k = 2
      [inputs]
      price = { file = "price.csv" }
      [states]
      x = { initial = 1, rate = "k*u" }
      """;
  private static final String LEAST_SQUARES =
      """
      type = "least-squares"
      levels = [0, 1]
      alpha = 0
      matrix = { file = "a.txt" }
      target = [1, 1]
      """;
  private static final String SPARSE =
      "%%MatrixMarket matrix coordinate real general\n% A\n2 2 3\n1 1 2\n2 1 3\n1 2 3.0e+00\n";

  @TempDir Path folder;

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private Objective load(String toml) throws IOException {
    write("price.csv", "t,price\n0,1\n1,3\n2,7\n");
    write("problem.toml", toml);
    return PLUGINS.load(folder.resolve("problem.toml").toString()).objective();
  }

  private static void assertExactGradient(Objective fit, int size) {
    double[] control = new Random(1).doubles(size).toArray();
    double[] gradient = fit.gradient(control);
    for (int i = 0; i < size; i += 1 + size / 7) {
      double[] moved = control.clone();
      moved[i] += 1e-5;
      double above = fit.value(moved);
      moved[i] -= 2e-5;
      assertThat(gradient[i]).isCloseTo((above - fit.value(moved)) / 2e-5, within(2e-7));
    }
  }

  @Test
  void aConvolutionOfFormulasOrDataMatchesTheClosedForm() throws IOException {
    write("line.csv", "0;0\n3,5;3,5\n");
    String file = "type='convolution'\ninterval=[1,2]\ncells=2\nlevels=[0,1]\nalpha=0\n";
    // The output is s²/2 at s = t − 1, so F = ½∫(s²/2 − s − 1)² ds from 0 to 1.
    for (String line : new String[] {"'t'", "{file='line.csv'}"}) {
      Objective fit = load(file + "kernel=" + line + "\ntarget=" + line);
      assertThat(fit.value(new double[] {1, 1})).isCloseTo(0.9, within(1e-12));
    }
    assertThatThrownBy(() -> load(file + "target=1")).hasMessageContaining("kernel");
    assertThatThrownBy(() -> load(file + "kernel=1\ntarget='log(-t)'"))
        .hasMessageContaining("target: the formula gives NaN");
  }

  @ParameterizedTest
  @ValueSource(strings = {"integrator='rk4'\n", "integrator='implicit'\n"})
  void inputsAreJoinedByLinesOrHeld(String integrator) throws IOException {
    assertThat(load(integrator + ODE).gradient(new double[2]))
        .containsExactly(new double[] {2 + 2, 5 + 2}, within(1e-9));
    String held = ODE.replace(".csv\"", ".csv\", interpolation = 'hold'");
    assertThat(load(integrator + held).value(new double[] {1, 1}))
        .isCloseTo(1 + 3 + 5, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rk4", "implicit"})
  void theAdjointIsExactEvenInLongUnevenSteps(String integrator) throws IOException {
    Objective fit =
        load(
            "integrator = '"
                + integrator
                + "'\n"
                + """
                type = "ode"
                nodes = [0, 0.1, 0.8, 1]
                substeps = 2
                controls = ["u", "w"]
                levels = [[0, 0], [1, 2]]
                alpha = 0
                running_cost = "x^2*u + sin(y*w + t)"
                terminal_cost = "x*y*t"
                [states]
                x = { initial = 1, rate = "y*u - x^3" }
                y = { initial = 0.5, rate = "cos(t*x) - w^2*y" }
                """);
    assertExactGradient(fit, 6);
    assertExactGradient(fit.copy().orElseThrow(), 6);
  }

  /** The published state of Robertson's reaction at t = 40 has c = 0.2841637. */
  @Test
  void theImplicitSchemeSolvesRobertsonsReaction() throws IOException {
    Objective fit =
        load(
            """
            type = "ode"
            interval = [0, 40]
            cells = 50
            controls = ["u"]
            levels = [0, 1]
            alpha = 0
            integrator = "implicit"
            terminal_cost = "c"
            [states]
            a = { initial = 1, rate = "-0.04*(1 + u)*a + 1e4*b*c" }
            b = { initial = 0, rate = "0.04*(1 + u)*a - 1e4*b*c - 3e7*b^2" }
            c = { initial = 0, rate = "3e7*b^2" }
            """);
    double[] off = new double[50];
    assertThat(fit.refined(off).orElse(fit).value(off)).isCloseTo(0.2841637, within(1e-6));
    assertExactGradient(fit, 50);
  }

  @Test
  void columnsNamedTAndValueAreFoundAmongOthers() throws IOException {
    write("wide.csv", "sensor,value,t\n9,1,0\n9,3,1\n9,7,2\n");
    String file =
        ODE.replace("price.csv", "wide.csv")
            .replace("interval = [0, 2]\ncells = 2", "nodes.file = 'wide.csv'");
    assertThat(load(file).gradient(new double[2]))
        .containsExactly(new double[] {2 + 2, 5 + 2}, within(1e-9));
  }

  @Test
  void aSimulationEndsWhenItsThreadIsInterrupted() throws IOException {
    Objective fit = load(ODE);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> fit.value(new double[] {0, 1})).hasMessageContaining("interrupted");
    } finally {
      Thread.interrupted();
    }
    assertThat(fit.value(new double[] {0, 1})).isCloseTo(5 + 3, within(1e-9));
  }

  @Test
  void aControlThatBlowsUpIsRejectedAndTheSolveGoesOn() throws IOException {
    String text = ODE.replace("k*u", "u*x^2*9").replace("\"x\"", "\"-x\"");
    assertThat(load(text).value(new double[] {1, 0})).isEqualTo(Double.POSITIVE_INFINITY);
    Problem problem = PLUGINS.load(folder.resolve("problem.toml").toString());
    assertThat(Slip.solver(PLUGINS).method(Method.SLIP).solve(problem).objective()).isEqualTo(-1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k*u | kk*u | states.x.rate: unknown name 'kk'
          k*u | sqrt(-x) | states.x.rate: the formula gives NaN
          k*u | sqrt(1.5 - t) | states.x.rate: the formula gives NaN
          price*u | log(u) | running_cost: the formula gives -Infinity
          = "x" | = "x*u" | cannot depend on the control 'u'
          k = 2 | x = 2 | parameters.x: the name 'x' is already taken
          initial = 1 | initial = "u" | states.x.initial
          [0, 2] | [0, 3] | price.csv, line 4: the data cover 0.0 to 2.0
          ["u"] | ["u", "w"] | controls: there are 2 names
          cells = 2 | nodes = [0, 2] | already given by nodes
          alpha = 0 | alpah = 0 | alpha
          price.csv | unsorted.csv | unsorted.csv, line 3: times must increase
          """)
  void aBrokenOdeFileIsRefusedWithItsCause(String good, String bad, String message)
      throws IOException {
    write("unsorted.csv", "0,1\n2,1\n1,1\n");
    assertThatThrownBy(() -> load(ODE.replace(good, bad)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fishing", "multimode", "double-tank", "heat"})
  void builtInsHaveExactGradients(String name) {
    Problem problem = PLUGINS.load(name);
    assertExactGradient(problem.objective(), problem.space().size());
  }

  /** The file is the example of the first release, which keeps the tank warm by a penalty. */
  @Test
  void theHeatPumpBeatsEverySteadyStageAndRestsAtThePeakPrice() {
    Problem problem = PLUGINS.load("src/test/resources/released/heat-pump/problem.toml");
    Slip slip = Slip.solver(PLUGINS).method(Method.SLIP);
    Result result = slip.solve(problem);
    int[] steady = new int[96];
    for (int stage = 0; stage < 3; stage++) {
      Arrays.fill(steady, stage);
      assertThat(result.objective()).isLessThan(slip.evaluate(problem, steady).objective());
    }
    assertThat(result.control()[18 * 4]).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2,3\n3,0\n",
        SPARSE,
        "%%MatrixMarket matrix coordinate integer symmetric\n2 2 2\n1 1 2\n2 1 3\n",
        "%%MatrixMarket matrix array real general\r\n2 2\r\n2\r\n3\r\n3\r\n0\r\n",
        "%%MatrixMarket matrix array real symmetric\n2 2\n2\n3\n0\n"
      })
  void everyFormatGivesTheSameMatrix(String matrix) throws IOException {
    write("a.txt", matrix);
    Objective fit = load(LEAST_SQUARES);
    assertThat(fit.value(new double[] {1, 1})).isEqualTo(10);
    assertThat(fit.gradient(new double[] {1, 1})).containsExactly(14, 12);
    QuadraticForm form = fit.quadraticForm().orElseThrow();
    assertThat(form.hessian(Limits.none()).orElseThrow()).containsExactly(13, 6, 6, 9);
    assertThat(form.hessian(Limits.none().withTimeLimit(0))).isEmpty();
    assertThat(form.linear()).containsExactly(-5, -3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1 2 3\n4 5 6", "%%MatrixMarket matrix array real general\n2 3\n1\n4\n2\n5\n3\n6"})
  void rowsAreMeasurementsAndColumnsAreCells(String matrix) throws IOException {
    write("a.txt", matrix);
    assertThat(load(LEAST_SQUARES).gradient(new double[3])).containsExactly(-5, -7, -9);
  }
}
