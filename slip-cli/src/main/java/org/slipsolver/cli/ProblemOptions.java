package org.slipsolver.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Problem;
import org.slipsolver.bench.Cells;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.input.ProblemSource;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a problem. */
final class ProblemOptions {
  @Parameters(
      index = "0",
      paramLabel = "PROBLEM",
      description = "A name from 'slip problems', or a .toml file.")
  String name = "";

  @Option(
      names = "--cells",
      paramLabel = "N",
      description = "The number of cells, or a grid such as 64x32, in place of the problem's.")
  @Nullable String cells;

  @Option(
      names = "--neighbours",
      paramLabel = "N",
      description = "On a grid, 4, 8 or 16 neighbours to a cell, in place of the problem's.")
  @Nullable Integer neighbours;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "The weight of the total variation, in place of the problem's.")
  @Nullable Double alpha;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description =
          "Replace a parameter, an initial state, start (of the clock), left (boundary) or elapsed,"
              + " or a device's as pump.left; may be repeated.")
  List<String> replacements = new ArrayList<>();

  @Mixin SimulatorOption simulator = new SimulatorOption();

  Problem load(Main main, Plugins plugins) {
    return Abandonable.call(main, () -> source().load(plugins.problems()));
  }

  private ProblemSource source() {
    ProblemSource source = ProblemSource.of(name);
    source = cells == null ? source : Cells.parse(cells).applyTo(source);
    source = neighbours == null ? source : source.with("neighbours", neighbours);
    source = alpha == null ? source : source.with("alpha", alpha);
    for (String replacement : replacements) {
      String[] parts = replacement.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw new BadInputException(
            "--set takes name=value, such as tank=47, but got '" + replacement + "'");
      }
      source = source.set(parts[0], parts[1]);
    }
    return simulator.command.map(source::withObjectiveCommand).orElse(source);
  }
}
