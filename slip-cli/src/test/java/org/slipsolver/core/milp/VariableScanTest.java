package org.slipsolver.core.milp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipsolver.core.Method;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Result;
import org.slipsolver.core.StopReason;
import org.slipsolver.core.discovery.Backends;
import org.slipsolver.core.run.Algorithm;
import org.slipsolver.core.run.FirstPoint;
import org.slipsolver.core.run.Listeners;
import org.slipsolver.core.run.Options;
import org.slipsolver.core.run.Run;
import org.slipsolver.core.solve.Solve;

/**
 * Vans of 11 kW need an hour each, hour k costs k, and the peak above a base of 3 kW is charged.
 */
class VariableScanTest {
  private static final Plugins PLUGINS = Plugins.discover();
  private static final int HOURS = 6;

  @TempDir Path folder;

  /** The rounded relaxation, without any search after it. */
  private static final class StartAlone implements Algorithm {
    @Override
    public Method method() {
      return Method.AUTO;
    }

    @Override
    public StopReason solve(Run run) {
      FirstPoint.find(run);
      MilpPlant plant = MilpPlant.exact(run);
      PlantModel model = plant.first;
      RelaxedStart.of(new ModelSolver(run), model, plant.elastic.milp(model), 1e9)
          .orElseThrow()
          .round(1e9);
      return StopReason.COMPLETED;
    }
  }

  /** In each case the relaxation lets a fraction of a van charge. */
  @ParameterizedTest
  @CsvSource({"7, 4.5", "7, 8", "7, 2", "10, 4", "11, 13", "11, 9.5"})
  void theRoundingBeginsWithTheBestNumberOfVansAtOnce(int vans, double charge) throws IOException {
    double least = Double.POSITIVE_INFINITY;
    for (int atOnce = (vans + HOURS - 1) / HOURS; atOnce <= vans; atOnce++) {
      int each = atOnce;
      double energy = 11.0 * IntStream.range(0, vans).map(van -> van / each + 1).sum();
      least = Math.min(least, energy + charge * (3 + 11 * atOnce));
    }
    Result result =
        Solve.of(
            PLUGINS.load(depot(vans, charge).toString()),
            new StartAlone(),
            new Options(),
            new Backends(PLUGINS, "auto"),
            Listeners.NONE);
    assertThat(result.isViolated()).isFalse();
    assertThat(result.objective()).isCloseTo(least, within(1e-6));
  }

  private Path depot(int vans, double charge) throws IOException {
    String text =
        """
        type = "ode"
        interval = [0, HOURS]
        cells = HOURS
        running_cost = "(floor(t) + 1)*power"
        terminal_cost = "CHARGE*peak"
        constraints = ["3 + power <= peak"]
        variables.peak = { min = 0, max = 200 }
        definitions.power = "11*(SUM)"
        """
            .replace("HOURS", "" + HOURS)
            .replace("CHARGE", "" + charge)
            .replace("SUM", joined(vans, "van#", " + "));
    return Files.writeString(
        folder.resolve("depot.toml"), text + joined(vans, "devices.van#.min_total = [0, 1]", "\n"));
  }

  private static String joined(int count, String pattern, String between) {
    return IntStream.range(0, count)
        .mapToObj(k -> pattern.replace("#", "" + k))
        .collect(Collectors.joining(between));
  }
}
