package org.slipsolver.backend.scip;

import java.util.Optional;
import java.util.function.Consumer;
import org.slipsolver.api.Answer;
import org.slipsolver.api.Limits;
import org.slipsolver.api.Miqp;
import org.slipsolver.api.MiqpSolver;
import org.slipsolver.api.engine.MilpBackend;
import org.slipsolver.api.engine.MilpRun;

/** The backend {@code scip}. Each solve has a SCIP instance of its own, on one thread. */
public final class ScipSolver extends MilpBackend implements MiqpSolver {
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
  protected void search(MilpRun run) {
    try (Scip scip = new Scip()) {
      new LinearSearch(scip, run).run();
    }
  }
}
