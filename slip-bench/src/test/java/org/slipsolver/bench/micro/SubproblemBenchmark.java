package org.slipsolver.bench.micro;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Blackhole;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Subproblem;
import org.slipsolver.core.Method;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Slip;

/** A backend on the subproblems of a real run, each from scratch. The score is for all of them. */
public class SubproblemBenchmark extends Microbenchmark {
  private static final int SUBPROBLEMS = 16;

  /** The backend, the problem and its cells. */
  @Param({"dp convolution 2048", "dp fishing 2048", "mincut poisson 64", "mincut image 64"})
  public String task = "";

  private IntegerSubproblemSolver solver;
  private List<Subproblem> subproblems;

  @Setup
  public void record() {
    List<String> words = List.of(task.split(" ", -1));
    Plugins plugins = Plugins.discover();
    solver =
        plugins.subproblemSolvers().stream()
            .filter(each -> each.id().equals(words.get(0)))
            .findFirst()
            .orElseThrow();
    List<Subproblem> all = new ArrayList<>();
    try (Problem problem = load(words.get(1), words.get(2))) {
      Slip.solver(plugins)
          .method(Method.SLIP)
          .backend(solver.id())
          .onSubproblem(all::add)
          .solve(problem);
    }
    Collections.shuffle(all, new Random(0));
    subproblems = List.copyOf(all.subList(0, Math.min(SUBPROBLEMS, all.size())));
  }

  @Benchmark
  public void solve(Blackhole results) {
    subproblems.forEach(subproblem -> results.consume(solver.solve(subproblem, Limits.none())));
  }
}
