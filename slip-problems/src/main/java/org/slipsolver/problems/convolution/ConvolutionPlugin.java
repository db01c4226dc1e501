package org.slipsolver.problems.convolution;

import java.util.Optional;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Settings;
import org.slipsolver.problems.NamedPlugin;
import org.slipsolver.problems.time.Grid;
import org.slipsolver.problems.time.RealUnknowns;
import org.slipsolver.problems.time.TimeFunction;

/** The problem of section 5 of Leyffer and Manns, with its data as printed or a file's. */
public final class ConvolutionPlugin extends NamedPlugin {
  public ConvolutionPlugin() {
    super(
        "convolution",
        "track a cosine through a filter, with five levels (Leyffer and Manns, 2022)",
        false);
  }

  @Override
  public Problem create(Settings settings) {
    if (settings.isFile()) {
      return fromFile(settings);
    }
    IntervalMesh mesh = IntervalMesh.uniform(-1, 1, settings.cells(256));
    Objective fit =
        fit(
            settings,
            new Sampling(mesh, ConvolutionPlugin::kernel, t -> 0.4 * Math.cos(2 * Math.PI * t)));
    return Problem.builder(mesh, Levels.of(-2, -1, 0, 1, 2), fit).alpha(1e-4).radius(0.125).build();
  }

  private static Problem fromFile(Settings settings) {
    IntervalMesh mesh = Grid.even(settings, 256);
    Levels levels = settings.levels("levels");
    if (levels.components() != 1) {
      throw settings.error("levels", "a convolution has one control, so each level is a number");
    }
    double alpha = settings.number("alpha");
    Sampling sampling =
        new Sampling(
            mesh,
            TimeFunction.read(settings, "kernel", 0, mesh.end() - mesh.start()),
            TimeFunction.read(settings, "target", mesh.start(), mesh.end()));
    return Problem.builder(mesh, levels, fit(settings, sampling)).alpha(alpha).build();
  }

  private static Objective fit(Settings settings, Sampling sampling) {
    return RealUnknowns.freeSwitchingTimes(settings)
        ? new ConvolutionFit(sampling, Optional.of(new FreeSwitching(sampling)))
        : new ConvolutionFit(sampling);
  }

  private static double kernel(double lag) {
    double x = Math.PI * (lag - 1) / Math.sqrt(2);
    return -0.1 * Math.sqrt(2) * Math.PI * Math.exp(-x) * Math.sin(x);
  }
}
