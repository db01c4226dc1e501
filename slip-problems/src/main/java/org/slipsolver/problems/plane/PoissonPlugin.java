package org.slipsolver.problems.plane;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Settings;
import org.slipsolver.api.TriangleMesh;
import org.slipsolver.problems.NamedPlugin;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Program;

/**
 * Chooses the source v so that y, with −ε·Δy + y = v and y = 0 on the boundary, tracks a target.
 */
public final class PoissonPlugin extends NamedPlugin {
  public PoissonPlugin() {
    super("poisson", "place sources in the plane so that a diffusing state tracks a target", false);
  }

  @Override
  public Problem create(Settings settings) {
    double epsilon = settings.number("epsilon", 0.01);
    if (epsilon <= 0) {
      throw settings.error("epsilon", "must be above 0, but is " + epsilon);
    }
    Levels levels = settings.isFile() ? settings.levels("levels") : Levels.of(0, 1, 2);
    if (levels.components() > 1) {
      throw settings.error("levels", "must be numbers, not vectors");
    }
    Problem.Builder problem =
        settings.has("mesh")
            ? onTriangles(settings, epsilon, levels)
            : onGrid(settings, epsilon, levels);
    return problem.alpha(settings.isFile() ? settings.number("alpha") : 5e-4).build();
  }

  private static Problem.Builder onGrid(Settings settings, double epsilon, Levels levels) {
    Box box = Box.domain(settings);
    GridMesh grid = box.grid(settings, 64, 64);
    Objective fit =
        Tracking.onGrid(grid, mesh -> GridFilter.diffusion(mesh, epsilon), target(settings, box));
    return Problem.builder(grid, levels, fit);
  }

  private static Problem.Builder onTriangles(Settings settings, double epsilon, Levels levels) {
    for (String key : new String[] {"cells", "domain"}) {
      if (settings.has(key)) {
        throw settings.error(key, "is for grids, but there is a mesh file; remove one of the two");
      }
    }
    TriangleMesh mesh = Gmsh.read(settings, "mesh");
    TriangleDiffusion diffusion = new TriangleDiffusion(mesh, epsilon);
    double[] target = diffusion.sample(target(settings, Box.around(mesh)));
    return Problem.builder(
        mesh, levels, new Tracking(mesh, diffusion, target, coarser -> Optional.empty()));
  }

  private static Field target(Settings settings, Box box) {
    if (!settings.isFile()) {
      return PoissonPlugin::ridgeAndHill;
    }
    if (settings.kind("target") == Settings.Kind.TABLE) {
      Settings table = settings.table("target");
      return PictureFile.read(table.file("file")).over(box, table);
    }
    return formula(settings);
  }

  private static Field formula(Settings settings) {
    Graph graph = new Graph();
    int[] place = {graph.define("x", graph.variable()), graph.define("y", graph.variable())};
    ToDoubleFunction<double[]> function =
        Program.function(graph, graph.parse(settings, "target"), place);
    return (x, y) -> {
      double value = function.applyAsDouble(new double[] {x, y});
      if (!Double.isFinite(value)) {
        throw settings.error(
            "target",
            "is " + value + " at x = " + x + ", y = " + y + "; it must be finite everywhere");
      }
      return value;
    };
  }

  private static double ridgeAndHill(double x, double y) {
    double ridge = Math.exp(-Math.pow((y - 0.35 - 0.12 * Math.sin(2 * Math.PI * x)) / 0.16, 2));
    double hill = Math.exp(-Math.pow(Math.hypot(x - 0.68, y - 0.72) / 0.17, 2));
    return 0.8 * Math.sin(Math.PI * x) * ridge + hill;
  }
}
