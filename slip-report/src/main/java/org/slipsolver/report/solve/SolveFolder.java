package org.slipsolver.report.solve;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.api.Trace;
import org.slipsolver.api.TriangleMesh;
import org.slipsolver.core.Iteration;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;
import org.slipsolver.core.Start;
import org.slipsolver.core.input.ControlFile;
import org.slipsolver.report.format.Csv;
import org.slipsolver.report.format.Folder;
import org.slipsolver.report.format.Json;
import org.slipsolver.report.format.Machine;
import org.slipsolver.report.page.Report;

/** The files of one solve. No earlier result is replaced. */
public final class SolveFolder implements AutoCloseable {
  private static final int FORMAT_VERSION = 1;
  private static final String CONTROL = "control.csv";
  private static final List<String> FILES =
      List.of(
          "result.json",
          CONTROL,
          "schedule.csv",
          "states.csv",
          "iterations.csv",
          "control.png",
          "control.vtk",
          Report.PAGE);

  private final Folder folder;
  private final Problem problem;
  private final Checkpoints checkpoints;

  /** Fails now, before the solve, if the folder holds a result or cannot be written. */
  public SolveFolder(Path path, Problem problem) {
    this.problem = problem;
    folder = Folder.claim(path, FILES);
    checkpoints = new Checkpoints();
  }

  /** Writes a result to a new temporary folder. */
  public static Path writeElsewhere(Summary summary) {
    try (SolveFolder spare =
        new SolveFolder(Files.createTempDirectory("slip-"), summary.problem())) {
      return spare.writeHere(summary);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make a temporary folder: " + e, e);
    }
  }

  /** The solver, made to save its best control so far in this folder. */
  public Slip withCheckpoints(Slip solver) {
    return solver.onImprovementWithReals(
        (control, reals) ->
            checkpoints.offer(
                () -> folder.save(CONTROL, ControlFile.format(problem, control, reals))));
  }

  /**
   * Writes the result, and returns the folder.
   *
   * @throws UncheckedIOException if the folder has filled up or gone since the start. The result is
   *     then in a temporary one, which the message names
   */
  public Path write(Summary summary) {
    try {
      return writeHere(summary);
    } catch (UncheckedIOException e) {
      throw new UncheckedIOException(
          e.getMessage() + "; the result is in " + writeElsewhere(summary) + " instead",
          Objects.requireNonNull(e.getCause()));
    }
  }

  @Override
  public void close() {
    checkpoints.close();
    folder.close();
  }

  /** What matters most comes first, and what calls the objective again comes last. */
  private Path writeHere(Summary summary) {
    checkpoints.close();
    Result result = summary.result();
    folder.save(CONTROL, ControlFile.format(problem, result.control(), result.reals()));
    Json json =
        summary
            .json()
            .with("formatVersion", FORMAT_VERSION)
            .with("slipVersion", Machine.slipVersion())
            .with("settings", withStart(settings(result), result.start()));
    folder.save("result.json", Json.text(json) + "\n");
    Problem fixed = summary.fixed();
    summary.schedule().ifPresent(schedule -> folder.save("schedule.csv", schedule.csv()));
    folder.save("iterations.csv", log(result.history()));
    if (problem.space().mesh() instanceof GridMesh grid) {
      folder.save("control.png", ControlPng.png(grid, problem.space().levels(), result.control()));
    }
    if (Vtk.canShow(problem.space().mesh())) {
      folder.save("control.vtk", Vtk.format(problem, result.control()));
    }
    StateTraces traces = StateTraces.of(fixed, result);
    if (fixed.space().mesh() instanceof IntervalMesh mesh && !traces.all().isEmpty()) {
      List<Trace> columns = new ArrayList<>(traces.all());
      result
          .reals()
          .continuous()
          .forEach((name, values) -> columns.add(Trace.onCells(name, values)));
      folder.save("states.csv", StatesCsv.text(mesh, columns, fixed.clock()));
    }
    folder.save(Report.PAGE, new SolvePage(summary, traces).html(settings(result)));
    return folder.path();
  }

  private Json settings(Result result) {
    Json settings =
        new Json().with("problem", problem.name()).with("cells", cells(problem.space().mesh()));
    if (problem.space().mesh() instanceof GridMesh grid) {
      settings.with("neighbours", grid.neighbours());
    }
    settings.with("alpha", problem.alpha());
    if (!problem.replacements().isEmpty()) {
      settings.with("set", problem.replacements());
    }
    return settings.withAll(result.settings());
  }

  private Json withStart(Json settings, Start start) {
    if (start.equals(Start.zero()) || start.equals(Start.random())) {
      return settings;
    }
    Reals reals = start.reals();
    ControlSpace space = (reals.isEmpty() ? problem : problem.at(reals)).space();
    settings.withControl("startControl", space, start.control(space, 0));
    return reals.withoutLevels().isEmpty()
        ? settings
        : settings.with(
            "startReals",
            new Json()
                .with("variables", reals.variables())
                .with("continuous", reals.continuous())
                .with("nodes", reals.nodes()));
  }

  /** The value that asks for this mesh again; none for triangles, which come from a file. */
  private static Optional<Object> cells(Discretization mesh) {
    if (mesh instanceof TriangleMesh) {
      return Optional.empty();
    }
    return Optional.of(
        mesh instanceof GridMesh grid ? List.of(grid.columns(), grid.rows()) : mesh.cells());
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
              .with("lowerBound", entry.lowerBound())
              .with("stage", entry.stage())
              .with("violated", entry.isViolated()));
    }
    return Csv.text(rows);
  }
}
