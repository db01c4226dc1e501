package org.slipsolver.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.Problem;
import org.slipsolver.bench.report.Csv;
import org.slipsolver.bench.report.Folder;
import org.slipsolver.bench.report.Json;
import org.slipsolver.bench.report.Machine;
import org.slipsolver.bench.report.Report;
import org.slipsolver.bench.report.SolveReport;
import org.slipsolver.core.Iteration;
import org.slipsolver.core.Result;
import org.slipsolver.core.Start;
import org.slipsolver.core.input.ControlFile;

/** The files of {@code solve --out}. No earlier result is replaced. */
final class OutputFolder implements AutoCloseable {
  private static final int FORMAT_VERSION = 1;
  private static final String CONTROL = "control.csv";
  private static final List<String> FILES =
      List.of("result.json", CONTROL, "iterations.csv", "control.png", "control.vtk", Report.PAGE);

  private final Folder folder;
  private final Problem problem;
  private final Start start;
  private final Checkpoints checkpoints;

  /** Fails now, before the solve, if the folder holds a result or cannot be written. */
  OutputFolder(Path path, Problem problem, Start start) {
    this.problem = problem;
    this.start = start;
    folder = Folder.claim(path, FILES);
    checkpoints =
        new Checkpoints(control -> folder.save(CONTROL, ControlFile.format(problem, control)));
  }

  /** Writes a result to a new temporary folder. */
  static Path writeElsewhere(Problem problem, Start start, Result result, Json summary) {
    try (OutputFolder spare =
        new OutputFolder(Files.createTempDirectory("slip-"), problem, start)) {
      return spare.write(result, summary);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make a temporary folder: " + e, e);
    }
  }

  /** Saves an improved control soon. */
  void checkpoint(int[] control) {
    checkpoints.offer(control);
  }

  /** What matters most comes first, and the page, which calls the objective again, last. */
  Path write(Result result, Json summary) {
    checkpoints.close();
    folder.save(CONTROL, ControlFile.format(problem, result.control()));
    Json settings = settings(result);
    if (start.toString().equals("given")) {
      settings.withControl(
          "startControl", problem.space().levels(), start.control(problem.space(), 0));
    }
    summary
        .with("formatVersion", FORMAT_VERSION)
        .with("slipVersion", Machine.slipVersion())
        .with("settings", settings);
    folder.save("result.json", Json.text(summary) + "\n");
    folder.save("iterations.csv", log(result.history()));
    if (problem.space().mesh() instanceof GridMesh grid) {
      folder.save(
          "control.png", ControlPicture.png(grid, problem.space().levels(), result.control()));
    }
    if (Vtk.canShow(problem.space().mesh())) {
      folder.save("control.vtk", Vtk.format(problem, result.control()));
    }
    folder.save(Report.PAGE, SolveReport.page(problem, result, summary, settings(result)));
    return folder.path();
  }

  @Override
  public void close() {
    checkpoints.close();
    folder.close();
  }

  private Json settings(Result result) {
    return new Json()
        .with("problem", problem.name())
        .with("cells", Cells.setting(problem.space().mesh()))
        .with("alpha", problem.alpha())
        .withAll(result.settings());
  }

  private static String log(List<Iteration> history) {
    List<Json> rows = new ArrayList<>();
    for (Iteration entry : history) {
      rows.add(
          new Json()
              .with("iteration", rows.size())
              .with("step", entry.step())
              .with("seconds", entry.seconds())
              .with("cells", entry.cells())
              .with("objective", entry.objective())
              .with("fit", entry.fit())
              .with("tv", entry.tv())
              .with("accepted", entry.accepted())
              .with("radius", entry.radius())
              .with("predicted", entry.predicted())
              .with("actual", entry.actual())
              .with("stationarity", entry.stationarity())
              .with("lowerBound", entry.lowerBound()));
    }
    return Csv.text(rows);
  }
}
