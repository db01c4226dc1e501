package org.slipsolver.backend.ortools;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.engine.MilpRun;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.Milp.Column;
import org.slipsolver.api.model.Milp.Row;

/** HiGHS through its C API, which gives the incumbent and bound at a limit. */
final class HighsEngine {
  private static final int ERROR = -1;
  private static final int ROW_WISE = 2;
  private static final int MINIMISE = 1;
  private static final int FEASIBLE = 2;
  private static final int IMPROVING_SOLUTION = 4;
  private static final int MIP_INTERRUPT = 6;
  private static final int OPTIMAL = 7;
  private static final int INFEASIBLE = 8;
  private static final int UNBOUNDED_OR_INFEASIBLE = 9;
  private static final int UNBOUNDED = 10;

  /** Each of these solves further models, which does not pay in a brief search. */
  private static final List<String> COSTLY =
      List.of(
          "mip_heuristic_run_rins",
          "mip_heuristic_run_rens",
          "mip_heuristic_run_root_reduced_cost",
          "mip_allow_restart");

  private final Api api;
  private int threads;

  HighsEngine(Path library) {
    api = Native.load(library.toString(), Api.class);
  }

  void search(MilpRun run) {
    if (run.limits().threads() != threads) {
      api.Highs_resetGlobalScheduler(1);
      threads = run.limits().threads();
    }
    Listener listener = (type, message, out, in, user) -> listen(run, type, out, in);
    boolean hasIntegers = run.model().columns().stream().anyMatch(Column::isInteger);
    Pointer highs = api.Highs_create();
    try {
      configure(highs, run);
      pass(highs, run.model());
      if (hasIntegers) {
        check(api.Highs_setDoubleOptionValue(highs, "objective_bound", run.search().cutoff()));
        run.search()
            .start()
            .ifPresent(x -> check(api.Highs_setSolution(highs, x, null, null, null)));
      }
      check(api.Highs_setCallback(highs, listener, null));
      check(api.Highs_startCallback(highs, IMPROVING_SOLUTION));
      check(api.Highs_startCallback(highs, MIP_INTERRUPT));
      if (api.Highs_run(highs) == ERROR) {
        // Presolve has been seen to find a point in an infeasible model, which HiGHS then rejects.
        check(api.Highs_setStringOptionValue(highs, "presolve", "off"));
        check(api.Highs_run(highs));
      }
      take(highs, run, hasIntegers);
    } finally {
      api.Highs_destroy(highs);
      Reference.reachabilityFence(listener);
    }
  }

  private void configure(Pointer highs, MilpRun run) {
    int nodes = (int) Math.min(Integer.MAX_VALUE, run.search().nodes());
    check(api.Highs_setBoolOptionValue(highs, "output_flag", 0));
    check(api.Highs_setIntOptionValue(highs, "threads", threads));
    check(api.Highs_setIntOptionValue(highs, "mip_max_nodes", nodes));
    check(api.Highs_setDoubleOptionValue(highs, "time_limit", run.limits().remainingSeconds()));
    check(api.Highs_setDoubleOptionValue(highs, "mip_rel_gap", run.limits().gap()));
    check(api.Highs_setDoubleOptionValue(highs, "mip_abs_gap", 1e-8));
    check(api.Highs_setDoubleOptionValue(highs, "mip_feasibility_tolerance", 1e-8));
    check(api.Highs_setBoolOptionValue(highs, "mip_heuristic_run_feasibility_jump", 0));
    check(api.Highs_setBoolOptionValue(highs, "mip_detect_symmetry", 0));
    for (String option : COSTLY) {
      check(api.Highs_setBoolOptionValue(highs, option, run.search().isBrief() ? 0 : 1));
    }
  }

  private void listen(MilpRun run, int type, Pointer out, Pointer in) {
    if (type == IMPROVING_SOLUTION) {
      Pointer values = api.Highs_getCallbackDataOutItem(out, "mip_solution");
      run.offer(values.getDoubleArray(0, run.model().columns().size()));
      run.report();
      return;
    }
    run.raise(api.Highs_getCallbackDataOutItem(out, "mip_dual_bound").getDouble(0));
    run.count(
        api.Highs_getCallbackDataOutItem(out, "mip_node_count").getLong(0),
        api.Highs_getCallbackDataOutItem(out, "mip_total_lp_iterations").getLong(0));
    in.setInt(0, run.goesOn() ? 0 : 1); // The first field is user_interrupt.
  }

  private void take(Pointer highs, MilpRun run, boolean hasIntegers) {
    int[] number = new int[1];
    if (api.Highs_getIntInfoValue(highs, "primal_solution_status", number) == 0
        && number[0] == FEASIBLE) {
      double[] values = new double[run.model().columns().size()];
      check(api.Highs_getSolution(highs, values, null, null, null));
      run.offer(values);
    }
    long[] nodes = new long[1];
    if (api.Highs_getIntInfoValue(highs, "simplex_iteration_count", number) == 0
        && api.Highs_getInt64InfoValue(highs, "mip_node_count", nodes) == 0) {
      run.count(nodes[0], number[0]);
    }
    double[] bound = {Double.NEGATIVE_INFINITY};
    api.Highs_getDoubleInfoValue(
        highs, hasIntegers ? "mip_dual_bound" : "objective_function_value", bound);
    switch (api.Highs_getModelStatus(highs)) {
      // If presolve leaves nothing below the cutoff, HiGHS calls the start optimal, with no bound.
      case OPTIMAL -> run.finish(Double.isFinite(bound[0]) ? bound[0] : Double.POSITIVE_INFINITY);
      case INFEASIBLE -> run.finish(Double.POSITIVE_INFINITY);
      case UNBOUNDED, UNBOUNDED_OR_INFEASIBLE -> run.finish(Double.NEGATIVE_INFINITY);
      default -> run.raise(hasIntegers ? bound[0] : Double.NEGATIVE_INFINITY);
    }
  }

  private void pass(Pointer highs, Milp model) {
    List<Column> columns = model.columns();
    List<Row> rows = model.rows();
    int[] starts = new int[rows.size() + 1];
    for (int row = 0; row < rows.size(); row++) {
      starts[row + 1] = starts[row] + rows.get(row).columns().length;
    }
    check(
        api.Highs_passMip(
            highs,
            columns.size(),
            rows.size(),
            starts[rows.size()],
            ROW_WISE,
            MINIMISE,
            model.offset(),
            columns.stream().mapToDouble(Column::cost).toArray(),
            columns.stream().mapToDouble(Column::lower).toArray(),
            columns.stream().mapToDouble(Column::upper).toArray(),
            rows.stream().mapToDouble(Row::lower).toArray(),
            rows.stream().mapToDouble(Row::upper).toArray(),
            starts,
            rows.stream().map(Row::columns).flatMapToInt(Arrays::stream).toArray(),
            rows.stream().map(Row::coefficients).flatMapToDouble(Arrays::stream).toArray(),
            columns.stream().mapToInt(column -> column.isInteger() ? 1 : 0).toArray()));
  }

  private static void check(int status) {
    if (status == ERROR) {
      throw new IllegalStateException("HiGHS returned an error");
    }
  }

  /** A HighsCCallbackType. */
  interface Listener extends Callback {
    void invoke(int type, Pointer message, Pointer out, Pointer in, Pointer user);
  }

  /** The part of highs_c_api.h in use. */
  interface Api extends Library {
    Pointer Highs_create();

    void Highs_destroy(Pointer highs);

    void Highs_resetGlobalScheduler(int blocking);

    int Highs_setBoolOptionValue(Pointer highs, String name, int value);

    int Highs_setIntOptionValue(Pointer highs, String name, int value);

    int Highs_setDoubleOptionValue(Pointer highs, String name, double value);

    int Highs_setStringOptionValue(Pointer highs, String name, String value);

    int Highs_passMip(
        Pointer highs,
        int columns,
        int rows,
        int entries,
        int format,
        int sense,
        double offset,
        double[] costs,
        double[] columnLower,
        double[] columnUpper,
        double[] rowLower,
        double[] rowUpper,
        int[] starts,
        int[] indices,
        double[] values,
        int[] integrality);

    int Highs_setCallback(Pointer highs, Listener listener, @Nullable Pointer user);

    int Highs_startCallback(Pointer highs, int type);

    Pointer Highs_getCallbackDataOutItem(Pointer out, String name);

    int Highs_setSolution(
        Pointer highs,
        double[] values,
        @Nullable Pointer rowValues,
        @Nullable Pointer columnDuals,
        @Nullable Pointer rowDuals);

    int Highs_run(Pointer highs);

    int Highs_getModelStatus(Pointer highs);

    int Highs_getInt64InfoValue(Pointer highs, String name, long[] value);

    int Highs_getIntInfoValue(Pointer highs, String name, int[] value);

    int Highs_getDoubleInfoValue(Pointer highs, String name, double[] value);

    int Highs_getSolution(
        Pointer highs,
        double[] values,
        @Nullable Pointer columnDuals,
        @Nullable Pointer rowValues,
        @Nullable Pointer rowDuals);
  }
}
