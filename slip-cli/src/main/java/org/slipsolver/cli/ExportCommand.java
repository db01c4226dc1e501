package org.slipsolver.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Problem;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpFormat;
import org.slipsolver.core.Slip;
import org.slipsolver.report.format.Folder;
import org.slipsolver.report.format.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    sortOptions = false,
    description =
        "Writes a linear plant as a mixed-integer linear program, for a solver of your own.")
final class ExportCommand extends Subcommand {
  @Mixin ProblemOptions problemOptions = new ProblemOptions();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "A new file that ends in .mps (free MPS) or .lp (CPLEX's LP format).")
  Path out = Path.of("");

  @Override
  int run(Main main) {
    MilpFormat format = format();
    if (Files.exists(out)) {
      throw new BadInputException(
          "--out " + out + " already exists; name another file, or remove it");
    }
    try (Problem problem = problemOptions.load(main, main.plugins())) {
      Milp model = Abandonable.call(main, () -> Slip.milp(problem));
      String text =
          format.text(
              model,
              "SLIP's problem " + problem.name() + " on " + problem.space().cells() + " cells.",
              "The objective is J. A name ends in its cell, counted from 0.");
      Folder.shared(out.toAbsolutePath().resolveSibling(""))
          .save(String.valueOf(out.getFileName()), text);
      main.out.println(summary(main, model));
      return 0;
    }
  }

  private MilpFormat format() {
    return Stream.of(MilpFormat.values())
        .filter(format -> out.toString().toUpperCase(Locale.ROOT).endsWith("." + format))
        .findFirst()
        .orElseThrow(() -> new BadInputException("--out must end in .mps or .lp, but is " + out));
  }

  private String summary(Main main, Milp model) {
    int columns = model.columns().size();
    long integers = model.columns().stream().filter(Milp.Column::isInteger).count();
    int rows = model.rows().size();
    return main.json
        ? Json.text(
            new Json()
                .with("file", out.toString())
                .with("columns", columns)
                .with("integers", integers)
                .with("rows", rows))
        : "Wrote "
            + out
            + ": "
            + columns
            + " unknowns, of which "
            + integers
            + " are integers, and "
            + rows
            + " constraints.";
  }
}
