package org.slipsolver.bench.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Reals;
import org.slipsolver.bench.suite.Course.Find;
import org.slipsolver.core.Evaluation;
import org.slipsolver.core.Result;
import org.slipsolver.core.Slip;

/**
 * Notes when a solve finds each control. They are evaluated later, which costs the solve no time.
 */
final class Improvements implements BiConsumer<int[], Reals> {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Control(double seconds, int[] levels, Reals reals) {}

  private final long start = System.nanoTime();
  private final List<Control> controls = new ArrayList<>();

  @Override
  public void accept(int[] control, Reals reals) {
    controls.add(new Control(Rivals.secondsSince(start), control.clone(), reals));
  }

  Course course(String name, Slip solver, Problem problem, Result result) {
    List<Find> finds = new ArrayList<>();
    for (Control control : controls) {
      Evaluation found = solver.evaluate(problem, control.levels(), control.reals());
      if (!found.isViolated()) {
        // Finer steps at the end may show that an earlier control looked better than it is.
        finds.add(new Find(control.seconds(), Math.max(found.objective(), result.objective())));
      }
    }
    finds.add(new Find(result.seconds(), result.objective()));
    return new Course(
        name,
        result.isViolated() ? List.of() : finds,
        result.lowerBound().orElse(Double.NEGATIVE_INFINITY),
        result.isOptimal(),
        result.seconds(),
        "");
  }
}
