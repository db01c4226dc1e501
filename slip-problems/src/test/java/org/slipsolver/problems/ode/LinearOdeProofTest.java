package org.slipsolver.problems.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.Problem;
import org.slipsolver.core.LocalCertificate;
import org.slipsolver.core.Method;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;

/** From a file to a proof, against the simulation of every control. */
class LinearOdeProofTest {
  private static final Plugins PLUGINS = Plugins.discover();
  private static final Slip SLIP = Slip.solver(PLUGINS).threads(1);

  private static final String STABLE = "u - 0.5 - x";

  @TempDir Path folder;

  private Problem load(int cells, String rate, String rules) throws IOException {
    Path file = folder.resolve("problem.toml");
    Files.writeString(
        file,
        """
        type = "ode"
        interval = [0, 3]
        cells = %s
        substeps = 16
        controls = ["u"]
        levels = [0, 1]
        alpha = 1e-3
        running_cost = "(x - 0.1*sin(3*t))^2"
        [states]
        x = { initial = 0, rate = "%s" }
        %s
        """
            .formatted(cells, rate, rules));
    return PLUGINS.load(file.toString());
  }

  private static double least(Problem problem, int[] centre, double radius) {
    int cells = problem.space().cells();
    return IntStream.range(0, 1 << cells)
        .mapToObj(bits -> IntStream.range(0, cells).map(cell -> (bits >> cell) & 1).toArray())
        .filter(problem.space()::keepsRules)
        .filter(control -> problem.space().distance(control, centre) <= radius + 1e-9)
        .mapToDouble(
            control ->
                problem.objective().value(Arrays.stream(control).asDoubleStream().toArray())
                    + problem.alpha() * problem.space().totalVariation(control))
        .min()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[rules]\nmin_dwell = 0.6\nmax_switches = 2"})
  void theDefaultProvesTheOptimumAndACertificateSearchesItsBall(String rules) throws IOException {
    Problem problem = load(10, STABLE, rules);
    int[] off = new int[10];
    Result result = SLIP.solve(problem);
    assertThat(result.isOptimal()).isTrue();
    assertThat(result.objective()).isCloseTo(least(problem, off, 3), within(1e-12));
    LocalCertificate certificate = SLIP.certify(problem, off, 3);
    assertThat(certificate.lowerBound())
        .isCloseTo(least(problem, off, certificate.radius()), within(1e-12));
  }

  @Test
  void theDefaultProvesAMeshBeyondTheSmallOne() throws IOException {
    Result result = SLIP.solve(load(160, STABLE, ""));
    assertThat(result.isOptimal()).isTrue();
    assertThat(result.objective()).isLessThan(least(load(10, STABLE, ""), new int[10], 3));
  }

  /** The plant rests while it is off, but a pulse grows by 10⁷, and its cost by the square. */
  @Test
  void aFormThatRoundingBlursProvesNothing() throws IOException {
    Problem unstable = load(10, "6*x + u", "");
    Result result = SLIP.method(Method.MIQP).solve(unstable);
    assertThat(result.isOptimal()).isFalse();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("rounding"));
    assertThat(result.lowerBound().orElseThrow()).isLessThan(least(unstable, new int[10], 3));
  }
}
