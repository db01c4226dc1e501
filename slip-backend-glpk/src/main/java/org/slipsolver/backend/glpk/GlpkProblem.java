package org.slipsolver.backend.glpk;

import java.util.Arrays;
import org.slipsolver.api.engine.MilpRun;
import org.slipsolver.api.model.Milp;

/** One solve in a glp_prob. GLPK's memory belongs to a thread, so one thread does all of it. */
final class GlpkProblem {
  /**
   * The simplex method has no callback, so it runs in slices between which limits are checked. A
   * slice has this many iterations times rows and columns, so that every run takes the same path.
   */
  private static final int SLICE_WORK = 5_000_000;

  private final GlpkJava glpk;
  private final Object problem;
  private final MilpRun run;
  private final Milp model;
  private final int selecting;
  private final int askingForPoint;
  private double value = Double.POSITIVE_INFINITY;
  private long nodes;
  private boolean isStartGiven;

  GlpkProblem(GlpkJava glpk, Object problem, MilpRun run) {
    this.glpk = glpk;
    this.problem = problem;
    this.run = run;
    model = run.model();
    selecting = glpk.constant("GLP_ISELECT");
    askingForPoint = glpk.constant("GLP_IHEUR");
  }

  void solve() {
    addColumns();
    addRows();
    boolean isSolved = solveRelaxation();
    run.count(0, iterations());
    if (!isSolved) {
      return;
    }
    int status = (int) glpk.call("glp_get_status", problem);
    if (status == glpk.constant("GLP_OPT")) {
      run.raise((double) glpk.call("glp_get_obj_val", problem));
      branch();
    } else {
      run.finish(
          status == glpk.constant("GLP_NOFEAS")
              ? Double.POSITIVE_INFINITY
              : Double.NEGATIVE_INFINITY);
    }
  }

  /** This and {@link #addRows} stop short at a limit, and then nothing is solved. */
  private void addColumns() {
    int integer = glpk.constant("GLP_IV");
    glpk.call("glp_add_cols", problem, model.columns().size());
    glpk.call("glp_set_obj_coef", problem, 0, model.offset());
    for (int j = 1; j <= model.columns().size() && !run.limits().shouldStop(); j++) {
      Milp.Column column = model.columns().get(j - 1);
      glpk.call("glp_set_obj_coef", problem, j, column.cost());
      setBounds("glp_set_col_bnds", j, column.lower(), column.upper());
      if (column.isInteger()) {
        glpk.call("glp_set_col_kind", problem, j, integer);
      }
    }
  }

  private void addRows() {
    Object indices = glpk.call("new_intArray", model.columns().size() + 1);
    Object entries = glpk.call("new_doubleArray", model.columns().size() + 1);
    try {
      for (Milp.Row row : model.rows()) {
        if (run.limits().shouldStop()) {
          return;
        }
        for (int k = 0; k < row.columns().length; k++) {
          glpk.call("intArray_setitem", indices, k + 1, row.columns()[k] + 1);
          glpk.call("doubleArray_setitem", entries, k + 1, row.coefficients()[k]);
        }
        int index = (int) glpk.call("glp_add_rows", problem, 1);
        glpk.call("glp_set_mat_row", problem, index, row.columns().length, indices, entries);
        setBounds("glp_set_row_bnds", index, row.lower(), row.upper());
      }
    } finally {
      glpk.call("delete_intArray", indices);
      glpk.call("delete_doubleArray", entries);
    }
  }

  private void setBounds(String function, int index, double lower, double upper) {
    String kind;
    if (Double.isInfinite(lower)) {
      kind = Double.isInfinite(upper) ? "GLP_FR" : "GLP_UP";
    } else if (Double.isInfinite(upper)) {
      kind = "GLP_LO";
    } else {
      kind = lower == upper ? "GLP_FX" : "GLP_DB";
    }
    glpk.call(function, problem, index, glpk.constant(kind), lower, upper);
  }

  /** False if the limits stop it. */
  private boolean solveRelaxation() {
    Object settings = glpk.create("glp_smcp");
    try {
      glpk.call("glp_init_smcp", settings);
      glpk.callOn(
          settings, "setIt_lim", 50 + SLICE_WORK / (model.rows().size() + model.columns().size()));
      glpk.callOn(settings, "setTol_dj", 1e-9);
      while (!run.limits().shouldStop()) {
        int code = (int) glpk.call("glp_simplex", problem, settings);
        if (code != glpk.constant("GLP_EITLIM")) {
          check(code == 0, code);
          return true;
        }
      }
      return false;
    } finally {
      glpk.callOn(settings, "delete");
    }
  }

  private void branch() {
    Object settings = glpk.create("glp_iocp");
    try {
      glpk.call("glp_init_iocp", settings);
      // The callback is silent while a node's relaxation is solved, but this limit holds there too.
      glpk.callOn(
          settings, "setTm_lim", (int) Math.ceil(1 + 1000 * run.limits().remainingSeconds()));
      glpk.callOn(settings, "setTol_int", 1e-9);
      glpk.callOn(settings, "setTol_obj", 1e-10);
      int code =
          (int) glpk.searching(this::watch, () -> glpk.call("glp_intopt", problem, settings));
      check(
          code == 0 || code == glpk.constant("GLP_ESTOP") || code == glpk.constant("GLP_ETMLIM"),
          code);
      takePoint();
      run.count(nodes, iterations());
      if (code == 0) {
        run.finish(value);
      }
    } finally {
      glpk.callOn(settings, "delete");
    }
  }

  /** GLPK knows no cutoff, but the run ends the search once the bound reaches it. */
  private void watch(Object tree) {
    int reason = (int) glpk.call("glp_ios_reason", tree);
    if (reason == selecting) {
      run.count(++nodes, iterations());
      takePoint();
      Object node = glpk.call("glp_ios_best_node", tree);
      run.raise(Math.min(value, (double) glpk.call("glp_ios_node_bound", tree, node)));
    } else if (reason == askingForPoint && !isStartGiven) {
      isStartGiven = true;
      run.best().ifPresent(start -> give(tree, start));
    }
    if (!run.goesOn()) {
      glpk.call("glp_ios_terminate", tree);
    }
  }

  /** GLPK does not check this point against the rows. */
  private void give(Object tree, double[] start) {
    Object values = glpk.call("new_doubleArray", start.length + 1);
    for (int j = 0; j < start.length; j++) {
      double value = model.columns().get(j).isInteger() ? Math.rint(start[j]) : start[j];
      glpk.call("doubleArray_setitem", values, j + 1, value);
    }
    glpk.call("glp_ios_heur_sol", tree, values);
    glpk.call("delete_doubleArray", values);
  }

  private void takePoint() {
    int status = (int) glpk.call("glp_mip_status", problem);
    double found = (double) glpk.call("glp_mip_obj_val", problem);
    if (found < value
        && (status == glpk.constant("GLP_OPT") || status == glpk.constant("GLP_FEAS"))) {
      value = found;
      double[] values = new double[model.columns().size()];
      Arrays.setAll(values, j -> (double) glpk.call("glp_mip_col_val", problem, j + 1));
      run.offer(values);
    }
  }

  private int iterations() {
    return (int) glpk.call("glp_get_it_cnt", problem);
  }

  private static void check(boolean succeeded, int code) {
    if (!succeeded) {
      throw new IllegalStateException("GLPK failed with the code " + code);
    }
  }
}
