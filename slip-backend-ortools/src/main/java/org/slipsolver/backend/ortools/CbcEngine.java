package org.slipsolver.backend.ortools;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.engine.MilpRun;
import org.slipsolver.api.model.Milp;
import org.slipsolver.api.model.Milp.Column;
import org.slipsolver.api.model.Milp.Row;
import org.slipsolver.api.model.MilpSearch;

/** CBC through its C API, which says nothing until a solve ends. This build has one thread. */
final class CbcEngine {
  /** CBC cannot stop by iterations, so so many of them count as a node. */
  private static final int ITERATIONS_PER_NODE = 20;

  /** From here on CBC means infinity. */
  private static final double HUGE = 1e30;

  private final Api api;

  CbcEngine(Path library) {
    api = Native.load(library.toString(), Api.class);
  }

  void search(MilpRun run) {
    Pointer cbc = api.Cbc_newModel();
    try {
      pass(cbc, run.model());
      configure(cbc, run);
      run.best().ifPresent(start -> pass(cbc, run.model(), start));
      api.Cbc_solve(cbc);
      take(cbc, run);
    } finally {
      api.Cbc_deleteModel(cbc);
    }
  }

  private void configure(Pointer cbc, MilpRun run) {
    MilpSearch search = run.search();
    long nodes = Math.min(search.nodes(), 1 + search.iterations() / ITERATIONS_PER_NODE);
    set(cbc, "log", 0);
    set(cbc, "maxNodes", Math.min(Integer.MAX_VALUE, nodes));
    set(cbc, "timeMode", "elapsed");
    set(cbc, "seconds", Math.min(1e9, run.limits().remainingSeconds()));
    // CBC divides the gap by the larger of |value| and |bound|.
    set(cbc, "ratioGap", run.limits().gap() / (1 + run.limits().gap()));
    set(cbc, "increment", 1e-8);
    set(cbc, "integerTolerance", 1e-8);
    if (Double.isFinite(search.cutoff())) {
      set(cbc, "cutoff", search.cutoff());
    }
  }

  private void set(Pointer cbc, String name, Object value) {
    api.Cbc_setParameter(cbc, name, value.toString());
  }

  private void take(Pointer cbc, MilpRun run) {
    run.count(api.Cbc_getNodeCount(cbc), api.Cbc_getIterationCount(cbc));
    if (api.Cbc_isContinuousUnbounded(cbc) != 0) {
      run.finish(Double.NEGATIVE_INFINITY);
      return;
    }
    Pointer best = api.Cbc_bestSolution(cbc);
    double bound = api.Cbc_getBestPossibleObjValue(cbc);
    // After pruning by the gap, CBC may give the incumbent's value as its bound.
    double pruned = Double.POSITIVE_INFINITY;
    if (best != null) {
      double[] point = best.getDoubleArray(0, run.model().columns().size());
      double value = run.model().value(point);
      pruned = value - run.limits().gap() * Math.abs(value);
      run.offer(point);
    }
    // CBC calls a model infeasible when the time runs out in its first steps.
    boolean isInfeasible = api.Cbc_isProvenInfeasible(cbc) != 0 && !run.limits().shouldStop();
    if (isInfeasible || api.Cbc_isProvenOptimal(cbc) != 0) {
      run.finish(pruned);
    } else if (Math.abs(bound) < HUGE) {
      run.raise(Math.min(bound, pruned));
    }
  }

  /**
   * A last column, fixed at 1, carries the offset. It is an integer, since CBC does not tell
   * infeasible from unbounded in a model without any.
   */
  private void pass(Pointer cbc, Milp model) {
    List<Column> columns = new ArrayList<>(model.columns());
    columns.add(new Column("", 1, 1, model.offset(), true));
    List<Row> rows = model.rows();
    int[] starts = new int[columns.size() + 1];
    rows.forEach(row -> Arrays.stream(row.columns()).forEach(j -> starts[j + 1]++));
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    int[] indices = new int[starts[columns.size()]];
    double[] entries = new double[indices.length];
    for (int i = 0; i < rows.size(); i++) {
      for (int k = 0; k < rows.get(i).columns().length; k++) {
        int place = next[rows.get(i).columns()[k]]++;
        indices[place] = i;
        entries[place] = rows.get(i).coefficients()[k];
      }
    }
    api.Cbc_loadProblem(
        cbc,
        columns.size(),
        rows.size(),
        starts,
        indices,
        entries,
        columns.stream().mapToDouble(Column::lower).toArray(),
        columns.stream().mapToDouble(Column::upper).toArray(),
        columns.stream().mapToDouble(Column::cost).toArray(),
        rows.stream().mapToDouble(Row::lower).toArray(),
        rows.stream().mapToDouble(Row::upper).toArray());
    for (int j = 0; j < columns.size(); j++) {
      if (columns.get(j).isInteger()) {
        api.Cbc_setInteger(cbc, j);
      }
    }
  }

  private void pass(Pointer cbc, Milp model, double[] start) {
    int[] integers =
        IntStream.range(0, start.length).filter(j -> model.columns().get(j).isInteger()).toArray();
    api.Cbc_setMIPStartI(
        cbc,
        integers.length,
        integers,
        Arrays.stream(integers).mapToDouble(j -> start[j]).toArray());
  }

  /** The part of Cbc_C_Interface.h in use. */
  interface Api extends Library {
    Pointer Cbc_newModel();

    void Cbc_deleteModel(Pointer cbc);

    void Cbc_loadProblem(
        Pointer cbc,
        int columns,
        int rows,
        int[] starts,
        int[] indices,
        double[] entries,
        double[] columnLower,
        double[] columnUpper,
        double[] costs,
        double[] rowLower,
        double[] rowUpper);

    void Cbc_setInteger(Pointer cbc, int column);

    void Cbc_setParameter(Pointer cbc, String name, String value);

    void Cbc_setMIPStartI(Pointer cbc, int count, int[] columns, double[] values);

    int Cbc_solve(Pointer cbc);

    @Nullable Pointer Cbc_bestSolution(Pointer cbc);

    double Cbc_getBestPossibleObjValue(Pointer cbc);

    int Cbc_isProvenOptimal(Pointer cbc);

    int Cbc_isProvenInfeasible(Pointer cbc);

    int Cbc_isContinuousUnbounded(Pointer cbc);

    int Cbc_getNodeCount(Pointer cbc);

    int Cbc_getIterationCount(Pointer cbc);
  }
}
