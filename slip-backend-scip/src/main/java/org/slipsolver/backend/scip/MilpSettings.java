package org.slipsolver.backend.scip;

/** SCIP's parameters for a mixed-integer linear program. They change its speed, not its optimum. */
final class MilpSettings {
  private MilpSettings() {}

  /** For one of many small solves. */
  static void brief(Scip scip) {
    scip.setEffort(ScipApi.SETTING_FAST, ScipApi.SETTING_FAST, ScipApi.SETTING_FAST);
  }

  /** For a solve that is to give a bound or a proof. */
  static void thorough(Scip scip) {
    scip.setEffort(ScipApi.SETTING_DEFAULT, ScipApi.SETTING_DEFAULT, ScipApi.SETTING_DEFAULT);
  }
}
