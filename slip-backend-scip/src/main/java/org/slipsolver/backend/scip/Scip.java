package org.slipsolver.backend.scip;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Limits;
import org.slipsolver.api.model.Milp;

/** One SCIP problem, used by one thread. Closing it frees all of its native memory. */
final class Scip implements AutoCloseable {
  static final double INFINITY = 1e20;

  private static final int LAST_PRIORITY = -100_000_000;
  private static final int POLL_MILLIS = 20;
  private static final ScheduledThreadPoolExecutor WATCHER = watcher();

  private final ScipApi api = ScipLibrary.get().api();
  private final PointerByReference created = new PointerByReference();
  private final List<Pointer> variables = new ArrayList<>();
  private final Pointer scip;
  private boolean solving;

  /** These two are held here, since native code does not keep them from being collected. */
  private final ScipApi.Copier copier = (copy, heuristic) -> observe(copy);

  private ScipApi.@Nullable Heuristic observer;

  Scip() {
    check(api.SCIPcreate(created));
    scip = created.getValue();
    try {
      api.SCIPsetMessagehdlrQuiet(scip, 1);
      check(api.SCIPincludeDefaultPlugins(scip));
      check(api.SCIPcreateProbBasic(scip, "slip"));
      prefer("misc/catchctrlc", false);
      prefer("misc/usesymmetry", 0);
      prefer("symmetries/enabled", false); // Its name after version 10.
      prefer("nlp/disable", true);
      set("numerics/feastol", 1e-7);
    } catch (RuntimeException | LinkageError e) {
      close();
      throw e;
    }
  }

  /** Sets a parameter on which no result depends, unless this version of SCIP lacks it. */
  void prefer(String name, boolean value) {
    if (api.SCIPgetParam(scip, name) != null) {
      check(api.SCIPsetBoolParam(scip, name, value ? 1 : 0));
    }
  }

  /** As {@link #prefer(String, boolean)}. */
  void prefer(String name, int value) {
    if (api.SCIPgetParam(scip, name) != null) {
      check(api.SCIPsetIntParam(scip, name, value));
    }
  }

  void set(String name, long value) {
    check(api.SCIPsetLongintParam(scip, name, value));
  }

  void set(String name, double value) {
    check(api.SCIPsetRealParam(scip, name, value));
  }

  /** Takes one of ScipApi's SETTING constants for each. */
  void setEffort(int presolving, int heuristics, int separating) {
    check(api.SCIPsetPresolving(scip, presolving, 1));
    check(api.SCIPsetHeuristics(scip, heuristics, 1));
    check(api.SCIPsetSeparating(scip, separating, 1));
  }

  /** Adds the model's columns, rows and offset. Stops short if the limits say so. */
  void add(Milp model, Limits limits) {
    for (Milp.Column column : model.columns()) {
      if (limits.shouldStop()) {
        return;
      }
      int type = column.isInteger() ? ScipApi.INTEGER : ScipApi.CONTINUOUS;
      addVariable(finite(column.lower()), finite(column.upper()), column.cost(), type);
    }
    for (Milp.Row row : model.rows()) {
      if (limits.shouldStop()) {
        return;
      }
      addRow(row.columns(), row.coefficients(), finite(row.lower()), finite(row.upper()));
    }
    check(api.SCIPaddOrigObjoffset(scip, model.offset()));
  }

  int addVariable(double lower, double upper, double cost, int type) {
    PointerByReference variable = new PointerByReference();
    check(api.SCIPcreateVarBasic(scip, variable, "x" + variables.size(), lower, upper, cost, type));
    check(api.SCIPaddVar(scip, variable.getValue()));
    variables.add(variable.getValue());
    check(api.SCIPreleaseVar(scip, variable));
    return variables.size() - 1;
  }

  void addRow(int[] columns, double[] coefficients, double lower, double upper) {
    PointerByReference row = new PointerByReference();
    check(
        api.SCIPcreateConsBasicLinear(
            scip, row, "", columns.length, pointers(columns), coefficients, lower, upper));
    addConstraint(row);
  }

  /** Requires root² ≤ square. */
  void addSquare(int root, int square) {
    PointerByReference row = new PointerByReference();
    Pointer[] factor = pointers(root);
    check(
        api.SCIPcreateConsBasicQuadraticNonlinear(
            scip,
            row,
            "",
            1,
            pointers(square),
            new double[] {-1},
            1,
            factor,
            factor,
            new double[] {1},
            -INFINITY,
            0));
    addConstraint(row);
  }

  void setPriority(int variable, int priority) {
    check(api.SCIPchgVarBranchPriority(scip, variables.get(variable), priority));
  }

  /** Makes this point the first incumbent, if it is feasible. Any further variables are 0. */
  void startFrom(double... values) {
    PointerByReference solution = new PointerByReference();
    check(api.SCIPcreateOrigSol(scip, solution, null));
    check(
        api.SCIPsetSolVals(scip, solution.getValue(), values.length, first(values.length), values));
    check(api.SCIPaddSolFree(scip, solution, new int[1]));
  }

  void setCutoff(double objective) {
    check(api.SCIPsetObjlimit(scip, finite(objective)));
  }

  /**
   * Asks before each node and after each round of cuts whether to go on. The question is put as a
   * heuristic, since the numbers of SCIP's events change from version to version. The copies of
   * SCIP that its heuristics start hear no interrupt, so they get the question too, and answer it
   * by the limits.
   */
  void continueWhile(BooleanSupplier condition, Limits limits) {
    observer =
        (asking, heuristic, timing, isInfeasible, result) -> {
          result.setInt(0, ScipApi.DID_NOT_RUN);
          boolean goesOn = asking.equals(scip) ? condition.getAsBoolean() : !limits.shouldStop();
          return goesOn ? ScipApi.OKAY : api.SCIPinterruptSolve(asking);
        };
    check(observe(scip));
  }

  private int observe(Pointer target) {
    PointerByReference heuristic = new PointerByReference();
    int timing = ScipApi.BEFORE_NODE | ScipApi.DURING_LP_LOOP;
    int code =
        api.SCIPincludeHeurBasic(
            target,
            heuristic,
            "slip",
            "",
            (byte) '?',
            LAST_PRIORITY,
            1,
            0,
            -1,
            timing,
            0,
            Objects.requireNonNull(observer),
            null);
    return code == ScipApi.OKAY ? api.SCIPsetHeurCopy(target, heuristic.getValue(), copier) : code;
  }

  /** Solves, or goes on solving. */
  void solve(Limits limits) {
    set("limits/gap", limits.gap());
    setSolving(true);
    Future<?> watch =
        WATCHER.scheduleWithFixedDelay(
            () -> interruptAt(limits), POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
    try {
      check(api.SCIPsolve(scip));
    } finally {
      setSolving(false);
      watch.cancel(false);
    }
  }

  /** The first so many variables at the best point. */
  Optional<double[]> best(int count) {
    Pointer best = api.SCIPgetBestSol(scip);
    if (best == null) {
      return Optional.empty();
    }
    double[] values = new double[count];
    check(api.SCIPgetSolVals(scip, best, count, first(count), values));
    return Optional.of(values);
  }

  /** The objective of the best point, or the cutoff if that is lower. */
  double value() {
    return api.SCIPgetPrimalbound(scip);
  }

  double bound() {
    double bound = api.SCIPgetDualbound(scip);
    return Math.abs(bound) < INFINITY ? bound : bound * Double.POSITIVE_INFINITY;
  }

  long iterations() {
    return api.SCIPgetNLPIterations(scip) + api.SCIPgetNStrongbranchLPIterations(scip);
  }

  long nodes() {
    return api.SCIPgetNTotalNodes(scip);
  }

  boolean isSolved() {
    return api.SCIPgetStage(scip) == ScipApi.STAGE_SOLVED;
  }

  @Override
  public void close() {
    check(api.SCIPfree(created));
  }

  private synchronized void setSolving(boolean solving) {
    this.solving = solving;
  }

  /** The one call from another thread. It only sets flags, and never overlaps {@link #close}. */
  private synchronized void interruptAt(Limits limits) {
    if (solving && limits.shouldStop()) {
      if (api.SCIPgetStage(scip) == ScipApi.STAGE_SOLVING) {
        api.SCIPinterruptLP(scip, 1);
      }
      api.SCIPinterruptSolve(scip);
    }
  }

  private void addConstraint(PointerByReference constraint) {
    check(api.SCIPaddCons(scip, constraint.getValue()));
    check(api.SCIPreleaseCons(scip, constraint));
  }

  private Pointer[] pointers(int... columns) {
    return Arrays.stream(columns).mapToObj(variables::get).toArray(Pointer[]::new);
  }

  private Pointer[] first(int count) {
    return variables.subList(0, count).toArray(Pointer[]::new);
  }

  private static double finite(double bound) {
    return Math.max(-INFINITY, Math.min(INFINITY, bound));
  }

  private static void check(int code) {
    if (code != ScipApi.OKAY) {
      throw new IllegalStateException("SCIP returned the error code " + code);
    }
  }

  private static ScheduledThreadPoolExecutor watcher() {
    var watcher =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "slip-scip-limits");
              thread.setDaemon(true);
              return thread;
            });
    watcher.setRemoveOnCancelPolicy(true);
    return watcher;
  }
}
