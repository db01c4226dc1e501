package org.slipsolver.backend.glpk;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.engine.MilpBackend;
import org.slipsolver.api.engine.MilpRun;

/** The backend {@code glpk}. */
public final class GlpkSolver extends MilpBackend {
  public GlpkSolver() {}

  @Override
  public String id() {
    return "glpk";
  }

  @Override
  public String description() {
    return "GLPK: exact on any mesh, for subproblems and linear plants";
  }

  @Override
  public int priority() {
    return 10;
  }

  @Override
  public Optional<String> whyUnavailable() {
    return Installation.FOUND.glpk() == null
        ? Optional.of(Installation.FOUND.fault())
        : Optional.empty();
  }

  @Override
  protected void search(MilpRun run) {
    GlpkJava glpk = installed();
    // A GLPK built without thread-local storage has one state for all threads.
    Object lock = glpk.call("glp_config", "TLS").equals("") ? glpk : new Object();
    synchronized (lock) {
      glpk.withProblem(problem -> new GlpkProblem(glpk, problem, run).solve());
    }
  }

  static GlpkJava installed() {
    GlpkJava glpk = Installation.FOUND.glpk();
    if (glpk == null) {
      throw new IllegalStateException(Installation.FOUND.fault());
    }
    return glpk;
  }

  /** glpk-java, or the reason why it does not load. Looked for on first use. */
  private record Installation(@Nullable GlpkJava glpk, String fault) {
    static final Installation FOUND = find();

    private static Installation find() {
      try {
        return new Installation(GlpkJava.load(), "");
      } catch (IOException | ClassNotFoundException | RuntimeException | LinkageError e) {
        return new Installation(
            null,
            "glpk-java does not load ("
                + e.getMessage()
                + "); install it (apt install libglpk-java), or name its files in SLIP_GLPK_JAR and SLIP_GLPK_LIBRARY");
      }
    }
  }
}
