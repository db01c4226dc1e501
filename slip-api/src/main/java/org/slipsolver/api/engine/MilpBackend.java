package org.slipsolver.api.engine;

import java.util.Arrays;
import java.util.function.Consumer;
import org.slipsolver.api.Limits;
import org.slipsolver.api.model.LinearModel;
import org.slipsolver.api.model.LinearModelSolver;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpAnswer;
import org.slipsolver.api.model.MilpSearch;
import org.slipsolver.api.model.MilpSolver;
import org.slipsolver.api.model.Solution;

/** A backend that solves both general models and subproblems by one call of its library. */
public abstract class MilpBackend extends LinearModelSolver implements MilpSolver {
  protected MilpBackend() {}

  /** Hands the run's model to the library, and tells the run what that finds. */
  protected abstract void search(MilpRun run);

  @Override
  public final MilpAnswer solve(
      Milp model, MilpSearch search, Limits limits, Consumer<MilpAnswer> progress) {
    return MilpRun.solve(model, search, limits, progress, this::search);
  }

  @Override
  protected final Solution minimise(LinearModel model, Limits limits) {
    double[] stay = new double[model.columns()];
    MilpAnswer answer =
        solve(model.toMilp(), MilpSearch.whole().brief().from(stay), limits, unused -> {});
    return Solution.of(
        Arrays.copyOf(answer.values().orElse(stay), model.binaries()), answer.bound());
  }
}
