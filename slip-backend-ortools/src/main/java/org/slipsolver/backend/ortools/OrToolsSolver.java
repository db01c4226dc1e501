package org.slipsolver.backend.ortools;

import java.util.Optional;
import org.slipsolver.api.engine.MilpBackend;
import org.slipsolver.api.engine.MilpRun;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.NativeCache;

/** The backends on OR-Tools: one for each engine, and one that names the fastest. */
public abstract sealed class OrToolsSolver extends MilpBackend {
  private final String id;
  private final Engine engine;
  private final int priority;

  private OrToolsSolver(String id, Engine engine, int priority) {
    this.id = id;
    this.engine = engine;
    this.priority = priority;
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String description() {
    return engine.title
        + " from OR-Tools: exact on any mesh, for subproblems and "
        + (engine == Engine.CP_SAT ? "plants in whole numbers" : "linear plants");
  }

  @Override
  public int priority() {
    return priority;
  }

  @Override
  public Optional<String> whyUnavailable() {
    return Workers.whyUnavailable(engine);
  }

  @Override
  public Optional<String> whyUnsuited(Milp model) {
    return switch (engine) {
      case CP_SAT -> CpSatEngine.whyUnsuited(model);
      case WRAPPED_CBC -> Optional.of("on Windows, CBC solves only subproblems; use ortools-highs");
      case HIGHS, CBC -> Optional.empty();
    };
  }

  @Override
  protected void search(MilpRun run) {
    Workers.search(engine, run);
  }

  /** The backend {@code ortools} for a general model, which CP-SAT seldom holds. */
  public static final class BestForMilp extends OrToolsSolver {
    /** From so many rows on, HiGHS solves a linear program faster than SCIP, its start included. */
    private static final int LARGE = 10_000;

    public BestForMilp() {
      super("ortools", Engine.HIGHS, 35);
    }

    @Override
    public int priority(Milp model) {
      boolean isLargeLinearProgram =
          model.rows().size() >= LARGE
              && model.columns().stream().noneMatch(Milp.Column::isInteger);
      return isLargeLinearProgram ? 2 * priority() : priority();
    }
  }

  /** The backend {@code ortools} for subproblems. */
  public static final class Best extends OrToolsSolver {
    public Best() {
      super("ortools", Engine.CP_SAT, 50);
    }

    @Override
    public String description() {
      return "OR-Tools: CP-SAT for subproblems, and HiGHS for linear plants";
    }
  }

  /** The backend {@code ortools-highs}. */
  public static final class Highs extends OrToolsSolver {
    public Highs() {
      super("ortools-highs", Engine.HIGHS, 25);
    }
  }

  /** The backend {@code ortools-cbc}. */
  public static final class Cbc extends OrToolsSolver {
    public Cbc() {
      super(
          "ortools-cbc",
          NativeCache.platform().startsWith("win32") ? Engine.WRAPPED_CBC : Engine.CBC,
          20);
    }
  }

  /** The backend {@code ortools-cpsat}. */
  public static final class CpSat extends OrToolsSolver {
    public CpSat() {
      super("ortools-cpsat", Engine.CP_SAT, 30);
    }
  }
}
