package org.slipsolver.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.OptionalDouble;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.Problem;
import org.slipsolver.core.Iteration;
import org.slipsolver.core.Result;
import org.slipsolver.core.Start;
import org.slipsolver.core.input.ControlFile;

/** The files of {@code --out}. Each appears whole or not at all, and no result is replaced. */
final class OutputFolder {
  private static final int FORMAT_VERSION = 1;
  private static final long CHECKPOINT_NANOS = 2_000_000_000L;
  private static final List<String> FILES =
      List.of("result.json", "control.csv", "iterations.csv", "control.png", "control.vtk");

  private final Path folder;
  private final Problem problem;
  private final Start start;
  private long lastCheckpoint = System.nanoTime();

  /** Fails now, before the solve, if the folder holds a result or cannot be written. */
  OutputFolder(Path folder, Problem problem, Start start) {
    this.folder = folder;
    this.problem = problem;
    this.start = start;
    for (String name : FILES) {
      if (Files.exists(folder.resolve(name))) {
        throw new BadInputException(
            "--out "
                + folder
                + " already holds "
                + name
                + "; name another folder, or remove that result");
      }
    }
    try {
      Files.delete(Files.createTempFile(Files.createDirectories(folder), "probe", ".tmp"));
    } catch (IOException e) {
      throw new BadInputException(
          "--out " + folder + " is not a folder that can be written (" + e + ")", e);
    }
  }

  static OutputFolder temporary(Problem problem, Start start) {
    try {
      return new OutputFolder(Files.createTempDirectory("slip-"), problem, start);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make a temporary folder: " + e, e);
    }
  }

  /** Saves an improved control, unless one was saved in the last two seconds. */
  void checkpoint(int[] control) {
    if (System.nanoTime() - lastCheckpoint >= CHECKPOINT_NANOS) {
      save("control.csv", ControlFile.format(problem, control));
      lastCheckpoint = System.nanoTime();
    }
  }

  void write(Result result, Json summary) {
    save("control.csv", ControlFile.format(problem, result.control()));
    save("iterations.csv", log(result));
    Json settings =
        new Json()
            .with("problem", problem.name())
            .with("cells", Cells.setting(problem.space().mesh()))
            .with("alpha", problem.alpha());
    result.settings().forEach(settings::with);
    if (start.toString().equals("given")) {
      settings.withControl(
          "startControl", problem.space().levels(), start.control(problem.space(), 0));
    }
    save(
        "result.json",
        Json.text(
                summary
                    .with("formatVersion", FORMAT_VERSION)
                    .with("slipVersion", Main.Version.number())
                    .with("settings", settings))
            + "\n");
    if (problem.space().mesh() instanceof GridMesh grid) {
      save("control.png", ControlPicture.png(grid, problem.space().levels(), result.control()));
    }
    if (Vtk.canShow(problem.space().mesh())) {
      save("control.vtk", Vtk.format(problem, result.control()));
    }
  }

  @Override
  public String toString() {
    return folder.toString();
  }

  private static String log(Result result) {
    StringBuilder text =
        new StringBuilder(
            "iteration,step,seconds,cells,objective,fit,tv,accepted,radius,predicted,actual,stationarity,lowerBound\n");
    int number = 0;
    for (Iteration entry : result.history()) {
      text.append(number++);
      for (Object field :
          List.<Object>of(
              entry.step(),
              entry.seconds(),
              entry.cells(),
              entry.objective(),
              entry.fit(),
              entry.tv(),
              entry.accepted())) {
        text.append(',').append(field);
      }
      for (OptionalDouble field :
          List.of(
              entry.radius(),
              entry.predicted(),
              entry.actual(),
              entry.stationarity(),
              entry.lowerBound())) {
        text.append(',');
        field.ifPresent(text::append);
      }
      text.append('\n');
    }
    return text.toString();
  }

  private void save(String name, String text) {
    save(name, text.getBytes(StandardCharsets.UTF_8));
  }

  private void save(String name, byte[] content) {
    try {
      Files.move(
          Files.write(folder.resolve(name + ".part"), content),
          folder.resolve(name),
          StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + folder.resolve(name) + ": " + e, e);
    }
  }
}
