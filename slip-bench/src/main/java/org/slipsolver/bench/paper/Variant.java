package org.slipsolver.bench.paper;

import org.slipsolver.core.Method;
import org.slipsolver.core.RadiusRule;
import org.slipsolver.core.Slip;

/** The paper's four variants of Algorithm 1: reset or double, from zero or the previous mesh. */
enum Variant {
  RESET_ZERO("R 0", RadiusRule.RESET, false),
  RESET_PREVIOUS("R P", RadiusRule.RESET, true),
  DOUBLE_ZERO("D 0", RadiusRule.DOUBLE, false),
  DOUBLE_PREVIOUS("D P", RadiusRule.DOUBLE, true);

  private static final int COARSEST = 32;

  final String label;
  private final RadiusRule rule;
  private final boolean sequenced;

  Variant(String label, RadiusRule rule, boolean sequenced) {
    this.label = label;
    this.rule = rule;
    this.sequenced = sequenced;
  }

  Slip configure(Slip slip) {
    Slip plain = slip.method(Method.SLIP).radiusRule(rule);
    return sequenced ? plain.coarsest(COARSEST) : plain;
  }
}
