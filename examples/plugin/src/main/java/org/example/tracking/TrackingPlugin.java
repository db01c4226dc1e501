package org.example.tracking;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.ProblemPlugin;
import org.slipsolver.api.Settings;

/** Follows half a sine wave on (0, 1) with the levels 0 to 3. */
public final class TrackingPlugin implements ProblemPlugin {
  @Override
  public String id() {
    return "tracking";
  }

  @Override
  public String description() {
    return "an example plugin: follow half a sine wave in steps";
  }

  @Override
  public Problem create(Settings settings) {
    int cells = settings.cells(64);
    double amplitude = settings.number("amplitude", 3);
    double[] target = new double[cells];
    Arrays.setAll(target, cell -> amplitude * Math.sin(Math.PI * (cell + 0.5) / cells));
    return Problem.builder(IntervalMesh.uniform(0, 1, cells), Levels.of(0, 1, 2, 3), fit(target))
        .alpha(1e-3)
        .build();
  }

  /** Half the mean squared distance from the target. */
  private static Objective fit(double[] target) {
    int cells = target.length;
    return new Objective() {
      @Override
      public double value(double[] v) {
        return IntStream.range(0, cells).mapToDouble(i -> Math.pow(v[i] - target[i], 2)).sum()
            / (2 * cells);
      }

      @Override
      public double[] gradient(double[] v) {
        return IntStream.range(0, cells).mapToDouble(i -> (v[i] - target[i]) / cells).toArray();
      }
    };
  }
}
