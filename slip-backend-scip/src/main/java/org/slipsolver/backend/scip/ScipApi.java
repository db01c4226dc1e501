package org.slipsolver.backend.scip;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import org.jspecify.annotations.Nullable;

/** The part of SCIP's C API in use. A SCIP_Bool is an int, and most results are return codes. */
interface ScipApi extends Library {
  int OKAY = 1;

  int INTEGER = 1;
  int CONTINUOUS = 3;
  int STAGE_SOLVING = 9;
  int STAGE_SOLVED = 10;

  int SETTING_FAST = 2;
  int SETTING_OFF = 3;

  int DID_NOT_RUN = 1;
  int BEFORE_NODE = 1;
  int DURING_LP_LOOP = 2;

  /** A primal heuristic, which SCIP calls on the solving thread. */
  interface Heuristic extends Callback {
    int run(Pointer scip, Pointer heuristic, int timing, int isInfeasible, Pointer result);
  }

  /** Puts a heuristic into a copy of SCIP. */
  interface Copier extends Callback {
    int copy(Pointer copy, Pointer heuristic);
  }

  int SCIPsetHeurCopy(Pointer scip, Pointer heuristic, Copier code);

  int SCIPincludeHeurBasic(
      Pointer scip,
      PointerByReference heuristic,
      String name,
      String description,
      byte letter,
      int priority,
      int frequency,
      int firstDepth,
      int lastDepth,
      int timing,
      int usesSubScip,
      Heuristic code,
      @Nullable Pointer data);

  int SCIPmajorVersion();

  int SCIPcreate(PointerByReference scip);

  int SCIPfree(PointerByReference scip);

  int SCIPincludeDefaultPlugins(Pointer scip);

  void SCIPsetMessagehdlrQuiet(Pointer scip, int quiet);

  @Nullable Pointer SCIPgetParam(Pointer scip, String name);

  int SCIPsetBoolParam(Pointer scip, String name, int value);

  int SCIPsetIntParam(Pointer scip, String name, int value);

  int SCIPsetLongintParam(Pointer scip, String name, long value);

  int SCIPsetRealParam(Pointer scip, String name, double value);

  int SCIPsetHeuristics(Pointer scip, int setting, int quiet);

  int SCIPsetPresolving(Pointer scip, int setting, int quiet);

  int SCIPsetSeparating(Pointer scip, int setting, int quiet);

  int SCIPcreateProbBasic(Pointer scip, String name);

  int SCIPcreateVarBasic(
      Pointer scip,
      PointerByReference variable,
      String name,
      double lower,
      double upper,
      double cost,
      int type);

  int SCIPaddVar(Pointer scip, Pointer variable);

  int SCIPreleaseVar(Pointer scip, PointerByReference variable);

  int SCIPchgVarBranchPriority(Pointer scip, Pointer variable, int priority);

  int SCIPaddOrigObjoffset(Pointer scip, double offset);

  int SCIPcreateConsBasicLinear(
      Pointer scip,
      PointerByReference constraint,
      String name,
      int count,
      Pointer[] variables,
      double[] coefficients,
      double lower,
      double upper);

  int SCIPcreateConsBasicQuadraticNonlinear(
      Pointer scip,
      PointerByReference constraint,
      String name,
      int linearCount,
      Pointer[] linearVariables,
      double[] linearCoefficients,
      int productCount,
      Pointer[] firstFactors,
      Pointer[] secondFactors,
      double[] productCoefficients,
      double lower,
      double upper);

  int SCIPaddCons(Pointer scip, Pointer constraint);

  int SCIPreleaseCons(Pointer scip, PointerByReference constraint);

  int SCIPcreateOrigSol(Pointer scip, PointerByReference solution, @Nullable Pointer heuristic);

  int SCIPsetSolVals(
      Pointer scip, Pointer solution, int count, Pointer[] variables, double[] values);

  int SCIPsetObjlimit(Pointer scip, double limit);

  int SCIPaddSolFree(Pointer scip, PointerByReference solution, int[] stored);

  int SCIPsolve(Pointer scip);

  int SCIPinterruptSolve(Pointer scip);

  int SCIPinterruptLP(Pointer scip, int interrupt);

  int SCIPgetStage(Pointer scip);

  @Nullable Pointer SCIPgetBestSol(Pointer scip);

  int SCIPgetSolVals(
      Pointer scip, Pointer solution, int count, Pointer[] variables, double[] values);

  double SCIPgetPrimalbound(Pointer scip);

  long SCIPgetNLPIterations(Pointer scip);

  long SCIPgetNStrongbranchLPIterations(Pointer scip);

  double SCIPgetDualbound(Pointer scip);

  long SCIPgetNTotalNodes(Pointer scip);
}
