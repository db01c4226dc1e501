package org.slipsolver.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Problem;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.input.ProblemSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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
      converter = Cells.Converter.class,
      description = "The number of cells, or a grid such as 64x32, in place of the problem's.")
  @Nullable Cells cells;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "The weight of the total variation, in place of the problem's.")
  @Nullable Double alpha;

  @Option(
      names = "--objective-command",
      paramLabel = "COMMAND",
      description = "The shell command that starts your simulator, for type = \"external\".")
  @Nullable String command;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec subcommand;

  Problem load(Plugins plugins) {
    Main main = (Main) Objects.requireNonNull(subcommand).root().userObject();
    return Unsaved.call(main, () -> source().load(plugins.problems()));
  }

  private ProblemSource source() {
    ProblemSource source = ProblemSource.of(name);
    source = cells == null ? source : cells.applyTo(source);
    source = alpha == null ? source : source.with("alpha", alpha);
    return command == null ? source : source.withObjectiveCommand(command);
  }
}
