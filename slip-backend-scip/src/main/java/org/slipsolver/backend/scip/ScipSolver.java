package org.slipsolver.backend.scip;

import java.util.Optional;
import java.util.function.Consumer;
import org.slipsolver.api.Answer;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Miqp;
import org.slipsolver.api.MiqpSolver;
import org.slipsolver.api.model.LinearModel;
import org.slipsolver.api.model.LinearModelSolver;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.MilpAnswer;
import org.slipsolver.api.model.MilpSearch;
import org.slipsolver.api.model.MilpSolver;
import org.slipsolver.api.model.Solution;

/** The backend {@code scip}. Each solve has a SCIP instance of its own, on one thread. */
public final class ScipSolver extends LinearModelSolver implements MiqpSolver, MilpSolver {
  private static final int MAX_MIQP_SIZE = 2048;

  public ScipSolver() {}

  @Override
  public String id() {
    return "scip";
  }

  @Override
  public String description() {
    return "SCIP: exact on any mesh, for subproblems, the MIQP and linear plants";
  }

  @Override
  public int priority() {
    return 40;
  }

  @Override
  public Optional<String> whyUnavailable() {
    return ScipLibrary.get().whyUnavailable();
  }

  @Override
  public Optional<String> whyUnsuited(Miqp miqp) {
    int size = miqp.space().size();
    return size > MAX_MIQP_SIZE
        ? Optional.of(
            "its MIQP is dense and takes at most "
                + MAX_MIQP_SIZE
                + " cells × components, but there are "
                + size
                + "; use fewer cells, or the method auto")
        : whyUnsuited(miqp.space());
  }

  @Override
  public Answer solve(Miqp miqp, Limits limits, Consumer<Answer> progress) {
    return new MiqpSearch(miqp, limits, progress).run();
  }

  @Override
  protected Solution minimise(LinearModel model, Limits limits) {
    try (Scip scip = new Scip()) {
      scip.setEffort(ScipApi.SETTING_FAST, ScipApi.SETTING_FAST, ScipApi.SETTING_FAST);
      scip.add(model, model.costs(), limits);
      scip.startFrom();
      if (limits.shouldStop()) {
        return Solution.none(model);
      }
      scip.solve(limits);
      return Solution.of(
          scip.best(model.binaries()).orElse(new double[model.binaries()]), scip.bound());
    }
  }

  @Override
  public MilpAnswer solve(
      Milp model, MilpSearch search, Limits limits, Consumer<MilpAnswer> progress) {
    try (Scip scip = new Scip()) {
      return new MilpRun(scip, model, search, limits, progress).run();
    }
  }
}
