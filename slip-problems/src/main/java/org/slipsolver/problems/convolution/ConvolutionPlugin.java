package org.slipsolver.problems.convolution;

import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.ProblemPlugin;
import org.slipsolver.api.Settings;

/** The problem of section 5 of Leyffer and Manns, with its data as printed. */
public final class ConvolutionPlugin implements ProblemPlugin {
  @Override
  public String id() {
    return "convolution";
  }

  @Override
  public String description() {
    return "track a cosine through a filter, with five levels (Leyffer and Manns, 2022)";
  }

  @Override
  public Problem create(Settings settings) {
    IntervalMesh mesh = IntervalMesh.uniform(-1, 1, settings.cells(256));
    Objective fit =
        new ConvolutionFit(
            new Sampling(mesh, ConvolutionPlugin::kernel, t -> 0.4 * Math.cos(2 * Math.PI * t)));
    return Problem.builder(mesh, Levels.of(-2, -1, 0, 1, 2), fit).alpha(1e-4).radius(0.125).build();
  }

  private static double kernel(double lag) {
    double x = Math.PI * (lag - 1) / Math.sqrt(2);
    return -0.1 * Math.sqrt(2) * Math.PI * Math.exp(-x) * Math.sin(x);
  }
}
