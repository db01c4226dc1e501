package org.slipsolver.backend.ortools;

import java.util.Optional;
import org.slipsolver.api.Limits;
import org.slipsolver.api.model.LinearModel;
import org.slipsolver.api.model.LinearModelSolver;
import org.slipsolver.api.model.Solution;

/** The backends on OR-Tools: one for each engine, and one that names the fastest. */
public abstract sealed class OrToolsSolver extends LinearModelSolver {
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
    return engine.title + " from OR-Tools: exact on any mesh";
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
  protected Solution minimise(LinearModel model, Limits limits) {
    return Workers.solve(engine, model, limits);
  }

  /** The backend {@code ortools}. */
  public static final class Best extends OrToolsSolver {
    public Best() {
      super("ortools", Engine.CP_SAT, 50);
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
      super("ortools-cbc", Engine.CBC, 20);
    }
  }

  /** The backend {@code ortools-cpsat}. */
  public static final class CpSat extends OrToolsSolver {
    public CpSat() {
      super("ortools-cpsat", Engine.CP_SAT, 30);
    }
  }
}
